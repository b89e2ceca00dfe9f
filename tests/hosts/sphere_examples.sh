#!/usr/bin/env bash
# Usage: sphere_examples.sh C_EXAMPLE FORTRAN_EXAMPLE
# Both print a resolved force and a modelled one of the size that the physics gives.
source tests/hosts/common.sh

"$1" >"$scratch/printed"
"$2" | diff "$scratch/printed" - || fail "C and Fortran differ"

# Schiller-Naumann drag at Re 40 is 0.68. The record spans two turnovers, so a mean may be off by
# the drag's rms, which is a quarter of that; the coarse grid and narrow box add a fifth.
awk 'NR > 1 { resolved += $2 / 24; modelled += $3 / 24; swings += ($4^2 > 1e-3) + ($5^2 > 1e-3) }
    function near(drag) { return drag > 0.75 * 0.68 && drag < 1.45 * 0.68 }
    END { exit !(NR == 25 && near(resolved) && near(modelled) && swings > 24) }' \
    "$scratch/printed" || fail "$(cat "$scratch/printed")"
