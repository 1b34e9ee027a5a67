#!/usr/bin/env bash
# Sign-in against oauth2-mock-server, and the second factor against zxing-cpp and PyOTP, all on loopback.
set -euo pipefail
cd "$(dirname "$0")/../.."

cache="${XDG_CACHE_HOME:-$HOME/.cache}/heritage-ci"
issuer="$cache/oauth2-mock-server-8.2.3"
[ -x "$issuer/node_modules/.bin/oauth2-mock-server" ] ||
    npm install --prefix "$issuer" --no-audit --no-fund --loglevel error oauth2-mock-server@8.2.3
[ -x "$cache/identity/bin/pip" ] || python3 -m venv "$cache/identity"
"$cache/identity/bin/pip" install --quiet --disable-pip-version-check --requirement tests/interop/identity/requirements.txt

export BIN="${BIN:-target/debug/heritage}" PYTHONPATH=tests/bench PYTHONDONTWRITEBYTECODE=1
PATH="$issuer/node_modules/.bin:$cache/identity/bin:$PATH" python tests/interop/identity/sign_in.py
