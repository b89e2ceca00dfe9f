#!/usr/bin/python3
"""Usage: pipe.py CASE PICTURE. Prints and draws the deposition velocities of the finished tutorial."""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from ascii_fields import Array, read, times

WIDTH, BULK_VELOCITY, VISCOSITY, DENSITY_RATIO = 0.0127, 11.81, 1.5e-5, 920 / 1.2
# The stretch in which the flow and the drops' profile have developed [m].
START, END = 30 * WIDTH, 96 * WIDTH


def friction_velocity(case: Path) -> float:
    """From the fall of the pressure."""
    x, pressure = read(case / "0/C")[:, 0], read(case / "0/p")[:, 0]
    within = (x > START) & (x < END)
    return float(np.sqrt(-np.polyfit(x[within], pressure[within], 1)[0] * WIDTH / 4))


def deposition_velocity(landings: Array, count: int) -> tuple[float, float]:
    """In m/s, with its standard error, from the x at which some of the drops that were released landed."""
    arrived, passed = count - np.sum(landings < START), count - np.sum(landings < END)
    scale = BULK_VELOCITY * WIDTH / (4 * (END - START))
    return float(scale * np.log(arrived / passed)), float(scale * np.sqrt(1 / passed - 1 / arrived))


def deposition(case: Path) -> dict[float, tuple[float, float]]:
    """The same for each diameter."""
    cloud = times(case)[-1]
    diameters, x = read(cloud / "d")[:, 0], read(cloud / "positions")[:, 0]
    has_landed = read(cloud / "active")[:, 0] == 0
    return {
        float(size): deposition_velocity(x[has_landed & (diameters == size)], int(np.sum(diameters == size)))
        for size in np.unique(diameters)
    }


def report(case: Path, picture: Path) -> None:
    friction, results = friction_velocity(case), deposition(case)
    sizes, (velocities, errors) = np.array(list(results)), np.transpose(list(results.values())) / friction
    stokes = DENSITY_RATIO / 18 * (sizes * friction / VISCOSITY) ** 2
    print(f"Friction velocity: {friction:.3f} m/s")
    for size, time, velocity, error in zip(sizes, stokes, velocities, errors, strict=True):
        print(f"{1e6 * size:3.0f} um, tau+ {time:6.1f}: V+ = {velocity:.2e} +- {error:.0e}")

    figure = Figure(figsize=(5, 4), layout="constrained")
    axes = figure.add_subplot(xscale="log", yscale="log", xlabel="τ+", ylabel="deposition velocity V+")
    line = np.geomspace(0.2, 400)
    axes.plot(
        line[line < 15], 6e-4 * line[line < 15] ** 2, "k--", label="Liu and Agarwal's measurements, fit"
    )
    axes.plot(line, np.minimum(3.5e-4 * line**2, 0.17), "k:", label="McCoy and Hanratty's correlation")
    shown = velocities > 0
    axes.errorbar(stokes[shown], velocities[shown], errors[shown], fmt="o", label="this run")
    axes.legend(frameon=False, loc="lower right")
    figure.savefig(picture)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    report(Path(sys.argv[1]), Path(sys.argv[2]))
