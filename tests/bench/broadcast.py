"""Times the approval of an announcement to a whole church, and the wait until every inbox has it.

    python3 tests/bench/broadcast.py [MEMBERS]

Mail is set up, to a port that never answers, so each round also competes with the queued mail of those before it.
"""

import json
import socket
import statistics
import sys
import time
from collections.abc import Callable

from harness import Client, require, serving

ROUNDS = 5
PATIENCE = 300
SUMMARY = "query($id: ID!) { announcement(id: $id) { deliverySummary { channel sent waiting } } }"


def import_members(admin: Client, count: int) -> None:
    rows = "".join(f"Sample,Person{n},person{n}@example.org\n" for n in range(count))
    status, body = admin.http("POST", "/api/v1/imports/people", f"First Name,Last Name,Email\n{rows}".encode())
    require(status == 200 and json.loads(body)["created"] == count, body[:300])


def ms_until(began: float, is_done: Callable[[], bool]) -> float:
    while not is_done():
        require(time.perf_counter() - began < PATIENCE, "the broadcast never finished")
        time.sleep(0.01)
    return (time.perf_counter() - began) * 1000


def broadcast(admin: Client, members: int) -> tuple[float, float, float]:
    """Milliseconds until the approval is answered, the inboxes are full and the mail is queued."""
    create = "mutation($input: CreateAnnouncementInput!) { createAnnouncement(input: $input) { id } }"
    draft = admin.ask(create, input={"title": "Sample notice", "body": f"<p>{'Some sample words. ' * 40}</p>"})
    submitted = admin.ask("mutation($id: ID!) { submitAnnouncement(id: $id) { approval { id } } }", id=draft["id"])
    admin.ask("mutation { markAllNotificationsRead }")

    began = time.perf_counter()
    admin.ask("mutation($id: ID!) { approve(id: $id) { id } }", id=submitted["approval"]["id"])
    answered = (time.perf_counter() - began) * 1000
    # Every inbox is filled in one transaction, so one stands for all.
    filled = ms_until(began, lambda: admin.ask("{ unreadNotificationCount }") == 1)
    queued = ms_until(began, lambda: admin.ask(SUMMARY, id=draft["id"])["deliverySummary"] is not None)
    in_app, mail, *_ = admin.ask(SUMMARY, id=draft["id"])["deliverySummary"]
    require(in_app["sent"] == members and mail["waiting"] == members, (in_app, mail))
    return answered, filled, queued


def main() -> None:
    members = int(sys.argv[1]) if len(sys.argv) > 1 else 10_000
    with socket.create_server(("127.0.0.1", 0)) as silent:
        smtp_url = f"smtp://127.0.0.1:{silent.getsockname()[1]}"
        with serving("--smtp-url", smtp_url, "--mail-from", "office@example.org") as server:
            admin = server.church()
            import_members(admin, members - 1)
            rounds = [broadcast(admin, members) for _ in range(ROUNDS)]
    print(f"An announcement to {members:,} members, {ROUNDS} times:")
    for what, spans in zip(
        ["approval answered", "inboxes full", "mail queued"], zip(*rounds, strict=True), strict=True
    ):
        print(f"  {what:<18} median {statistics.median(spans):7.1f} ms   worst {max(spans):7.1f} ms")


if __name__ == "__main__":
    main()
