#!/usr/bin/env bash
# Usage: with-openfoam-2412.sh FOLDER COMMAND...
# Runs a command in OpenFOAM v2412. FOLDER is a conda environment with that release, which is made if
# it is not there. Its path may have no space.
set -euo pipefail

export CONDA_PREFIX
CONDA_PREFIX=$(realpath -m "$1")
shift

if [[ ! -L $CONDA_PREFIX/src ]]; then
    if ! command -v "${CONDA:-}" >/dev/null; then
        echo "Fetching OpenFOAM v2412 needs micromamba, mamba or conda. Install one." >&2
        exit 1
    fi
    "$CONDA" create --quiet --yes --prefix "$CONDA_PREFIX" --override-channels --channel conda-forge \
        openfoam=2412 >&2
    # The package puts its MPI layer and its headers where OpenFOAM does not look for them.
    ln -sfn mpich-3.3 "$CONDA_PREFIX/lib/sys-mpich"
    ln -s include/OpenFOAM-2412/src "$CONDA_PREFIX/src"
fi

# shellcheck source=/dev/null
source "$CONDA_PREFIX/etc/conda/activate.d/openfoam_activate.sh"
export PATH="$CONDA_PREFIX/bin:$CONDA_PREFIX/wmake:$PATH" FOAM_TUTORIALS="$CONDA_PREFIX/tutorials"
exec "$@"
