"""The everyday reads and a Sunday's check-ins, in churches of 10,000 and 100,000, as a Markdown table.

python3 tests/bench/load.py [PEOPLE ...]
"""

import json
import os
import socket
import sys
import time
from datetime import date, timedelta
from itertools import product, repeat

from hammer import Load, get, hammer, post
from harness import PASSWORD, Client, Server, require, serving

SECONDS = float(os.environ.get("SECONDS_EACH", 3))
SYLLABLES = ["ba", "den", "fo", "gar", "hil", "jo", "kel", "lin", "mar", "nor", "pe", "ros", "sut", "tor", "van", "wes"]
TODAY = date.today()

WEEK = (
    f'occurrences(from: "{TODAY}T00:00:00Z", to: "{TODAY + timedelta(7)}T00:00:00Z") {{ nodes {{ title startsAt }} }}'
)
MONTH = "{ " + WEEK.replace(str(TODAY + timedelta(7)), str(TODAY + timedelta(31))) + " }"
HOME = f"{{ me {{ displayName }} announcements(first: 5) {{ nodes {{ title body }} }} {WEEK} unreadNotificationCount }}"
LOOKUP = "query($id: ID!) { member(id: $id) { id firstName lastName family { name } } }"
DIRECTORY = """query($after: String, $search: String) { members(after: $after, search: $search) {
    nodes { id firstName lastName family { id name members { id firstName } } } } }"""
CHECK_IN = "mutation($input: CheckInInput!) { checkIn(input: $input) { status } }"


