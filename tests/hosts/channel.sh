#!/usr/bin/env bash
# Usage: channel.sh CHANNEL RANS_PROFILE, or channel.sh CHANNEL --dns DNS_PROFILE
# Short runs of the channel host, judged by their physics.
source tests/hosts/common.sh
channel=$1

# Usage: run PROFILE ARGUMENT...
run() { "$channel" "$@" --particles 2000 >"$scratch/out" 2>"$scratch/log" || fail "$(cat "$scratch/log")"; }

# Tests a condition in awk on the last run. Each column is an array, from bin 1 at the wall to 20;
# wall and core are the concentrations in the first four bins and the last five, whose widths grow
# as the odd numbers; peak() is a column's largest value.
holds() {
    awk "function peak(column, i, top) { for (i in column) if (column[i] > top) top = column[i]; return top }
         \$1 + 0 > 0 { n++; y[n] = \$1; c[n] = \$2; u[n] = \$3; u_rms[n] = \$4; v_rms[n] = \$5; uv[n] = \$7
                       if (n <= 4) wall += \$2 * (2 * n - 1) / 16
                       if (n > 15) core += \$2 * (2 * n - 1) / 175 }
         END { exit !(n == 20 && ($1)) }" "$scratch/out" || fail "$1"$'\n'"$(cat "$scratch/out")"
}

judge() {
    local profile=$1 centre_velocity
    centre_velocity=$(tail -n 1 "$profile" | cut -d, -f2)

    # Inertial particles leave the most turbulent layer for the wall, and keep up with the flow in the core.
    run "$profile" --time 1000
    holds "peak(c) > 3 && c[10] < 0.9"
    holds "u[20] > 0.97 * $centre_velocity && u[20] < 1.01 * $centre_velocity && u[1] < u[10] / 3"
    # They fluctuate less than the fluid does across the channel, and carry momentum to the wall.
    holds "peak(v_rms) > 0.3 && peak(v_rms) < 1 && peak(u_rms) > peak(v_rms) && uv[8] < 0"
    if grep -qwE 'avx2|asimd' /proc/cpuinfo; then
        grep -qE '^# instruction_set: (avx2|avx512|neon)$' "$scratch/out" || fail "not on the vector path"
    fi

    # Tracers must stay well mixed. They do not under the published model, and wall-corrected needs
    # a step that is short beside the time in which they cross the viscous layer.
    run "$profile" --stokes 0.01 --time 1000
    holds "core > 0.93 && core < 1.07 && wall > 1 / 1.2 && wall < 1.2"
    run "$profile" --stokes 0.1 --time 500 --dt 0.1 preset=wall-corrected
    holds "core > 0.9 && core < 1.1 && wall > 1 / 1.5 && wall < 1.5"
    run "$profile" --stokes 0.1 --time 500 --dt 0.1 preset=paper
    holds "wall > 1.5"

    # With no fluctuation nothing moves across the flow.
    run "$profile" --time 20 fluctuation=none
    holds "peak(v_rms) == 0 && core > 0.99 && core < 1.01"

    run "$profile" --time 20 instruction_set=scalar
    grep -v '^#' "$scratch/out" >"$scratch/scalar"
    run "$profile" --time 20
    grep -v '^#' "$scratch/out" | cmp - "$scratch/scalar" || fail "the scalar path differs"
}

if [[ $2 == --dns ]]; then
    [[ -e $3 ]] || fail "$3 is absent"
    judge "$3"
    # Marchioli et al. (2008) give a peak v_rms of 0.53 at Stokes number 25 and Re_tau 150.
    run "$3" --time 1000
    holds "peak(v_rms) > 0.53 * 0.85 && peak(v_rms) < 0.53 * 1.15"
else
    judge "$2"
    judge cases/channel-180.csv
fi
