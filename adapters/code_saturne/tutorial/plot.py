"""Prints the Rouse exponent of a run of the flume, and draws its concentration."""

import argparse
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

# The heights, over the depth, between which the exponent is fitted.
FOOT, TOP = 0.1, 0.6
# Of Lyn's (1988) run 1565.
MEASURED_EXPONENT = 1.28


def read_counts(file: Path) -> tuple[np.ndarray, np.ndarray]:
    """The heights over the depth, and a row of counts for each span of time."""
    table = np.genfromtxt(file, delimiter=",", names=True)
    heights = np.unique(table["y_over_h"])
    return heights, table["count"].reshape(-1, len(heights))


def rouse_fit(heights: np.ndarray, concentration: np.ndarray) -> tuple[float, np.ndarray]:
    """The slope of ln C against ln(h/y - 1), and C over the fit's value at a tenth of the depth."""
    within = (heights > FOOT) & (heights < TOP)
    slope, intercept = np.polyfit(np.log(1 / heights[within] - 1), np.log(concentration[within]), 1)
    return float(slope), concentration / np.exp(intercept + slope * np.log(1 / FOOT - 1))


def rouse_exponent(file: Path) -> tuple[float, float]:
    """With its standard error, by the jackknife over the spans."""
    heights, counts = read_counts(file)
    total = counts.sum(axis=0)
    without_one = [rouse_fit(heights, total - span)[0] for span in counts]
    return rouse_fit(heights, total)[0], float(np.std(without_one) * np.sqrt(len(counts) - 1))


def draw(file: Path, image: Path) -> None:
    heights, counts = read_counts(file)
    shown = heights > FOOT
    figure = Figure(figsize=(5, 4), layout="constrained")
    axes = figure.add_subplot(xscale="log", xlabel="concentration / that at 0.1 h", ylabel="height / depth")
    axes.plot(rouse_fit(heights, counts.sum(axis=0))[1][shown], heights[shown], label="this run")
    fitted = np.linspace(FOOT, TOP)
    measured = ((1 / fitted - 1) / (1 / FOOT - 1)) ** MEASURED_EXPONENT
    axes.plot(measured, fitted, "k--", label="fit to Lyn's run 1565")
    axes.legend(frameon=False)
    figure.savefig(image)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("counts", type=Path, help="the run's concentration.csv")
    parser.add_argument("image", type=Path)
    arguments = parser.parse_args()
    exponent, error = rouse_exponent(arguments.counts)
    print(f"Rouse exponent: {exponent:.2f} +- {error:.2f}; Lyn measured {MEASURED_EXPONENT}")
    draw(arguments.counts, arguments.image)
