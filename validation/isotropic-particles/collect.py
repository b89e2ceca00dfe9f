"""Copies the results of the runs in runs.mk to results/, to five digits.

particles.csv has a row for each class of particle, with all that a model needs to repeat it: k,
epsilon, the kinematic viscosity, the diameter, the density ratio and gravity, before buoyancy.
The fluid's density is 1 and it has no mean flow. docs/dns-cases.md explains the other columns.
"""

import csv
import json
import sys
from pathlib import Path

RESULTS = Path(__file__).parent / "results"
FLOW = {
    "taylor_reynolds": "taylor_reynolds",
    "k": "kinetic_energy",
    "epsilon": "dissipation",
    "epsilon_error": "dissipation_error",
    "kinematic_viscosity": "kinematic_viscosity",
    "integral_length": "integral_length",
    "spacing_over_kolmogorov": "spacing_over_kolmogorov",
    "end": "time",
}


def rows_of(summary_path: Path) -> list[dict[str, float | None]]:
    summary = json.loads(summary_path.read_text())
    flow = {"cells": summary["cells"][0]} | {name: summary[key] for name, key in FLOW.items()}
    for suffix in ("", "_error"):
        along, across = summary[f"eulerian_time{suffix}"]
        flow |= {f"eulerian_time_along{suffix}": along, f"eulerian_time_across{suffix}": across}
    return [flow | particles for particles in summary["particles"]]


def main(runs: Path) -> None:
    rows = [row for path in runs.glob("*/summary.json") for row in rows_of(path)]
    if not rows:
        sys.exit(f"{runs} has no finished run; `make isotropic-particles` makes them")
    rows.sort(key=lambda row: row["cells"] or 0)
    with (RESULTS / "particles.csv").open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(rows[0])
        for row in rows:
            writer.writerow("" if value is None else f"{value:.5g}" for value in row.values())


if __name__ == "__main__":
    main(Path(sys.argv[1]))
