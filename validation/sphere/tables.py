"""Prints the runs of `make sphere-validation` in a folder as Markdown tables."""

import csv
import json
import math
import sys
from pathlib import Path
from typing import Any

Summary = dict[str, Any]
Runs = dict[str, Summary]

# By Reynolds number (Johnson & Patel 1999).
JOHNSON_PATEL_DRAG = {100: 1.09, 300: 0.656}
JOHNSON_PATEL_STROUHAL = {300: 0.137}
# The first rebound in diameters, by Stokes number (Gondret, Lance & Petit 2002).
GONDRET_HEIGHT = {27: 0.329, 152: 2.49}


def number(value: float | None, form: str = "#.4g") -> str:
    return "" if value is None else format(value, form)


def gap(value: float | None, expected: float | None) -> str:
    return "" if value is None or expected is None else f"{value / expected - 1:+.2%}"


def table(title: str, heads: list[str], rows: list[list[str]]) -> None:
    if rows:
        print(f"## {title}\n")
        for row in [heads, ["---"] * len(heads), *rows]:
            print(f"| {' | '.join(row)} |")
        print()


def named(runs: Runs, *prefixes: str) -> list[Summary]:
    return [run for name, run in runs.items() if name.startswith(prefixes)]


def order(coarse: Summary | None, fine: Summary) -> float | None:
    """Of the fall in the gap from one grid to the next."""
    if coarse is None or coarse["volume_fraction"] != fine["volume_fraction"]:
        return None
    gaps = [run.get("drag_factor_gap") for run in (coarse, fine)]
    if not gaps[0] or not gaps[1] or gaps[0] * gaps[1] < 0:
        return None
    return math.log(gaps[0] / gaps[1]) / math.log(fine["cells"][0] / coarse["cells"][0])


def arrays(runs: Runs) -> None:
    found = sorted(named(runs, "array-"), key=lambda run: (run["volume_fraction"], run["cells"]))
    rows = [
        [
            str(run["volume_fraction"]),
            f"{run['cells'][0]}³",
            number(run["cells_per_diameter"], ".1f"),
            number(run["drag_factor"]),
            number(run.get("drag_factor_gap"), "+.2%"),
            number(order(coarser, run), ".2f"),
        ]
        for coarser, run in zip([None, *found], found, strict=False)
    ]
    heads = ["Volume fraction", "Cells", "D/h", "Drag factor", "Against Zick & Homsy", "Order"]
    table("Cubic arrays", heads, rows)

    usual = runs.get("array-0.125-32", {}).get("drag_factor")
    rows = [
        [name, number(run["drag_factor"]), gap(run["drag_factor"], usual)]
        for name, run in runs.items()
        if name.startswith(("step-", "offset-"))
    ]
    table("The step and the place in a cell", ["Run", "Drag factor", "Change"], rows)


def streams(runs: Runs) -> None:
    found = named(runs, "precursor-", "open-", "large-", "shedding-")
    found.sort(key=lambda run: (run["reynolds"], run["size"], run["cells"], run["boundaries"]))
    rows = [
        [
            number(run["reynolds"], "g"),
            run["boundaries"],
            " x ".join(number(side, "g") for side in run["size"]),
            number(run["cells_per_diameter"], "g"),
            number(run["drag_coefficient"]),
            gap(run["drag_coefficient"], run["drag_coefficient_schiller_naumann"]),
            gap(run["drag_coefficient"], run["drag_coefficient_standard"]),
            gap(run["drag_coefficient"], JOHNSON_PATEL_DRAG.get(run["reynolds"])),
            number(run["lift_coefficient"], ".3f"),
            number(run["strouhal"], ".4f"),
            gap(run["strouhal"], JOHNSON_PATEL_STROUHAL.get(run["reynolds"])),
        ]
        for run in found
    ]
    heads = ["Re", "Boundaries", "Box", "D/h", "C_D", "Against Schiller-Naumann", "Clift et al."]
    table("Uniform flow", [*heads, "Johnson & Patel", "C_L", "St", "Johnson & Patel"], rows)

    rows = [
        [run["boundaries"], number(run["time"], ".0f")]
        + [number(run[name], ".3%") for name in ("inflow_departure", "bulk_departure")]
        for run in named(runs, "precursor-100-10", "wake")
    ]
    table("The wake", ["Boundaries", "Time", "Inflow's departure", "Bulk velocity's"], rows)


def settling(runs: Runs) -> None:
    rows = [
        [
            number(run["cells_per_diameter"], "g"),
            number(run["terminal_velocity"]),
            number(run["terminal_reynolds"]),
            number(run.get("terminal_velocity_gap"), "+.2%"),
        ]
        for run in sorted(named(runs, "settling-"), key=lambda run: run["cells"])
    ]
    table("Settling", ["D/h", "Terminal velocity", "Re", "Against Mordant & Pinton"], rows)


def random_arrays(runs: Runs) -> None:
    rows = [
        [name, number(run["drag_factor"]), number(run["drag_factor_gap"], "+.2%")]
        for name, run in runs.items()
        if name.startswith("random-")
    ]
    table("Random arrays", ["Run", "Drag factor", "Against van der Hoef et al."], rows)


def rebound(path: Path) -> list[str]:
    stokes = int(path.parent.name.removeprefix("rebound-"))
    with path.open(encoding="utf-8") as file:
        points = [(float(row["y"]) - 0.5, float(row["v"])) for row in csv.DictReader(file)]
    approach = next(-speed for height, speed in points if height < 0.5)
    turn = next((at for at, (_, speed) in enumerate(points) if speed > 0), len(points) - 1)
    highest = max(height for height, _ in points[turn:])
    against = gap(highest, GONDRET_HEIGHT.get(stokes))
    return [str(stokes), number(approach), number(highest), against]


def main() -> None:
    paths = sorted(Path(sys.argv[1]).glob("*/summary.json")) if len(sys.argv) == 2 else []
    if not paths:
        sys.exit("give one folder that holds finished runs of `make sphere-validation`")
    runs = {path.parent.name: json.loads(path.read_text(encoding="utf-8")) for path in paths}
    for tables in (arrays, random_arrays, streams, settling):
        tables(runs)
    rebounds = [rebound(path) for path in Path(sys.argv[1]).glob("rebound-*/trajectories.csv")]
    table("Rebounds", ["St", "Speed of approach", "Height", "Against Gondret et al."], rebounds)
    warnings = [[name, text] for name, run in runs.items() for text in run["warnings"]]
    table("Warnings", ["Run", "Warning"], warnings)


if __name__ == "__main__":
    main()
