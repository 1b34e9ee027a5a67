"""Two reads under wrk with 32 clients, in a church of 10,000: requests a second, and the server's processor time for each.

    python3 tests/bench/reads.py

On PostgreSQL (TEST_DATABASE) it also measures PostGraphile 4 and 5 on the same rows, which it installs with npm.
PostGraphile 5 needs Node.js 22.
"""

import json
import os
import re
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

from harness import Client, require, serving
from load import DIRECTORY, LOOKUP, free_address, seed, walk_directory

SECONDS = int(os.environ.get("SECONDS_EACH", 2))
ROUNDS = 3
THEIR_LOOKUP = """query($id: UUID!) { member: memberById(id: $id) {
    id firstName lastName family: familyByChurchIdAndFamilyId { name } } }"""
THEIR_DIRECTORY = """query($church: UUID!) {
    members: allMembers(first: 20, condition: { churchId: $church }, orderBy: [SORT_NAME_ASC, ID_ASC]) {
        nodes { id firstName lastName family: familyByChurchIdAndFamilyId {
            id name members: membersByChurchIdAndFamilyId { nodes { id firstName } } } } } }"""
# Sends each body in turn, and counts the answers that are wrong.
SCRIPT = """
local requests, turn, threads = {}, 0, {}
wrong = 0
function setup(thread) table.insert(threads, thread) end
function init(files)
    for body in io.lines(files[1]) do table.insert(requests, wrk.format("POST", nil, nil, body)) end
end
function request() turn = turn % #requests + 1; return requests[turn] end
function response(status, _, body)
    if status ~= 200 or body:find('"errors"', 1, true) or not body:find("Name", 1, true) then wrong = wrong + 1 end
end
function done() print("wrong: " .. threads[1]:get("wrong")) end
"""


@dataclass
class Target:
    name: str
    address: str
    pid: int
    token: str
    queries: tuple[str, str]


def processor_seconds(pid: int) -> float:
    user, system = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def load(target: Target, query: str, variables: list[dict[str, Any]], seconds: int) -> tuple[float, float]:
    """Requests a second, and microseconds of the server's own process for each."""
    with tempfile.TemporaryDirectory() as folder:
        script, bodies = Path(folder, "script.lua"), Path(folder, "bodies")
        script.write_text(SCRIPT)
        bodies.write_text("\n".join(json.dumps({"query": query, "variables": each}) for each in variables))
        headers = ["-H", "Content-Type: application/json", "-H", f"Authorization: Bearer {target.token}"]
        url = f"http://{target.address}/graphql"
        command = ["wrk", "-t1", "-c32", f"-d{seconds}s", "-s", str(script), *headers, url, "--", str(bodies)]
        before = processor_seconds(target.pid)
        report = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    require("wrong: 0" in report, report)
    count = int(re.findall(r"(\d+) requests in", report)[0])
    rate = float(re.findall(r"Requests/sec:\s+(\S+)", report)[0])
    return rate, (processor_seconds(target.pid) - before) / count * 1e6


@contextmanager
def postgraphile(version: str, database: str) -> Iterator[Target]:
    folder = Path(tempfile.gettempdir(), f"postgraphile-{version}")
    subprocess.run(["npm", "install", "--silent", "--prefix", folder, f"postgraphile@{version}"], check=True)
    address = free_address()
    flags = ["-c", database, "--host", "127.0.0.1", "--port", address.split(":")[1]]
    if version.startswith("4"):
        flags += ["--disable-query-log", "--disable-graphiql"]
    else:
        (folder / "graphile.config.mjs").write_text(
            'import { PostGraphileAmberPreset } from "postgraphile/presets/amber";\n'
            'import { makeV4Preset } from "postgraphile/presets/v4";\n'
            "export default { extends: [PostGraphileAmberPreset, makeV4Preset({})] };\n"
        )
    command = [str(folder / "node_modules/.bin/postgraphile"), *flags]
    environment = {**os.environ, "NODE_ENV": "production", "GRAPHILE_ENV": "production"}
    with subprocess.Popen(command, env=environment, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            require(any("listening" in line for line in process.stdout or ()), "PostGraphile did not start")
            Client(address).ask("{ __typename }")
            yield Target(f"PostGraphile {version}", address, process.pid, "", (THEIR_LOOKUP, THEIR_DIRECTORY))
        finally:
            process.kill()


def main() -> None:
    with serving() as server, ExitStack() as others:
        admin = server.church()
        member, _ = seed(admin, 10_000)
        ids = walk_directory(admin)[0][::20][:500]
        church = admin.ask("{ church { id } }")["id"]
        targets = [Target("Heritage Hub", server.address, server.process.pid, member.token, (LOOKUP, DIRECTORY))]
        if database := os.environ.get("TEST_DATABASE"):
            targets += [others.enter_context(postgraphile(version, database)) for version in ("4.14.1", "5.1.5")]
        time.sleep(1)

        print("| Read | Server | Requests/s | Its processor time, µs |\n|---|---|---|---|")
        reads = {"One member": [{"id": id} for id in ids], "Directory page": [{"church": church}]}
        for place, (name, variables) in enumerate(reads.items()):
            for target in targets:
                load(target, target.queries[place], variables, 2 * SECONDS)  # Node compiles what it runs often.
            # They take turns, so that a machine whose speed drifts favours none.
            rounds = [[load(each, each.queries[place], variables, SECONDS) for each in targets] for _ in range(ROUNDS)]
            for target, runs in zip(targets, zip(*rounds, strict=True), strict=True):
                rate, micros = (median(figures) for figures in zip(*runs, strict=True))
                print(f"| {name} | {target.name} | {rate:,.0f} | {micros:,.0f} |", flush=True)


if __name__ == "__main__":
    main()
