"""The disk fills under SQLite, the disk store and the log, and then has room again.

Usage: full_disk.py tmpfs|cap. The first mounts a small disk, so run it in a mount namespace of its own. The second needs
no rights: a cap on the size of the server's files stands in for the end of the disk.
"""

import os
import resource
import shutil
import signal
import sqlite3
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, closing, contextmanager

from doings import (
    CREATE_GROUP,
    REFRESH,
    SIGN_IN,
    announce,
    count_recordings,
    credentials,
    files_in,
    group_names,
    link_path,
    notices,
    silence,
    try_upload,
    upload,
)
from expect import anew, attempt, require_server_error, require_unavailable, wait_until
from harness import Client, Server, require, serving

FULL = "full, so nothing was saved"
DISK_BYTES = 48 << 20
RECORDING = silence(64)
# Leaves the server so many bytes for a new file until the block ends.
Squeeze = Callable[[Server, int], AbstractContextManager[None]]


@contextmanager
def filled(server: Server, room: int) -> Iterator[None]:
    disk = shutil.disk_usage(server.folder)
    require(disk.total == DISK_BYTES, "only the check's own disk may be filled")
    with tempfile.TemporaryFile(dir=server.folder) as ballast:
        os.posix_fallocate(ballast.fileno(), 0, disk.free - room)
        yield


@contextmanager
def capped(server: Server, room: int) -> Iterator[None]:
    before = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (room, before[1]))
    yield
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, before)


@contextmanager
def temporary_files_on_a_small_disk() -> Iterator[None]:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["mount", "-t", "tmpfs", "-o", f"size={DISK_BYTES}", "tmpfs", folder], check=True)
        tempfile.tempdir = folder
        try:
            yield
        finally:
            subprocess.run(["umount", folder], check=True)


def write_until_refused(admin: Client) -> list[str]:
    """SQLite may first use up room that its files already have. Gives the names that were acknowledged."""
    names = [f"Group {n}" for n in range(500)]
    for count, name in enumerate(names):
        answer = attempt(admin, CREATE_GROUP, name=name)
        if "errors" in answer:
            require_server_error(answer, FULL)
            return names[:count]
    raise SystemExit("no write was refused")


def check(server: Server, squeeze: Squeeze) -> None:
    admin, nobody, store = server.church(), Client(server.address), server.folder / "data/files"
    refresh_token = nobody.ask(SIGN_IN, input=credentials(admin))["refreshToken"]
    item = upload(admin, RECORDING)
    link, files, groups = link_path(admin, item), files_in(store), group_names(admin)

    def require_upload_refused(recording: bytes) -> None:
        require_unavailable(try_upload(admin, recording), FULL)
        wait_until(lambda: files_in(store) == files, "the refused upload's file is gone")
        require(count_recordings(admin) == 1, "the refused upload left an entry")

    with squeeze(server, 0):
        groups += write_until_refused(admin)
        require_upload_refused(RECORDING)
        # Enough to fill the last page of the log, which is on the same disk.
        for _ in range(40):
            require_server_error(attempt(admin, CREATE_GROUP, name="Refused"), FULL)
        require_server_error(attempt(nobody, SIGN_IN, input=credentials(admin)), FULL)
        require_server_error(attempt(nobody, REFRESH, token=refresh_token), FULL)
        # At once, so that the server has to open further connections to read.
        with ThreadPoolExecutor(8) as pool:
            for names in pool.map(group_names, [anew(admin) for _ in range(8)]):
                require(sorted(names) == sorted(groups), names)
        require(nobody.http("GET", link) == (200, RECORDING), "a download fails while the disk is full")
        require(nobody.http("GET", "/healthz")[0] == 200, "/healthz depends on the disk")
    with squeeze(server, 256 << 10):
        require_upload_refused(silence(1024))
    # The file fits, and its entry does not.
    with squeeze(server, 64 << 10):
        require_upload_refused(RECORDING)

    admin.ask(CREATE_GROUP, name="Afterwards")
    nobody.ask(REFRESH, token=refresh_token)
    require(nobody.http("GET", link_path(admin, upload(admin, RECORDING))) == (200, RECORDING), "the download differs")
    announce(admin, "Room again")
    wait_until(lambda: bool(notices(admin, "Room again")), "jobs run again")

    server.kill()
    with closing(sqlite3.connect(server.folder / "data/heritage.db")) as database:
        report = database.execute("PRAGMA quick_check").fetchall()
    require(report == [("ok",)], report)
    server.start()
    require(sorted(group_names(anew(admin))) == sorted([*groups, "Afterwards"]), "the groups differ after a restart")


def main(how: str) -> None:
    if how == "tmpfs":
        with temporary_files_on_a_small_disk(), serving() as server:
            check(server, filled)
    else:
        # Passing the cap is then an error, as a full disk is, and not a signal that ends the server.
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGXFSZ])
        with serving() as server:
            check(server, capped)
    print(f"ok: a full disk ({how}) refuses writes and uploads, serves reads, and leaves nothing behind")


if __name__ == "__main__":
    main(sys.argv[1])
