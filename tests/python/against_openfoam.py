"""The tracker against the OpenFOAM adapter, on the flows of our tutorials.

`make test-openfoam-tutorials` runs those first, and names their folder in FOAM_RUNS.
"""

import os
from pathlib import Path

import numpy as np
import pytest

import flume
import pipe
from ascii_fields import read, times
from meshes import AIR
from turbforce import Integrator, Model
from turbforce.tracking import Flow, track

RUNS = Path(os.environ["FOAM_RUNS"])


def assert_agree(what, tracker, adapter):
    """Each is a value and its standard error."""
    error = np.hypot(tracker[1], adapter[1])
    print(f"\n  {what}: {tracker[0]:.4g} against the adapter's {adapter[0]:.4g}, +- {error:.2g}", end="")
    assert abs(tracker[0] - adapter[0]) < 3.5 * error, what


def mean(values):
    return values.mean(), values.std() / np.sqrt(len(values))


def variance(values):
    return mean((values - values.mean()) ** 2)


# The size that is most sensitive to the wall layer has the most drops.
@pytest.mark.parametrize(("diameter", "count"), [(5e-6, 1500), (1e-5, 4000), (2e-5, 1500), (5e-5, 1500)])
def test_deposition_in_the_pipe(diameter, count):
    flow = Flow(RUNS / "pipe", **AIR, time=0)
    molecular = {"mean_free_path": 6.7e-8, "brownian_temperature": 293}
    tracks = track(
        flow, position=flow.points_on("inlet", count), velocity=[pipe.BULK_VELOCITY, 0, 0], diameter=diameter,
        particle_density=920, gravity=[9.81, 0, 0], end_time=2.4, progress=False,
        integrator=Integrator(Model(1, preset="general", **molecular)),
    )  # fmt: skip
    landings = tracks.position[0, tracks.boundary[0] == "wall", 0]
    adapter = pipe.deposition(RUNS / "pipe")[diameter]
    assert_agree(f"deposition of {diameter} [m/s]", pipe.deposition_velocity(landings, count), adapter)


def test_the_suspension_in_the_flume():
    flow = Flow(
        RUNS / "flume", kinematic_viscosity=1e-6, fluid_density=1000, time=0,
        outlets="*stream", symmetry=["bedLoad*", "surface"],
    )  # fmt: skip
    start = np.full((2000, 3), (0.1, 0.051 * flume.DEPTH, 0))
    sand = {"diameter": 1.5e-4, "particle_density": 2650, "gravity": [0, -9.81, 0]}
    tracks = track(flow, position=start, **sand, end_time=10, progress=False)
    assert tracks.suspended == 1
    cloud = next(it for it in times(RUNS / "flume") if float(it.parts[-3]) == 10)
    heights = [it[:, 1] / flume.DEPTH for it in (tracks.position[0], read(cloud / "positions"))]
    assert_agree("mean height over the depth", *map(mean, heights))
    assert_agree("its variance", *map(variance, heights))


def test_dispersion_behind_the_step():
    cloud = times(RUNS / "pitzDaily")[-1]
    ages, adapter = read(cloud / "age")[:, 0], read(cloud / "positions")[:, :2]
    # The flow is unsteady, and only its last field is kept. None of these drops has left yet.
    ages, adapter = ages[ages < 0.02], adapter[ages < 0.02]
    tracks = track(
        Flow(RUNS / "pitzDaily", kinematic_viscosity=1e-5, fluid_density=1.2),
        position=np.full((len(ages), 3), (-0.015, 0.003, 0)), velocity=[10, 0, 0], diameter=5e-5,
        particle_density=1000, gravity=[0, -9.81, 0], end_time=0.02, reflecting=True,
        trajectories=len(ages), progress=False,
    )  # fmt: skip
    tracker = np.array(
        [
            [np.interp(age, path.time, path.position[:, axis]) for axis in (0, 1)]
            for age, path in zip(ages, tracks.trajectories)
        ]
    )
    for start in (0.005, 0.01, 0.015):
        heights = [1e3 * it[(ages > start) & (ages < start + 0.005), 1] for it in (tracker, adapter)]
        assert_agree(f"mean y from the age {start} [mm]", *map(mean, heights))
        assert_agree("its variance [mm2]", *map(variance, heights))
