"""OpenFOAM's stock pitzDaily, as its own solver and foamToVTK write it."""

import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from meshes import AIR, follow
from turbforce import Error
from turbforce.tracking import Flow

TUTORIALS = Path(os.environ.get("FOAM_TUTORIALS", "/usr/share/doc/openfoam-examples/examples"))
KINDS = {"inlet": "outlet", "outlet": "outlet", "upperWall": "wall", "lowerWall": "wall"}


def foam(case, *command):
    environment = {"WM_PROJECT_DIR": "/usr/share/openfoam", **os.environ, "PWD": str(case)}
    subprocess.run(command, cwd=case, env=environment, check=True, stdout=subprocess.DEVNULL)


@pytest.fixture(scope="module")
def case(tmp_path_factory):
    case = tmp_path_factory.mktemp("foam") / "pitzDaily"
    shutil.copytree(TUTORIALS / "incompressible/simpleFoam/pitzDaily", case)
    with (case / "system/controlDict").open("a") as controls:
        controls.write("#remove functions\nendTime 150; writeInterval 150;\n")
    foam(case, "blockMesh")
    foam(case, "simpleFoam")
    return case


@pytest.fixture(scope="module")
def flow(case):
    return Flow(case, **AIR)


def test_patches_follow_their_types_and_give_the_boundary_values(case, flow):
    assert flow.boundaries == KINDS
    found = flow.sample([[-0.0206, 0.01, 0], [0.1, 0.0254, 0], [0.1, -0.02, 0], [0.003, 0.004, 0]])
    assert_allclose(found["fluid_velocity"][:2], [[10, 0, 0], [0, 0, 0]], atol=1e-3)
    # The last point is nearest to the edge of the step.
    assert_allclose(found["wall_distance"][1:], [0, 0.0054, 0.005], atol=3e-5)
    assert Flow(case, **AIR, time=0).sample([0.1, 0, 0])["k"] == pytest.approx(0.375)


def test_tracers_leave_after_the_volume_over_the_flow_rate(flow):
    tracks = follow(flow, flow.points_on("inlet", 400), integrator=None, reflecting=True, end_time=2)
    volume = flow.grid.volume / 0.001
    error = tracks.residence_time.std() / np.sqrt(400)
    assert tracks.escaped["outlet"] > 0.99
    assert_allclose(tracks.residence_time.mean(), volume / (10 * 0.0254), atol=3 * error)


def test_other_forms_of_the_case_give_the_same_flow(case, flow, tmp_path):
    points, packed = flow.points_in_volume(50), tmp_path / "packed"
    shutil.copytree(case, packed)
    foam(packed, "foamToVTK", "-latestTime", "-no-point-data")
    subprocess.run(["gzip", "-r", "150", "constant/polyMesh"], cwd=packed, check=True)
    (packed / "a.foam").touch()
    exported = Flow(next(packed.glob("VTK/*.vtm")), **AIR, outlets=["inlet", "outlet"])
    for other in (Flow(packed / "a.foam", **AIR), exported):
        assert other.boundaries == KINDS
        assert_allclose(other.sample(points)["k"], flow.sample(points)["k"], rtol=1e-4)


def test_a_case_that_cannot_be_used_is_refused_with_the_cause(case, tmp_path):
    with pytest.raises(Error, match="has no time 7; it has 0.0, 150.0"):
        Flow(case, **AIR, time=7)
    with pytest.raises(Error, match="no OpenFOAM case"):
        Flow(tmp_path, **AIR)
    other = shutil.copytree(case, tmp_path / "other", ignore=shutil.ignore_patterns("150"))
    boundary = other / "constant/polyMesh/boundary"
    boundary.write_text(boundary.read_text().replace("patch;", "cyclicAMI;"))
    with pytest.raises(Error, match="inlet has the type cyclicAMI"):
        Flow(other, **AIR)
    (other / "processor0").mkdir()
    with pytest.raises(Error, match="reconstructPar"):
        Flow(other, **AIR)
