#!/usr/bin/env bash
# Relay's compiler against the schema, and then the queries that it wrote against a server.
set -euo pipefail
cd "$(dirname "$0")/../.."

sources=tests/interop/relay
npm ci --prefix "$sources" --no-audit --no-fund --loglevel error
rm -rf "$sources/dist"
mkdir -p "$sources/dist/artifacts"
echo '{}' >"$sources/dist/queries.json"
npm run --prefix "$sources" --silent build

BIN="${BIN:-target/debug/heritage}" PYTHONPATH=tests/bench python3 "$sources/check.py" "$sources/dist/queries.json"
