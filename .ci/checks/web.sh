#!/usr/bin/env bash
# The demo against graphql-http's audit, both pages in Chromium, and the typed Apollo Client example.
set -euo pipefail
cd "$(dirname "$0")/../.."

for package in tests/interop/web examples/apollo; do
    npm ci --prefix "$package" --no-audit --no-fund --loglevel error
    npm run --prefix "$package" --silent build
done

folder=$(mktemp -d)
# The pages are those of a server without the portal, which has a check of its own.
HERITAGE_PORTAL_DIR=$(mktemp -d -p "$folder") \
    "${BIN:-target/debug/heritage}" serve --demo --listen 127.0.0.1:0 --data-dir "$folder" >"$folder/greeting" 2>"$folder/log" &
server=$!
trap 'kill $server; wait $server; rm -rf "$folder"' EXIT
timeout 120 sh -c "until grep -q 'password changes' '$folder/greeting'; do sleep 0.2; done" || { cat "$folder/log"; exit 1; }
HUB_URL=$(awk '$1 == "API" { print $2 }' "$folder/greeting")
HUB_PASSWORD=$(awk '$1 == "ADMIN" { print $3 }' "$folder/greeting")
export HUB_URL HUB_PASSWORD

node tests/interop/web/dist/audit.js
node tests/interop/web/dist/pages.js
for released in tests/fixtures/releases/*/schema.graphql; do
    node tests/interop/web/dist/compatibility.js "$released" schema.graphql
done
timeout 60 node examples/apollo/dist/main.js
