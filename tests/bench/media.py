"""How much a large upload adds to the server's memory, and how fast it goes in and out.

Usage: media.py [MEGABYTES [SERVER FLAGS...]]. The default is 2048, on the disk store. It needs that much free disk.
"""

import hashlib
import json
import sys
import time
import urllib.request
from collections.abc import Iterator

from harness import Client, require, serving

FRAME = b"\xff\xfb\x90\x00" + bytes(413)
FRAME_SECONDS = 1152 / 44100
FRAMES_A_BLOCK = 2515
BLOCK = FRAME * FRAMES_A_BLOCK  # a megabyte of silent mp3
MOST_ADDED_MB = 50


def upload(leader: Client, megabytes: int) -> str:
    fields = {"title": "A long silence", "speaker": "Nobody", "sermonDate": "2026-11-01"}
    part = '--cut\r\nContent-Disposition: form-data; name="{}"'
    head = "".join(f"{part.format(name)}\r\n\r\n{value}\r\n" for name, value in fields.items())
    head += part.format("mediaFile") + '; filename="silence.mp3"\r\n\r\n'
    tail = b"\r\n--cut--\r\n"

    def body() -> Iterator[bytes]:
        yield head.encode()
        yield from (BLOCK for _ in range(megabytes))
        yield tail

    length = len(head) + megabytes * len(BLOCK) + len(tail)
    headers = {"Content-Type": "multipart/form-data; boundary=cut", "Content-Length": str(length)}
    status, answer = leader.http("POST", "/api/v1/media", body(), headers)
    require(status == 201, answer)
    return str(json.loads(answer)["id"])


def main(megabytes: int, flags: list[str]) -> None:
    sent = hashlib.sha256()
    for _ in range(megabytes):
        sent.update(BLOCK)

    with serving(*flags) as server:
        leader = server.church()
        upload(leader, 1)
        # Signing in sets a high mark of its own, under which the upload could hide.
        with open(f"/proc/{server.process.pid}/clear_refs", "w") as marks:
            marks.write("5")
        before, began = server.memory_mb(), time.perf_counter()
        item = upload(leader, megabytes)
        upload_seconds, added = time.perf_counter() - began, server.memory_mb("VmHWM") - before

        length = leader.ask("query($id: ID!) { mediaItem(id: $id) { durationSeconds } }", id=item)["durationSeconds"]
        require(length == round(megabytes * FRAMES_A_BLOCK * FRAME_SECONDS), f"a length of {length} seconds")
        link = leader.ask("mutation($id: ID!) { mediaDownloadLink(id: $id) { url } }", id=item)["url"]
        began = time.perf_counter()
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(link) as download:
            require(hashlib.file_digest(download, "sha256").digest() == sent.digest(), "the download differs")
        download_seconds = time.perf_counter() - began

    print(f"upload of {megabytes} MB: {upload_seconds:.1f} s, adding {added:.1f} MB to the server's {before:.0f} MB")
    print(f"download of it, hashed by the client: {download_seconds:.1f} s")
    require(added < MOST_ADDED_MB, f"the upload added {added:.0f} MB")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 2048, sys.argv[2:])
