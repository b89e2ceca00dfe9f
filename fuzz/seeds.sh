#!/usr/bin/env bash
# Usage: seeds.sh READER FOLDER
# Puts files that the reader accepts in the folder, for the fuzzer to start from.
set -euo pipefail
reader=$1 folder=$2
mkdir -p "$folder"

case $reader in
case) cp cases/*.toml "$folder" && cp --backup=numbered tests/data/formats/*/cases/*.toml "$folder" ;;
coefficients) cp tests/data/formats/*/coefficients.toml --backup=numbered "$folder" ;;
profile)
    cp tests/data/runs.csv "$folder"
    awk 'NR <= 4 || NR % 8 == 0' cases/channel-180.csv | tee "$folder/stresses.csv" | tr , ' ' >"$folder/spaces.txt"
    printf 'y [m];U;k;omega\n0;0;0;1e9\n1e-4;0,2;1e-3;5e3\n1e-3;0,7;9e-3;200\n4e-3;0,9;2e-3;30\n' >"$folder/si.csv"
    ;;
checkpoint)
    # The header alone, whose length is at byte 24. The fuzz target makes the planes.
    for file in tests/data/formats/*/*.tbf; do
        head -c $((32 + $(od -An -tu8 -j24 -N8 "$file"))) "$file" >"$folder/${file//\//-}"
    done
    ;;
esac
