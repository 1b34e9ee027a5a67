"""A stand-in for S3 on loopback that can be stopped, started and made to fail. It takes small objects only."""

import threading
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Bucket:
    def __init__(self) -> None:
        self.objects: dict[str, bytes] = {}
        # Objects are still kept, but the server is told that they were not.
        self.denies_keeping = False
        self.port = 0
        self.start()

    def flags(self) -> list[str]:
        keys = ["--s3-access-key-id=sample", "--s3-secret-access-key=sample"]
        return ["--store=s3", "--s3-bucket=files", f"--s3-endpoint=http://127.0.0.1:{self.port}", *keys]

    def start(self) -> None:
        self.listener = Listener(self)
        self.port = self.listener.server_port
        threading.Thread(target=self.listener.serve_forever, daemon=True).start()

    def stop(self) -> None:
        self.listener.shutdown()
        self.listener.server_close()


class Listener(ThreadingHTTPServer):
    def __init__(self, bucket: Bucket) -> None:
        super().__init__(("127.0.0.1", bucket.port), Handler)
        self.bucket = bucket


class Handler(BaseHTTPRequestHandler):
    """It speaks HTTP/1.0, so no connection outlives a stop."""

    server: Listener

    def do_PUT(self) -> None:
        bucket = self.server.bucket
        bucket.objects[self.path] = self.rfile.read(int(self.headers["Content-Length"]))
        self.answer(HTTPStatus.INTERNAL_SERVER_ERROR if bucket.denies_keeping else HTTPStatus.OK)

    def do_GET(self) -> None:
        content = self.server.bucket.objects.get(self.path)
        self.answer(HTTPStatus.NOT_FOUND if content is None else HTTPStatus.OK, content or b"")

    do_HEAD = do_GET

    def do_DELETE(self) -> None:
        self.server.bucket.objects.pop(self.path, None)
        self.answer(HTTPStatus.NO_CONTENT)

    def answer(self, status: HTTPStatus, content: bytes = b"") -> None:
        self.send_response(status)
        self.send_header("Content-Length", str(len(content)))
        self.send_header("ETag", '"sample"')
        self.send_header("Last-Modified", self.date_time_string())
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(content)

    def log_message(self, format: str, *args: object) -> None:
        pass
