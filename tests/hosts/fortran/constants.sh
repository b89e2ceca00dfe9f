#!/usr/bin/env bash
# Usage: constants.sh INCLUDE_FOLDER
# Holds the module to the header: the same constants, a keyword for each quantity, and a binding
# for each function.
set -euo pipefail
header=$1/turbforce.h
module=$1/turbforce.f90

constants=$(sed -nE 's/^(#define| +) ?(TBF_[A-Z0-9_]+) (= )?([0-9]+),?$/\L\2 = \4/p' "$header" | sort)
[[ -n $constants ]]
diff <(echo "$constants") <(grep -oE '\btbf_[a-z0-9_]+ = [0-9]+' "$module" | sort)

diff <(sed -nE 's/^tbf_field_([a-z_]+) = .*/\1/p' <<<"$constants" | sort) \
    <(sed -nE 's/.*tbf_field_([a-z_]+), "\1", (\1[,)]|&).*/\1/p' "$module" | sort -u)

# A function's form for pure procedures is also the binding of that function.
diff <(sed -nE 's/^[a-z].*[ *](tbf_[a-z_]+)\(.*/\1/p' "$header" | sort) \
    <(sed -nE 's/.*name="(tbf_[a-z_]+)".*/\1/p' "$module" | sed '/_pure$/ { p; s/_pure$//; }' | sort)

echo "The Fortran module has the header's $(wc -l <<<"$constants") constants."
