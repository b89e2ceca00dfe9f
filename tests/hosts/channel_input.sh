#!/usr/bin/env bash
# Usage: channel_input.sh CHANNEL
# A profile reads the same however it was saved, and a bad one is refused with the cause.
# shellcheck disable=SC2016 # The dollars are awk's.
source tests/hosts/common.sh
channel=$1 clean=$scratch/clean.csv saved=$scratch/saved.csv

cat >"$clean" <<'END'
y_plus,U,k,epsilon
0,0,0,0.17
5.5,5.25,1.5,0.12
30,13.5,3.75,7.5e-2
180,18.25,0.75,0.005
END
run() { "$channel" --particles 50 --time 10 "$@"; }
expected=$(run "$clean" 2>/dev/null)

# Each takes a filter that makes the file from the clean one.
reads() {
    "$@" <"$clean" >"$saved"
    [[ $(run "$saved" 2>"$scratch/log") == "$expected" ]] || fail "$*: $(cat "$scratch/log")"
}
rejects() {
    "${@:2}" <"$clean" >"$saved"
    refuses "$1" run "$saved"
}

reads sed '1s/^/\xef\xbb\xbf/; s/$/\r/'
reads tr '\n' '\r'
reads head -c -1
reads iconv -t UTF-16
reads iconv -t UTF-16BE
reads tr , '\t'
reads tr , '|'
reads tr ,. ';,'
reads sed 's/^/  /; s/,/ \t /g; s/e-2/D-02/'
reads sed 's/[^,]*/"&"/g; s/\./,/g'
reads sed 's/,/ , /g; s/$/,/'
reads sed '1s/.*/# Y+ u K Epsilon/; s/,/ /g'
reads sed '1s/^/A channel, at Re 180\n# y_plus and U are in wall units\n/; 3s/^/\n,,,\n% remark\n/'
reads sed '1a [-],[m/s],[m2/s2],[m2/s3]'
reads awk -F, -v OFS=, '{ print $4, "a note", $1, $3, $2 }'
reads awk 'NR == 1; { row[NR] = $0 } END { while (NR > 1) print row[NR--] }'

rejects 'has no header' true
rejects 'has no header' sed 1d
rejects 'has 1 rows' head -n 2
rejects 'no column epsilon' cut -d, -f1-3
rejects 'no column vv' sed '1s/k/uu/'
rejects 'two columns are called U' sed '1s/k/u/'
rejects 'line 3: k is "NaN"' sed 's/1\.5/NaN/'
rejects 'line 3: k is ""' sed 's/1\.5//'
rejects 'line 3: k is "1.5x"' sed 's/1\.5/&x/'
rejects 'line 3: y_plus is "#DIV/0!"' sed 's|^5\.5|#DIV/0!|'
rejects 'line 3: k is -1.5' sed 's/1\.5/-&/'
rejects 'line 3: epsilon is missing' sed 's/,0\.12//'
rejects 'line 3: the row has 5 values' sed 's/1\.5/1,5/'
rejects 'line 5: y_plus is "1,800"' sed 's/,/;/g; s/180/1,800/'
rejects 'line 4: y_plus is 3 next to 5.5' sed 's/^30/3/'
rejects 'must end at the centre' sed '5a 360,0,0,0.17'
rejects 'in wall units?' awk -F, -v OFS=, 'NR > 1 { $1 /= 180 } 1'
rejects 'epsilon is 0.0' awk -F, -v OFS=, 'NR > 1 { $4 = 0 } 1'

refuses 'cannot open' run "$scratch/absent.csv"
refuses 'cannot read' run "$scratch"
refuses 'no profile is given' run
refuses 'paper, wall-corrected, general' run "$clean" preset=best
refuses '--dt is "-1"' run "$clean" --dt -1
refuses '--dt needs a number' run "$clean" --dt
refuses 'unknown flag --steps' run "$clean" --steps 3
[[ $(run --options) == *wall-corrected* ]] || fail "--options lists nothing"
