"""Clients that stall are dropped, and those that are only slow are not. All run side by side, to wait only once."""

import json
import select
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from doings import FORM_TYPE, ME, announce, count_recordings, files_in, form, link_path, silence, upload
from expect import PATIENCE, anew, wait_until
from harness import Client, require, serving
from live import Announcements, Closed, WebSocket, connect

# The seconds that the server promises to wait. It may drop a client later, on a busy machine, but not sooner.
TO_SEND, TO_READ, TO_GREET = 30, 60, 10
NO_GREETING = 4408
QUERY = json.dumps({"query": ME}).encode()


def post_head(client: Client, path: str, content_type: str, length: int) -> bytes:
    return (
        f"POST {path} HTTP/1.1\r\nHost: hub\r\nAuthorization: Bearer {client.token}\r\n"
        f"Content-Type: {content_type}\r\nContent-Length: {length}\r\n\r\n"
    ).encode()


def require_waited(began: float, promised: int, who: str) -> None:
    waited = time.monotonic() - began
    require(waited < promised + PATIENCE, f"{who} was never dropped")
    require(waited > promised - 1, f"{who} was dropped after only {waited:.0f} s")


def stops_sending(who: str, address: str, opening: bytes, dribble: bytes = b"") -> None:
    """Sends `opening`, and then only `dribble` each second, until the server hangs up."""
    began = time.monotonic()
    with connect(address) as connection, suppress(ConnectionError):
        connection.sendall(opening)
        while time.monotonic() - began < TO_SEND + PATIENCE:
            if not select.select([connection], [], [], 1)[0]:
                connection.sendall(dribble)
            elif not connection.recv(4096):
                break
    require_waited(began, TO_SEND, who)


def stops_reading(address: str, link: str) -> None:
    began = time.monotonic()
    with connect(address) as connection, suppress(ConnectionError):
        connection.sendall(f"GET {link} HTTP/1.1\r\nHost: hub\r\n\r\n".encode())
        status = connection.recv(12)
        require(status == b"HTTP/1.1 200", status)
        # The close is queued behind the unread answer, so only a write can find it out.
        while time.monotonic() - began < TO_READ + PATIENCE:
            time.sleep(1)
            connection.sendall(b"\r\n")
    require_waited(began, TO_READ, "a client that reads nothing")


def never_greets(address: str) -> None:
    began = time.monotonic()
    close = WebSocket(address).receive()
    require(isinstance(close, Closed) and close.code == NO_GREETING, close)
    require_waited(began, TO_GREET, "a WebSocket without connection_init")


def sends_slowly(client: Client) -> None:
    with connect(client.address) as connection:
        connection.sendall(post_head(client, "/graphql", "application/json", len(QUERY)))
        for byte in QUERY:
            time.sleep((TO_SEND + 10) / len(QUERY))
            connection.sendall(bytes([byte]))
        status = connection.recv(12)
    require(status == b"HTTP/1.1 200", f"a slow but steady body got {status!r}")


def listens_quietly(admin: Client) -> None:
    subscription = Announcements(admin)
    time.sleep(TO_SEND + 5)
    announce(admin, "Still there")
    require(subscription.next_title() == "Still there", "another announcement came")


def main() -> None:
    with serving() as server:
        admin, store = server.church(), server.folder / "data/files"
        # More than the kernel's buffers take.
        link = link_path(admin, upload(admin, silence(16 * 1024)))
        files, body = files_in(store), form(silence(512))
        stalls = {
            "a silent connection": (b"", b""),
            "an idle connection": (b"GET /healthz HTTP/1.1\r\nHost: hub\r\n\r\n", b""),
            "a dribbled head": (b"GET /healthz HTTP/1.1\r\nX-Slow: ", b"a"),
            "a stalled body": (post_head(admin, "/graphql", "application/json", len(QUERY)) + QUERY[:5], b""),
            "a stalled upload": (post_head(admin, "/api/v1/media", FORM_TYPE, len(body)) + body[:-1000], b""),
        }
        with ThreadPoolExecutor(len(stalls) + 4) as pool:
            clients = [
                *(pool.submit(stops_sending, who, server.address, *sent) for who, sent in stalls.items()),
                pool.submit(stops_reading, server.address, link),
                pool.submit(never_greets, server.address),
                pool.submit(sends_slowly, admin),
                pool.submit(listens_quietly, anew(admin)),
            ]
            wait_until(lambda: files_in(store) != files, "the stalled upload has begun")
            admin.ask(ME)
        for client in clients:
            client.result()
        require((count_recordings(admin), files_in(store)) == (1, files), "the stalled upload left something")
    print("ok: silent, idle, dribbling, stalled and unreading clients are dropped, and slow ones are served")


if __name__ == "__main__":
    main()
