#!/usr/bin/env bash
# Usage: examples.sh PROFILE FIRST_CALL RANS_CHANNEL LEGACY_CALLER
# Checks the physics of what the Fortran examples print.
set -euo pipefail
profile=$1 first_call=$2 rans_channel=$3 legacy_caller=$4

# Runs an awk program, in which expect() fails the test unless a value lies between two bounds.
verify() {
    awk -F '[ ,]+' '
        function expect(what, value, low, high) {
            if (value > low && value < high) return
            printf "FAILED: %s is %s, not between %s and %s\n", what, value, low, high
            failed = 1
        }
        function near(what, value, target, share) {
            expect(what " over " target, value / target, 1 - share, 1 + share)
        }
        { sub(/^ +/, "") }
        '"$(cat)"'
        END { exit failed }' "$1"
}

# The DNS figures are those of Moser, Kim and Mansour (1999). At so low a Reynolds number the model
# lies on the usual log law, and so a little below the DNS.
[[ $(head -n 1 "$profile") == y_plus,U,k,epsilon ]]
verify "$profile" <<'AWK'
    NR == 2 { near("the wall dissipation", $4, 0.17, 0.4) }
    NR > 2 {
        expect("the spacing", $1 - y, 0, 5)
        expect("the dissipation", $4, 0, 0.2)
        flow += ($1 - y) * ($2 + u) / 2
        dissipated += ($1 - y) * ($4 + epsilon) / 2 + ($2 - u)^2 / ($1 - y)
        if ($1 < 3) near("U in the sublayer", $2, $1, 0.015)
        if ($1 > 40 && $1 < 150) near("U in the log layer", $2, log($1) / 0.41 + 5, 0.05)
        if ($3 > peak) peak = $3
    }
    NR > 1 { y = $1; u = $2; epsilon = $4 }
    END {
        near("the last height", y, 180, 1e-9)
        near("the bulk velocity", flow / y, 15.68, 0.07)
        near("the peak of k", peak, 4.1, 0.1)
        near("the dissipation, against the work of the pressure,", dissipated, flow / y, 0.01)
    }
AWK

output=$(mktemp)
trap 'rm -f "$output"' EXIT

"$first_call" >"$output"
verify "$output" <<'AWK'
    NR == 1 { expect("the lateral force in turbulence", $2^2 + $3^2, 0, 1e-10) }
    NR == 2 {
        drag = 3 * atan2(0, -1) * 998e-9 * 0.1 * (1 + 0.15 * 100^0.687)
        near("the laminar drag", $1, drag, 1e-12)
        expect("the laminar lateral force", $2^2 + $3^2, -1, 1e-300)
    }
    END { near("the number of lines", NR, 2, 0.1) }
AWK

# Heavy particles filter the turbulence in the core, and gather at the wall. Our DNS has peak rms
# velocities of 3.18, 0.574 and 0.773 at this Stokes number.
"$rans_channel" >"$output"
verify "$output" <<'AWK'
    NR > 1 && $1 > 50 {
        expect("the concentration in the core", $4, 0.02, 0.5)
        near("the mean velocity", $5, $2, 0.05)
        expect("w_rms over the fluid rms", $8 / $3, 0.5, 1.05)
    }
    NR == 2 { expect("the concentration at the wall", $4, 20, 90) }
    NR > 1 { for (i = 6; i <= 8; i++) if ($i > peak[i]) peak[i] = $i }
    END {
        near("the peak of u_rms", peak[6], 3.18, 0.2)
        near("the peak of v_rms", peak[7], 0.574, 0.2)
        near("the peak of w_rms", peak[8], 0.773, 0.2)
    }
    END { near("the number of lines", NR, 11, 0.01) }
AWK

# In still water, Schiller and Naumann's drag would let these beads settle at the speed v.
OMP_NUM_THREADS=1 "$legacy_caller" >"$output"
OMP_NUM_THREADS=4 "$legacy_caller" | cmp - "$output"
verify "$output" <<'AWK'
    { expect("the rms velocity over that of the water", $5 / sqrt(2 * 4e-3 / 3), 0.4, 1.2) }
    $1 != "Z" { expect("the mean across, in standard errors", $3 / $5 * sqrt(4000), -4, 4) }
    $1 == "Z" {
        stokes = (2500 / 998 - 1) * 9.81 * 5e-4^2 / 18e-6
        for (i = 0; i < 100; i++) v = stokes / (1 + 0.15 * (v * 5e-4 / 1e-6)^0.687)
        expect("the settling speed over that", -$3 / v, 0.85, 1.03)
    }
    END { near("the number of lines", NR, 3, 0.1) }
AWK

echo "The Fortran examples agree with the physics."
