"""One announcement, as programs that we did not write receive it. Run it with .ci/checks/notifications.sh."""

import base64
import datetime
import email.policy
import json
import os
import queue
import socket
import ssl
import subprocess
import sys
import tempfile
import threading
from contextlib import ExitStack
from email.message import EmailMessage, Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

import http_ece  # type: ignore[import-untyped]
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult, Envelope, LoginPassword, Session
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.asymmetric.utils import encode_dss_signature
from harness import Client, require, serving

PATIENCE = 60
TITLE = 'Zoë\'s "supper" <b> =?utf-8?q?Bcc?= 🍞, with a title long enough to be folded over several lines'
BODY = "<p>Bring a <b>dish</b>.</p><p>.</p><p>À bientôt</p>"

mails: queue.Queue[bytes] = queue.Queue()
pushes: queue.Queue[tuple[Message, bytes]] = queue.Queue()


class Mailbox:
    async def handle_DATA(self, _server: object, session: Session, envelope: Envelope) -> str:
        if not session.authenticated:
            return "530 Sign in first"
        mails.put(envelope.original_content or b"")
        return "250 OK"


class PushService(BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        pushes.put((self.headers, self.rfile.read(int(self.headers["Content-Length"]))))
        self.send_response(201)
        self.end_headers()


def encode(data: bytes) -> str:
    return base64.urlsafe_b64encode(data).decode().rstrip("=")


def decode(text: str) -> bytes:
    return base64.urlsafe_b64decode(text + "==")


def certify_localhost(folder: Path) -> ssl.SSLContext:
    """A server's context. Its certificate is written to `cert.pem`, for the hub to trust."""
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    name, day = x509.Name.from_rfc4514_string("CN=localhost"), datetime.timedelta(days=1)
    builder = x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number(), now - day, now + day)
    builder = builder.add_extension(x509.SubjectAlternativeName([x509.DNSName("localhost")]), critical=False)
    pem = serialization.Encoding.PEM
    (folder / "cert.pem").write_bytes(builder.sign(key, hashes.SHA256()).public_bytes(pem))
    (folder / "key.pem").write_bytes(
        key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    )
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(folder / "cert.pem", folder / "key.pem")
    return context


