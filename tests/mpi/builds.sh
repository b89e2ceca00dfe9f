#!/usr/bin/env bash
# Usage: builds.sh MPI_STAGE STAGE_WITHOUT_MPI MPI_TARGET_DIR
# A library with MPI reaches a host by the same routes, and brings MPI's libraries with it.
serial=$(realpath "$2") target_dir=$(realpath "$3")
source tests/builds/common.sh

exported() { nm --defined-only --extern-only "$@" | awk 'NF == 3 { print $3 }' | sort; }
diff <(exported --dynamic "$serial/lib/libturbforce.so") <(exported --dynamic "$stage/lib/libturbforce.so")
diff <(exported "$serial/lib/libturbforce.a") <(exported "$stage/lib/libturbforce.a")
[[ $(dynamic NEEDED "$stage/lib/libturbforce.so") == *libmpi* ]] || fail "the library lacks MPI"
[[ $(dynamic NEEDED "$serial/bin/turbforce") != *libmpi* ]] || fail "the default build needs MPI"

mpi_libs() { PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config --variable=mpi_libs turbforce; }
[[ $(mpi_libs "$stage") == *-lmpi* && -z $(mpi_libs "$serial") ]] || fail "mpi_libs is wrong"
build_with_pkg_config "$stage/lib"

# Usage: links_the_archive FOLDER CMAKE_FLAG...
links_the_archive() {
    quietly cmake -S . -B "$1" -Werror=dev -Werror=deprecated "${@:2}"
    quietly cmake --build "$1" --target c_static
    runs_the_force "$1/c_static" static
    [[ $(dynamic NEEDED "$1/c_static") == *libmpi* ]] || fail "$1 was built without MPI"
}
links_the_archive found -DCMAKE_PREFIX_PATH="$stage"
# The checkout stands for the repository, so that cargo has nothing left to compile.
links_the_archive fetched -DTURBFORCE_URL=unused -DFETCHCONTENT_SOURCE_DIR_TURBFORCE="$checkout" \
    -DTURBFORCE_MPI=ON -DTURBFORCE_CARGO_TARGET_DIR="$target_dir"
