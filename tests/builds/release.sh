#!/usr/bin/env bash
# Usage: release.sh STAGE RELEASE [mpi]
# Builds the examples of an earlier release with that release's header, C++ wrapper and Fortran
# module, and runs them on the staged library. They must print what they printed on their own
# library, which RELEASE/printed holds. With `mpi`, it takes the examples that need that feature.
source tests/hosts/common.sh
stage=$(realpath "$1") release=$(realpath "$2") mpirun=$PWD/scripts/mpirun-here.sh
unset LD_LIBRARY_PATH
cd "$scratch" || exit

# Fused multiplications would make the hosts' own arithmetic depend on the processor.
flags=(-O2 -ffp-contract=off -I"$release/include")
link=(-L"$stage/lib" "-Wl,-rpath,$stage/lib" -lturbforce -lm)
c=$release/c_examples fortran=$release/fortran_examples
channel=("$fortran"/channel_{flow,particles}.f90)

# Usage: build PROGRAM COMPILER SOURCE...
build() { quietly "$2" "${flags[@]}" "${@:3}" -o "$1" "${link[@]}"; }
build_fortran() { build "$@" -ffpe-trap=invalid,zero,overflow turbforce.o; }

# Usage: prints NAME COMMAND...
# The last bits of a result may change between releases, so a number with a decimal point may be off
# by one in its last digit, or by 1e-9 of itself. Lines that start with # tell of the machine.
prints() {
    local name=$1
    shift
    "$@" 2>errors | grep -v '^#' >"$name.txt" || fail "$*"$'\n'"$(cat errors)"
    awk 'function agree(found, expected,    parts, digit) {
            if (found "" == expected "") return 1
            if (found !~ number || expected !~ number) return 0
            split(tolower(expected), parts, /[.e]/)
            digit = 10 ^ (parts[3] - length(parts[2]))
            return (found - expected) ^ 2 <= (1.01 * digit) ^ 2 + (1e-9 * expected) ^ 2
        }
        BEGIN { number = "^[-+]?[0-9]*[.][0-9]+([eE][-+]?[0-9]+)?$" }
        NR == FNR { lines[++count] = $0; next }
        { if (split(lines[FNR], words) != NF) differs = 1
          for (i = 1; i <= NF; i++) if (!agree($i, words[i])) differs = 1 }
        END { exit differs || FNR != count }' "$release/printed/$name.txt" "$name.txt" ||
        fail "$* does not print what it did:"$'\n'"$(diff "$release/printed/$name.txt" "$name.txt")"
}

quietly "$FC" -c "$release/include/turbforce.f90"

if [[ ${3:-} == mpi ]]; then
    build c_dns_mpi "$MPICC" "$c/dns_mpi.c"
    prints dns "$mpirun" -n 2 ./c_dns_mpi
    build_fortran fortran_dns_mpi "$MPIFC" "$fortran/dns_mpi.f90"
    prints dns "$mpirun" -n 2 ./fortran_dns_mpi
    exit
fi

for example in first_call integrator dns sphere; do
    build "c_$example" "$CC" "$c/$example.c"
    prints "$example" "./c_$example"
done
build cpp_parcels "$CXX" "$c/parcels.cpp"
prints parcels ./cpp_parcels

build write_profile "$FC" "$fortran"/{channel_flow,write_profile}.f90
./write_profile >profile.csv
build c_channel "$CC" "$c"/channel/*.c
for preset in paper wall-corrected; do
    prints "channel-$preset" ./c_channel profile.csv --particles 2000 --time 100 "preset=$preset"
done

for example in dns sphere; do
    build_fortran "fortran_$example" "$FC" "$fortran/$example.f90"
    prints "$example" "./fortran_$example"
done
build_fortran fortran_first_call "$FC" "$fortran/first_call.f90"
prints fortran_first_call ./fortran_first_call
build_fortran legacy_caller "$FC" -fopenmp "$fortran/legacy_caller.f"
prints legacy_caller ./legacy_caller
# The paths are chaotic: over all 3,000 steps, one rounding error changes the third digit.
sed 's/steps = 3000, first_sampled = 2001/steps = 300, first_sampled = 201/' "$fortran/rans_channel.f90" >short.f90
build_fortran rans_channel "$FC" "${channel[@]}" short.f90
prints rans_channel ./rans_channel
build_fortran mpi_channel "$MPIFC" "${channel[@]}" "$fortran/mpi_channel.f90"
prints mpi_channel "$mpirun" -n 2 ./mpi_channel 200 particles