def seed(admin: Client, size: int) -> tuple[Client, str]:
    """Families of four adults, two with e-mail, 30 weekly events and 5 announcements.

    Returns a plain member, and an event of today.
    """
    surnames = ("".join(parts).title() for parts in product(SYLLABLES, repeat=4))
    families = zip(range(1, size // 4 + 1), surnames, strict=False)
    rows = [
        f"{first},{last},{n},{f'{first}.{last}@example.org' if has_email else ''}"
        for n, last in families
        for first, has_email in (("Ann", True), ("Ben", True), ("Cora", False), ("Dev", False))
    ]
    file = "\n".join(["First Name,Last Name,Family ID,Email", *rows]).encode()
    status, report = admin.http("POST", "/api/v1/imports/people", file)
    require(status == 200 and json.loads(report)["created"] == size, report[:500])

    applicant = {"firstName": "Ruth", "lastName": "Moss", "phone": "312 555 0142", "email": "ruth@example.org"}
    admin.ask(
        "mutation($i: SignUpInput!) { signUp(input: $i) }",
        i={**applicant, "church": admin.church, "password": PASSWORD},
    )
    approve_all(admin)
    member = admin.sign_in("ruth@example.org")
    # Addressed to one family, so that filling inboxes does not run on into the measurements.
    notice = {
        "title": "Notice",
        "body": "<p>Details</p>",
        "audience": {"familyId": member.ask("{ me { family { id } } }")["family"]["id"]},
    }
    for _ in range(5):
        draft = admin.ask("mutation($i: CreateAnnouncementInput!) { createAnnouncement(input: $i) { id } }", i=notice)
        admin.ask("mutation($id: ID!) { submitAnnouncement(id: $id) { id } }", id=draft["id"])
    approve_all(admin)
    for n in range(30):
        day = TODAY - timedelta(weeks=52, days=(29 - n) % 7)
        event = {"title": f"Meeting {n}", "start": f"{day}T10:00:00", "end": f"{day}T11:00:00", "rrule": "FREQ=WEEKLY"}
        made = admin.ask("mutation($i: CreateEventInput!) { createEvent(input: $i) { id } }", i=event)
    return member, made["id"]


def approve_all(admin: Client) -> None:
    for request in admin.ask("{ approvals { nodes { id } } }")["nodes"]:
        admin.ask("mutation($id: ID!) { approve(id: $id) { id } }", id=request["id"])


def walk_directory(admin: Client) -> tuple[list[str], str]:
    """Everyone's id, and a cursor near the end."""
    ids: list[str] = []
    cursors = [None]
    while True:
        page = admin.ask(
            "query($after: String) { members(first: 100, after: $after) { nodes { id } pageInfo { hasNextPage endCursor } } }",
            after=cursors[-1],
        )
        ids += [member["id"] for member in page["nodes"]]
        if not page["pageInfo"]["hasNextPage"]:
            return ids, str(cursors[-2])
        cursors.append(page["pageInfo"]["endCursor"])


def free_address() -> str:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return f"127.0.0.1:{probe.getsockname()[1]}"


def reading(address: str, request: bytes, mark: bytes, at_least: int, clients: int = 16) -> Load:
    return Load(
        address, repeat(request), lambda body: body.count(mark) >= at_least and b'"errors"' not in body, clients
    )


def statements(metrics: Client) -> int:
    return int(metrics.http("GET", "/metrics")[1].split(b"\nheritage_sql_statements_total ")[1].split()[0])


def measure(name: str, load: Load, metrics: Client | None) -> None:
    hammer(SECONDS / 3, load)
    before = statements(metrics) if metrics else 0
    (busy,) = hammer(SECONDS, load)
    each = round((statements(metrics) - before) / busy.count) if metrics else ""
    (alone,) = hammer(SECONDS / 3, Load(load.address, load.requests, load.is_right, 1))
    print(
        f"| {name} | {busy.per_second:,.0f} | {busy.p50_ms:.1f} | {busy.p99_ms:.1f} | {alone.p50_ms:.1f} | {each} |",
        flush=True,
    )


def run(server: Server, metrics: Client, size: int) -> None:
    admin = server.church()
    member, event = seed(admin, size)
    ids, deep = walk_directory(admin)
    feed = member.ask("mutation { issueCalendarFeed { url } }")["url"].removeprefix(f"http://{server.address}")
    server.kill()
    began = time.perf_counter()
    server.start()
    admin = Client(server.address, admin.church, admin.token)
    print(f"\n{size:,} people: first answer {(time.perf_counter() - began) * 1000:.0f} ms after the start.")
    print(f"Idle at {server.memory_mb():.0f} MB, of which {server.memory_mb('RssFile'):.0f} are mapped code.\n")

    print("| Read | Requests/s | p50 ms | p99 ms | p50 ms, alone | SQL statements |\n|---|---|---|---|---|---|")
    reads = {
        "Home screen": (post(HOME, member.token), b"title", 35),
        "One member": (post(LOOKUP, member.token, id=ids[50]), b"family", 1),
        "Directory page": (post(DIRECTORY, member.token), b"firstName", 90),
        "Directory, deep page": (post(DIRECTORY, member.token, after=deep), b"firstName", 90),
        "Search, one match": (post(DIRECTORY, member.token, search="moss ruth"), b"Moss", 1),
        "Search, many matches": (post(DIRECTORY, member.token, search="ann"), b"firstName", 90),
        "A month": (post(MONTH, member.token), b"title", 120),
        "Calendar feed": (get(feed), b"BEGIN:VEVENT", 30),
    }
    for name, read in reads.items():
        measure(name, reading(server.address, *read), metrics)

    arrivals = iter(
        [
            post(CHECK_IN, admin.token, input={"eventId": event, "occurrenceDate": str(TODAY), "memberId": id})
            for id in ids
        ]
    )
    burst = Load(server.address, arrivals, lambda body: b'"OK"' in body)
    writes, meanwhile = hammer(SECONDS, burst, reading(server.address, *reads["Directory page"], clients=1))
    peak = server.memory_mb("VmHWM")
    server.kill()
    server.start()
    kept = Client(server.address, token=admin.token).ask(
        "query($id: ID) { attendance(filter: { eventId: $id }) { totalCount } }", id=event
    )
    require(kept["totalCount"] == writes.count, "check-ins were lost in a crash")
    print(
        f"\nCheck-ins: {writes.per_second:,.0f}/s, p50 {writes.p50_ms:.1f} ms, p99 {writes.p99_ms:.1f} ms, all there after a crash."
    )
    print(f"A directory page meanwhile: p50 {meanwhile.p50_ms:.1f} ms. Most memory: {peak:.0f} MB.")


if __name__ == "__main__":
    for people in sys.argv[1:] or ["10000", "100000"]:
        metrics_address = free_address()
        with serving("--metrics-listen", metrics_address) as running:
            run(running, Client(metrics_address), int(people))
