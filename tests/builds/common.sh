# shellcheck shell=bash
# Each script here takes the stage, copies the hosts to a folder outside the checkout, builds them
# there by one route, and compares their forces with those of the staged library.
source tests/hosts/common.sh
# shellcheck disable=SC2034 # The scripts use it.
checkout=$PWD
stage=$(realpath "$1")
unset LD_LIBRARY_PATH PKG_CONFIG_PATH CMAKE_PREFIX_PATH MAKEFLAGS DESTDIR PREFIX LIBDIR

mkdir "$scratch/host"
cp c_examples/{first_call.c,parcels.cpp} tests/builds/{first_call.f90,cmake/CMakeLists.txt} "$scratch/host"
cd "$scratch/host" || exit

"$CC" first_call.c -I"$stage/include" -L"$stage/lib" -lturbforce -o "$scratch/reference"
forces=$(LD_LIBRARY_PATH=$stage/lib "$scratch/reference")

# Usage: runs_the_force PROGRAM shared|static
runs_the_force() {
    local output
    output=$("$1") || fail "$1 failed"
    if [[ $1 == *cpp* ]]; then
        [[ $output == "mean settling velocity 0.1"* ]] || fail "$1 printed $output"
    else
        [[ ${output,,} == "${forces,,}" ]] || fail "$1 printed"$'\n'"$output"$'\nand not\n'"$forces"
    fi
    if [[ $(dynamic NEEDED "$1") == *libturbforce.so.1* ]]; then set -- "$@" shared; else set -- "$@" static; fi
    [[ $2 == "$3" ]] || fail "$1 is $3, not $2"
}

# Usage: build_with_cmake FOLDER CMAKE_FLAG...
build_with_cmake() {
    local language
    quietly cmake -S . -B "$1" -Werror=dev -Werror=deprecated "${@:2}"
    quietly cmake --build "$1" --parallel 2
    for language in c cpp fortran; do
        runs_the_force "$1/${language}_shared" shared
        runs_the_force "$1/${language}_static" static
    done
}

# Usage: build_with_pkg_config LIBDIR
# The shell's eval undoes the quoting that pkg-config gives to a space, as make's shell would.
build_with_pkg_config() {
    local -x PKG_CONFIG_PATH=$1/pkgconfig
    eval "$CC first_call.c $(pkg-config --cflags --libs turbforce) -o shared"
    runs_the_force ./shared shared
    eval "$CC first_call.c $(pkg-config --cflags --libs turbforce-static) -o static"
    runs_the_force ./static static
}

command_works() {
    # The paper's fit gives this increment at that point.
    [[ $("$1" eval --reynolds 100 --intensity 0.5 --size-ratio 13.5 --json) == *'0.282946'* ]] ||
        fail "$1 eval"
}

# Rust may share a folder with the compilers, so the PATH gets links to everything else.
hide_rust() {
    local folder folders
    mkdir "$scratch/tools"
    IFS=: read -ra folders <<<"$PATH"
    for folder in "${folders[@]}"; do
        [[ ! -d $folder ]] || find "$folder/" -mindepth 1 -maxdepth 1 -not -name 'cargo*' -not -name 'rust*' \
            -exec cp --symbolic-link --no-clobber --target-directory="$scratch/tools" {} + 2>/dev/null || true
    done
    export PATH=$scratch/tools
    if command -v cargo rustc; then fail "Rust is still on the PATH"; fi
}
