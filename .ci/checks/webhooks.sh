#!/usr/bin/env bash
# Our webhooks against the Standard Webhooks reference library, with a receiver on loopback.
set -euo pipefail
cd "$(dirname "$0")/../.."

sources=tests/interop/webhooks
venv="${XDG_CACHE_HOME:-$HOME/.cache}/heritage-ci/webhooks"
[ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check --requirement "$sources/requirements.txt"

BIN="${BIN:-target/debug/heritage}" PYTHONPATH=tests/bench "$venv/bin/python" "$sources/check.py"
