"""Signs in through an issuer, and with an authenticator, that other people wrote."""

import base64
import io
import json
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import parse_qs, urlencode, urlsplit

import pyotp
import resvg_py
import zxingcpp
from harness import Client, require, serving
from PIL import Image

CLIENT_ID = "church-app"
EXCHANGE = "mutation($input: SignInWithProviderInput!) { signInWithProvider(input: $input) { accessToken member { id role } } }"
KEY_FETCH_PAUSE = 10


@contextmanager
def issuer(port: int) -> Iterator[None]:
    """It makes a new key each time that it starts."""
    command = ["oauth2-mock-server", "-a", "127.0.0.1", "-p", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            require(any("issuer is" in line for line in process.stdout or ()), "the issuer did not start")
            yield
        finally:
            process.kill()


def id_token(port: int, client_id: str = CLIENT_ID) -> str:
    """Goes through the authorization code flow, as an app would."""
    app = Client(f"127.0.0.1:{port}")
    request = {
        "response_type": "code",
        "client_id": client_id,
        "scope": "openid",
        "redirect_uri": "http://127.0.0.1/back",
    }
    app.connection.request("GET", f"/authorize?{urlencode(request)}")
    (code,) = parse_qs(urlsplit(app.connection.getresponse().headers["Location"]).query)["code"]
    form = urlencode({"grant_type": "authorization_code", "code": code, "client_id": client_id}).encode()
    _, body = app.http("POST", "/token", form, {"Content-Type": "application/x-www-form-urlencoded"})
    return str(json.loads(body)["id_token"])


def refusal(client: Client, **given: str) -> str:
    body = json.dumps({"query": EXCHANGE, "variables": {"input": {"church": client.church, **given}}}).encode()
    answer = json.loads(client.http("POST", "/graphql", body, {"Content-Type": "application/json"})[1])
    require(answer["data"] is None, answer)
    return str(answer["errors"][0]["extensions"]["code"])


def scan(data_url: str) -> str:
    picture = resvg_py.svg_to_bytes(svg_string=base64.b64decode(data_url.split(",")[1]).decode())
    (found,) = zxingcpp.read_barcodes(Image.open(io.BytesIO(bytes(picture))).convert("L"))
    return str(found.text)


def main() -> None:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with serving("--oidc-providers", f"sample http://localhost:{port} {CLIENT_ID}") as server:
        anyone = Client(server.address, server.church().church)
        with issuer(port):
            first_token = id_token(port)
            session = anyone.ask(EXCHANGE, input={"church": anyone.church, "token": first_token})
            require(session["member"]["role"] == "VISITOR", session)
            require(refusal(anyone, token=id_token(port, "another-app")) == "UNAUTHENTICATED", "another app's token")
        print("ok: an ID token signs in, and one for another app does not")

        visitor = Client(server.address, anyone.church, session["accessToken"])
        app = pyotp.parse_uri(scan(visitor.ask("mutation { setUpMfa { qrCode } }")["qrCode"]))
        require(app.issuer == "Sample Church", app.issuer)
        authenticator = pyotp.TOTP(app.secret)
        first_code = authenticator.now()
        visitor.ask("mutation($code: String!) { confirmMfa(code: $code) }", code=first_code)
        require(refusal(anyone, token=first_token, mfaCode=first_code) == "MFA_REQUIRED", "a code worked twice")
        print("ok: the QR code sets up an authenticator, whose code works once")

        time.sleep(KEY_FETCH_PAUSE)
        with issuer(port):
            next_code = authenticator.at(int(time.time()) + 30)
            again = anyone.ask(EXCHANGE, input={"church": anyone.church, "token": id_token(port), "mfaCode": next_code})
            require(again["member"] == session["member"], again)
            require(refusal(anyone, token=first_token) == "UNAUTHENTICATED", "the old key still works")
        print("ok: a new key is learned, and the old one dropped")


if __name__ == "__main__":
    main()
