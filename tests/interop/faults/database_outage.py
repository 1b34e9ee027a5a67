"""PostgreSQL stops, cleanly and as in a crash, under a server that is taking writes, and then comes back."""

import itertools
import os
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from cluster import Cluster, running_cluster
from doings import (
    CREATE_GROUP,
    ME,
    REFRESH,
    SIGN_IN,
    announce,
    credentials,
    from_now,
    group_names,
    notices,
    silence,
    try_upload,
)
from expect import anew, attempt, require_clear, require_server_error, require_unavailable, wait_until
from harness import Client, require, serving
from live import Announcements, Closed, WebSocket

DOWN = "The database is not answering"
TRY_AGAIN_LATER = 1013
WRITERS = 4
POOLED_CONNECTIONS = 16


@contextmanager
def writing(admin: Client, prefix: str) -> Iterator[list[str]]:
    """Several callers each write until the block ends or they are refused. Gives the names that were acknowledged."""
    acknowledged: list[str] = []
    is_over = threading.Event()

    def write(writer: int) -> None:
        client = anew(admin)
        for name in (f"{prefix} {writer} {n}" for n in itertools.count()):
            if is_over.is_set():
                return
            answer = attempt(client, CREATE_GROUP, name=name)
            if "errors" in answer:
                return require_server_error(answer, DOWN)
            acknowledged.append(name)

    with ThreadPoolExecutor(WRITERS) as pool:
        writers = [pool.submit(write, writer) for writer in range(WRITERS)]
        try:
            wait_until(lambda: len(acknowledged) >= 20 or any(writer.done() for writer in writers), "writes flow")
            yield acknowledged
        finally:
            is_over.set()
    for writer in writers:
        writer.result()
    require(len(acknowledged) >= 20, "writes failed while the database was up")


def require_told_to_retry(close: object) -> None:
    require(isinstance(close, Closed) and close.code == TRY_AGAIN_LATER, close)


def require_clear_refusals(admin: Client, refresh_token: str) -> None:
    """Side by side, since each may wait some seconds for a connection."""
    nobody = Client(admin.address)
    with ThreadPoolExecutor(8) as pool:
        operations = [
            pool.submit(attempt, anew(admin), ME),
            pool.submit(attempt, anew(admin), CREATE_GROUP, name="Refused"),
            pool.submit(attempt, anew(nobody), SIGN_IN, input=credentials(admin)),
            pool.submit(attempt, anew(nobody), REFRESH, token=refresh_token),
        ]
        routes = [pool.submit(anew(nobody).http, "GET", "/readyz"), pool.submit(try_upload, anew(admin), silence(16))]
        greeting = pool.submit(WebSocket(admin.address).greet, admin)
        require(nobody.http("GET", "/healthz")[0] == 200, "/healthz depends on the database")
    for operation in operations:
        require_server_error(operation.result(), DOWN)
    for route in routes:
        require_unavailable(route.result(), DOWN)
    require_told_to_retry(greeting.result())
    require_clear(greeting.result().reason, DOWN)


def count_failures(admin: Client, prefix: str) -> int:
    """Writes until more have succeeded in a row than the server has connections."""
    failures = in_a_row = 0
    for n in itertools.count():
        answer = attempt(admin, CREATE_GROUP, name=f"{prefix} {n}")
        if "errors" in answer:
            require_server_error(answer, DOWN)
            failures, in_a_row = failures + 1, 0
            require(failures <= POOLED_CONNECTIONS, "the server does not recover")
        elif (in_a_row := in_a_row + 1) > POOLED_CONNECTIONS:
            break
    return failures


def outage(cluster: Cluster, admin: Client, mode: str) -> None:
    refresh_token = Client(admin.address).ask(SIGN_IN, input=credentials(admin))["refreshToken"]
    subscription, due = Announcements(admin), f"Due in the {mode} stop"
    with writing(admin, mode) as acknowledged:
        announce(admin, due, from_now(8))
        cluster.stop(mode)
        require_clear_refusals(admin, refresh_token)
    # On a slow machine the announcement may have come before the stop.
    while isinstance(close := subscription.receive(), dict):
        pass
    require_told_to_retry(close)

    cluster.start()
    failures = count_failures(admin, f"After the {mode} stop")
    require(admin.http("GET", "/readyz")[0] == 200, "/readyz still fails")
    stored = group_names(admin)
    require(set(acknowledged) <= set(stored), f"lost: {set(acknowledged) - set(stored)}")
    require("Refused" not in stored, "a refused write was kept")
    Client(admin.address).ask(REFRESH, token=refresh_token)

    wait_until(lambda: bool(notices(admin, due)), "the job that came due in the outage has run")
    subscription = Announcements(admin)
    announce(admin, f"Back from the {mode} stop")
    require(subscription.next_title() == f"Back from the {mode} stop", "another announcement came")
    require(len(notices(admin, due)) == 1, "a job ran twice")
    print(
        f"ok: PostgreSQL's {mode} stop kept all {len(acknowledged)} writes; {failures} requests failed once it was back"
    )


def quiet_restart(cluster: Cluster, admin: Client) -> None:
    """No request comes during this one, so the server is left holding dead connections."""
    with writing(admin, "Before the restart"):
        pass
    cluster.stop("fast")
    cluster.start()
    # The server trusts a connection that it used within the last second.
    time.sleep(2)
    failures = count_failures(admin, "After the restart")
    require(failures == 0, f"{failures} requests failed on dead connections")
    print("ok: PostgreSQL restarted between requests, and none failed")


def main() -> None:
    with running_cluster() as cluster:
        os.environ["TEST_DATABASE"] = cluster.url
        with serving() as server:
            admin = server.church()
            for mode in ("fast", "immediate"):
                outage(cluster, admin, mode)
            quiet_restart(cluster, admin)


if __name__ == "__main__":
    main()
