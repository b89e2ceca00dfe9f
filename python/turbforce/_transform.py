"""Mirroring and rotating all that particles carry."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import numbers
from ._batch import run_batch
from ._errors import ArgumentError
from ._keywords import Keywords, Results
from ._library import call

if TYPE_CHECKING:
    from typing_extensions import Unpack


def mirror(**quantities: Unpack[Keywords]) -> Results:
    """Replaces what particles carry by its mirror image, at a wall or a symmetry plane.

    It needs `wall_normal` and `state`, and also mirrors `velocity` [m/s] and each other carried quantity
    that is given. `position` [m] needs `fixed_point` [m], a point of the plane. With `mask`, only the
    particles whose mask is not zero change. Arrays are written in place.
    """
    return run_batch(partial(call, "mirror"), quantities)


def rotate(matrix: ArrayLike, **quantities: Unpack[Keywords]) -> Results:
    """Rotates what particles carry: a vector v becomes `matrix @ v`. The matrix must be orthogonal to 1e-5.

    The keywords are those of `mirror`, without the normal. `fixed_point` [m] is a point of the axis.
    """
    rows = numbers(matrix, "matrix").astype(np.float64)
    if rows.shape != (3, 3):
        raise ArgumentError(f"matrix has the shape {rows.shape}, but must have (3, 3)")
    return run_batch(partial(call, "rotate", rows.tobytes()), quantities)
