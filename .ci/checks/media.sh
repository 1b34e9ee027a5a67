#!/usr/bin/env bash
# The file stores against Azurite and moto, and the podcast against podcastparser, all on loopback.
set -euo pipefail
cd "$(dirname "$0")/../.."

cache="${XDG_CACHE_HOME:-$HOME/.cache}/heritage-ci"
azurite="$cache/azurite-3.35.0"
[ -x "$azurite/node_modules/.bin/azurite-blob" ] ||
    npm install --prefix "$azurite" --no-audit --no-fund --loglevel error azurite@3.35.0
[ -x "$cache/media/bin/pip" ] || python3 -m venv "$cache/media"
"$cache/media/bin/pip" install --quiet --disable-pip-version-check --requirement tests/interop/media/requirements.txt

# The keys are given outright, and no library is to look for others.
export AWS_EC2_METADATA_DISABLED=true
export BIN="${BIN:-target/debug/heritage}" PYTHONPATH=tests/bench PYTHONDONTWRITEBYTECODE=1
PATH="$azurite/node_modules/.bin:$cache/media/bin:$PATH" python tests/interop/media/check.py "$@"
