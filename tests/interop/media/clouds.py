"""Azurite and moto, each started on loopback with an empty container named `files`."""

import base64
import os
import secrets
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import boto3  # type: ignore[import-untyped, import-not-found, unused-ignore]
from azure.storage.blob import ContainerClient  # type: ignore[import-not-found, unused-ignore]


@dataclass
class Cloud:
    """The server's flags for a store, and that store's own account of what it holds."""

    flags: dict[str, str]
    count_objects: Callable[[], int]

    def arguments(self) -> list[str]:
        return [f"{flag}={value}" for flag, value in self.flags.items()]


def free_port() -> int:
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return int(listener.getsockname()[1])


def wait_until(done: Callable[[], bool], what: str) -> None:
    deadline = time.monotonic() + 120
    while not done():
        if time.monotonic() > deadline:
            raise TimeoutError(f"gave up waiting until {what}")
        time.sleep(0.1)


@contextmanager
def running(command: list[str], port: int, variables: dict[str, str]) -> Iterator[subprocess.Popen[bytes]]:
    """Runs a server until the block ends. Its output is shown if the block fails."""

    def listens() -> bool:
        if process.poll() is not None:
            raise RuntimeError(f"{command[0]} stopped")
        with socket.socket() as client:
            return client.connect_ex(("127.0.0.1", port)) == 0

    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(command, env=os.environ | variables, stdout=log, stderr=log)
        try:
            wait_until(listens, f"{command[0]} listens")
            yield process
        except BaseException:
            log.seek(0)
            print(log.read()[-3000:].decode(errors="replace"))
            raise
        finally:
            process.kill()
            process.wait()


@contextmanager
def azurite() -> Iterator[Cloud]:
    port, key = free_port(), base64.b64encode(secrets.token_bytes(64)).decode()
    url = f"http://127.0.0.1:{port}/sample"
    command = ["azurite-blob", "--blobHost", "127.0.0.1", "--blobPort", str(port)]
    with running(
        [*command, "--inMemoryPersistence", "--disableTelemetry"], port, {"AZURITE_ACCOUNTS": f"sample:{key}"}
    ):
        account = {"account_name": "sample", "account_key": key}
        container = ContainerClient(url, "files", credential=account, api_version="2023-11-03")
        container.create_container()
        flags = {
            "--store": "azure",
            "--azure-account": "sample",
            "--azure-container": "files",
            "--azure-key": key,
            "--azure-endpoint": url,
        }
        yield Cloud(flags, lambda: len(list(container.list_blobs())))


@contextmanager
def moto() -> Iterator[Cloud]:
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    with running(["moto_server", "--host", "127.0.0.1", "--port", str(port)], port, {}):
        client = boto3.client(
            "s3", endpoint_url=url, region_name="us-east-1", aws_access_key_id="sample", aws_secret_access_key="sample"
        )
        client.create_bucket(Bucket="files")
        flags = {
            "--store": "s3",
            "--s3-bucket": "files",
            "--s3-access-key-id": "sample",
            "--s3-secret-access-key": "sample",
            "--s3-endpoint": url,
        }
        yield Cloud(flags, lambda: int(client.list_objects_v2(Bucket="files")["KeyCount"]))
