#!/usr/bin/env bash
# Checks the crates that we depend on, and lints and type-checks what is not Rust. TypeScript is type-checked by the check that compiles it.
set -euo pipefail
cd "$(dirname "$0")/../.."

venv="${XDG_CACHE_HOME:-$HOME/.cache}/heritage-ci/lint"
[ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check --requirement .ci/lint/requirements.txt
npm ci --prefix .ci/lint --no-audit --no-fund --loglevel error
export PATH="$venv/bin:$PWD/.ci/lint/node_modules/.bin:$PATH"

deny="${XDG_CACHE_HOME:-$HOME/.cache}/heritage-ci/deny"
export PATH="$deny/bin:$PATH"
if ! command -v cargo-deny >/dev/null; then
    micromamba create --quiet --yes --prefix "$deny" --channel conda-forge cargo-deny=0.19 ||
        cargo install --quiet --locked --debug --root "$deny" cargo-deny@0.19.0
fi
cargo-deny --locked check --hide-inclusion-graph licenses bans

shellcheck .ci/run .ci/*.sh .ci/*/*.sh
ruff check --config .ci/lint/ruff.toml tests
ruff format --config .ci/lint/ruff.toml --check tests
for folder in $(git ls-files '*.py' | xargs -n 1 dirname | sort -u); do
    MYPYPATH=tests/bench mypy --strict --ignore-missing-imports --no-warn-unused-ignores "$folder"
done
eslint --config .ci/lint/eslint.config.mjs --max-warnings 0 src tests examples
tsc --project .ci/lint
dockerfile-utils lint Dockerfile
check-jsonschema --builtin-schema vendor.compose-spec examples/compose.yaml
