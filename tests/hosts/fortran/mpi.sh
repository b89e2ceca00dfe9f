#!/usr/bin/env bash
# Usage: mpi.sh MPI_CHANNEL
# The saved particles have the same bits on one, two and three ranks, and across a restart.
set -euo pipefail
host=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Usage: run RANKS STEPS SAVE_FILE [RESTART_FILE]
run() {
    local ranks=$1 report particles used migrations
    shift
    report=$(scripts/mpirun-here.sh -n "$ranks" "$host" "$@")
    read -r _ particles _ used _ migrations <<<"$report"
    if ((particles != 1000 || used != ranks || (ranks > 1 && migrations < particles))); then
        echo "FAILED: particles must all be kept, and must change rank: $report" >&2
        return 1
    fi
}

for ranks in 1 2 3; do
    run "$ranks" 200 "$work/$ranks"
    cmp "$work/1" "$work/$ranks"
done
run 3 90 "$work/half"
run 2 110 "$work/restarted" "$work/half"
cmp "$work/1" "$work/restarted"
if cmp -s --ignore-initial=8 "$work/1" "$work/half"; then
    echo "FAILED: the particles did not move" >&2
    exit 1
fi
echo "The MPI host gives the same bits on 1, 2 and 3 ranks, and across a restart."
