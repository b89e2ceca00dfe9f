# shellcheck shell=sh
# The steps that the tutorials share.
export WM_PROJECT_DIR="${WM_PROJECT_DIR:-/usr/share/openfoam}"

# Usage: enter FOLDER SOURCE...
enter() {
    folder=$1
    shift
    if [ -e "$folder" ]; then
        echo "$folder exists. Remove it, or name another folder." >&2
        exit 1
    fi
    mkdir -p "$folder"
    cp -r "$@" "$folder"
    cd "$folder" || exit
}

# Usage: run APPLICATION [OPTION...]
run() {
    "$@" >"log.$1" 2>&1 || { tail -n 20 "log.$1" >&2; exit 1; }
}

# Solves the steady flow, and makes it the start of the parcels' run.
solve_flow() {
    run blockMesh
    run simpleFoam
    run postProcess -func writeCellCentres -latestTime
    last=$(foamListTimes -latestTime)
    rm -r 0 "$last/uniform"
    mv "$last" 0
    echo '#include "particles"' >>system/controlDict
    # Under the scheme steadyState, a cloud would be steady too.
    echo 'ddtSchemes { default Euler; }' >>system/fvSchemes
}
