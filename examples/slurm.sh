#!/usr/bin/env bash
# Usage: sbatch examples/slurm.sh CASE [FLAG]...
# A DNS on four nodes of 64 cores. Submit it again with the same words to go on from its checkpoint.
#SBATCH --job-name=turbforce
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=8
#SBATCH --cpus-per-task=8
#SBATCH --mem=0
#SBATCH --time=24:00:00
#SBATCH --signal=USR1@600
set -euo pipefail

# Load the MPI that turbforce was built with here, if your site has modules.
srun --mpi=pmix --cpus-per-task="$SLURM_CPUS_PER_TASK" --kill-on-bad-exit \
    turbforce run "$@" --threads "$SLURM_CPUS_PER_TASK" --resume-or-start
