"""Reads the fields that OpenFOAM writes as text."""

import re
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def read(path: Path) -> Array:
    """The first list in an ASCII file, one row to an item. A uniform scalar field has one row."""
    text = path.read_text()
    if uniform := re.search(r"internalField +uniform ([^(;]+);", text):
        return np.array([[float(uniform[1])]])
    if repeated := re.search(r"\n(\d+)\{([^(}]+)\}", text):
        return np.full((int(repeated[1]), 1), float(repeated[2]))
    found = re.search(r"\n(\d+)\n\((.*?)\n\)", text, re.DOTALL)
    if not found:
        sys.exit(f"{path} holds no ASCII list")
    numbers = re.sub("[()]", " ", found[2]).split()
    return np.array(numbers, dtype=float).reshape(int(found[1]), -1)


def times(case: Path) -> list[Path]:
    """The folders of the kinematic cloud, in order."""
    clouds = sorted(case.glob("[0-9]*/lagrangian/kinematicCloud"), key=lambda it: float(it.parts[-3]))
    if not clouds:
        sys.exit(f"{case} has no parcels")
    return clouds
