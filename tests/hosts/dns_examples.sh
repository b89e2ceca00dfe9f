#!/usr/bin/env bash
# Usage: dns_examples.sh C_EXAMPLE FORTRAN_EXAMPLE
# Both print the exact decay of a vortex, within the error of their grid.
source tests/hosts/common.sh
in_c=$(realpath "$1") in_fortran=$(realpath "$2")
cd "$scratch" || exit

"$in_c" >printed
[[ -s vortex.vtr && -s vortex.checkpoint ]] || fail "the files are missing"
"$in_fortran" | diff printed - || fail "C and Fortran differ"

# At t = 1 the exponent is 0.2. With h = 2 pi/32, differences make it smaller by h^2/12, which is
# 0.3%; linear interpolation along two axes loses up to h^2/4, which is 1%.
awk 'function near(value, exact, share) { if ((value / exact - 1)^2 < share^2) good++ }
    $1 == "kinetic_energy" { near($2, exp(-0.4) / 4, 0.0015) }
    $1 == "u_on_a_face" { near($2, exp(-0.2) * cos(atan2(0, -1) / 32), 0.001) }
    $1 == "v_at_a_point" { near($2, -exp(-0.2) * cos(1) * sin(2), 0.01) }
    END { exit good != 3 }' printed || fail "$(cat printed)"
