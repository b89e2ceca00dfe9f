"""Where the study's small tables lie, and reading them."""

import csv
import math
from pathlib import Path

Row = dict[str, str]

ROOT = Path(__file__).resolve().parents[2]
STUDY = ROOT / "validation/study/results"
WINDOWS = ["early", "steady"]


def read(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def table(name: str, **wanted: str) -> list[Row]:
    """Those of a table's rows that have these cells."""
    rows = read(STUDY / f"{name}.csv")
    return [row for row in rows if all(row[column] == cell for column, cell in wanted.items())]


def number(row: Row, column: str) -> float:
    return float(row.get(column) or math.nan)


def distinct(rows: list[Row], column: str) -> list[str]:
    return list(dict.fromkeys(row[column] for row in rows))


def increment(row: Row) -> str:
    """The column of the drag increment that is free of the grid's error."""
    return "drag_increment_same_grid" if row["method"] == "resolved" else "drag_increment"
