#!/usr/bin/env bash
# Mail against aiosmtpd, Web Push against http-ece, and subscriptions against the graphql-ws client, all on loopback.
set -euo pipefail
cd "$(dirname "$0")/../.."

sources=tests/interop/notifications
cache="${XDG_CACHE_HOME:-$HOME/.cache}/heritage-ci/notifications"
[ -x "$cache/python/bin/pip" ] || python3 -m venv "$cache/python"
"$cache/python/bin/pip" install --quiet --disable-pip-version-check --requirement "$sources/requirements.txt"

mkdir -p "$cache/node"
cp "$sources"/{package.json,tsconfig.json,watch.ts} "$cache/node"
npm install --prefix "$cache/node" --no-audit --no-fund --loglevel error
"$cache/node/node_modules/.bin/tsc" --project "$cache/node"

BIN="${BIN:-target/debug/heritage}" PYTHONPATH=tests/bench "$cache/python/bin/python" "$sources/check.py" "$cache/node/watch.js"
