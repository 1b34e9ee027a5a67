"""Whether a church's age shows in its pages and reports, and whether heavy work in it holds up another church.

    python3 tests/bench/history.py [PEOPLE [WEEKS]]

It measures a church with a tenth of the weeks, then one with all of them, and prints Markdown tables.
"""

import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from functools import partial

from harness import Client, median_ms, require, serving
from seeding import History, add_history, import_families

READ = "{ me { id } }"
WRITE = "mutation { updateNotificationPreferences(input: { notifyByPush: true }) { notifyByPush } }"
HEAVY_REQUESTS = 20


def twin(client: Client) -> Client:
    """The same caller, on a connection of its own."""
    return Client(client.address, client.church, client.token)


def pages(past: History, person: str) -> dict[str, str]:
    """Each asks for as much of a young church as of an old one."""
    period = f'from: "{past.last_sunday - timedelta(weeks=3)}", to: "{past.last_sunday}"'
    filters = {
        "Attendance, first page": "attendance",
        "Attendance on one day": f'attendance(filter: {{ occurrenceDate: "{past.last_sunday}" }})',
        "Attendance at one event": f'attendance(filter: {{ eventId: "{past.event_id}" }})',
        "Audit log, first page": "auditLog",
        "Audit log by action": 'auditLog(filter: { action: "member.suspended" })',
        "Audit log by actor": f'auditLog(first: 5, filter: {{ actorId: "{person}" }})',
        "Inbox": "notifications",
        "Announcements": "announcements",
    }
    queries = {name: f"{{ {field} {{ nodes {{ id }} }} }}" for name, field in filters.items()}
    return {**queries, "Trend of four weeks": f"{{ attendanceTrend({period}) {{ total }} }}"}


def worst_wait_ms(bystander: Client, query: str, work: Callable[[], object]) -> float:
    """The longest that `query` takes, asked again and again while `work` runs."""
    spans = [0.0]
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(work)
        while not running.done():
            began = time.perf_counter()
            bystander.ask(query)
            spans.append((time.perf_counter() - began) * 1000)
            time.sleep(0.01)
        running.result()
    return max(spans)


def ask_at_once(admin: Client, field: str) -> None:
    """Many requests, each of a hundred aliases of `field`."""
    body = '{"query": "{ ' + " ".join(f"a{n}: {field}" for n in range(100)) + ' }"}'

    def ask(_: int) -> None:
        answer = twin(admin).http("POST", "/graphql", body.encode(), {"Content-Type": "application/json"})[1]
        require(b'"errors"' not in answer, answer[:300])

    with ThreadPoolExecutor(HEAVY_REQUESTS) as pool:
        list(pool.map(ask, range(HEAVY_REQUESTS)))


def measure(people: int, weeks: int, is_old: bool) -> tuple[dict[str, float], dict[str, float]]:
    """The median of each page, and in the old church another church's worst wait during each kind of heavy work."""
    with serving() as server:
        admin = server.church()
        import_families(admin, people)
        past = add_history(server, admin, weeks)
        everyone = admin.ask("{ members(first: 20) { nodes { id isChild role } } }")["nodes"]
        person = next(one["id"] for one in everyone if one["role"] == "MEMBER" and not one["isChild"])
        times = {name: median_ms(partial(admin.ask, query)) for name, query in pages(past, person).items()}
        if not is_old:
            return times, {}
        other = server.church()
        by_id = "mutation($id: ID!) {{ {}(id: $id) {{ __typename }} }}".format
        works: dict[str, tuple[str, Callable[[], object]]] = {
            "A read, during 20 requests for 10,000 people each": (
                READ,
                partial(ask_at_once, admin, "members(first: 100) { nodes { id firstName lastName email } }"),
            ),
            "A read, during 20 requests for 100 pages of attendance each": (
                READ,
                partial(ask_at_once, admin, "attendance { nodes { id } }"),
            ),
            "A write, during a person's export": (WRITE, partial(admin.ask, by_id("exportMemberData"), id=person)),
            "A write, during an erasure": (WRITE, partial(admin.ask, by_id("eraseMember"), id=person)),
        }
        waits = {name: worst_wait_ms(other, query, work) for name, (query, work) in works.items()}
        print(f"The server's memory peaked at {server.memory_mb('VmHWM'):.0f} MB.\n")
        return times, waits


def main() -> None:
    people = int(sys.argv[1]) if len(sys.argv) > 1 else 10_000
    weeks = int(sys.argv[2]) if len(sys.argv) > 2 else 260
    young, _ = measure(people, weeks // 10, is_old=False)
    old, waits = measure(people, weeks, is_old=True)
    print(f"| {people:,} people | {weeks // 10} weeks | {weeks} weeks | Ratio |\n|---|---|---|---|")
    for name, short in young.items():
        print(f"| {name} | {short:.2f} ms | {old[name]:.2f} ms | {old[name] / short:.1f} |")
    print("\n| In another church | Worst wait |\n|---|---|")
    for name, wait in waits.items():
        print(f"| {name} | {wait:.0f} ms |")


if __name__ == "__main__":
    main()
