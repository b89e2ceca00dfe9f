#!/usr/bin/env bash
# Usage: TURBFORCE_PREFIX=... [TURBFORCE_DESTDIR=...] install.sh install|uninstall PRODUCT LIBDIR
# PRODUCT is the folder that build.sh filled. No installed file holds the prefix, so the whole
# tree can be moved.
set -euo pipefail

action=$1 product=$2 libdir=${3%/}
prefix=${TURBFORCE_PREFIX:?PREFIX is empty}
# Not every shell expands the tilde in PREFIX=~/folder.
[[ $prefix != \~ && $prefix != \~/* ]] || prefix=$HOME${prefix:1}
libdir=${libdir#"${prefix%/}"/}
if [[ -z $libdir || $libdir == /* || /$libdir/ == */../* || /$libdir/ == */./* ]]; then
    echo "LIBDIR is '$3', but must be a folder inside PREFIX, such as lib64." >&2
    exit 1
fi
root=${TURBFORCE_DESTDIR:+${TURBFORCE_DESTDIR%/}/}$prefix
checkout=$(dirname "$0")/..
lib=$root/$libdir
version=$(sed -n 's/^version = "\(.*\)"/\1/p' "$checkout/Cargo.toml" | head -n 1)

remove() {
    rm -f "$root/bin/turbforce" "$root"/include/turbforce{.h,.hpp,_dns.hpp,.f90} \
        "$lib"/libturbforce.{a,so,so.*} "$lib"/pkgconfig/turbforce{,-static}.pc "$lib"/cmake/turbforce/turbforce-*.cmake \
        "$root"/share/doc/turbforce/LICENSE-{APACHE,MIT}
    rmdir "$lib/cmake/turbforce" "$root/share/doc/turbforce" 2>/dev/null || true
}

# Installs a file of packaging/ into a folder, with its @NAMES@ filled in.
fill_in() {
    sed -e "s|@VERSION@|$version|" -e "s|@SONAME@|$soname|" -e "s|@LIBDIR@|$libdir|" \
        -e "s|@MPI_LIBS@|$(<"$product/mpi-libs")|" \
        -e "s|@LIBDIR_TO_PREFIX@|$(sed -E 's|[^/]+|..|g' <<<"$libdir")|" "$1" >"$2/$(basename "$1" .in)"
}

if [[ $action == uninstall ]]; then
    remove
    echo "Removed turbforce from $root"
    exit
fi

umask 022
mkdir -p "$root"/{include,share/doc/turbforce} "$lib"/{pkgconfig,cmake/turbforce}
soname=$(basename "$product"/libturbforce.so.*)
# The interface's version, then the release: libturbforce.so.1.0.1.0.
install -m 755 "$product/$soname" "$lib/$soname.$version"
ln -sf "$soname.$version" "$lib/$soname"
ln -sf "$soname" "$lib/libturbforce.so"
install -m 644 "$product/libturbforce.a" "$lib"
install -m 644 "$checkout"/include/turbforce* "$root/include"
install -m 644 "$checkout"/LICENSE-* "$root/share/doc/turbforce"
[[ ! -e $product/turbforce ]] || install -D -m 755 "$product/turbforce" "$root/bin/turbforce"
for file in "$checkout"/packaging/*.pc.in; do fill_in "$file" "$lib/pkgconfig"; done
for file in "$checkout"/packaging/*.cmake*; do fill_in "$file" "$lib/cmake/turbforce"; done
echo "Installed turbforce $version in $root"
