#!/usr/bin/python3
"""Usage: pitzdaily.py CASE PICTURE. Draws the drops of the finished tutorial, and the model's fields."""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from matplotlib.tri import Triangulation

from ascii_fields import read

OUTLINE = [(-20.6, 0), (0, 0), (0, -25.4), (206, -25.4), (290, -16.6)]
OUTLINE += [(290, 16.6), (206, 25.4), (-20.6, 25.4), (-20.6, 0)]


def draw(time: Path, picture: Path) -> None:
    x, y, _ = 1e3 * read(time / "C").T
    cells = Triangulation(x, y)
    in_step = (x[cells.triangles].min(axis=1) < 0) & (y[cells.triangles].min(axis=1) < 0)
    cells.set_mask(in_step)

    figure = Figure(figsize=(9, 7.2), layout="constrained")
    panels = [
        (read(time / "U")[:, 0], "Drops of 50 µm from one point, on the air's velocity", "m/s", "Blues"),
        (read(time / "drops:dragIncrement"), "Increase of their mean drag by turbulence", "", "viridis"),
        (1e3 * read(time / "drops:dragTimeScale"), "Time scale of the fluctuating force", "ms", "magma"),
        (read(time / "drops:flags") > 0, "Where the model is extrapolated (grey)", "", "Greys"),
    ]
    for row, (values, title, unit, colours) in enumerate(panels):
        axes = figure.add_subplot(len(panels), 1, row + 1, aspect="equal", ylabel="y [mm]")
        is_flag = values.dtype == bool
        shades = axes.tripcolor(
            cells,
            np.broadcast_to(values.ravel().astype(float), x.shape),
            cmap=colours,
            shading="gouraud",
            vmin=0 if is_flag else None,
            vmax=2.5 if is_flag else None,
        )
        if not is_flag:
            figure.colorbar(shades, ax=axes, label=unit, aspect=8, pad=0.01)
        axes.plot(*np.transpose(OUTLINE), color="black", linewidth=0.8)
        axes.set_title(title, loc="left", fontsize=10)
        axes.set(xlim=(-22, 292), ylim=(-27, 27))
    drops = 1e3 * read(time / "lagrangian/kinematicCloud/positions")
    figure.axes[0].scatter(drops[:, 0], drops[:, 1], s=1.5, color="orangered", linewidths=0)
    axes.set_xlabel("x [mm]")
    figure.savefig(picture, dpi=110, metadata={"Software": None})


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    times = [centres.parent for centres in Path(sys.argv[1]).glob("[0-9]*/C")]
    if not times:
        sys.exit(f"{sys.argv[1]} has no cell centres; run postProcess -func writeCellCentres -latestTime")
    draw(max(times, key=lambda time: float(time.name)), Path(sys.argv[2]))
