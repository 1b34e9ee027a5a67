"""A month of a church with 500 series, before and after ten times as many finished events are added.

Usage: calendar_month.py [SERIES]
"""

import json
import sys
from datetime import date, timedelta

from harness import Client, median_ms, require, serving

MONTH = """query($first: Int!) { occurrences(from: "2028-03-01T06:00:00Z", to: "2028-04-01T05:00:00Z", first: $first) {
    totalCount nodes { id title startsAt endsAt allDay spotsLeft event { id } myRsvp { status } } } }"""
# Each rule, with how often it occurs in March 2028.
RULES = [
    ("FREQ=WEEKLY;BYDAY=SU", 4),
    ("FREQ=WEEKLY;BYDAY=WE", 5),
    ("FREQ=WEEKLY;BYDAY=TU,TH;COUNT=2000", 9),
    ("FREQ=MONTHLY;BYDAY=1SU", 1),
    ("FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1", 1),
    ("FREQ=YEARLY;BYMONTH=3;BYMONTHDAY=25", 1),
    ("FREQ=YEARLY;BYMONTH=12;BYMONTHDAY=24", 0),
    ("FREQ=MONTHLY;BYMONTHDAY=15", 1),
    ("FREQ=WEEKLY;BYDAY=SA", 4),
    ("FREQ=DAILY", 31),
]


def event(uid: str, day: date, *more: str) -> list[str]:
    start = f"DTSTART;TZID=America/Chicago:{day:%Y%m%d}T100000"
    return ["BEGIN:VEVENT", f"UID:{uid}", f"SUMMARY:Sample {uid}", start, "DURATION:PT1H", *more, "END:VEVENT"]


def series(number: int) -> list[str]:
    """Up to 15 years old, with a cancelled date in each of its years."""
    years = range(2013 + number % 15, 2028)
    cancelled = [f"EXDATE;VALUE=DATE:{year}07{day:02}" for year in years for day in range(1, 8)]
    return event(f"series-{number}", date(years[0], 1, 1), f"RRULE:{RULES[number % len(RULES)][0]}", *cancelled)


def finished(number: int) -> list[str]:
    rule = ["RRULE:FREQ=WEEKLY;COUNT=10"] if number % 2 else []
    return event(f"finished-{number}", date(2013, 1, 1) + timedelta(days=number % 5000), *rule)


def add(admin: Client, events: list[list[str]]) -> None:
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0", *(line for event in events for line in event), "END:VCALENDAR"]
    _, report = admin.http("POST", "/api/v1/imports/calendar", "\r\n".join(lines).encode())
    require(json.loads(report).get("created") == len(events), report[:500])


def measure(admin: Client, label: str, expected: int) -> None:
    for first in (200, 1000):
        page = admin.ask(MONTH, first=first)
        require((page["totalCount"], len(page["nodes"])) == (expected, min(first, expected)), page["totalCount"])
        body = json.dumps({"query": MONTH, "variables": {"first": first}}).encode()

        def fetch(body: bytes = body) -> None:
            admin.http("POST", "/graphql", body, {"Content-Type": "application/json"})

        print(f"{label}: {median_ms(fetch):.1f} ms for a page of {first} of the month's {expected} occurrences")


def main() -> None:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 500
    expected = sum(RULES[number % len(RULES)][1] for number in range(count))
    with serving() as server:
        admin = server.church()
        add(admin, [series(number) for number in range(count)])
        measure(admin, f"{count} series", expected)
        add(admin, [finished(number) for number in range(10 * count)])
        measure(admin, f"and {10 * count} finished events", expected)


if __name__ == "__main__":
    main()
