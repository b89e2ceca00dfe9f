"""The flows that several tests share, in SI units."""

from functools import cache
from pathlib import Path

import numpy as np

from saturne import Run, make_mesh, solve

LAMINAR, K_EPSILON, REYNOLDS_STRESS, K_OMEGA = 0, 21, 31, 60
WATER = {"density": 1000, "kinematic_viscosity": 1e-6}
TRACER = {"diameter": 1e-6, "density_ratio": 1}

# The turbulence and the grains of the case free-particle-si.
STIRRED = WATER | {"is_frozen": 1, "turbulence_model": K_EPSILON, "velocity": 0.1, "k": 4e-3, "epsilon": 0.03}
SAND = {"diameter": 1e-3, "density_ratio": 2.65}
# The eight middle cells of wide_box, from which no particle reaches a boundary cell.
MIDDLE = {"source": "box[-60, -60, -60, 60, 60, 60]"}

# Half of a plane channel of air at a friction Reynolds number of 600, with a first cell at y+ 30.
AIR_VISCOSITY, FRICTION_VELOCITY, HALF_HEIGHT = 1.5e-5, 0.75, 0.012
WALL_LENGTH, WALL_TIME = AIR_VISCOSITY / FRICTION_VELOCITY, AIR_VISCOSITY / FRICTION_VELOCITY**2
DROP_DENSITY_RATIO, DEVELOPED_STEP = 770, 1500
CHANNEL = {
    "density": 1.2,
    "kinematic_viscosity": AIR_VISCOSITY,
    "turbulence_model": K_EPSILON,
    "period": 3 * HALF_HEIGHT,
    "walls": "y < 1e-9",
    "driving_acceleration": FRICTION_VELOCITY**2 / HALF_HEIGHT,
    "velocity": 18 * FRICTION_VELOCITY,
    "k": 2 * FRICTION_VELOCITY**2,
    "epsilon": 5 * FRICTION_VELOCITY**3 / HALF_HEIGHT,
    "dt": 10 * WALL_TIME,
    "release_step": DEVELOPED_STEP + 1,
}


@cache
def wide_box() -> Path:
    """Cells of 100 m, with a vertex at the origin."""
    return make_mesh((6, 6, 6), lambda x, y, z: (600 * x - 300, 600 * y - 300, 600 * z - 300))


@cache
def half_channel(rows: int = 10) -> Path:
    return make_mesh((3, rows, 1), lambda x, y, z: (3 * HALF_HEIGHT * x, HALF_HEIGHT * y, HALF_HEIGHT * z))


@cache
def quadrant() -> Path:
    """A quarter of a ring about z, from a radius of 1 m to 2 m."""

    def place(x: float, y: float, z: float) -> tuple[float, float, float]:
        return float((1 + x) * np.cos(np.pi / 2 * y)), float((1 + x) * np.sin(np.pi / 2 * y)), z

    return make_mesh((8, 24, 2), place)


def drops(stokes: float) -> dict[str, float]:
    diameter = np.sqrt(18 * stokes / DROP_DENSITY_RATIO) * WALL_LENGTH
    return {"diameter": float(diameter), "density_ratio": DROP_DENSITY_RATIO}


@cache
def developed_channel(turbulence_model: int = K_EPSILON, rows: int = 10) -> Run:
    """A checkpoint without particles."""
    start = {"turbulence_model": turbulence_model, "dt": 60 * WALL_TIME, "last_step": DEVELOPED_STEP}
    return solve(half_channel(rows), CHANNEL | TRACER | start)


def deposition_velocity(run: Run, first_step: int, dt: float = 10 * WALL_TIME) -> tuple[float, float]:
    """In the channel, in wall units, with the standard error of the count of deposits."""
    airborne = run.after(first_step - 1)
    steps, counts = np.unique(airborne["step"][airborne["is_fixed"] == 0], return_counts=True)
    exposure = ((counts[1:] + counts[:-1]) / 2 * np.diff(steps)).sum() * dt
    each = HALF_HEIGHT / FRICTION_VELOCITY / exposure
    deposits = counts[0] - counts[-1]
    return float(each * deposits), float(each * np.sqrt(deposits))
