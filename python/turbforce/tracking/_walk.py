"""Following straight paths from simplex to simplex, so that none passes a boundary unseen."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from .._arrays import Array
from .._errors import InvalidValueError
from ._mesh import Mesh

# A point counts as inside while no weight is below this. A path along a face then stays on one side.
_OUTSIDE = -1e-7
_MOST_CROSSINGS = 10_000


class Walk(NamedTuple):
    simplex: Array
    """Where each path ends, or meets a boundary through side 0."""
    blocked: Array
    """The indices of the paths that meet one."""
    fraction: Array
    """The share of each of those that lies before the boundary."""


def weights(matrices: Array, points: Array) -> Array:
    return np.einsum("nij,nj->ni", matrices[:, :, :3], points) + matrices[:, :, 3]


def across(combine: np.ufunc, rows: Array) -> Array:
    """`combine.reduce` along each row, which NumPy does slowly for short ones."""
    result = combine(rows[:, 0], rows[:, 1])
    for column in rows.T[2:]:
        combine(result, column, out=result)
    return result


def walk(mesh: Mesh, simplex: Array, start: Array, end: Array) -> Walk:
    """Each `start` must lie in its `simplex`."""
    simplex, origin, current = simplex.copy(), simplex.copy(), simplex
    tried: dict[int, set[int]] = defaultdict(set)
    active = np.arange(len(simplex))
    blocked, fractions = [active[:0]], [np.empty(0)]
    for _ in range(_MOST_CROSSINGS):
        matrices = mesh.barycentric.take(current, axis=0)
        last = weights(matrices, end.take(active, axis=0))
        is_inverted = mesh.is_inverted.take(current)
        leaving = np.flatnonzero((across(np.minimum, last) < _OUTSIDE) | is_inverted)
        if not len(leaving):
            return Walk(simplex, np.concatenate(blocked), np.concatenate(fractions))
        active, current, last = active[leaving], current[leaving], last.take(leaving, axis=0)
        first = weights(matrices.take(leaving, axis=0), start.take(active, axis=0))
        side, fraction = _exit(first, last, np.flatnonzero(is_inverted[leaving]))
        current = mesh.neighbours[current, side]
        is_blocked = current < 0
        if is_blocked.any():
            blocked.append(active[is_blocked])
            fractions.append(fraction[is_blocked].clip(0, 1))
            active, current = active[~is_blocked], current[~is_blocked]
        for index in np.flatnonzero(current == origin[active]):
            path = active[index]
            tried[path].add(origin[path])
            origin[path] = current[index] = _other_simplex_at(mesh, start[path], origin[path], tried[path])
        simplex[active] = current
    raise _tangled(start[active[0]])


def _other_simplex_at(mesh: Mesh, point: Array, first: int, tried: set[int]) -> int:
    """Beside a concave cell several simplices hold a point, and from some a path only leads back."""
    seen = ring = np.array([first])
    while 0 < len(ring) and len(seen) < _MOST_CROSSINGS:
        ring = np.setdiff1d(mesh.neighbours[ring], [-1, *seen])
        holds = (mesh.barycentric[ring] @ [*point, 1]).min(axis=1) >= _OUTSIDE
        for simplex in set(ring[holds & ~mesh.is_inverted[ring]]) - tried:
            return int(simplex)
        seen = np.concatenate([seen, ring])
    raise _tangled(point)


def _tangled(point: Array) -> InvalidValueError:
    return InvalidValueError(f"the mesh is tangled near {point.tolist()}, where a path finds no way on")


def _exit(first: Array, last: Array, inverted: Array) -> tuple[Array, Array]:
    """The side through which each path leaves, and the share of the path that lies before it."""
    fall = first - last
    with np.errstate(over="ignore"):
        crossings = np.where(last < _OUTSIDE, first / np.maximum(fall, 1e-300), np.inf)
        # Through a simplex that is inside out, the path runs backwards.
        rise = -fall[inverted]
        crossings[inverted] = np.where(rise > 0, first[inverted] / np.maximum(rise, 1e-300), np.inf)
    side, fraction = crossings.argmin(axis=1), across(np.minimum, crossings)
    fraction[inverted] *= -1
    return side, fraction
