"""Runs the store tests against Azurite and moto, then a sermon's whole life on each store.

The arguments, if any, are the command that runs the test suite.
"""

import io
import json
import os
import resource
import signal
import subprocess
import sys
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from email.message import Message

import podcastparser  # type: ignore[import-untyped, import-not-found, unused-ignore]
from clouds import Cloud, azurite, moto, wait_until
from harness import ROOT, Client, Server, require, serving

RECORDING = (ROOT / "tests/fixtures/media/tone.mp3").read_bytes()
TITLE = "Noël & <Pâques>"
CHAPTERS = [{"title": "Reading", "offsetSeconds": 0}, {"title": '"Amen"', "offsetSeconds": 2}]


def store_tests(azure: Cloud, s3: Cloud) -> None:
    suite = sys.argv[1:] or ["cargo", "test", "--test", "it", "--"]
    variables = {
        "AZURITE_URL": azure.flags["--azure-endpoint"],
        "AZURITE_KEY": azure.flags["--azure-key"],
        "MOTO_URL": s3.flags["--s3-endpoint"],
    }
    command = [*suite, "--ignored", "media::stores"]
    report = subprocess.run(command, env=os.environ | variables, stdout=subprocess.PIPE, text=True, check=False).stdout
    require("test result: ok. 2 passed" in report, report)
    print("ok: the store tests, on Azurite and moto")


def fetch(url: str, method: str = "GET", **headers: str) -> tuple[int, Message, bytes]:
    """Follows redirects, as a podcast app does."""
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        with opener.open(urllib.request.Request(url, method=method, headers=headers), timeout=60) as response:
            return response.status, response.headers, response.read()
    except urllib.error.HTTPError as refusal:
        return refusal.code, refusal.headers, refusal.read()


def upload(leader: Client, content: bytes) -> tuple[int, bytes]:
    fields = {"title": TITLE, "speaker": "Zoë Shaw", "sermonDate": "2020-03-01", "description": "1 < 2"}
    part = '--cut\r\nContent-Disposition: form-data; name="{}"'
    head = "".join(f"{part.format(name)}\r\n\r\n{value}\r\n" for name, value in fields.items())
    body = (head + part.format("mediaFile") + '; filename="a.mp3"\r\n\r\n').encode() + content + b"\r\n--cut--\r\n"
    return leader.http("POST", "/api/v1/media", body, {"Content-Type": "multipart/form-data; boundary=cut"})


def publish(leader: Client) -> str:
    status, answer = upload(leader, RECORDING)
    require(status == 201, answer)
    item = str(json.loads(answer)["id"])
    edit = "mutation($id: ID!, $input: UpdateMediaItemInput!) { updateMediaItem(id: $id, input: $input) { id } }"
    leader.ask(edit, id=item, input={"chapters": CHAPTERS})
    leader.ask("mutation($id: ID!) { publishMediaItem(id: $id) { id } }", id=item)
    return item


def download_link(leader: Client, item: str) -> str:
    return str(json.loads(leader.http("POST", f"/api/v1/media/{item}/download-token")[1])["sasUrl"])


def listen_by_podcast(member: Client, item: str) -> None:
    address = member.ask("mutation { issuePodcastFeed { url } }")["url"]
    podcast = podcastparser.parse(address, io.BytesIO(fetch(address)[2]))
    (episode,) = podcast["episodes"]
    (enclosure,) = episode["enclosures"]
    read = [podcast["title"], *(episode[key] for key in ("title", "guid", "total_time", "published", "description"))]
    require(read == ["Sample Church", TITLE, f"urn:uuid:{item}", 3, 1583085600, "1 < 2"], read)
    chapters = [{"title": chapter["title"], "offsetSeconds": chapter["start"]} for chapter in episode["chapters"]]
    require(chapters == CHAPTERS, chapters)
    require((enclosure["file_size"], enclosure["mime_type"]) == (len(RECORDING), "audio/mpeg"), enclosure)

    status, headers, _ = fetch(enclosure["url"], "HEAD")
    require((status, headers["Content-Length"]) == (200, str(len(RECORDING))), f"HEAD: {status}")
    status, _, part = fetch(enclosure["url"], Range="bytes=100-199")
    require((status, part) == (206, RECORDING[100:200]), f"a range: {status}")


def life_of_a_sermon(server: Server, count_objects: Callable[[], int]) -> None:
    leader, at_first = server.church(), count_objects()
    require(upload(leader, b"<html>hello</html>")[0] == 400, "a page passed for a recording")
    item = publish(leader)
    require(count_objects() == at_first + 1, "the store does not hold exactly one new object")

    status, headers, content = fetch(download_link(leader, item))
    require((status, content) == (200, RECORDING), f"the download: {status}")
    require("No%C3%ABl%20%26%20P%C3%A2ques.mp3" in headers["Content-Disposition"], headers["Content-Disposition"])
    listen_by_podcast(leader, item)

    leader.ask("mutation($id: ID!) { deleteMediaItem(id: $id) }", id=item)
    wait_until(lambda: count_objects() == at_first, "the object is deleted")


def expiry(azure: Cloud) -> None:
    with serving(*azure.arguments(), "--link-seconds", "1") as server:
        leader = server.church()
        link = download_link(leader, publish(leader))
        time.sleep(2)
        require(fetch(link)[0] == 403, "Azurite took an expired link")
    print("ok: an expired SAS is refused")


def files_on_disk(server: Server) -> int:
    return sum(path.is_file() for path in (server.folder / "data/files").rglob("*"))


def full_disk() -> None:
    """A cap on the size of the server's files stands in for the end of the disk."""
    # Passing the cap is then an error, as a full disk is, and not a signal that ends the server.
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGXFSZ])
    with serving() as server:
        leader = server.church()
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (8 << 20, 8 << 20))
        status, answer = upload(leader, RECORDING * 5000)
        require(status == 503 and b"disk is full" in answer, answer)
        items = leader.ask("{ mediaItems { totalCount } }")["totalCount"]
        require((items, files_on_disk(server)) == (0, 0), "the failed upload left something")
        publish(leader)
    print("ok: a full disk leaves no entry and no file")


def crash() -> None:
    with serving() as server:
        leader = server.church()
        head = b'--cut\r\nContent-Disposition: form-data; name="mediaFile"; filename="a.mp3"\r\n\r\n'
        headers = {"Content-Type": "multipart/form-data; boundary=cut", "Content-Length": "9000000"}
        leader.connection.request(
            "POST", "/api/v1/media", head + RECORDING, {**headers, "Authorization": f"Bearer {leader.token}"}
        )
        wait_until(lambda: files_on_disk(server) == 1, "the upload has begun")
        server.kill()
        server.start()
        require(files_on_disk(server) == 0, "half an upload outlived a restart")
    print("ok: a crash in the middle of an upload leaves no file")


def main() -> None:
    with serving() as server:
        life_of_a_sermon(server, lambda: files_on_disk(server))
    print("ok: a sermon on disk")
    full_disk()
    crash()
    with azurite() as azure, moto() as s3:
        store_tests(azure, s3)
        for name, cloud, more in (("Azurite", azure, []), ("moto", s3, []), ("moto, relayed", s3, ["--store-relay"])):
            with serving(*cloud.arguments(), *more) as server:
                life_of_a_sermon(server, cloud.count_objects)
            print(f"ok: a sermon on {name}")
        expiry(azure)


if __name__ == "__main__":
    main()
