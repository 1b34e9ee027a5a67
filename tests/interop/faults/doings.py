"""Ordinary things that a church does, for the faults to interrupt."""

import json
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from harness import PASSWORD, Client, require

ME = "{ me { id } }"
CREATE_GROUP = "mutation($name: String!) { createGroup(input: { name: $name }) { id } }"
SIGN_IN = "mutation($input: SignInInput!) { signIn(input: $input) { refreshToken } }"
REFRESH = "mutation($token: String!) { refreshSession(refreshToken: $token) { accessToken } }"
FRAME = b"\xff\xfb\x90\x00" + bytes(413)
FORM_TYPE = "multipart/form-data; boundary=cut"


def credentials(admin: Client) -> dict[str, str]:
    return {"church": admin.church, "email": "admin@example.org", "password": PASSWORD}


def from_now(seconds: float) -> datetime:
    return datetime.now(UTC).replace(microsecond=0) + timedelta(seconds=seconds)


def group_names(client: Client) -> list[str]:
    query = "query($after: String) { groups(first: 100, after: $after) { nodes { name } pageInfo { endCursor } } }"
    names: list[str] = []
    page = client.ask(query)
    while page["nodes"]:
        names += [group["name"] for group in page["nodes"]]
        page = client.ask(query, after=page["pageInfo"]["endCursor"])
    return names


def announce(admin: Client, title: str, at: datetime | None = None) -> None:
    """A background job then takes it to inboxes and subscriptions."""
    create = "mutation($input: CreateAnnouncementInput!) { createAnnouncement(input: $input) { id } }"
    draft = admin.ask(create, input={"title": title, "body": "At six", "publishAt": at and at.isoformat()})
    submitted = admin.ask("mutation($id: ID!) { submitAnnouncement(id: $id) { approval { id } } }", id=draft["id"])
    admin.ask("mutation($id: ID!) { approve(id: $id) { id } }", id=submitted["approval"]["id"])


def notices(client: Client, title: str) -> list[Any]:
    inbox = client.ask("{ notifications(first: 100) { nodes { title createdAt } } }")["nodes"]
    return [notice for notice in inbox if notice["title"] == title]


def silence(kilobytes: int) -> bytes:
    """An mp3 of about that size."""
    return FRAME * (kilobytes * 1024 // len(FRAME))


def form(recording: bytes) -> bytes:
    fields = {"title": "A silence", "speaker": "Nobody", "sermonDate": "2020-03-01"}
    part = '--cut\r\nContent-Disposition: form-data; name="{}"'
    head = "".join(f"{part.format(name)}\r\n\r\n{value}\r\n" for name, value in fields.items())
    return (head + part.format("mediaFile") + '; filename="a.mp3"\r\n\r\n').encode() + recording + b"\r\n--cut--\r\n"


def try_upload(leader: Client, recording: bytes) -> tuple[int, bytes]:
    reply = leader.http("POST", "/api/v1/media", form(recording), {"Content-Type": FORM_TYPE})
    # The server hangs up after refusing a body that it has not read to the end.
    leader.connection.close()
    return reply


def upload(leader: Client, recording: bytes) -> str:
    status, answer = try_upload(leader, recording)
    require(status == 201, answer)
    return str(json.loads(answer)["id"])


def link_path(client: Client, item: str) -> str:
    """A signed link that the server itself answers, less the server's address."""
    url: str = client.ask("mutation($id: ID!) { mediaDownloadLink(id: $id) { url } }", id=item)["url"]
    return url[url.index("/api/v1/files/") :]


def count_recordings(client: Client) -> int:
    return int(client.ask("{ mediaItems { totalCount } }")["totalCount"])


def files_in(folder: Path) -> set[Path]:
    return {path for path in folder.rglob("*") if path.is_file()}
