"""Pages through the queries that Relay's compiler wrote. Run it with .ci/checks/relay.sh."""

import json
import sys
from pathlib import Path

from harness import require, serving

NAMES = ["Bea", "Cal", "Dot"]


def query_named(name: str) -> str:
    queries: dict[str, str] = json.loads(Path(sys.argv[1]).read_text())
    (text,) = (text for text in queries.values() if text.startswith(f"query {name}"))
    return text


def main() -> None:
    with serving() as server:
        admin = server.church()
        group = admin.ask('mutation { createGroup(input: { name: "Choir" }) { id } }')["id"]
        create = 'mutation($name: String!) { createMember(input: { firstName: $name, lastName: "Sample" }) { id } }'
        people = [admin.ask(create, name=name)["id"] for name in NAMES]
        add = "mutation($group: ID!, $ids: [ID!]!) { addGroupMembers(groupId: $group, memberIds: $ids) { failed } }"
        require(admin.ask(add, group=group, ids=people)["failed"] == 0, "the choir was not filled")

        refetch = query_named("RosterRefetchQuery")
        first = admin.ask(refetch, id=group)["memberships"]
        rest = admin.ask(refetch, id=group, after=first["pageInfo"]["endCursor"])["memberships"]
        names = [edge["node"]["member"]["displayName"] for edge in first["edges"] + rest["edges"]]
        require(names == [f"{name} Sample" for name in NAMES] and not rest["pageInfo"]["hasNextPage"], names)

        directory = query_named("RosterDirectoryQuery")
        last = admin.ask(directory)
        before = admin.ask(directory, before=last["pageInfo"]["startCursor"])
        names = [edge["node"]["displayName"] for edge in before["edges"] + last["edges"]]
        require(len(set(names)) == len(NAMES) + 1 and names == sorted(names), names)
    print("Relay compiled two refetchable, paged fragments, and the server answered their queries.")


main()
