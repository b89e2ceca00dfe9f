#!/usr/bin/env bash
# Usage: from-source.sh STAGE TARGET_DIR
# The routes that build the crate anew. They share one folder, and do not optimise, to save time.
CARGO_TARGET_DIR=$(realpath -m "$2")
source tests/builds/common.sh
export CARGO_TARGET_DIR CARGO_PROFILE_RELEASE_OPT_LEVEL=0

# A repository of the files as they are now, committed or not.
name=turbforce-test-$$
repository=$scratch/$name
git init --quiet --initial-branch=main "$repository"
git -C "$checkout" --git-dir="$repository/.git" --work-tree=. add --all
git -C "$repository" -c user.name=test -c user.email=test@example.invalid -c commit.gpgSign=false \
    commit --quiet --no-verify --message="The files under test"
git -C "$repository" reset --quiet --hard

# Each run builds the crate at new paths, which would pile up in cargo's folders.
clean_up() {
    rm -rf "$scratch" "${CARGO_HOME:-$HOME/.cargo}"/git/{db,checkouts}/"$name"-* \
        "$CARGO_TARGET_DIR"/package "$CARGO_TARGET_DIR"/release/{deps,build,.fingerprint}/*turbforce*
}
trap clean_up EXIT

echo "FetchContent, with no default features"
build_with_cmake build -DTURBFORCE_URL="file://$repository" -DTURBFORCE_INSTALL=ON \
    -DTURBFORCE_CARGO_FLAGS=--no-default-features -DTURBFORCE_CARGO_TARGET_DIR="$CARGO_TARGET_DIR" \
    -DCMAKE_INSTALL_LIBDIR=lib
quietly cmake --install build --prefix "$scratch/lean"
build_with_pkg_config "$scratch/lean/lib"
needs_only_the_c_runtime "$scratch/lean/lib/libturbforce.so"
needs_only_the_c_runtime static
[[ ! -e $scratch/lean/bin ]] || fail "the command was built without its feature"
"$CC" "$checkout/c_examples/dns.c" -I"$scratch/lean/include" "$scratch/lean/lib/libturbforce.a" \
    -lpthread -ldl -lm -o dns
refuses 'Cargo feature dns' ./dns

echo "cargo install --git"
quietly "$CARGO" install --locked --git "file://$repository" --root "$scratch/from-git" turbforce
command_works "$scratch/from-git/bin/turbforce"

echo "cargo install from the archive of cargo package"
quietly "$CARGO" package --locked --no-verify --manifest-path "$repository/Cargo.toml"
mkdir "$scratch/crate"
tar -xzf "$CARGO_TARGET_DIR"/package/turbforce-*.crate -C "$scratch/crate" --strip-components=1
quietly "$CARGO" install --locked --path "$scratch/crate" --root "$scratch/from-crate"
command_works "$scratch/from-crate/bin/turbforce"

echo "pip install from a git URL"
quietly "${PYTHON:-python3}" -m venv "$scratch/python"
quietly "$scratch/python/bin/pip" install "git+file://$repository"
command_works "$scratch/python/bin/turbforce"
read -ra flags < <("$scratch/python/bin/python" -m turbforce --cflags --libs)
"$CC" first_call.c "${flags[@]}" -o from-pip
runs_the_force ./from-pip shared
