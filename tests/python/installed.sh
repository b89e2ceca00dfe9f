#!/usr/bin/env bash
# Usage: installed.sh STAGE ENVIRONMENT
# Tests the wheel that is installed in a virtual environment, outside the checkout and without Rust.
environment=$(realpath "$2")
source tests/builds/common.sh
unset PYTHONPATH TURBFORCE_LIBRARY
hide_rust
python=$environment/bin/python

command_works "$environment/bin/turbforce"
folder=$("$python" -m turbforce --include-dir)
[[ $folder == "$environment"/* ]] || fail "the headers are in $folder"
diff -r "$checkout/include" "$folder"
[[ -e $folder/../py.typed && -e $folder/../_keywords.pyi ]] || fail "the wheel lacks its types"

libraries=$("$python" -m turbforce --library-dir)
link=(-I"$folder" -L"$libraries" "-Wl,-rpath,$libraries" -lturbforce)
[[ $("$python" -m turbforce --cflags --libs) == "${link[*]}" ]] || fail "the flags are not ${link[*]}"
"$CC" first_call.c "${link[@]}" -o c
"$CXX" parcels.cpp "${link[@]}" -o cpp
"$FC" "$folder/turbforce.f90" first_call.f90 "${link[@]}" -o fortran
for program in c cpp fortran; do runs_the_force "./$program" shared; done

"$python" -B -m pytest -p no:cacheprovider --quiet -rs "$checkout/tests/python"
