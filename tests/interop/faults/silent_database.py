"""Connections to PostgreSQL go silent without closing, as when a firewall forgets them or the server hangs."""

import os
import select
import socket
import threading
from contextlib import suppress

from cluster import running_cluster
from doings import CREATE_GROUP, announce, group_names
from expect import attempt, require_server_error
from harness import require, serving
from live import Announcements, Closed


class Relay:
    """Passes connections on to a port on loopback, and drops all that follows `trigger` on any of them."""

    def __init__(self, port: int) -> None:
        self.port = port
        self.trigger: bytes | None = None
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"postgres://postgres@127.0.0.1:{self.listener.getsockname()[1]}/postgres?sslmode=disable"
        threading.Thread(target=self.accept, daemon=True).start()

    def accept(self) -> None:
        while True:
            threading.Thread(target=self.carry, args=(self.listener.accept()[0],), daemon=True).start()

    def carry(self, client: socket.socket) -> None:
        is_silent = False
        with client, socket.create_connection(("127.0.0.1", self.port)) as database, suppress(OSError):
            while True:
                for source in select.select([client, database], [], [])[0]:
                    if not (data := source.recv(65536)):
                        return
                    is_silent = is_silent or (self.trigger is not None and self.trigger in data)
                    if not is_silent:
                        (database if source is client else client).sendall(data)


def main() -> None:
    with running_cluster() as cluster:
        requests = Relay(cluster.port)
        events = Relay(cluster.port)
        os.environ["TEST_DATABASE"] = requests.url
        with serving("--database-listen-url", events.url) as server:
            admin = server.church()
            subscription = Announcements(admin)
            events.trigger = b""
            close = subscription.receive()
            require(isinstance(close, Closed) and close.code == 1013, close)
            events.trigger = None
            subscription = Announcements(admin)
            announce(admin, "Heard again")
            require(subscription.next_title() == "Heard again", "another announcement came")
            print("ok: a silent connection for live events was noticed and replaced")

            requests.trigger = b"Never answered"
            require_server_error(attempt(admin, CREATE_GROUP, name="Never answered"), "The database is not answering")
            requests.trigger = None
            admin.ask(CREATE_GROUP, name="Answered")
            require(group_names(admin) == ["Answered"], group_names(admin))
            print("ok: a write that got no answer failed, and the next one worked")


if __name__ == "__main__":
    main()
