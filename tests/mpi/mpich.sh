#!/usr/bin/env bash
# Usage: mpich.sh CARGO_OUTPUT
# The hosts and the command under MPICH, whose communicators are integers and not pointers.
source tests/hosts/common.sh
built=$(realpath "$1") checkout=$PWD
cd "$scratch" || exit
export MPIEXEC_TIMEOUT=300 UCX_TLS=self,sm
mpiexec=(mpiexec.mpich -launcher fork -hosts localhost)

ln -s "$built/libturbforce.so" libturbforce.so.1
for host in bad_calls:3 lifetime:2; do
    mpicc.mpich -std=c99 -pthread -I"$checkout/include" "$checkout/tests/mpi/hosts/${host%:*}.c" \
        ./libturbforce.so.1 "-Wl,-rpath,$scratch" -lm -o host
    "${mpiexec[@]}" -n "${host#*:}" ./host
done

# Two ranks are stopped by the file, and go on to the results of an unbroken run.
run=("${mpiexec[@]}" -n 2 "$built/turbforce" run isotropic --threads 1 --set grid.cells=8
    --set time.end=1e9 --set output.pictures=false)
mkdir stopped
touch stopped/stop
refuses "To go on from it" "${run[@]}" --out stopped
said=$("${run[@]}" --out stopped --resume --set time.steps=1 2>&1)
[[ $said =~ "on each of 2 ranks".*"at step "([0-9]+) ]] || fail "it did not resume: $said"
steps=$((BASH_REMATCH[1] + 5))
quietly "${run[@]}" --out stopped --resume --set "time.steps=$steps"
quietly "${run[@]}" --out unbroken --set "time.steps=$steps"
cmp stopped/history.csv unbroken/history.csv

# The shell of `srun --pty` has these, and nothing listens for a rank.
PMI_RANK=0 PMI_SIZE=4 SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=4 SLURM_PTY_PORT=1 quietly \
    "$built/turbforce" run taylor-green --set grid.cells=8 --set time.steps=1 --out alone
echo "The hosts and the command work under MPICH."
