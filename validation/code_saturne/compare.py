"""Usage: compare.py EXPERIMENTS. Runs both models in code_saturne, and renews the manual's figures."""

import csv
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from flows import (
    CHANNEL,
    DEVELOPED_STEP,
    WALL_TIME,
    deposition_velocity,
    developed_channel,
    drops,
    half_channel,
)
from marked_tables import PAGE, RESULTS, fresh_page
from plot import FOOT, read_counts, rouse_exponent, rouse_fit
from saturne import ROOT, new_folder, solve

# The table, its row and column, the value and its standard error.
Result = tuple[str, str, str, float, float]

LYN = {
    "1565": ["DEPTH=0.0645", "FRICTION_VELOCITY=0.0358", "GRAIN_DIAMETER=1.5e-4"],
    "1965": ["DEPTH=0.0651", "FRICTION_VELOCITY=0.0375", "GRAIN_DIAMETER=1.9e-4"],
}
TURBULENCE_MODELS = {"k-ε": 21, "Rij-ε SSG": 31}
PARTICLE_MODELS = {
    "`general`": "TURBFORCE",
    "Its default": "OWN_DEFAULT",
    "Its complete model": "OWN_COMPLETE",
}
COLOURS = ["#0072B2", "#D55E00", "#009E73"]

# The deposition submodel acts below y+ 100, and only in the first cell, which must reach that far.
CHANNEL_ROWS = 5
OWN = {"is_stock": 1, "starts_without_particles": 1}
# The settings, and the step in wall units.
DEPOSITION_MODELS = {
    "`general`": ({}, 10),
    "Its default": (OWN, 10),
    "With its submodel": (OWN | {"deposition_submodel": 1}, 10),
    "The same at t+ 2": (OWN | {"deposition_submodel": 1}, 2),
}


def flume(run: str, turbulence: str, experiments: Path, axes: Axes) -> Iterator[Result]:
    row = f"{run}, {turbulence}"
    heights, concentration = np.loadtxt(experiments / f"lyn1988-{run}.csv", delimiter=",", skiprows=1).T
    exponent, measured = rouse_fit(heights, concentration)
    axes.plot(measured, heights, "o", color="black", mfc="none", ms=4, label="measured")
    axes.set(
        title=f"Lyn's run {row}",
        xscale="log",
        xlabel="concentration / that at 0.1 h",
        ylabel="height / depth",
    )
    yield "flume", row, "Measured", exponent, np.nan

    for (column, model), colour in zip(PARTICLE_MODELS.items(), COLOURS, strict=True):
        study = new_folder() / "study"
        settings = [*LYN[run], f"TURBULENCE_MODEL={TURBULENCE_MODELS[turbulence]}", f"PARTICLE_MODEL={model}"]
        allrun = ROOT / "adapters/code_saturne/tutorial/Allrun"
        subprocess.run([allrun, study, *settings], check=True, stdout=subprocess.DEVNULL)
        file = study / "flume/RESU/run/concentration.csv"
        heights, counts = read_counts(file)
        profile, shown = rouse_fit(heights, counts.sum(axis=0))[1], heights > FOOT
        axes.plot(profile[shown], heights[shown], color=colour, label=column.strip("`").lower())
        yield "flume", row, column, *rouse_exponent(file)


def channel(stokes: float) -> Iterator[Result]:
    # Between the correlations of Liu and Agarwal (1974) and of McCoy and Hanratty (1977).
    yield "channel", str(stokes), "Expected", min(4.6e-4 * stokes**2, 0.17), np.nan
    for column, (model, step) in DEPOSITION_MODELS.items():
        times = {
            "dt": step * WALL_TIME,
            "last_step": DEVELOPED_STEP + 3500 // step,
            "record_interval": 100 // step,
        }
        # Few of its small drops deposit.
        count = 6000 if model else 20000
        settings = CHANNEL | drops(stokes) | model | times | {"count": count, "deposit": 1}
        run = solve(half_channel(CHANNEL_ROWS), settings, restart=developed_channel(rows=CHANNEL_ROWS))
        yield (
            "channel",
            str(stokes),
            column,
            *deposition_velocity(run, DEVELOPED_STEP + 500 // step, step * WALL_TIME),
        )


def main(experiments: Path) -> None:
    mpl.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "turbforce", "font.size": 9})
    figure = Figure(figsize=(7.5, 6.5), layout="constrained")
    panels = iter(figure.subplots(len(LYN), len(TURBULENCE_MODELS), squeeze=False).flat)
    parts = [flume(run, model, experiments, next(panels)) for run in LYN for model in TURBULENCE_MODELS]
    rows = []
    for part in [*parts, *map(channel, (2, 5, 10, 20, 50))]:
        for *names, value, error in part:
            rows.append([*names, f"{value:.4g}", f"{error:.2g}"])
            print(*rows[-1], sep=", ", flush=True)

    with RESULTS.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([["table", "row", "column", "value", "error"], *rows])
    figure.axes[0].legend(frameon=False)
    figure.savefig(
        PAGE.parent / "images/validation-code-saturne.svg", metadata={"Date": None, "Creator": None}
    )
    PAGE.write_text(fresh_page(), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
