"""Two processes on one PostgreSQL, named by TEST_DATABASE, and one folder of files act as one server."""

import os
import tempfile
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from typing import Any

from doings import announce, from_now, link_path, notices, silence, upload
from expect import PATIENCE, anew, attempt, wait_until
from harness import PASSWORD, Client, require, serving
from live import Announcements

MEMBERS, ROUNDS = 6, 10


def admit(admin: Client, count: int) -> list[Client]:
    invite = "mutation($input: CreateInvitationInput!) { createInvitation(input: $input) { code } }"
    code = admin.ask(invite, input={"maxUses": count, "admits": True})["code"]
    members = []
    for n in range(count):
        email = f"person{n}@example.org"
        person = {"firstName": "Sample", "lastName": f"Person{n}", "phone": f"+1312555010{n}", "email": email}
        Client(admin.address).ask(
            "mutation($input: SignUpInput!) { signUp(input: $input) }",
            input={**person, "church": admin.church, "password": PASSWORD, "invitationCode": code},
        )
        members.append(admin.sign_in(email))
    return members


def race(mutation: str, entrants: list[tuple[Client, dict[str, object]]]) -> Counter[str]:
    """Sends all at one moment, and counts the statuses and error codes that come back."""
    start = threading.Barrier(len(entrants), timeout=PATIENCE)

    def run(client: Client, variables: dict[str, object]) -> str:
        start.wait()
        answer = attempt(client, mutation, **variables)
        return str(answer["errors"][0]["extensions"]["code"] if "errors" in answer else answer["data"]["it"]["status"])

    with ThreadPoolExecutor(len(entrants)) as pool:
        return Counter(pool.map(lambda entrant: run(*entrant), entrants))


def last_place(admin: Client, members: list[Client]) -> None:
    day = from_now(7 * 86400).date().isoformat()
    event = admin.ask(
        "mutation($input: CreateEventInput!) { createEvent(input: $input) { id } }",
        input={"title": "Supper", "start": f"{day}T18:00:00", "end": f"{day}T19:00:00", "capacity": 1},
    )["id"]
    answer = {"eventId": event, "occurrenceDate": day, "status": "ATTENDING"}
    rsvp = "mutation($input: RsvpInput!) { it: rsvp(input: $input) { status } }"
    outcomes = race(rsvp, [(member, {"input": answer}) for member in members])
    require(outcomes == {"ATTENDING": 1, "WAITLISTED": len(members) - 1}, outcomes)
    totals = (
        "query($id: ID!, $day: Date!) { occurrence(eventId: $id, occurrenceDate: $day) { rsvpTotals { attending } } }"
    )
    require(admin.ask(totals, id=event, day=day)["rsvpTotals"] == {"attending": 1}, "the event is overbooked")


def last_seat(driver: Client, members: list[Client]) -> None:
    trip = driver.ask(
        "mutation($input: OfferTripInput!) { offerTrip(input: $input) { id } }",
        input={"origin": "Church", "destination": "Camp", "departureAt": from_now(86400).isoformat(), "seats": 1},
    )["id"]
    request = "mutation($id: ID!) { requestSeat(tripId: $id) { id } }"
    confirmations = [(anew(driver, member.address), member.ask(request, id=trip)) for member in members]
    outcomes = race("mutation($id: ID!) { it: confirmSeat(id: $id) { status } }", confirmations)
    require(outcomes == {"CONFIRMED": 1, "CONFLICT": len(members) - 1}, outcomes)
    left = driver.ask("query($id: ID!) { trip(id: $id) { seatsLeft status } }", id=trip)
    require(left == {"seatsLeft": 0, "status": "FULL"}, left)


def scheduled_announcements(admin: Client, members: list[Client]) -> None:
    """They come due together, so both workers reach for them. Whichever wins, listeners on both servers must hear."""
    subscriptions = [Announcements(member) for member in members[:2]]
    titles, due = [f"Notice {n}" for n in range(ROUNDS)], from_now(8)
    for title in titles:
        announce(admin, title, due)
    for subscription in subscriptions:
        heard = [subscription.next_title() for _ in titles]
        require(sorted(heard) == sorted(titles), heard)
    # A repeat would come before this does.
    announce(admin, "The last")
    for subscription in subscriptions:
        require(subscription.next_title() == "The last", "an announcement was heard twice")
    for member in members:
        for title in titles:
            got: list[Any] = notices(member, title)
            require(len(got) == 1 and datetime.fromisoformat(got[0]["createdAt"]) >= due, (title, got))


def signed_link(here: Client, there: Client) -> None:
    recording, elsewhere = silence(64), Client(there.address)
    item = upload(here, recording)
    link = link_path(here, item)
    require(elsewhere.http("GET", link) == (200, recording), "the other server does not serve the link")
    there.ask("mutation($id: ID!) { deleteMediaItem(id: $id) }", id=item)
    wait_until(lambda: here.http("GET", link)[0] == 404, "the deleted recording is gone from the first server")


def main() -> None:
    require("TEST_DATABASE" in os.environ, "this check needs a PostgreSQL")
    with tempfile.TemporaryDirectory() as files, serving("--files-dir", files) as one:
        with serving("--files-dir", files) as other:
            admin = one.church()
            addresses = [one.address, other.address]
            members = [anew(member, addresses[n % 2]) for n, member in enumerate(admit(admin, MEMBERS))]
            scheduled_announcements(admin, members)
            for _ in range(ROUNDS):
                last_place(admin, members)
                last_seat(admin, members)
            signed_link(admin, anew(admin, other.address))
    print("ok: two servers give a last seat once, publish once, and share subscriptions and signed links")


if __name__ == "__main__":
    main()
