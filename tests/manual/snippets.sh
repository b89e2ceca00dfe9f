#!/usr/bin/env bash
# Each line of code in the manual is a line of a file that a test compiles or runs, or lies under a
# heading that the makefiles hand to follow.sh.
source tests/hosts/common.sh

find tests {c,fortran,python}_examples examples adapters/*/tutorial -type f -not -path 'tests/data/releases/*' \
    -exec grep -Ih '' {} + | sed -E 's/^ +//' >"$scratch/tested"
for page in README.md docs/*.md adapters/*/README.md; do
    awk -v page="$page" '
        /^ *```/ { language = is_inside ? "" : substr($1, 4); is_inside = !is_inside; next }
        /^#/ && !is_inside { heading = $0; sub(/^#+ /, "", heading) }
        language != "" && language != "text" && NF { sub(/^ +/, ""); print page "\t" heading "\t" language "\t" $0 }
    ' "$page"
done >"$scratch/lines"

[[ -s $scratch/lines ]] || fail "the manual has no code"
while IFS=$'\t' read -r page heading language line; do
    section="$page '$heading'"
    [[ $language == sh ]] && grep -qF -e "FOLLOW) $section" -e "follow.sh $section" make/*.mk && continue
    grep -qxF -- "$line" "$scratch/tested" || fail "no test has this line of $page: $line"
done <"$scratch/lines"
