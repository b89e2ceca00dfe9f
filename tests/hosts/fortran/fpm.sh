#!/usr/bin/env bash
# Usage: fpm.sh FPM PREFIX FIRST_CALL
# An fpm project outside the checkout depends on turbforce, and gets the forces of FIRST_CALL.
set -euo pipefail
fpm=$(realpath "$1") prefix=$(realpath "$2") first_call=$(realpath "$3")
checkout=$(realpath "$(dirname "$0")/../../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

diff <(grep -m 1 '^version' "$checkout/Cargo.toml") <(grep -m 1 '^version' "$checkout/fpm.toml")

ln -s "$checkout" "$work/turbforce"
mkdir -p "$work/host/app"
cd "$work/host"
cp "$checkout/fortran_examples/first_call.f90" app/main.f90
cat >fpm.toml <<'TOML'
name = "host"

[dependencies]
turbforce.path = "../turbforce"
TOML

# fpm hands its flags to a shell, so a space in the prefix needs the inner quotes.
ln -s "$prefix" "$work/a prefix"
prefix="$work/a prefix"
export FPM_LDFLAGS="-L'$prefix/lib' -Wl,-rpath,'$prefix/lib'"
"$fpm" install --prefix "$work/installed" >log 2>&1 || { cat log; exit 1; }
"$work/installed/bin/host" >forces
"$first_call" | diff - forces
echo "An fpm project runs the force."
