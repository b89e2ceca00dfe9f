#!/usr/bin/env bash
# Usage: run.sh FYPP FOLDER
# A quantity needs one row of the table and nothing else, even past the 64th. This adds rows to a
# copy of the sources in FOLDER, generates the interfaces, and uses the rows from C++ and Fortran.
source tests/hosts/common.sh
fypp=$(realpath "$1") here=$PWD/tests/hosts/new_quantities
mkdir -p "$2"
folder=$(realpath "$2")
rm -rf "$folder/source"
mkdir "$folder/source"
cp -r Cargo.* build.rs cbindgen.toml examples fortran fuzz include python scripts src "$folder/source"
ln -s "$PWD/tests" "$PWD/benches" "$PWD/cases" "$folder/source"
cd "$folder/source"

number=$(grep -c '^    TBF_FIELD_[A-Z0-9_]* = ' include/turbforce.h)
row() { echo "    $((++number)) $* \"A quantity for a test.\";"; }
sed -i '$d' src/batch/table.rs
{
    for spare in {1..100}; do row "Spare$spare \"spare$spare\" Scalar \"1\" Input Invariant"; done
    row 'TestGradient "test_gradient" Tensor "1/s" Input Tensor'
    row 'TestCount "test_count" Integer "1" Carried Invariant'
    row 'TestSpin "test_spin" Vector "1/s" Carried AxialVector'
    row 'TestInertia "test_inertia" SymmetricTensor "kg m^2" Carried Tensor'
    row 'TestStrain "test_strain" Tensor "1" Carried Tensor'
    echo '}'
} >>src/batch/table.rs

export CARGO_TARGET_DIR=$folder/target
quietly "${CARGO:-cargo}" build --lib --locked --no-default-features
quietly scripts/copy-generated.sh --locked --no-default-features
scripts/fortran-module.sh "$fypp" >include/turbforce.f90

link=(-L"$CARGO_TARGET_DIR/debug" -lturbforce)
ln -s "$CARGO_TARGET_DIR/debug/libturbforce.so" "$scratch/$(dynamic SONAME "$CARGO_TARGET_DIR/debug/libturbforce.so")"
"$CXX" -std=c++11 -Wall -Wextra -Werror -Iinclude "$here/host.cpp" -o "$scratch/cpp" "${link[@]}"
"$FC" -std=f2008 -Wall -Werror -fcheck=bounds -J"$scratch" include/turbforce.f90 "$here/host.f90" \
    -o "$scratch/fortran" "${link[@]}"
LD_LIBRARY_PATH=$scratch "$scratch/cpp"
LD_LIBRARY_PATH=$scratch "$scratch/fortran"
