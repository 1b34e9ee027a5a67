#!/usr/bin/env bash
# A new church's verses against a published King James text.
set -euo pipefail
cd "$(dirname "$0")/../.."

venv="${XDG_CACHE_HOME:-$HOME/.cache}/heritage-ci/scripture"
[ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check --requirement tests/interop/scripture/requirements.txt
"$venv/bin/python" -B tests/interop/scripture/compare_verses.py
