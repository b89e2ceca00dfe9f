"""Draws the tables of results/ into docs/images."""

import matplotlib as mpl
from matplotlib.figure import Figure

from stored import ROOT, Row, distinct, increment, number, table

# Okabe and Ito's, which the colour-blind tell apart.
COLOURS = ["#000000", "#D55E00", "#0072B2", "#009E73", "#CC79A7"]
FORCES = {
    "increment": "Drag increment",
    "drag_rms": "Drag rms",
    "lateral_rms": "Lateral rms",
    "drag_time_scale": "Drag time scale",
    "lateral_time_scale": "Lateral time scale",
}


def column(rows: list[Row], name: str) -> list[float]:
    return [number(row, name) for row in rows]


def save(figure: Figure, name: str) -> None:
    handles, labels = figure.axes[0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="upper center", ncol=len(labels), frameon=False)
    figure.tight_layout(rect=(0, 0, 1, 1 - 0.35 / figure.get_figheight()))
    figure.savefig(ROOT / f"docs/images/study-{name}.svg", metadata={"Date": None, "Creator": None})


def parity() -> None:
    figure = Figure(figsize=(13, 3.1))
    for index, (name, title) in enumerate(FORCES.items()):
        axes = figure.add_subplot(1, len(FORCES), index + 1, xscale="log", yscale="log")
        for method, colour in (("resolved", COLOURS[1]), ("point", COLOURS[2])):
            for place, row in enumerate(table("rows", method=method)):
                own = increment(row) if name == "increment" else name
                ends = ("", "_low", "_high", "_model")
                value, low, high, model = (number(row, own + end) for end in ends)
                bar, label = [[value - low], [high - value]], None if place else method
                axes.errorbar(model, value, bar, fmt="o", ms=4, color=colour, label=label)
        limits = [*axes.get_xlim(), *axes.get_ylim()]
        span = (min(limits), max(limits))
        axes.plot(span, span, color=COLOURS[0], linewidth=0.7)
        axes.set(xlim=span, ylim=span, title=title, xlabel="correlation", ylabel="our DNS")
        steps = (1, 3) if span[1] > 30 * span[0] else (1, 2, 3, 5)
        ticks = [step * 10.0**power for power in range(-3, 3) for step in steps]
        ticks = [tick for tick in ticks if span[0] <= tick <= span[1]]
        axes.minorticks_off()
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_ticks(ticks, [f"{tick:g}" for tick in ticks])
    save(figure, "parity")


def channel(name: str, source: str, panels: list[tuple[str, str, str, dict[str, str]]]) -> None:
    """A row of plots for each panel: its window, its two columns, and its axes' settings."""
    every = table(source)
    sizes, models = distinct(every, "stokes"), distinct(every, "model")
    figure = Figure(figsize=(11, 0.4 + 2.7 * len(panels)))
    for line, (window, x, y, settings) in enumerate(panels):
        for place, stokes in enumerate(sizes):
            axes = figure.add_subplot(len(panels), len(sizes), line * len(sizes) + place + 1)
            for model, colour in zip(models, COLOURS, strict=False):
                rows = table(source, window=window, stokes=stokes, model=model)
                form = "o" if model == "DNS" else "-"
                axes.plot(column(rows, x), column(rows, y), form, ms=3, color=colour, label=model)
            axes.set(**{"title": f"St {stokes}, {window}", "xlabel": "y+", "ylabel": y} | settings)
    save(figure, name)


def main() -> None:
    mpl.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "turbforce", "font.size": 9})
    parity()
    windows = distinct(table("channel"), "window")
    logarithmic = {"xscale": "log", "yscale": "log"}
    panels = [(window, "y_plus", "concentration", logarithmic) for window in windows]
    channel("concentration", "channel-profiles", panels)
    names = ["u_mean", "u_rms", "v_rms", "w_rms"]
    channel("velocities", "channel-profiles", [("early", "y_plus", name, {}) for name in names])
    settings = {"xlabel": "t+", "ylabel": "core concentration"}
    channel("history", "channel-history", [(windows[-1], "time", "core_concentration", settings)])


if __name__ == "__main__":
    main()
