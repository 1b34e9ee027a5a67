"""Deliveries as the `standardwebhooks` package verifies them. Run it with .ci/checks/webhooks.sh."""

import queue
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from harness import require, serving
from standardwebhooks.webhooks import Webhook, WebhookVerificationError

PATIENCE = 60
Delivery = tuple[bytes, dict[str, str]]

deliveries: queue.Queue[Delivery] = queue.Queue()
refuse_next = threading.Event()


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        status = 503 if refuse_next.is_set() else 204
        refuse_next.clear()
        deliveries.put((self.rfile.read(int(self.headers["Content-Length"])), dict(self.headers.items())))
        self.send_response(status)
        self.end_headers()


def is_accepted(secret: str, delivery: Delivery) -> bool:
    try:
        Webhook(secret).verify(*delivery)
    except WebhookVerificationError:
        return False
    return True


def main() -> None:
    receiver = ThreadingHTTPServer(("127.0.0.1", 0), Receiver)
    threading.Thread(target=receiver.serve_forever, daemon=True).start()
    origin = f"http://127.0.0.1:{receiver.server_port}"
    with serving("--webhook-trusted-origins", origin) as server:
        admin = server.church()
        issued = admin.ask(
            "mutation($input: CreateWebhookInput!) { createWebhook(input: $input) { secret webhook { id } } }",
            input={"url": f"{origin}/hook", "events": ["GROUP_CREATED"]},
        )
        secret = issued["secret"]

        refuse_next.set()
        group = admin.ask('mutation { createGroup(input: { name: "Choir" }) { id } }')
        first = deliveries.get(timeout=PATIENCE)
        retry = deliveries.get(timeout=PATIENCE)
        for body, headers in (first, retry):
            event = Webhook(secret).verify(body, headers)
            require(event["type"] == "group.created" and event["data"]["id"] == group["id"], event)
            require(not is_accepted(secret, (body + b" ", headers)), "an altered body was accepted")
        require(first[1]["webhook-id"] == retry[1]["webhook-id"], "a retry has another id")
        require(first[1]["webhook-timestamp"] != retry[1]["webhook-timestamp"], "a retry has the same timestamp")

        hook = issued["webhook"]["id"]
        rotated = admin.ask("mutation($id: ID!) { rotateWebhookSecret(id: $id) { secret } }", id=hook)["secret"]
        require(not is_accepted(rotated, first), "another secret was accepted")
        admin.ask("mutation($id: ID!) { testWebhook(id: $id) { id } }", id=hook)
        test = deliveries.get(timeout=PATIENCE)
        require(is_accepted(secret, test) and is_accepted(rotated, test), "both secrets sign during a rotation")
    print("standardwebhooks verified a delivery, its retry, and both secrets of a rotation.")


main()
