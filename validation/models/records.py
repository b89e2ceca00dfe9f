"""What an experiment gives, and the small tables in results/ that store it."""

import csv
import math
from collections.abc import Iterable
from dataclasses import astuple, dataclass, fields
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).resolve().parents[2]
STORED = ROOT / "validation/models/results"
MODELS = ["general", "paper", "wall-corrected", "continuous-random-walk", "discrete-random-walk"]
# Stands for a model in the points of an experiment, a DNS or a correlation, which are never stored.
REFERENCE = "reference"


@dataclass(frozen=True)
class Target:
    """The expected value as the page shows it, and the range that `general` should reach."""

    expected: str
    low: float = -math.inf
    high: float = math.inf

    @classmethod
    def within(cls, expected: float, share: float) -> "Target":
        return cls(f"{expected:.3g}", expected * (1 - share), expected * (1 + share))

    @classmethod
    def factor(cls, expected: float, factor: float) -> "Target":
        return cls(f"{expected:.2g}", expected / factor, expected * factor)


@dataclass(frozen=True)
class Result:
    """One cell of a table. The error is one standard error."""

    experiment: str
    model: str
    quantity: str
    expected: str
    low: float
    high: float
    value: float
    error: float

    def has_target(self) -> bool:
        return math.isfinite(self.low) or math.isfinite(self.high)

    def misses(self) -> bool:
        return self.has_target() and not self.low <= self.value <= self.high


@dataclass(frozen=True)
class Point:
    """One point of a plot."""

    experiment: str
    model: str
    panel: str
    x: float
    y: float


Record = TypeVar("Record", Result, Point)


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def load(kind: type[Record]) -> list[Record]:
    path = path_of(kind)
    rows = read_rows(path) if path.exists() else []
    return [kind(*(field.type(row[field.name]) for field in fields(kind))) for row in rows]  # type: ignore[operator]


def store(kind: type[Record], records: Iterable[Record]) -> None:
    with path_of(kind).open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(field.name for field in fields(kind))
        for record in records:
            if record.model != REFERENCE:
                writer.writerow(f"{it:.4g}" if isinstance(it, float) else it for it in astuple(record))


def renewed(stored: list[Record], fresh: list[Record]) -> list[Record]:
    """With the fresh records in place of those of the same experiment and model."""
    replaced = {(record.experiment, record.model) for record in fresh}
    kept = [record for record in stored if (record.experiment, record.model) not in replaced]
    order = [*MODELS, REFERENCE]
    return sorted(kept + fresh, key=lambda record: (record.experiment, order.index(record.model)))


def path_of(kind: type) -> Path:
    return STORED / f"{kind.__name__.lower()}s.csv"
