#!/usr/bin/env bash
# Each line of code in these pages is a line of a file that a test compiles or runs.
set -euo pipefail
cd "$(dirname "$0")/../../.."

pages=(docs/fortran.md docs/dns-hosts.md docs/mpi.md)
fence='`{3}'
code=$(sed -nE "/^$fence.+/,/^$fence\$/ { /^($fence|\$)/d; s/^ +//; p }" "${pages[@]}")
[[ -n $code ]]
if grep -vxFf <(sed -E 's/^ +//' fortran_examples/* tests/hosts/fortran/* {c_examples,tests/hosts}/dns* \
    tests/mpi/hosts/* examples/slurm.sh) <<<"$code"; then
    echo "FAILED: no test has those lines of ${pages[*]}" >&2
    exit 1
fi
