"""Just enough of a WebSocket client to speak `graphql-transport-ws`."""

import base64
import json
import os
import socket
import time
from dataclasses import dataclass
from typing import Any

from expect import PATIENCE
from harness import Client, require

TEXT, CLOSE, PING, PONG = 1, 8, 9, 10
ANNOUNCEMENTS = "subscription { announcementPublished { title } }"


@dataclass
class Closed:
    code: int
    reason: str


def connect(address: str) -> socket.socket:
    host, port = address.split(":")
    require(host == "127.0.0.1", "faults are tried on loopback only")
    return socket.create_connection((host, int(port)), PATIENCE)


class WebSocket:
    def __init__(self, address: str) -> None:
        self.socket = connect(address)
        self.incoming = self.socket.makefile("rb")
        self.socket.sendall(
            f"GET /graphql HTTP/1.1\r\nHost: {address}\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
            f"Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: {base64.b64encode(os.urandom(16)).decode()}\r\n"
            "Sec-WebSocket-Protocol: graphql-transport-ws\r\n\r\n".encode()
        )
        status = self.incoming.readline()
        require(status.startswith(b"HTTP/1.1 101"), status)
        while self.incoming.readline().strip():
            pass

    def send(self, **message: object) -> None:
        self.send_frame(TEXT, json.dumps(message).encode())

    def send_frame(self, kind: int, payload: bytes) -> None:
        size = len(payload)
        length = bytes([0x80 | size]) if size < 126 else b"\xfe" + size.to_bytes(2)
        # A mask of zeros leaves the payload as it is.
        self.socket.sendall(bytes([0x80 | kind]) + length + bytes(4) + payload)

    def receive(self) -> Any:
        """The next message, or `Closed`."""
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            head = self.incoming.read(2)
            require(len(head) == 2, "the socket ended without a close frame")
            kind, size = head[0] & 0x0F, head[1]
            if size >= 126:
                size = int.from_bytes(self.incoming.read(2 if size == 126 else 8))
            payload = self.incoming.read(size)
            if kind == CLOSE:
                return Closed(int.from_bytes(payload[:2]), payload[2:].decode())
            if kind != PING:
                return json.loads(payload)
            self.send_frame(PONG, payload)
        raise SystemExit("nothing but pings came on the socket")

    def greet(self, client: Client) -> Any:
        self.send(type="connection_init", payload={"authorization": f"Bearer {client.token}"})
        return self.receive()


class Announcements(WebSocket):
    """A subscription that is in force by the time it is made."""

    def __init__(self, client: Client) -> None:
        super().__init__(client.address)
        greeting = self.greet(client)
        require(greeting == {"type": "connection_ack"}, greeting)
        self.send(type="subscribe", id="1", payload={"query": ANNOUNCEMENTS})
        # Messages are obeyed in order, so the pong follows the subscribing.
        self.send(type="ping")
        reply = self.receive()
        require(reply == {"type": "pong"}, reply)

    def next_title(self) -> str:
        message = self.receive()
        require(isinstance(message, dict) and message["type"] == "next", message)
        return str(message["payload"]["data"]["announcementPublished"]["title"])
