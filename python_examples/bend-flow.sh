#!/bin/sh
# Usage: bend-flow.sh FOLDER
# Solves for air at 10 m/s in a 90° bend of a plane duct, 50 mm wide, with OpenFOAM's k-epsilon model.
# It is the stock pitzDaily with another mesh.
set -e
export WM_PROJECT_DIR="${WM_PROJECT_DIR:-/usr/share/openfoam}"
tutorials=${FOAM_TUTORIALS:-/usr/share/doc/openfoam-examples/examples}
mkdir "${1:?give a new folder for the case}"
cp -r "$tutorials/incompressible/simpleFoam/pitzDaily/." "$1"
cd "$1"

cat >system/blockMeshDict <<'END'
FoamFile { version 2.0; format ascii; class dictionary; object blockMeshDict; }
scale 0.001;
vertices (
    (-150 -150 0) (0 -150 0) (150 0 0) (150 150 0) (-150 -100 0) (0 -100 0) (100 0 0) (100 150 0)
    (-150 -150 1) (0 -150 1) (150 0 1) (150 150 1) (-150 -100 1) (0 -100 1) (100 0 1) (100 150 1)
);
blocks (
    hex (0 1 5 4 8 9 13 12) (25 16 1) simpleGrading (1 1 1)
    hex (1 2 6 5 9 10 14 13) (40 16 1) simpleGrading (1 1 1)
    hex (2 3 7 6 10 11 15 14) (25 16 1) simpleGrading (1 1 1)
);
edges (
    arc 1 2 (90 -120 0) arc 5 6 (60 -80 0) arc 9 10 (90 -120 1) arc 13 14 (60 -80 1)
);
boundary (
    inlet { type patch; faces ((0 8 12 4)); }
    outlet { type patch; faces ((3 7 15 11)); }
    inner { type wall; faces ((4 12 13 5) (5 13 14 6) (6 14 15 7)); }
    outer { type wall; faces ((0 1 9 8) (1 2 10 9) (2 3 11 10)); }
);
defaultPatch { name frontAndBack; type empty; }
END
sed -i 's/upperWall/inner/; s/lowerWall/outer/' 0/*
sed -i 's/1e-05;/1.5e-05;/' constant/transportProperties
echo '#remove functions' >>system/controlDict
blockMesh >log.blockMesh
simpleFoam >log.simpleFoam
grep converged log.simpleFoam
