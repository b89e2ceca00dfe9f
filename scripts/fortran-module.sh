#!/usr/bin/env bash
# Usage: fortran-module.sh FYPP
# Prints the Fortran module, made from the parts in fortran/ and the constants of the C header.
set -euo pipefail
root=$(dirname "$0")/..

constants=$(sed -nE 's/^(#define| +) ?(TBF_[A-Z0-9_]+) (= )?([0-9]+),?$/("\2", \4),/p' \
    "$root/include/turbforce.h" | tr '[:upper:]' '[:lower:]')

# fypp would break a long line within a name. This joins each statement's lines if one is too long,
# and breaks it after commas, but not within "(:, :)".
fold_statements() {
    awk -v width=100 '
        { written = written $0 "\n"; if (length($0) > width) long = 1 }
        { if (statement != "") sub(/^ +/, ""); statement = statement $0 }
        sub(/&$/, "", statement) { next }
        !long { printf "%s", written }
        long {
            match(statement, /^ */)
            indent = substr(statement, 1, RLENGTH) "    "
            while (length(statement) > width) {
                if (!match(substr(statement, 1, width - 1), /.*[^:], /)) break
                print substr(statement, 1, RLENGTH) "&"
                statement = indent substr(statement, RLENGTH + 1)
            }
            print statement
        }
        { written = statement = ""; long = 0 }'
}

"$1" --no-folding --define "CONSTANTS=[$constants]" "$root/fortran/turbforce.fypp" | fold_statements
