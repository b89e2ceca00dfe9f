#!/usr/bin/env bash
# Usage: copy-generated.sh [CARGO_FLAG]...
# Puts what build.rs generates into the checkout: the C header, and the table of quantities as the
# C++ wrapper, the Fortran module and the Python stub need it. A file that is current is not touched.
set -euo pipefail
cd "$(dirname "$0")/.."

# Cargo says where build.rs wrote; `check` is enough to run it.
generated=$("${CARGO:-cargo}" check --lib --message-format=json-render-diagnostics "$@" |
    sed -n 's|.*"out_dir":"\([^"]*/turbforce-[0-9a-f]*/out\)".*|\1|p')

table=$generated/quantities.hpp awk '
    /^\/\/ End of the generated part/ { inside = 0 }
    !inside
    /^\/\/ Generated from/ { inside = 1; while ((getline line < ENVIRON["table"]) > 0) print line }
' include/turbforce.hpp >"$generated/turbforce.hpp"

for file in include/turbforce.h include/turbforce.hpp fortran/quantities.fypp python/turbforce/_keywords.pyi; do
    cmp -s "$generated/${file##*/}" $file || cp -v "$generated/${file##*/}" $file
done
