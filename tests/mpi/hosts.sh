#!/usr/bin/env bash
# Usage: hosts.sh MPI_BUILD STAGE_WITHOUT_MPI
# Runs the hosts that share a simulation, and the Slurm script.
source tests/hosts/common.sh
built=$(realpath "$1") serial=$(realpath "$2") checkout=$PWD
mpirun=$checkout/scripts/mpirun-here.sh
cd "$scratch" || exit

"$mpirun" -n 5 "$built/hosts/fields"
"$mpirun" -n 3 "$built/hosts/bad_calls"
"$mpirun" -n 2 "$built/hosts/lifetime"
"$mpirun" -n 4 "$built/hosts/memory"
"$mpirun" -n 2 "$built/hosts/wrapper"
quietly "$mpirun" -n 3 "$built/fortran/test/dns_mpi"

# The examples print what the serial one does, which another test holds to the exact solution.
serial_flags=(-I"$serial/include" -L"$serial/lib" "-Wl,-rpath,$serial/lib" -lturbforce -lm)
"$CC" "$checkout/c_examples/dns.c" "${serial_flags[@]}" -o serial
./serial >expected
"$mpirun" -n 3 "$built/hosts/dns_mpi" | diff expected - || fail "the C example differs"
"$mpirun" -n 3 "$built/fortran/example/dns_mpi" | diff expected - || fail "the Fortran one differs"

# The same host links with a library that has no MPI, and is told so.
"$MPICC" "$checkout/c_examples/dns_mpi.c" "${serial_flags[@]}" -o without
refuses 'Cargo feature mpi' "$mpirun" -n 2 ./without

# The Slurm script, with mpirun in the place of srun. The second job goes on from the first.
mkdir bin
cat >bin/srun <<END
#!/usr/bin/env bash
while [[ \$1 == --* ]]; do shift; done
exec '$mpirun' -n 2 "\$@"
END
chmod +x bin/srun
job() {
    PATH=$scratch/bin:$built/stage/bin:$PATH SLURM_CPUS_PER_TASK=2 "$checkout/examples/slurm.sh" \
        taylor-green --set grid.cells=8 --set output.pictures=false --set "time.steps=$1" 2>&1
}
[[ $(job 3) == *"2 ranks, with --threads 2"* ]] || fail "the first job"
[[ $(job 5) == *"resuming results/taylor-green at step 3"* ]] || fail "the second job"
echo "The C, C++ and Fortran hosts share a simulation among ranks."
