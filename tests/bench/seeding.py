"""Gives a church people and years of history, for any benchmark that needs them.

    with serving() as server:
        admin = server.church()
        import_families(admin, 10_000)
        past = add_history(server, admin, weeks=260)

People go through the import route. History is written straight to the database, because the API would take hours over
it, and on PostgreSQL that needs `psql`. All of it is sample data.
"""

import json
import sqlite3
import subprocess
import time
import uuid
from contextlib import closing
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import product

from harness import Client, Server, require

SYLLABLES = ["ba", "den", "fo", "gar", "hil", "jo", "kel", "lin", "mar", "nor", "pe", "ros", "sut", "tor", "van", "wes"]
WEEK_MICROS = 7 * 86_400 * 10**6
NOTICE = "Sample words about supper, prayer and this week''s study. " * 3


@dataclass(frozen=True)
class History:
    """What `add_history` made."""

    event_id: str
    first_sunday: date
    last_sunday: date


def import_families(admin: Client, people: int) -> None:
    """Families of two adults with e-mail and two children. `people` is a multiple of four."""
    surnames = ("".join(parts).title() for parts in product(SYLLABLES, repeat=4))
    rows = ["First Name,Last Name,Family ID,Email,Child"]
    for number, surname in zip(range(1, people // 4 + 1), surnames, strict=False):
        rows += [f"{name},{surname},{number},{name}.{surname}@example.org,No" for name in ("Ann", "Ben")]
        rows += [f"{name},{surname},{number},,Yes" for name in ("Cora", "Dev")]
    status, report = admin.http("POST", "/api/v1/imports/people", "\n".join(rows).encode())
    require(status == 200 and json.loads(report)["created"] == people, report[:500])


class Sql:
    """Runs statements on a server's database, and writes what the two engines spell differently."""

    def __init__(self, server: Server) -> None:
        self.postgres = server.env.get("HERITAGE_DATABASE_URL")
        self.file = server.folder / "data/heritage.db"

    def id(self, text: str) -> str:
        return f"'{text}'::uuid" if self.postgres else f"x'{text.replace('-', '')}'"

    def new_id(self, series: str, number: str) -> str:
        """An id that rises with the SQL expression `number`. `series` is four hexadecimal digits."""
        if self.postgres:
            return f"('{series}' || lpad(to_hex({number}), 28, '0'))::uuid"
        return f"CAST(printf('{series}%012d', {number}) AS BLOB)"

    def insert(self, table: str, rows: str, /, **columns: str) -> str:
        return f"INSERT INTO {table} ({', '.join(columns)}) SELECT {', '.join(columns.values())} FROM {rows}"

    def run(self, statements: list[str]) -> None:
        """In one transaction."""
        script = ";\n".join(["BEGIN", *statements, "COMMIT;"])
        if self.postgres:
            command = ["psql", self.postgres, "--quiet", "--set", "ON_ERROR_STOP=1"]
            subprocess.run(command, input=f"{script}\nVACUUM ANALYZE;", text=True, check=True)
            return
        with closing(sqlite3.connect(self.file, timeout=60)) as database:
            database.executescript(f"PRAGMA cache_size = -500000; {script} PRAGMA wal_checkpoint(TRUNCATE);")


def add_history(server: Server, admin: Client, weeks: int, inboxes: bool = True, audit: bool = True) -> History:
    """The `weeks` that end last Sunday. Three people in ten come to each Sunday's service.

    With `inboxes`, every adult was sent an announcement each week and half of them read it. With `audit`, everyone
    signed in every fourth week.
    """
    today = date.today()
    last = today - timedelta(today.isoweekday())
    first = last - timedelta(weeks=weeks - 1)
    service = {"title": "Sunday service", "start": f"{first}T10:00:00", "end": f"{first}T11:30:00"}
    create = "mutation($input: CreateEventInput!) { createEvent(input: $input) { id } }"
    event = admin.ask(create, input={**service, "rrule": "FREQ=WEEKLY"})["id"]

    sql = Sql(server)
    church = sql.id(admin.ask("{ church { id } }")["id"])
    author = sql.id(admin.ask("{ me { id } }")["id"])
    now = int(time.time() * 10**6)
    sundays = (f"({k}, '{first + timedelta(weeks=k)}', {now - (weeks - k) * WEEK_MICROS})" for k in range(weeks))
    row_id = sql.new_id(uuid.uuid4().hex[:4], "w.k * 1000000 + p.n")
    everyone = "past_weeks w CROSS JOIN numbered_people p"
    statements = [
        "CREATE TEMP TABLE numbered_people AS SELECT id, is_child, row_number() OVER (ORDER BY id) AS n "
        f"FROM members WHERE church_id = {church}",
        "CREATE TEMP TABLE past_weeks (k BIGINT, day TEXT, moment BIGINT)",
        f"INSERT INTO past_weeks VALUES {', '.join(sundays)}",
        sql.insert(
            "attendance",
            f"{everyone} WHERE (p.n * 7 + w.k * 3) % 10 < 3",
            id=row_id,
            church_id=church,
            event_id=sql.id(event),
            occurrence_date="w.day",
            member_id="p.id",
            method="'KIOSK'",
            is_new_believer="(p.n + w.k) % 997 = 0",
            checked_in_by_id=author,
            checked_in_at="w.moment + p.n",
        ),
    ]
    if inboxes:
        statements += announcements(sql, church, author, row_id, f"{everyone} WHERE NOT p.is_child")
    if audit:
        statements.append(
            sql.insert(
                "audit_entries",
                f"{everyone} WHERE w.k % 4 = 0",
                id=row_id,
                church_id=church,
                actor_id="p.id",
                action="'member.signed_in'",
                entity_type="'member'",
                entity_id="p.id",
                new_values="""'{"method": "password"}'""",
                ip_address="'192.0.2.7'",
                user_agent="'Sample browser'",
                created_at="w.moment + p.n",
            )
        )
    sql.run(statements)
    return History(event, first, last)


def announcements(sql: Sql, church: str, author: str, row_id: str, adults: str) -> list[str]:
    """One a week, with its inbox entries, deliveries and read receipts."""
    weekly_id = sql.new_id(uuid.uuid4().hex[:4], "w.k")
    words = {"title": "'Week ' || w.k", "body": f"'{NOTICE}'"}
    source = {"source": "'ANNOUNCEMENT'", "source_id": weekly_id}
    own = {"id": row_id, "church_id": church, "member_id": "p.id"}
    return [
        sql.insert(
            "announcements",
            "past_weeks w",
            id=weekly_id,
            church_id=church,
            author_id=author,
            priority="1",
            review="'APPROVED'",
            needs_other_approver="FALSE",
            audience_roles="0",
            **words,
            **dict.fromkeys(["live_from", "delivered_at", "created_at", "updated_at"], "w.moment"),
        ),
        sql.insert(
            "outgoing_messages",
            "past_weeks w",
            id=weekly_id,
            church_id=church,
            is_urgent="FALSE",
            is_important="FALSE",
            is_broadcast="TRUE",
            channels="1",
            created_at="w.moment",
            **words,
            **source,
        ),
        sql.insert(
            "notifications",
            adults,
            message_id=weekly_id,
            is_unread="p.n % 2 = 0",
            read_at="CASE WHEN p.n % 2 = 1 THEN w.moment END",
            created_at="w.moment",
            **own,
            **words,
            **source,
        ),
        sql.insert(
            "deliveries",
            adults,
            message_id=weekly_id,
            channel="'IN_APP'",
            copy_id=row_id,
            precedence="2",
            status="'DELIVERED'",
            attempts="0",
            updated_at="w.moment",
            **own,
            **source,
        ),
        sql.insert(
            "announcement_reads",
            f"{adults} AND p.n % 2 = 1",
            announcement_id=weekly_id,
            read_at="w.moment + p.n",
            **own,
        ),
    ]
