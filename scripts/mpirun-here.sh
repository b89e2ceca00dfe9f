#!/usr/bin/env bash
# Usage: mpirun-here.sh MPIRUN_ARGUMENT...
# Open MPI's mpirun for the tests and benchmarks, whose machine may have two cores and no user but
# root. The ranks talk through shared memory, and a job that hangs is ended.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none
export OMPI_MCA_plm_rsh_agent=false OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_mpi_yield_when_idle=1
# After a failure it would otherwise wait for seconds on ranks that have already gone.
export OMPI_MCA_odls_base_sigkill_timeout=0
export MPIEXEC_TIMEOUT=${MPIEXEC_TIMEOUT:-300}
exec mpirun --oversubscribe --bind-to none "$@"
