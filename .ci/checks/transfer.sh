#!/usr/bin/env bash
# Workbooks that openpyxl wrote, and archives that unpack to far too much, against the importer.
set -euo pipefail
cd "$(dirname "$0")/../.."

venv="${XDG_CACHE_HOME:-$HOME/.cache}/heritage-ci/transfer"
[ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check --requirement tests/interop/transfer/requirements.txt

BIN="${BIN:-target/debug/heritage}" PYTHONPATH=tests/bench "$venv/bin/python" -B tests/interop/transfer/workbooks.py
