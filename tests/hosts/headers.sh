#!/usr/bin/env bash
# Usage: headers.sh STAGE
# The headers stand alone in every standard, and the C++ one refuses what it cannot describe.
source tests/hosts/common.sh
include=$1/include
flags=(-I"$include" -fsyntax-only -pedantic-errors -Wall -Wextra -Wshadow -Wconversion -Wcast-qual -Wundef -Werror)

twice() { printf '#include <%s>\n' "$1" "$1"; }
for standard in c99 c11 c2x; do
    twice turbforce.h | "$CC" -std=$standard "${flags[@]}" -Wstrict-prototypes -x c -
done
twice turbforce.h | "$CXX" -std=c++11 "${flags[@]}" -x c++ -
for standard in c++11 c++20; do
    "$CXX" -std=$standard "${flags[@]}" -Wold-style-cast -Wnon-virtual-dtor c_examples/parcels.cpp
    twice turbforce_dns.hpp | "$CXX" -std=$standard "${flags[@]}" -Wold-style-cast -x c++ -
done

compile() {
    { twice turbforce.hpp && echo "#include <list>"$'\n'"$1"; } | "$CXX" -std=c++11 "${flags[@]}" -x c++ -
}
holding() { compile "$1 values; auto made = turbforce::field(TBF_FIELD_SLIP, values);"; }
holding 'std::vector<double>'
refuses 'no matching function' holding 'std::list<double>'
refuses '4- or 8-byte numbers' holding 'std::vector<short>'
refuses '4- or 8-byte numbers' holding 'std::vector<double *>'
refuses 'not on the heap' holding 'std::vector<std::vector<double>>'
