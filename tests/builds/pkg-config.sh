#!/usr/bin/env bash
# The lines that a host adds to its own build.
source tests/builds/common.sh
# These lines need a prefix without spaces, which the checkout may not be.
cp -a "$stage" "$scratch/prefix"
export PKG_CONFIG_PATH=$scratch/prefix/lib/pkgconfig

# shellcheck disable=SC2046 # The flags are meant to be split.
{
    cc first_call.c $(pkg-config --cflags --libs turbforce) -o c_shared
    cc first_call.c $(pkg-config --cflags --libs turbforce-static) -o c_static
    cc -static first_call.c $(pkg-config --cflags --libs --static turbforce) -o c_alone
    c++ parcels.cpp $(pkg-config --cflags --libs turbforce) -o cpp_shared
    gfortran -c $(pkg-config --variable=fortran_source turbforce)
    gfortran first_call.f90 turbforce.o $(pkg-config --libs turbforce) -o fortran_shared
}
for program in {c,cpp,fortran}_shared; do runs_the_force "./$program" shared; done
for program in c_static c_alone; do runs_the_force "./$program" static; done
[[ $("$stage/bin/turbforce" --version) == *" $(pkg-config --modversion turbforce)" ]] || fail "version"
