#!/usr/bin/env bash
# Usage: examples.sh FOLDER
# The short examples print what the physics says that they should.
source tests/hosts/common.sh

# Five forces that change from step to step. Along the slip they are of the order of the
# Schiller-Naumann drag at Re 150, which is 8.0e-6 N.
"$1/first_call" | awk '{ along += $3 / 5; repeated += $1 == last; last = $1 }
    END { exit !(NR == 5 && !repeated && along > 2e-6 && along < 2e-5) }' || fail "first_call"

# In still water that drag lets the grain settle at 0.155 m/s. Turbulence adds a little to the drag.
settles() {
    "$1" | awk '{ speed = $4 } END { exit !(speed > 0.135 && speed < 0.16) }' || fail "$1"
}
settles "$1/parcels"
settles "$1/integrator"
[[ $("$1/prepared") == "$("$1/integrator")" ]] || fail "one particle at a time gives other grains"
