"""How long a request past each limit takes to refuse. Each is sent in a new spelling, so that no cache helps."""

import json
from functools import partial
from itertools import count

from harness import Client, median_ms, require, serving

DOUBLING = "".join(f" fragment f{n} on Query {{...f{n + 1} ...f{n + 1}}}" for n in range(20))
QUERIES = {
    "body": "{me{id}} #" + "x" * 300_000,
    "query text": "{me{id}} #" + "x" * 40_000,
    "nesting": "{member(id: " + "[" * 10_000 + "]" * 10_000 + "){id}}",
    "aliases": "{" + " ".join(f"a{n}:me{{id}}" for n in range(2_000)) + "}",
    "directives": "{me{id " + "@skip(if:false)" * 2_000 + "}}",
    "selections": "{me{" + "id " * 10_000 + "}}",
    "doubling fragments": "{...f0} fragment f20 on Query {me{id}}" + DOUBLING,
    "list cost": "{members(first:100){nodes{" + "family{members{" * 5 + "id" + "}}" * 5 + "}}}",
}
SPELLINGS = count()


def refuse(client: Client, query: str) -> None:
    body = json.dumps({"query": f"#{next(SPELLINGS)}\n{query}"}).encode()
    answer = client.http("POST", "/graphql", body, {"Content-Type": "application/json"})[1]
    require(b"VALIDATION_ERROR" in answer and b'"data"' not in answer, answer[:300])
    client.connection.close()


with serving() as server:
    for limit, text in QUERIES.items():
        print(f"{limit}: {median_ms(partial(refuse, Client(server.address), text)):.1f} ms")
