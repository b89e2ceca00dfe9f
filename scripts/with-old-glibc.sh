#!/usr/bin/env bash
# Usage: with-old-glibc.sh FOLDER COMMAND...
# Runs a command in which rustc links against glibc 2.28, that of RHEL 8. FOLDER is a conda
# environment with that glibc, which is made if it is not there.
set -euo pipefail

folder=$(realpath -m "$1")
machine=$(uname -m)
sysroot=$folder/$machine-conda-linux-gnu/sysroot
shift

CONDA=${CONDA:-$(for tool in micromamba mamba conda; do command -v "$tool" && break; done || true)}
if [[ ! -e $sysroot/usr/lib64/libc.so || ! -e $folder/lib/libgcc_s.so ]]; then
    if ! command -v "$CONDA" >/dev/null; then
        echo "Fetching glibc 2.28 needs micromamba, mamba or conda. Install one, or give make" \
            "PORTABLE=no to build for this system's glibc." >&2
        exit 1
    fi
    # The system's libgcc needs the system's glibc.
    "$CONDA" create --quiet --yes --prefix "$folder" --override-channels --channel conda-forge \
        "sysroot_linux-${machine/x86_64/64}=2.28" libgcc >&2
fi

read -ra flags <<<"${RUSTFLAGS:-}"
for flag in "--sysroot=$sysroot" "-B$sysroot/usr/lib64" "-L$sysroot/usr/lib64" "-L$folder/lib"; do
    flags+=("-Clink-arg=$flag")
done
# In this form a flag may hold a space.
CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}") LINKS_OLD_GLIBC=yes exec "$@"
