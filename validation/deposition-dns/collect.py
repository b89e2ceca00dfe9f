"""Copies the results of the runs in runs.mk to results/deposition.csv, to four digits.

Everything is in the wall units of the measured friction velocity, and times count from the
release. An error is one standard error. `deposited` counts the particles that the average rests on.
"""

import csv
import json
import sys
from pathlib import Path

RESULTS = Path(__file__).parent / "results"


def deposited(history: Path, start: float) -> float:
    with history.open() as file:
        rows = [row for row in csv.DictReader(file) if float(row["time"]) >= start]
    return float(rows[0]["airborne"]) - float(rows[-1]["airborne"])


def rows_of(folder: Path) -> list[dict[str, float]]:
    summary = json.loads((folder / "summary.json").read_text())
    friction = summary["friction_velocity"]
    return [
        {
            "lift": folder.name == "lift",
            "friction_reynolds": summary["friction_reynolds"],
            "stokes": size["stokes"] * friction**2,
            "diameter_plus": size["diameter_plus"] * friction,
            "average_from": size["average_from"] * friction**2,
            "end": size["time"] * friction**2,
            "deposited": deposited(folder / f"history-st{size['stokes']:g}.csv", size["average_from"]),
            "deposition_velocity": size["deposition_velocity"] / friction,
            "deposition_velocity_error": size["deposition_velocity_error"] / friction,
            "core_concentration": size["core_concentration"],
        }
        for size in summary["particles"]
    ]


def main(runs: Path) -> None:
    rows = [row for path in sorted(runs.glob("*/summary.json")) for row in rows_of(path.parent)]
    if not rows:
        sys.exit(f"{runs} has no finished run; `make deposition-dns` makes them")
    with (RESULTS / "deposition.csv").open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(rows[0])
        writer.writerows([f"{value:.4g}" for value in row.values()] for row in rows)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
