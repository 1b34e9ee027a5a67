"""A bounded HTTP load on loopback, light enough to share a machine with the server."""

import asyncio
import json
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from harness import require


@dataclass
class Load:
    address: str
    requests: Iterator[bytes]
    is_right: Callable[[bytes], bool]
    clients: int = 16


@dataclass
class Figures:
    count: int
    per_second: float
    p50_ms: float
    p99_ms: float


def post(query: str, token: str = "", **variables: object) -> bytes:
    body = json.dumps({"query": query, "variables": variables})
    head = (
        f"POST /graphql HTTP/1.1\r\nHost: bench\r\nContent-Type: application/json\r\nAuthorization: Bearer {token}\r\n"
    )
    return f"{head}Content-Length: {len(body)}\r\n\r\n{body}".encode()


def get(path: str) -> bytes:
    return f"GET {path} HTTP/1.1\r\nHost: bench\r\n\r\n".encode()


async def read_body(reader: asyncio.StreamReader) -> bytes:
    head = (await reader.readuntil(b"\r\n\r\n")).lower()
    require(head.startswith(b"http/1.1 200"), head)
    if b"content-length:" in head:
        return await reader.readexactly(int(head.split(b"content-length:")[1].split()[0]))
    body = b""
    while True:
        size = int(await reader.readline(), 16)
        body += (await reader.readexactly(size + 2))[:size]
        if size == 0:
            return body


async def apply(load: Load, seconds: float) -> Figures:
    host, port = load.address.split(":")
    require(host == "127.0.0.1", "loads go to loopback only")
    spans: list[float] = []
    began = time.perf_counter()

    async def client() -> None:
        reader, writer = await asyncio.open_connection(host, int(port))
        for request in load.requests:
            sent = time.perf_counter()
            writer.write(request)
            body = await read_body(reader)
            spans.append(time.perf_counter() - sent)
            require(load.is_right(body), body[:500])
            if time.perf_counter() - began > seconds:
                break
        writer.close()

    await asyncio.wait_for(asyncio.gather(*(client() for _ in range(load.clients))), seconds + 60)
    spans.sort()
    count = len(spans)
    return Figures(
        count, count / (time.perf_counter() - began), spans[count // 2] * 1000, spans[count * 99 // 100] * 1000
    )


def hammer(seconds: float, *loads: Load) -> list[Figures]:
    """Applies the loads side by side, until their time or their requests run out."""

    async def together() -> list[Figures]:
        return await asyncio.gather(*(apply(load, seconds) for load in loads))

    return asyncio.run(together())
