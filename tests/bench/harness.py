"""Starts a built `heritage` on loopback, and talks to it. Shared by the benchmarks and the interoperability checks.

BIN names the binary (by default the release build), and TEST_DATABASE a PostgreSQL to use instead of SQLite.
"""

import http.client
import json
import os
import statistics
import subprocess
import tempfile
import time
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PASSWORD = "a long walk beside still waters"


def require(holds: bool, what: object) -> None:
    if not holds:
        raise SystemExit(f"wrong answer: {what}")


def median_ms(work: Callable[[], object], times: int = 21) -> float:
    """The median time of `work`, after one run to warm up."""
    work()
    spans = []
    for _ in range(times):
        began = time.perf_counter()
        work()
        spans.append((time.perf_counter() - began) * 1000)
    return statistics.median(spans)


@dataclass
class Client:
    """One caller, on one kept-alive connection."""

    address: str
    church: str = ""
    token: str = ""
    connection: http.client.HTTPConnection = field(init=False)
    last_used: float = 0.0

    def __post_init__(self) -> None:
        self.connection = http.client.HTTPConnection(self.address, timeout=300)

    def http(
        self,
        method: str,
        target: str,
        body: bytes | Iterable[bytes] | None = None,
        headers: Mapping[str, str] | None = None,
    ) -> tuple[int, bytes]:
        """`target` is a path, or a link that the server handed out."""
        if time.monotonic() - self.last_used > 20:
            self.connection.close()
        bearer = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        self.connection.request(
            method, target.removeprefix(f"http://{self.address}"), body, {**bearer, **(headers or {})}
        )
        response = self.connection.getresponse()
        content = response.read()
        self.last_used = time.monotonic()
        return response.status, content

    def ask(self, query: str, **variables: object) -> Any:
        """The value of the operation's one root field, which must succeed."""
        body = json.dumps({"query": query, "variables": variables}).encode()
        answer = json.loads(self.http("POST", "/graphql", body, {"Content-Type": "application/json"})[1])
        require("errors" not in answer and "data" in answer, answer)
        (value,) = answer["data"].values()
        return value

    def sign_in(self, email: str) -> "Client":
        session = Client(self.address).ask(
            "mutation($input: SignInInput!) { signIn(input: $input) { accessToken } }",
            input={"church": self.church, "email": email, "password": PASSWORD},
        )
        return Client(self.address, self.church, session["accessToken"])


class Server:
    def __init__(self, folder: Path, flags: Iterable[str]) -> None:
        self.folder, self.flags = folder, list(flags)
        self.binary = str(Path(os.environ.get("BIN", ROOT / "target/release/heritage")).resolve())
        self.env = {"HERITAGE_DATA_DIR": str(folder / "data")}
        if url := os.environ.get("TEST_DATABASE"):
            self.env["HERITAGE_DATABASE_URL"] = url
        self.address = "127.0.0.1:0"
        self.start()

    def start(self) -> None:
        with (self.folder / "log").open("ab") as log:
            command = [self.binary, "serve", "--listen", self.address, *self.flags]
            self.process = subprocess.Popen(
                command, stdout=subprocess.PIPE, stderr=log, env=self.env, cwd=self.folder, text=True
            )
        self.address = self.printed("/graphql").split()[-1].removeprefix("http://").removesuffix("/graphql")

    def printed(self, wanted: str) -> str:
        """Waits for the next line of output that holds `wanted`."""
        for line in self.process.stdout or ():
            if wanted in line:
                return str(line)
        raise SystemExit(f"the server stopped: {(self.folder / 'log').read_text()[-2000:]}")

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def run(self, *arguments: str, stdin: str = "") -> str:
        """Runs another command on the same data."""
        done = subprocess.run(
            [self.binary, *arguments],
            input=stdin,
            env=self.env,
            cwd=self.folder,
            text=True,
            capture_output=True,
            check=False,
        )
        require(done.returncode == 0, done.stderr)
        return done.stdout

    def church(self, zone: str = "America/Chicago", country: str = "US") -> Client:
        """A new church's admin, signed in."""
        slug = f"c{uuid.uuid4().hex[:12]}"
        self.run(
            *("church", "create", "--slug", slug, "--name", "Sample Church", "--time-zone", zone, "--country", country),
            *("--admin-email", "admin@example.org", "--password-stdin"),
            stdin=PASSWORD,
        )
        return Client(self.address, slug).sign_in("admin@example.org")

    def memory_mb(self, kind: str = "VmRSS") -> float:
        """Resident memory, or another line of Linux's `/proc/PID/status`, as `VmHWM` for its highest."""
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split(f"{kind}:")[1].split()[0]) / 1024


@contextmanager
def serving(*flags: str) -> Iterator[Server]:
    """A server on an empty folder, with no limit on requests."""
    with tempfile.TemporaryDirectory() as folder:
        server = Server(Path(folder), ["--member-rate-limit", "0", "--address-rate-limit", "0", *flags])
        try:
            yield server
        finally:
            server.kill()
