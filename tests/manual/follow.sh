#!/usr/bin/env bash
# Usage: follow.sh PAGE HEADING
# Runs the shell commands under a heading of the manual, as a reader would. The caller chooses HOME.
# shellcheck disable=SC2317 # The page calls these functions.
source tests/hosts/common.sh

commands=$(awk -v heading="$2" '
    /^ *```/ { is_shell = $1 == "```sh"; is_inside = !is_inside; next }
    /^#/ && !is_inside { sub(/^#+ /, ""); is_wanted = $0 == heading }
    is_wanted && is_shell' "$1")
[[ -n $commands ]] || fail "$1 has no commands under '$2'"

# What would take a minute or more is cut short, and `make test` is what runs this.
turbforce() {
    # Its last argument is the cells a diameter.
    [[ $1 != reproduce ]] || set -- "${@:1:$#-1}" 4 --set time.steps=1 --set output.checkpoint=false
    command turbforce "$@"
}
pimpleFoam() {
    sed -i 's/SOI .*/SOI 0;/' constant/kinematicCloudProperties
    echo 'endTime 0.004; writeInterval 0.004;' >>system/controlDict
    command pimpleFoam
}
make() {
    case $1 in
    test) ;;
    run) command make run OPTIONS='--particles 500 --time 20' ;;
    *) command make "$@" ;;
    esac
}
sudo() { "$checkout/scripts/install-packages.sh" "${@:3}"; }

checkout=$PWD
mkdir -p "$HOME"
if grep -q '^turbforce' <<<"$commands"; then
    ln -s "$checkout"/{tests,validation} "$scratch"
    cd "$scratch"
fi
eval "$commands"
