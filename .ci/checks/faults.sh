#!/usr/bin/env bash
# The server when its database, disk, store or clients fail, and two servers as one, all on loopback.
set -euo pipefail
cd "$(dirname "$0")/../.."

export BIN="${BIN:-target/debug/heritage}" PYTHONPATH=tests/bench PYTHONDONTWRITEBYTECODE=1 PYTHONUNBUFFERED=1
unset TEST_DATABASE
checks=tests/interop/faults

# These two spend a minute waiting, so the others run meanwhile.
python3 "$checks/stalled_clients.py" &
stalled_clients=$!
python3 "$checks/silent_database.py" &
silent_database=$!
trap wait EXIT

python3 "$checks/database_outage.py"
python3 "$checks/dead_store.py"
bash .ci/with-postgres.sh python3 "$checks/two_servers.py"

python3 "$checks/full_disk.py" cap
private=(unshare --map-root-user --mount)
if "${private[@]}" mount -t tmpfs tmpfs "$checks"; then
    "${private[@]}" python3 "$checks/full_disk.py" tmpfs
else
    echo "note: mounting is not permitted here, so only a cap on file size stood in for a full disk"
fi

wait "$stalled_clients"
wait "$silent_database"
