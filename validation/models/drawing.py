"""An experiment's plot: every model over the reference."""

import math
from pathlib import Path

import matplotlib as mpl
from matplotlib.figure import Figure

from records import MODELS, REFERENCE, Point
from trial import Experiment

# Okabe and Ito's, which the colour-blind tell apart.
COLOURS = dict(zip(MODELS, ["#0072B2", "#D55E00", "#E69F00", "#009E73", "#CC79A7"], strict=True))


def draw(experiment: Experiment, points: list[Point], folder: Path) -> None:
    points = [point for point in points if point.experiment == experiment.name]
    panels = sorted({point.panel for point in points})
    if not panels:
        return
    mpl.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "turbforce", "font.size": 9})
    columns = min(len(panels), 3)
    rows = math.ceil(len(panels) / columns)
    figure = Figure(figsize=(max(7.5, 3.7 * columns), 0.6 + (3 if columns > 1 else 4) * rows))
    for place, panel in enumerate(panels):
        axes = figure.add_subplot(rows, columns, place + 1, title=panel)
        for word, settings in experiment.axes.items():
            axes.set(**(settings if word in panel else {}))
        for model in [*MODELS, REFERENCE]:
            # A logarithmic axis has no place for a zero.
            own = [
                (it.x or math.nan, it.y or math.nan)
                for it in points
                if (it.panel, it.model) == (panel, model)
            ]
            # A point that several models' runs share is drawn once.
            own = list(dict.fromkeys(own))
            if own and model == REFERENCE:
                axes.plot(*zip(*own, strict=True), "o", color="black", mfc="none", ms=4, label=model)
            elif own:
                width = 2.2 if model == MODELS[0] else 1.1
                axes.plot(*zip(*own, strict=True), color=COLOURS[model], lw=width, label=model)
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="upper center", ncol=3, frameon=False)
    figure.tight_layout(rect=(0, 0, 1, 1 - 0.5 / figure.get_figheight()))
    figure.savefig(folder / f"validation-{experiment.name}.svg", metadata={"Date": None, "Creator": None})
