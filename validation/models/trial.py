"""Running one model through one experiment, with the command."""

import json
import math
import subprocess
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from records import MODELS, REFERENCE, ROOT, Point, Result, Target, read_rows

SHARED = ROOT.parent / "shared/data"

Summary = dict[str, Any]


def numbers(path: Path) -> list[dict[str, float]]:
    """The numerical cells of a table, row by row."""
    if not path.exists():
        sys.exit(f"{path} is absent")

    def is_number(cell: str) -> bool:
        return cell[:1].isdigit() or cell[:1] == "-" or cell == "NaN"

    return [{name: float(it) for name, it in row.items() if is_number(it)} for row in read_rows(path)]


def measured(name: str) -> list[dict[str, float]]:
    return numbers(SHARED / "experiments" / f"{name}.csv")


def estimate(run: Summary, name: str, *index: int) -> tuple[float, float]:
    """A result and its standard error."""
    value, error = (run[key][index[0]] if index else run[key] for key in (name, f"{name}_error"))
    return math.nan if value is None else value, math.nan if error is None else error


def mean(estimates: Iterable[tuple[float, float]], unit: float = 1) -> tuple[float, float]:
    """Of independent estimates, over `unit`."""
    values, errors = zip(*estimates, strict=True)
    return sum(values) / len(values) / unit, math.hypot(*errors) / len(errors) / abs(unit)


@dataclass
class Trial:
    """One model in one experiment, with what it has given so far."""

    experiment: str
    model: str
    command: list[str]
    folder: Path
    # Options of the model.
    options: list[str]
    # Multiplies the number of particles.
    effort: float
    results: list[Result] = field(default_factory=list)
    points: list[Point] = field(default_factory=list)

    def call(self, *arguments: str) -> str:
        done = subprocess.run([*self.command, *arguments], capture_output=True, text=True, check=False)
        if done.returncode:
            sys.exit(f"{self.experiment}, {self.model}: {done.stderr}")
        return done.stdout

    def run(self, name: str, case: str, count: int, settings: dict[str, object]) -> list[Summary]:
        """Runs a built-in case in a folder of this name. Gives a summary for each condition."""
        settings = {"models": self.model, "model.preset": "", **settings}
        settings["particles.count"] = max(16, round(count * self.effort))
        pairs = [f"{key}={value}" for key, value in settings.items()]
        pairs += [f"model.{option}" for option in self.options]
        flags = [word for pair in pairs for word in ("--set", pair)]
        self.call("run", case, "--overwrite", "--out", str(self.folder / name), *flags)
        runs: list[Summary] = json.loads((self.folder / name / "summary.json").read_text())["runs"]
        return runs

    def table(self, name: str, file: str) -> list[dict[str, float]]:
        return numbers(self.folder / name / f"{file}.csv")

    def report(self, quantity: str, target: Target, value: float, error: float = math.nan) -> None:
        expected = (target.expected, target.low, target.high)
        self.results.append(Result(self.experiment, self.model, quantity, *expected, value, error))

    def draw(self, panel: str, points: Iterable[tuple[float, float]], is_reference: bool = False) -> None:
        model = REFERENCE if is_reference else self.model
        self.points += [Point(self.experiment, model, panel, float(x), float(y)) for x, y in points]


@dataclass(frozen=True)
class Experiment:
    name: str
    run: Callable[[Trial], None]
    # Matplotlib's settings of the axes: for every panel, or by a word of the panel's title.
    axes: dict[str, dict[str, Any]] = field(default_factory=dict)
    models: tuple[str, ...] = tuple(MODELS)
