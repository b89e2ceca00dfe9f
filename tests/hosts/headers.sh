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

# The C++ header's table of quantities agrees with the library's, and with the C header's comments.
checks=$(awk '
    /^ *\* / { comment = comment $0 }
    /^ *\/\*\*/ { comment = "" }
    /^ *TBF_FIELD_[A-Z_]* = / {
        components = match(comment, /\* \[[0-9]\]/) ? substr(comment, RSTART + 3, 1) : 1
        printf "same(%s, \"%s\", %d, %d);\n", $1, tolower(substr($1, 11)), components,
            (comment ~ /[Oo]utput:|Read and written/)
    }' "$include/turbforce.h")
[[ $checks == *'same(TBF_FIELD_STATE, "state", 3, 1);'* ]] || fail "the header was not understood"
"$CXX" -std=c++11 -I"$include" -x c++ - -o "$scratch/table" <<END
#include <iostream>
#include <turbforce.hpp>
int wrong = 0;
void same(TBF_FIELD quantity, std::string name, int components, bool written) {
    const auto &known = turbforce::detail::about(quantity);
    if (known.name == name && known.components == components && known.written == written) return;
    std::cerr << "turbforce.hpp is wrong about " << name << '\n';
    wrong = 1;
}
int main() { $checks return wrong; }
END
"$scratch/table"
