"""The tables of spheres that fall in a closed vessel, from their trajectories."""

import csv
import math
from pathlib import Path

from printing import gap, number, table

Row = dict[str, float]

# The first rebound in diameters, by Stokes number (Gondret, Lance & Petit 2002).
GONDRET_HEIGHT = {27: 0.329, 152: 2.49}
# The unit of velocity and the digitised peak, in m/s, by experiment (ten Cate et al. 2002).
TEN_CATE = {1: (0.038, 0.0372), 2: (0.060, 0.0594), 3: (0.091, 0.0866), 4: (0.128, 0.1230)}
# The tandem's units of velocity and time, in cm/s and s.
SPEED, TIME = 8.0, 1 / 6 / 8
# The lower and the upper sphere's speed in cm/s, by time, and the time of the kiss (Apte et al. 2009).
APTE_SPEEDS = {0.1: (3.79, 3.78), 0.2: (4.76, 5.39), 0.3: (5.30, 7.01)}
APTE_KISS = 0.32
# Spheres whose gap is below this share of a diameter are taken to touch.
TOUCH = 0.02


def read(folder: Path) -> list[Row]:
    with (folder / "trajectories.csv").open(encoding="utf-8") as file:
        return [{name: float(cell) for name, cell in row.items()} for row in csv.DictReader(file)]


def numbered(out: Path, prefix: str) -> list[tuple[int, list[Row]]]:
    folders = {
        int(path.parent.name.removeprefix(prefix)): path.parent
        for path in out.glob(f"{prefix}*/summary.json")
    }
    return [(key, read(folders[key])) for key in sorted(folders)]


def rebounds(out: Path) -> None:
    rows = []
    for stokes, path in numbered(out, "rebound-"):
        approach = next(-row["v"] for row in path if row["y"] < 1.5)
        turn = next((at for at, row in enumerate(path) if row["v"] > 0), len(path) - 1)
        highest = max(row["y"] - 0.5 for row in path[turn:])
        rows.append(
            [str(stokes), number(approach), number(highest), gap(highest, GONDRET_HEIGHT.get(stokes))]
        )
    table("Rebounds", ["St", "Speed at a gap of one diameter", "Height", "Against Gondret et al."], rows)


def tanks(out: Path) -> None:
    rows = []
    for experiment, path in numbered(out, "tank-"):
        unit, measured = TEN_CATE[experiment]
        peak = unit * max(-row["v"] for row in path)
        rows.append([str(experiment), number(peak), gap(peak, measured)])
    table("A sphere in a tank", ["Experiment", "Greatest speed in m/s", "Against ten Cate et al."], rows)


def tandem(out: Path) -> None:
    if not (out / "tandem/summary.json").exists():
        return
    path = read(out / "tandem")
    upper, lower = ([row for row in path if row["particle"] == index] for index in (1, 2))
    rows = []
    for time, speeds in APTE_SPEEDS.items():
        for name, sphere, theirs in zip(("lower", "upper"), (lower, upper), speeds, strict=True):
            speed = -SPEED * next(row["v"] for row in sphere if TIME * row["time"] >= time)
            rows.append([f"The {name} sphere's speed at {time} s", number(speed), gap(speed, theirs)])
    pairs = [
        (TIME * a["time"], [a[axis] - b[axis] for axis in "xyz"]) for a, b in zip(upper, lower, strict=True)
    ]
    kiss = next((time for time, apart in pairs if math.hypot(*apart) < 1 + TOUCH), None)
    passing = next((time for time, apart in pairs if apart[1] < 0), None)
    rows += [
        ["The kiss, in s", number(kiss), gap(kiss, APTE_KISS)],
        ["The overtaking, in s", number(passing), ""],
    ]
    table("Drafting, kissing and tumbling", ["Quantity", "Value", "Against Apte et al."], rows)