def start_mail_server(stack: ExitStack, context: ssl.SSLContext, implicit_tls: bool) -> str:
    """The URL of a server that demands TLS and a password."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]

    def authenticate(*arguments: object) -> AuthResult:
        return AuthResult(success=arguments[-1] == LoginPassword(b"office", b"p@ss word"), handled=False)

    # aiosmtpd counts only STARTTLS as TLS when it decides whether to offer AUTH.
    security: dict[str, Any] = (
        {"ssl_context": context, "auth_require_tls": False}
        if implicit_tls
        else {"tls_context": context, "require_starttls": True}
    )
    server = Controller(Mailbox(), "127.0.0.1", port, authenticator=authenticate, **security)
    server.start()
    stack.callback(server.stop)
    place = f"office:p%40ss%20word@localhost:{port}"
    return f"smtps://{place}" if implicit_tls else f"smtp://{place}?tls=required"


def announce(admin: Client) -> None:
    create = "mutation($input: CreateAnnouncementInput!) { createAnnouncement(input: $input) { id } }"
    draft = admin.ask(create, input={"title": TITLE, "body": BODY})
    submitted = admin.ask("mutation($id: ID!) { submitAnnouncement(id: $id) { approval { id } } }", id=draft["id"])
    admin.ask("mutation($id: ID!) { approve(id: $id) { id } }", id=submitted["approval"]["id"])


def check_mail(admin: Client) -> None:
    mail = email.message_from_bytes(mails.get(timeout=PATIENCE), EmailMessage, policy=email.policy.SMTP)
    require(not any(part.defects for part in mail.walk()), mail)
    require(mail["Subject"] == TITLE and mail["From"] == "Sample Church <office@example.org>", mail.items())
    text, html = (part.get_content().replace("\r", "") for part in mail.walk() if not part.is_multipart())
    require(text.startswith("Bring a dish.\n\n.\n\nÀ bientôt"), text)
    require(BODY in html and "&lt;b&gt;" in html, html)

    link, form = mail["List-Unsubscribe"].strip("<> "), mail["List-Unsubscribe-Post"].encode()
    status, _ = Client(admin.address).http("POST", link, form, {"Content-Type": "application/x-www-form-urlencoded"})
    require(status == 200 and not admin.ask("{ notificationPreferences { notifyByEmail } }")["notifyByEmail"], status)


def check_push(admin: Client, origin: str, key: ec.EllipticCurvePrivateKey, auth: bytes) -> None:
    headers, body = pushes.get(timeout=PATIENCE)
    push = json.loads(http_ece.decrypt(body, private_key=key, auth_secret=auth, version=headers["Content-Encoding"]))
    require(push["title"] == TITLE and push["data"]["source"] == "ANNOUNCEMENT", push)

    token, sender = headers["Authorization"].removeprefix("vapid t=").split(", k=")
    require(sender == admin.ask("{ webPushPublicKey }"), sender)
    signed, _, signature = token.rpartition(".")
    r, s = int.from_bytes(decode(signature)[:32]), int.from_bytes(decode(signature)[32:])
    public_key = ec.EllipticCurvePublicKey.from_encoded_point(ec.SECP256R1(), decode(sender))
    public_key.verify(encode_dss_signature(r, s), signed.encode(), ec.ECDSA(hashes.SHA256()))
    require(json.loads(decode(signed.split(".")[1]))["aud"] == origin, signed)


def watch(stack: ExitStack, admin: Client) -> queue.Queue[Any]:
    """What the graphql-ws client reports, once its subscriptions are open."""
    fields = ["notificationReceived { title }", "announcementPublished { title }", "approvalQueueChanged { kind }"]
    queries = [*(f"subscription {{ {field} }}" for field in fields), "mutation { signOut }"]
    command = ["node", sys.argv[1], f"ws://{admin.address}/graphql", admin.token, *queries]
    process = stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE))
    stack.callback(process.kill)
    heard: queue.Queue[Any] = queue.Queue()

    def listen() -> None:
        for line in process.stdout or ():
            heard.put(json.loads(line))

    threading.Thread(target=listen, daemon=True).start()
    # The server answers in order, so refusing the last shows that it has accepted the others.
    refusal = heard.get(timeout=PATIENCE)
    require("must be a subscription" in str(refusal.get("refused")), refusal)
    return heard


def check_subscriptions(admin: Client, heard: queue.Queue[Any]) -> None:
    queue_changed = {"approvalQueueChanged": {"kind": "CONTENT_PUBLISH"}}
    for data in [
        queue_changed,
        queue_changed,
        {"notificationReceived": {"title": TITLE}},
        {"announcementPublished": {"title": TITLE}},
    ]:
        event = heard.get(timeout=PATIENCE)
        require(event == {"data": data}, event)
    admin.ask("mutation { signOut }")
    ending = heard.get(timeout=PATIENCE)
    require(ending == {"closed": 4403}, ending)


def check(implicit_tls: bool) -> None:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        smtp_url = start_mail_server(stack, certify_localhost(folder), implicit_tls)
        push_service = stack.enter_context(ThreadingHTTPServer(("127.0.0.1", 0), PushService))
        threading.Thread(target=push_service.serve_forever, daemon=True).start()
        stack.callback(push_service.shutdown)
        origin = f"http://127.0.0.1:{push_service.server_port}"

        server = stack.enter_context(serving())
        server.kill()
        server.env |= {
            "SSL_CERT_FILE": str(folder / "cert.pem"),
            "HERITAGE_SMTP_URL": smtp_url,
            "HERITAGE_MAIL_FROM": "office@example.org",
            "HERITAGE_WEB_PUSH_CONTACT": "mailto:office@example.org",
            "HERITAGE_WEB_PUSH_TRUSTED_ORIGINS": origin,
        }
        server.start()
        admin = server.church()

        key, auth = ec.generate_private_key(ec.SECP256R1()), os.urandom(16)
        point = key.public_key().public_bytes(serialization.Encoding.X962, serialization.PublicFormat.UncompressedPoint)
        register = (
            "mutation($input: RegisterWebPushSubscriptionInput!) { registerWebPushSubscription(input: $input) { id } }"
        )
        admin.ask(register, input={"endpoint": f"{origin}/send", "p256dh": encode(point), "auth": encode(auth)})
        heard = watch(stack, admin)

        announce(admin)
        check_mail(admin)
        check_push(admin, origin, key, auth)
        check_subscriptions(admin, heard)
    print(f"mail over {'TLS' if implicit_tls else 'STARTTLS'}, Web Push and subscriptions: ok")


if __name__ == "__main__":
    check(implicit_tls=False)
    check(implicit_tls=True)
