"""Turning numbers, lists and arrays into arrays of a type that the library reads in place."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import FieldError
from ._library import TYPES

Array = NDArray[Any]
TYPE_OF = {np.dtype(name): number for name, number in TYPES.items()}


def numbers(value: object, name: str, is_integer: bool = False) -> Array:
    """`value` itself if the library can read it, and otherwise a copy."""
    if type(value) is not np.ndarray and isinstance(value, np.ndarray) and np.ma.is_masked(value):
        raise FieldError(f"{name} has masked values; fill them, or leave those particles out")
    try:
        array = np.asarray(value)
    except (TypeError, ValueError) as error:
        raise FieldError(f"{name} is not an array of numbers: {error}") from None
    kind = array.dtype.kind
    if kind == ("i" if is_integer else "f") and array.dtype in TYPE_OF:
        return array
    if kind not in ("biu" if is_integer else "biuf") and array.size > 0:
        wanted = "integers of at most 64 bits" if is_integer else "real numbers"
        raise FieldError(f"{name} holds {array.dtype}, but must hold {wanted}")
    if is_integer and array.dtype == np.uint64:
        return array.view(np.int64)
    return array.astype(np.int64 if is_integer else np.float64)


def address(array: Array) -> int:
    return array.ctypes.data
