"""Edits series in awkward zones, and checks that other libraries find the API's occurrences in the feed."""

from datetime import UTC, date, datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

import icalendar  # type: ignore[import-not-found, unused-ignore]
import recurring_ical_events  # type: ignore[import-not-found, import-untyped, unused-ignore]
from harness import Client, require, serving

ZONES = [
    "Africa/Cairo",
    "Africa/Casablanca",
    "America/Chicago",
    "America/Nuuk",
    "America/Santiago",
    "America/Vancouver",
    "Asia/Jerusalem",
    "Asia/Manila",
    "Australia/Lord_Howe",
    "Europe/Dublin",
    "UTC",
]
FIRST_DAY = datetime(2028, 1, 1, tzinfo=UTC)
WINDOW = timedelta(days=90)
WINDOWS = 5
AWKWARD_TEXT = 'Café; "tea", 老虎 \\ and 🙂 ' * 4 + "too"

CREATE = "mutation($input: CreateEventInput!) { createEvent(input: $input) { id } }"
UPDATE = """mutation($id: ID!, $scope: EditScope!, $day: Date, $input: UpdateEventInput!) {
    updateEvent(id: $id, scope: $scope, occurrenceDate: $day, input: $input) { id } }"""
OCCURRENCES = """query($start: DateTime!, $end: DateTime!) { occurrences(from: $start, to: $end, first: 1000) {
    nodes { title startsAt endsAt startDate allDay } pageInfo { hasNextPage } } }"""


def make_series(admin: Client, zone: str) -> None:
    service = {
        "title": f"{zone}: {AWKWARD_TEXT}",
        "timeZone": zone,
        "start": "2013-01-06T10:00:00",
        "end": "2013-01-06T11:30:00",
        "rrule": "FREQ=WEEKLY;BYDAY=SU;COUNT=830",
        "extraDates": ["2028-04-14"],
        "cancelledDates": ["2028-02-06", "2028-08-06"],
    }
    event = admin.ask(CREATE, input=service)["id"]
    admin.ask(
        UPDATE, id=event, scope="THIS", day="2028-03-26", input={"start": "2028-03-25T23:00:00", "title": "Vigil"}
    )
    admin.ask(UPDATE, id=event, scope="FOLLOWING", day="2028-07-02", input={"start": "2028-07-02T09:00:00"})
    evening = {"start": "2028-01-05T23:00:00", "end": "2028-01-05T23:00:00", "rrule": "FREQ=WEEKLY;UNTIL=20280628"}
    retreat = {"start": "2028-01-07T00:00:00", "end": "2028-01-10T00:00:00", "rrule": "FREQ=MONTHLY;BYDAY=1FR"}
    admin.ask(CREATE, input={"title": f"Compline in {zone}", "timeZone": zone, **evening})
    admin.ask(CREATE, input={"title": f"Retreat in {zone}", "timeZone": zone, "allDay": True, **retreat})


def from_api(admin: Client) -> set[tuple[str, str]]:
    found = set()
    for start in (FIRST_DAY + WINDOW * number for number in range(WINDOWS)):
        page = admin.ask(OCCURRENCES, start=start.isoformat(), end=(start + WINDOW).isoformat())
        require(not page["pageInfo"]["hasNextPage"], "a window does not fit one page")
        for it in page["nodes"]:
            found.add((it["title"], it["startDate"] if it["allDay"] else f"{it['startsAt']}/{it['endsAt']}"))
    return found


def from_feed(calendar: Any) -> set[tuple[str, str]]:
    def when(start: date, end: date) -> str:
        if isinstance(start, datetime) and isinstance(end, datetime):
            return "/".join(f"{edge.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}" for edge in (start, end))
        return start.isoformat()

    events = recurring_ical_events.of(calendar).between(FIRST_DAY, FIRST_DAY + WINDOW * WINDOWS)
    return {(str(event["SUMMARY"]), when(event["DTSTART"].dt, event["DTEND"].dt)) for event in events}


def check_definitions(calendar: Any) -> None:
    """Outlook goes by a zone's VTIMEZONE, not its name, so each must give the right offsets by itself."""
    require(not calendar.get_missing_tzids(), calendar.get_missing_tzids())
    require(len(calendar.timezones) == len(ZONES) - 1, "one VTIMEZONE for each zone but UTC")
    for definition in calendar.timezones:
        written, real = definition.to_tz(lookup_tzid=False), ZoneInfo(definition.tz_name)
        for day in range(0, 25 * 365, 3):
            noon = datetime(2013, 1, 6, 12, tzinfo=real) + timedelta(days=day)
            require(noon.replace(tzinfo=written).utcoffset() == noon.utcoffset(), f"{real} on {noon.date()}")


def main() -> None:
    with serving() as server:
        admin = server.church()
        for zone in ZONES:
            make_series(admin, zone)
        _, feed = Client(admin.address).http("GET", admin.ask("mutation { issueCalendarFeed { url } }")["url"])
        expected = from_api(admin)

    require(max(len(line) for line in feed.split(b"\r\n")) <= 75, "a line is not folded")
    calendar = icalendar.Calendar.from_ical(feed)
    require(not any(component.errors for component in calendar.walk()), "a component has errors")
    require(len(expected) > 900, f"only {len(expected)} occurrences")
    require(from_feed(calendar) == expected, sorted(from_feed(calendar) ^ expected)[:10])
    check_definitions(calendar)
    print(f"The feed gives the API's {len(expected)} occurrences, in {len(ZONES)} zones.")


if __name__ == "__main__":
    main()
