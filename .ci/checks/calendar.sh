#!/usr/bin/env bash
# A feed, as Python's icalendar and recurring-ical-events read it, against what the API answers.
set -euo pipefail
cd "$(dirname "$0")/../.."

venv="${XDG_CACHE_HOME:-$HOME/.cache}/heritage-ci/calendar"
[ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check --requirement tests/interop/calendar/requirements.txt

# An empty PYTHONTZPATH picks the pinned zone data over the system's.
BIN="${BIN:-target/debug/heritage}" PYTHONPATH=tests/bench PYTHONTZPATH='' "$venv/bin/python" -B tests/interop/calendar/read_feed.py
