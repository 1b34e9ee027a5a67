"""Imports a made-up church, imports it again and exports it, while another church keeps writing.

Usage: transfer.py [PEOPLE ...]
"""

import csv
import io
import json
import random
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from harness import Client, require, serving

HEADINGS = (
    "Person ID,First Name,Last Name,Birthdate,Gender,Child,Membership,Home Address Street Line 1,Home Address City,"
    "Home Address Zip Code,Mobile Phone Number,Home Phone Number,Home Email,Household ID,Household Name,Medical Notes"
)
WRITE = "mutation($on: Boolean!) { updateNotificationPreferences(input: {notifyByPush: $on}) { notifyByPush } }"
FIRST_NAMES = ["Ann", "Bob", "María", "Siân", "Theo", "Hana", "Jun", "René", "Nia", "Walt", "Inés", "Owen"]
SYLLABLES = ["an", "ber", "cot", "dal", "el", "for", "gar", "hol", "kin", "lo", "mer", "nú", "ot", "son"]


def sample_file(people: int, domain: str) -> bytes:
    """Planning Center's headings, and households of two adults and a child."""
    chance = random.Random(1)
    lines, last = [HEADINGS], ""
    for person in range(people):
        household, place = divmod(person, 3)
        if place == 0:
            last = "".join(chance.choices(SYLLABLES, k=3)).title()
        born = f"{chance.randint(1, 12)}/{chance.randint(1, 28)}/{2020 if place == 2 else chance.randint(1940, 2000)}"
        mobile, home = (f"(312) {chance.randint(200, 999)}-{chance.randint(0, 9999):04}" for _ in range(2))
        lines.append(
            f"{person + 1},{chance.choice(FIRST_NAMES)},{last},{born},{'MF'[person % 2]},{place == 2},Member,"
            f"{household} Elm St,Aurora,60505,{mobile},{home},p{person}@{domain},{household + 1},{last} Household,"
        )
    return "\r\n".join(lines).encode()


@contextmanager
def writing(neighbour: Client) -> Iterator[list[float]]:
    """Writes twenty times a second, and gathers how long each took."""
    waits: list[float] = []
    done, is_sound = threading.Event(), threading.Event()

    def repeat() -> None:
        while not waits or not done.wait(0.05):
            began = time.perf_counter()
            neighbour.ask(WRITE, on=len(waits) % 2 == 0)
            waits.append(time.perf_counter() - began)
        is_sound.set()

    thread = threading.Thread(target=repeat)
    thread.start()
    try:
        yield waits
    finally:
        done.set()
        thread.join()
    require(is_sound.is_set(), "a write failed during the import")


def timed_import(admin: Client, neighbour: Client, file: bytes, outcome: str, people: int) -> str:
    with writing(neighbour) as waits:
        began = time.perf_counter()
        status, body = admin.http("POST", "/api/v1/imports/people", file)
        seconds = time.perf_counter() - began
    report = json.loads(body)
    require(status == 200 and report[outcome] == people and not report["problems"], body[:500])
    return f"{seconds:.2f} s (another church's slowest write {max(waits):.2f} s)"


def main() -> None:
    for people in [int(size) for size in sys.argv[1:]] or [10_000, 100_000]:
        with serving() as server:
            admin, neighbour = server.church(), server.church()
            file, changed = sample_file(people, "example.org"), sample_file(people, "example.com")
            print(f"{people:,} people, {len(file) / 2**20:.1f} MiB")
            print("  import:              ", timed_import(admin, neighbour, file, "created", people))
            print("  again:               ", timed_import(admin, neighbour, file, "unchanged", people))
            print("  again, all changed:  ", timed_import(admin, neighbour, changed, "updated", people))
            began = time.perf_counter()
            _, export = admin.http("GET", "/api/v1/exports/people.csv")
            print(f"  export:               {time.perf_counter() - began:.2f} s")
            require(len(list(csv.DictReader(io.StringIO(export.decode("utf-8-sig"))))) == people + 1, "rows exported")
            print(f"  most memory:          {server.memory_mb('VmHWM'):.0f} MB")


if __name__ == "__main__":
    main()
