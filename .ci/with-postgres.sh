#!/usr/bin/env bash
# Runs a command with TEST_DATABASE set to a new PostgreSQL on loopback, which is removed afterwards.
set -euo pipefail

bin=$(find /usr/lib/postgresql -maxdepth 2 -name bin | sort -V | tail -n 1)
folder=$(mktemp -d)
port=$(python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])')
owner=()
if [ "$(id -u)" = 0 ]; then
    # PostgreSQL refuses to run as root.
    chown postgres "$folder"
    owner=(runuser -u postgres --)
fi
postgres() { (cd "$folder" && "${owner[@]}" "$bin/$1" --pgdata "$folder/data" "${@:2}" >/dev/null); }

trap 'postgres pg_ctl stop --mode immediate; rm -rf "$folder"' EXIT
postgres initdb --auth trust --username postgres --encoding UTF8 --no-sync
postgres pg_ctl start --wait --log "$folder/log" \
    --options "-p $port -k $folder -c listen_addresses=127.0.0.1 -c max_connections=300 ${POSTGRES_OPTIONS--c fsync=off -c autovacuum=off}"
TEST_DATABASE="postgres://postgres@127.0.0.1:$port/postgres" "$@"
