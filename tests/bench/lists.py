"""The elders' questions, each as one query, in a church with years of attendance. Each should take under 100 ms.

    python3 tests/bench/lists.py [PEOPLE [WEEKS]]

By default it is 10,000 people and five years. Each answer's count is checked against plain arithmetic.
"""

import json
import sys
from datetime import date
from functools import partial
from itertools import product

from harness import Client, median_ms, require, serving
from seeding import SYLLABLES, Sql, add_history

MATCHING = """query($rule: MemberRule!) { matchingMembers(rule: $rule, first: 50) {
    totalCount nodes { id displayName email phone age } } }"""
PREVIEW = (
    """query($rule: MemberRule!) { listActionPreview(rule: $rule, action: { edit: { stage: INACTIVE } }) { count } }"""
)
DUPLICATES = "{ duplicateCandidates { totalCount nodes { member { displayName } other { displayName } reasons } } }"


def import_people(admin: Client, families: int) -> list[tuple[int, int]]:
    """Two adults, one with e-mail, and two children to a family. Returns everyone's year and month of birth."""
    this_year = date.today().year
    surnames = ("".join(parts).title() for parts in product(SYLLABLES, repeat=4))
    rows, births = ["First Name,Last Name,Family ID,Email,Child,Birthdate"], []
    for number, surname in zip(range(1, families + 1), surnames, strict=False):
        for place, name in enumerate(("Ann", "Ben", "Cora", "Dev")):
            is_child = place >= 2
            year = this_year - (1 + (number + place) % 16 if is_child else 30 + number % 40)
            month = 1 + (number * 5 + place) % 12
            email = "" if place else f"{surname}@example.org"
            rows.append(f"{name},{surname},{number},{email},{'Yes' if is_child else 'No'},{year}-{month:02}-01")
            births.append((year, month))
    status, report = admin.http("POST", "/api/v1/imports/people", "\n".join(rows).encode())
    require(status == 200 and json.loads(report)["created"] == len(births), report[:500])
    return births


def group_of(admin: Client, name: str) -> str:
    """A group of the first 50 people with this given name."""
    group = admin.ask("mutation($name: String!) { createGroup(input: { name: $name }) { id } }", name=name)["id"]
    people = admin.ask(MATCHING, rule={"name": name, "hasEmail": name == "Ann", "isChild": False})["nodes"]
    fill = """mutation($ids: [ID!], $group: ID!, $count: Int!) {
        runListAction(rule: { memberIds: $ids }, action: { addToGroupId: $group }, expectedCount: $count) { done } }"""
    done = admin.ask(fill, ids=[person["id"] for person in people], group=group, count=len(people))["done"]
    require(done == len(people), done)
    return str(group)


def main() -> None:
    families = int(sys.argv[1]) // 4 if len(sys.argv) > 1 else 2500
    weeks = int(sys.argv[2]) if len(sys.argv) > 2 else 260
    with serving() as server:
        admin = server.church(zone="UTC")
        births = import_people(admin, families)
        add_history(server, admin, weeks, inboxes=False, audit=False)
        # Everyone comes at least every fourth week, until those called Dev stop for good.
        devs = "SELECT id FROM members WHERE first_name = 'Dev'"
        recent = date.fromordinal(date.today().toordinal() - 60)
        Sql(server).run([f"DELETE FROM attendance WHERE occurrence_date >= '{recent}' AND member_id IN ({devs})"])
        groups = [{"groupId": group_of(admin, name)} for name in ("Ann", "Ben")]

        today = date.today()
        ages = [today.year - year - (today.month < month) for year, month in births]
        absent = {"none": [{"attended": {"withinDays": 60}}]}
        questions = {
            "Not seen for six weeks": ({"none": [{"attended": {"withinDays": 42}}]}, None),
            "Not seen for 60 days": (absent, families),
            "Birthdays this month": ({"birthdayIn": "THIS_MONTH"}, sum(month == today.month for _, month in births)),
            "Children aged 3 to 5": ({"age": {"min": 3, "max": 5}}, sum(3 <= age <= 5 for age in ages)),
            "In two groups, with no e-mail": ({"any": groups, "hasEmail": False}, min(families, 50)),
            "Adults with no sign-in": ({"isChild": False, "hasSignIn": False}, 2 * families),
        }
        print(f"| {len(births)} people, {weeks} weeks | People | Median, ms |\n|---|--:|--:|")
        for question, (rule, expected) in questions.items():
            ask = partial(admin.ask, MATCHING, rule=rule)
            count = ask()["totalCount"]
            require(count >= families if expected is None else count == expected, (question, count, expected))
            print(f"| {question} | {count} | {median_ms(ask):.1f} |")
        preview = partial(admin.ask, PREVIEW, rule=absent)
        print(f"| Preview of an action on the absent | {preview()['count']} | {median_ms(preview):.1f} |")
        pairs = partial(admin.ask, DUPLICATES)
        print(f"| Possible duplicates | {pairs()['totalCount']} | {median_ms(pairs, times=5):.1f} |")


if __name__ == "__main__":
    main()
