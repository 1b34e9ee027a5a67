#!/usr/bin/env bash
# The portal: its types, lints and unit tests, then each role's work in Chromium, against the copy in the binary.
set -euo pipefail
BIN=$(realpath "${BIN:-$(dirname "$0")/../../target/debug/heritage}")
cd "$(dirname "$0")/../../web"

npm ci --loglevel error
npm run --silent check
npm run --silent lint -- .
npx prettier --log-level warn --check .
npm run --silent test
BIN=$BIN EMBEDDED=1 npm run --silent e2e
