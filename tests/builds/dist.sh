#!/usr/bin/env bash
# Usage: dist.sh STAGE TARBALL
# The tarball works wherever it is moved to, on a machine without Rust.
tarball=$(realpath "$2")
source tests/builds/common.sh

hide_rust
tar -xzf "$tarball" -C "$scratch"
mv "$scratch/$(basename "$tarball" .tar.gz)" "$scratch/moved"
build_with_pkg_config "$scratch/moved/lib"
build_with_cmake build -DCMAKE_PREFIX_PATH="$scratch/moved"
for program in shared build/c_shared; do
    [[ $(ldd "$program") == *"libturbforce.so.1 => $scratch/moved/"* ]] || fail "$program loads another"
done
command_works "$scratch/moved/bin/turbforce"
