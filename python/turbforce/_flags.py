"""The bits of the output `flags`."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType

import numpy as np
from numpy.typing import ArrayLike

from ._library import text_from

_NAMES = {1 << bit: text_from("flag_names", 1 << bit) for bit in range(32)}
FLAGS: Mapping[str, int] = MappingProxyType({name: bit for bit, name in _NAMES.items() if name})


def flag_names(flags: ArrayLike) -> list[str]:
    """The names of the flags that any of these particles has."""
    present = int(np.bitwise_or.reduce(np.asarray(flags, dtype=np.int64), axis=None))
    return [name for name, bit in FLAGS.items() if present & bit]
