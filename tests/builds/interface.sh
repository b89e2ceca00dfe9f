#!/usr/bin/env bash
# Usage: interface.sh STAGE [--record]
# Fails if a line of interface.txt is no longer true: a host built on an earlier release would
# break. --record adds what is new, and never takes a line away.
source tests/hosts/common.sh
stage=$1 record=tests/builds/interface.txt
header=$stage/include/turbforce.h
mode=${2:-}

statements() {
    { "$CC" -E -dM "$header" && "$CC" -E -P "$header"; } | awk '
        /^#define TBF_/ { print "CONSTANT(" $2 ");" }
        /^ *TBF_[A-Z0-9_]* = / { print "CONSTANT(" $1 ");" }
        /^}/ { name = "" }
        name && NF { member = $NF; gsub(/^\*+|\[.*|;/, "", member); sub(/^ */, ""); sub(/;/, "")
                     print "MEMBER(" name ", " member ", \"" $0 "\");" }
        /^typedef struct tbf_[a-z_]* {/ { name = $3; print "SIZE(" name ");" }
        /^typedef [a-z0-9_]* tbf_[a-z_]*;/ { sub(/;/, ""); print "puts(\"" $0 "\");" }'
    "$CC" -E -P "$header" | sed -n 's/.*tbf_\([a-z_]*\)_option_count(.*/OPTIONS(\1);/p'
}

"$CC" -I"$stage/include" -aux-info "$scratch/prototypes" -x c - -o "$scratch/describe" \
    -L"$stage/lib" -lturbforce <<END
#include <stddef.h>
#include <stdio.h>
#include <turbforce.h>
#define CONSTANT(name) printf("constant %s %lld\n", #name, (long long)name)
#define SIZE(type) printf("struct %s size %zu\n", #type, sizeof(type))
#define MEMBER(type, member, text) printf("struct %s offset %02zu %s\n", #type, offsetof(type, member), text)
#define OPTIONS(handle) \
    for (int index = 0; tbf_##handle##_option_name(index, name, sizeof name) == TBF_OK; index++) \
        printf("option %s %s\n", #handle, name)
int main(void) {
    char name[TBF_TEXT_CAPACITY];
    $(statements)
    for (int index = 0; tbf_dns_quantity_name(index, name, sizeof name) == TBF_OK; index++)
        printf("quantity %s\n", name);
}
END

command_line() {
    local turbforce=$stage/bin/turbforce command
    "$turbforce" cases | awk '/^[a-z0-9-]+  / { print "case", $1 }'
    for command in $("$turbforce" --help | awk '/^  [a-z]+  / && $1 != "help" { print $1 }'); do
        "$turbforce" "$command" --help | sed -nE "s/^ +(-., )?(--[a-z-]+).*/flag $command \2/p"
    done
}

# A Fortran host may pass these by position, so each keeps its place.
fortran_arguments() {
    awk '{ statement = statement $0 } sub(/&$/, "", statement) { next }
        match(statement, /function ((step_real64_int64|closures_real64)|[a-z]+_(one|many)_real64)\([^)]*/) {
            count = split(substr(statement, RSTART + 9, RLENGTH - 9), names, /[(, ]+/)
            for (place = 2; place <= count; place++)
                printf "fortran %s %02d %s\n", names[1], place - 1, names[place]
        }
        { statement = "" }' "$stage/include/turbforce.f90"
}

{
    command_line
    fortran_arguments
    LD_LIBRARY_PATH=$stage/lib "$scratch/describe"
    sed -n 's|.*turbforce\.h:.*\*/ extern \(.*\);|function \1|p' "$scratch/prototypes"
    nm --dynamic --defined-only "$stage/lib/libturbforce.so" | awk '{ print "symbol", $3 }'
    echo "soname $(dynamic SONAME "$stage/lib/libturbforce.so")"
} | sort >"$scratch/now"

[[ $mode != --record ]] || sort --unique "$record" "$scratch/now" -o "$record"
[[ -s $record ]] || fail "$record is empty"
lost=$(comm -23 "$record" "$scratch/now")
[[ -z $lost ]] || fail "these were removed or changed:"$'\n'"$lost"
new=$(comm -13 "$record" "$scratch/now")
[[ -z $new ]] || echo "New, and not yet kept by \`make interface\`:"$'\n'"$new"
