#!/usr/bin/python3
"""Usage: flume.py CASE PICTURE. Prints the Rouse exponent of the finished tutorial, and draws its profile."""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from ascii_fields import Array, read, times

DEPTH, STEADY_FROM = 0.0645, 15
# The slabs, over the depth. The exponent is fitted from 0.1 to 0.6.
EDGES = np.linspace(0.1, 0.95, 18)
HEIGHTS = (EDGES[1:] + EDGES[:-1]) / 2
# Some of the heights over the depth, and the volume fractions, of run 1565 of Lyn (1988).
MEASURED = np.array([(0.109, 1.5e-3), (0.21, 5.1e-4), (0.327, 2.4e-4), (0.517, 9.2e-5), (0.719, 3.4e-5)])


def rouse_fit(heights: Array, concentration: Array) -> tuple[float, Array]:
    """The slope of ln C against ln(h/y - 1), and C over the fit's value at a tenth of the depth."""
    fitted = heights < 0.6
    line = np.polynomial.Polynomial.fit(np.log(1 / heights[fitted] - 1), np.log(concentration[fitted]), 1)
    return float(line.convert().coef[1]), concentration / np.exp(line(np.log(9)))


def counts(case: Path) -> Array:
    """The grains in each slab, summed over the outputs of the steady state."""
    steady = [cloud for cloud in times(case) if float(cloud.parts[-3]) >= STEADY_FROM]
    heights = np.concatenate([read(cloud / "positions")[:, 1] for cloud in steady]) / DEPTH
    return np.histogram(heights, EDGES)[0].astype(float)


def report(case: Path, picture: Path) -> None:
    exponent, profile = rouse_fit(HEIGHTS, counts(case))
    print(f"Rouse exponent: {exponent:.2f}; Lyn measured 1.28")

    figure = Figure(figsize=(5, 4), layout="constrained")
    axes = figure.add_subplot(xscale="log", xlabel="concentration / that at 0.1 h", ylabel="height / depth")
    axes.plot(profile, HEIGHTS, label="this run")
    axes.plot(rouse_fit(*MEASURED.T)[1], MEASURED[:, 0], "ko", label="Lyn (1988), run 1565")
    axes.legend(frameon=False)
    figure.savefig(picture)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    report(Path(sys.argv[1]), Path(sys.argv[2]))
