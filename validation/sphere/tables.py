"""Prints the runs of `make sphere-validation` in a folder as Markdown tables."""

import json
import math
import sys
from pathlib import Path
from statistics import mean, stdev
from typing import Any

from printing import gap, number, table
from vessels import rebounds, tandem, tanks

Summary = dict[str, Any]
Runs = dict[str, Summary]

# By Reynolds number (Johnson & Patel 1999).
JOHNSON_PATEL_DRAG = {100: 1.09, 300: 0.656}
JOHNSON_PATEL_STROUHAL = {300: 0.137}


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


def random_arrays(runs: Runs) -> None:
    rows = []
    for fraction in sorted({run["volume_fraction"] for run in named(runs, "random-")}):
        found = named(runs, f"random-{fraction}-")
        gaps = [run["drag_factor_gap"] for run in found]
        error = stdev(gaps) / math.sqrt(len(gaps)) if gaps[1:] else None
        drag = mean(run["drag_factor"] for run in found)
        rows.append([str(fraction), str(len(gaps)), number(drag), f"{mean(gaps):+.1%}", number(error, ".1%")])
    heads = ["Volume fraction", "Arrays", "Drag factor", "Against van der Hoef et al.", "Standard error"]
    table("Random arrays", heads, rows)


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


def main() -> None:
    paths = sorted(Path(sys.argv[1]).glob("*/summary.json")) if len(sys.argv) == 2 else []
    if not paths:
        sys.exit("give one folder that holds finished runs of `make sphere-validation`")
    runs = {path.parent.name: json.loads(path.read_text(encoding="utf-8")) for path in paths}
    for tables in (arrays, random_arrays, streams, settling):
        tables(runs)
    for paths_tables in (rebounds, tanks, tandem):
        paths_tables(Path(sys.argv[1]))
    warnings = [[name, text] for name, run in runs.items() for text in run["warnings"]]
    table("Warnings", ["Run", "Warning"], warnings)


if __name__ == "__main__":
    main()
