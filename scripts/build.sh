#!/usr/bin/env bash
# Usage: build.sh FOLDER [CARGO_FLAG]...
# Builds the crate, and leaves in FOLDER the shared library under its SONAME, the static archive
# as hosts may link it, the command if its feature is on, and mpi-libs.
set -euo pipefail

cargo=${CARGO:-cargo}
if ! command -v "$cargo" >/dev/null; then
    echo "turbforce is built with cargo, which is not on the PATH. Install Rust, or run make" \
        "as the user who has it before installing as another." >&2
    exit 1
fi

mkdir -p "$1"
folder=$(cd "$1" && pwd)
shift
cd "$(dirname "$0")/.."

# Cargo names its outputs, whose place depends on the user's configuration and --target.
report=$("$cargo" build --release --locked --message-format=json-render-diagnostics "$@")
output() {
    sed -n "s|.*\"\(/[^\"]*/release/$1\)\".*|\1|p" <<<"$report" | tail -n 1
}
shared=$(output 'libturbforce\.so')
if [[ -z $shared ]]; then
    echo "cargo built no libturbforce.so: installing needs a system with ELF shared libraries." >&2
    exit 1
fi

rm -f "$folder"/{libturbforce.*,turbforce}
soname=$(LC_ALL=C "${READELF:-readelf}" --dynamic "$shared" | sed -n 's/.*(SONAME).*\[\(.*\)\]/\1/p')
cp "$shared" "$folder/$soname"
scripts/localise-archive.sh "$(output 'libturbforce\.a')" "$folder/libturbforce.a"
command=$(output turbforce)
[[ -z $command ]] || cp "$command" "$folder/turbforce"

# What a host must link after the archive of a build with MPI. Any other leaves the file empty.
mpi_flags() {
    sed -n "/build-script-executed.*mpi-sys/ s/.*\"$1\":\[\([^]]*\)\].*/\1/p" <<<"$report" |
        tr , '\n' | tr -d '"'
}
{
    mpi_flags linked_paths | sed -e '\|/build/mpi-sys-|d' -e 's/^native=/-L/'
    mpi_flags linked_libs | sed -e '/^static=/d' -e 's/^/-l/'
} | paste -s -d ' ' >"$folder/mpi-libs"
