#!/usr/bin/env bash
# Usage: glibc.sh STAGE OLD_GLIBC TARBALL WHEEL
# The tarball and the wheel need at most glibc 2.28: by their symbols' versions, and in its own loader.
old=$(realpath "$2") tarball=$(realpath "$3") wheel=$(realpath "$4")
source tests/builds/common.sh
sysroot=$old/$(uname -m)-conda-linux-gnu/sysroot

# Any version that is not a number up to 2.28 counts, such as GLIBC_ABI_DT_RELR.
too_new() {
    readelf --version-info "$1" | grep -oE 'Name: GLIBC_\S+' | sort -u |
        awk -F '[_.]' '!($2 == 2 && $3 <= 28)'
}
on_old_glibc() { "$sysroot/lib64/ld-2.28.so" --library-path "$sysroot/lib64:$old/lib:$1" "${@:2}"; }
# Usage: build_for_old_glibc PROGRAM ARGUMENT...
build_for_old_glibc() {
    "$CC" --sysroot="$sysroot" -B"$sysroot/usr/lib64" -L"$sysroot/usr/lib64" -L"$old/lib" \
        -Wl,-rpath-link,"$sysroot/lib64:$old/lib" first_call.c "${@:2}" -o "$1"
}

# A program that this system has linked shows that the test can fail.
if [[ $(getconf GNU_LIBC_VERSION | cut -d. -f2) -ge 34 ]]; then
    [[ -n $(too_new "$scratch/reference") ]] || fail "a newer symbol would go unnoticed"
fi

[[ $wheel == *-manylinux_2_28_* ]] || fail "$wheel has the wrong tag"
mkdir tarball
tar -xzf "$tarball" -C tarball --strip-components=1
python3 -m zipfile --extract "$wheel" wheel
chmod +x wheel/*.data/scripts/turbforce
hide_rust

for binary in tarball/{bin/turbforce,lib/libturbforce.so.1} \
    wheel/{*.data/scripts/turbforce,turbforce/lib/libturbforce.so.1}; do
    [[ $(readelf --version-info "$binary") == *GLIBC_2.* ]] || fail "$binary has no versions to read"
    [[ -z $(too_new "$binary") ]] || fail "$binary needs $(too_new "$binary")"
    needs_only_the_c_runtime "$binary"
done

for command in tarball/bin/turbforce wheel/*.data/scripts/turbforce; do
    quietly on_old_glibc "" "$command" run free-particle --set particles.count=64 --threads 2 --overwrite
done
for root in tarball wheel/turbforce; do
    build_for_old_glibc shared -I"$root/include" -L"$root/lib" -lturbforce
    [[ $(on_old_glibc "$root/lib" ./shared) == "$forces" ]] || fail "the library of $root gives other forces"
done
build_for_old_glibc static -Itarball/include tarball/lib/libturbforce.a -lpthread -ldl -lm
[[ $(on_old_glibc "" ./static) == "$forces" ]] || fail "the static library gives other forces"
