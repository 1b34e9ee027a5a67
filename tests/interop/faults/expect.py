"""What the fault checks demand of an answer, and how they wait for one."""

import json
import re
import time
from collections.abc import Callable
from typing import Any

from harness import Client, require

# Long enough for a debug build on a busy machine. No check is about speed.
PATIENCE = 120
INTERNAL_TEXT = re.compile(r"sql|postgres|pool|os error|refused|https?:|127\.0\.0\.1|/tmp|\.rs\b", re.IGNORECASE)


def wait_until(is_done: Callable[[], bool], what: str) -> None:
    deadline = time.monotonic() + PATIENCE
    while not is_done():
        require(time.monotonic() < deadline, f"gave up waiting until {what}")
        time.sleep(0.1)


def anew(client: Client, address: str = "") -> Client:
    """The same caller on a connection of its own, to the same server or to the one at `address`."""
    return Client(address or client.address, client.church, client.token)


def attempt(client: Client, query: str, **variables: object) -> Any:
    """The whole answer to an operation that may fail."""
    body = json.dumps({"query": query, "variables": variables}).encode()
    return json.loads(client.http("POST", "/graphql", body, {"Content-Type": "application/json"})[1])


def require_clear(message: str, saying: str) -> None:
    require(saying in message and not INTERNAL_TEXT.search(message), f"{message!r} should say {saying!r} and no more")


def require_server_error(answer: Any, saying: str) -> None:
    require("errors" in answer, f"no error in {answer}")
    for error in answer["errors"]:
        extensions = error["extensions"]
        require(extensions["code"] == "SERVER_ERROR" and extensions.keys() == {"code", "requestId"}, answer)
        require_clear(error["message"], saying)


def require_unavailable(reply: tuple[int, bytes], saying: str) -> None:
    """The same, of a REST route."""
    status, body = reply
    require(status == 503, (status, body[:300]))
    error = json.loads(body)["error"]
    require(error["code"] == "server_error" and error["details"] is None, error)
    require_clear(error["message"], saying)
