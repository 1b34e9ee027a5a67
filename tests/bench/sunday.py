"""Times Sunday morning: finding a family, checking families in from 20 stations, and a year's report.

    python3 tests/bench/sunday.py [PEOPLE_AT_THE_DOOR [PEOPLE_WITH_HISTORY]]

The sizes are 100,000 and 10,000 by default. The server is killed after the check-ins, which must all be there when it
starts again. All the people are sample data.
"""

import json
import sys
from datetime import date, timedelta
from itertools import cycle, product

from hammer import Load, hammer, post
from harness import Client, Server, median_ms, require, serving
from seeding import SYLLABLES, add_history, import_families

STATIONS = 20
ROOMS = 12
MAX_FAMILIES_CHECKED_IN = 3000
FIND = "query($search: String!) { findHouseholds(search: $search) { familyId people { id firstName } } }"
CHECK_IN = """mutation($input: CheckInFamilyInput!) {
    checkInFamily(input: $input) { pickupCode labels { zpl } people { status room { name } } } }"""
REPORT = """query($from: Date!, $to: Date!, $by: AttendanceGrouping!) { attendanceReport(from: $from, to: $to, groupBy: $by) {
    figures { total } rows { label figures { total firstTimeGuests } lastYear { total } } } }"""


def phone(family: int) -> str:
    return f"312{2_000_000 + family}"


def import_young_families(admin: Client, count: int) -> list[str]:
    """Two adults, one with a phone, and two children under twelve. Returns their surnames."""
    surnames = ["".join(parts).title() for parts in product(SYLLABLES, repeat=4)][:count]
    rows = ["First Name,Last Name,Family ID,Mobile Phone,Child,Birthdate"]
    for number, surname in enumerate(surnames):
        rows += [f"Ann,{surname},{number + 1},{phone(number)},No,", f"Ben,{surname},{number + 1},,No,"]
        for name, age in (("Cora", number % 11 + 1), ("Dev", number % 7 + 1)):
            rows.append(f"{name},{surname},{number + 1},,Yes,{date.today().year - age}-01-01")
    status, report = admin.http("POST", "/api/v1/imports/people", "\n".join(rows).encode())
    require(status == 200 and json.loads(report)["created"] == count * 4, report[:500])
    return surnames


def station(admin: Client, kind: str) -> Client:
    create = 'mutation($kind: StationKind!) { createStation(input: { name: "Door", kind: $kind }) { pairingCode } }'
    code = admin.ask(create, kind=kind)["pairingCode"]
    token = Client(admin.address).ask("mutation($code: String!) { pairStation(code: $code) { token } }", code=code)
    return Client(admin.address, admin.church, token["token"])


def at_the_door(server: Server, people: int) -> None:
    admin = server.church()
    surnames = import_young_families(admin, people // 4)
    for age in range(ROOMS):
        room = {"name": f"Age {age}", "minAgeMonths": age * 12, "maxAgeMonths": age * 12 + 11, "capacity": 100_000}
        admin.ask("mutation($input: CreateRoomInput!) { createRoom(input: $input) { id } }", input=room)
    day = date.today() - timedelta(1)
    service = {"title": "Service", "start": f"{day}T00:00:00", "end": f"{day + timedelta(3)}T00:00:00", "allDay": True}
    event = admin.ask("mutation($input: CreateEventInput!) { createEvent(input: $input) { id } }", input=service)["id"]
    desks = [station(admin, "STAFFED") for _ in range(STATIONS)]

    last = len(surnames) - 1
    for what, caller, search in [
        ("by phone, self-service", station(admin, "SELF_SERVICE"), phone(last)),
        ("by phone, staffed", desks[0], phone(last)),
        ("by name, staffed", desks[0], surnames[last]),
    ]:

        def find(caller: Client = caller, search: str = search) -> None:
            require(bool(caller.ask(FIND, search=search)), f"{search} was not found")

        print(f"find a family among {people:,} people, {what}: {median_ms(find):.1f} ms")

    numbers = range(min(len(surnames), MAX_FAMILIES_CHECKED_IN))
    families = [desks[0].ask(FIND, search=phone(number))[0]["familyId"] for number in numbers]
    requests = [
        post(CHECK_IN, desk.token, input={"eventId": event, "occurrenceDate": str(day), "familyId": family})
        for desk, family in zip(cycle(desks), families, strict=False)
    ]
    (figures,) = hammer(60, Load(server.address, iter(requests), lambda body: body.count(b"CHECKED_IN") == 4, STATIONS))
    server.kill()
    server.start()
    kept = Client(server.address, admin.church).sign_in("admin@example.org").ask("{ roomVisits { totalCount } }")
    require(kept["totalCount"] == figures.count * 2, f"{kept} after {figures.count} families")
    print(
        f"check in {figures.count:,} families of four from {STATIONS} stations: {figures.per_second:.0f} a second, "
        f"p50 {figures.p50_ms:.0f} ms, p99 {figures.p99_ms:.0f} ms, and all there after a kill"
    )


def in_the_office(server: Server, people: int) -> None:
    admin = server.church()
    import_families(admin, people)
    last = add_history(server, admin, weeks=260, inboxes=False, audit=False).last_sunday
    year = {"from": str(last - timedelta(363)), "to": str(last)}
    for grouping in ("WEEK", "MONTH", "CAMPUS", "SERVICE", "ROOM", "AGE_BAND"):

        def report(grouping: str = grouping) -> None:
            require(admin.ask(REPORT, by=grouping, **year)["figures"]["total"] >= people * 15, "too few check-ins")

        print(f"a year's report by {grouping}, {people:,} people, five years of history: {median_ms(report, 7):.0f} ms")


def main() -> None:
    sizes = [int(size) for size in sys.argv[1:]]
    at_door, with_history = [*sizes, *[100_000, 10_000][len(sizes) :]]
    with serving() as server:
        at_the_door(server, at_door)
    with serving() as server:
        in_the_office(server, with_history)


if __name__ == "__main__":
    main()
