"""What a run records as its particles move."""

from __future__ import annotations

import operator

import numpy as np

from .._arrays import Array
from .._errors import InvalidValueError
from ._cloud import Cloud
from ._flow import Flow
from ._results import Tracks, Trajectory


class Sampler:
    def __init__(self, flow: Flow, diameters: Array, released: Cloud, trajectories: int) -> None:
        if operator.index(trajectories) < 0:
            raise InvalidValueError(f"trajectories is {trajectories}, but must be zero or more")
        self._flow, self._diameters = flow, diameters
        self._shape = (len(diameters), len(released) // len(diameters))
        self._time_in_cells = np.zeros((len(diameters), flow.grid.n_cells))
        self._facet = np.full(len(released), -1)
        # The time, position and velocity.
        self._ends = np.empty((len(released), 7))
        self._flags = np.zeros(len(released), np.int32)
        self._steps = 0

        count = self._shape[1]
        is_traced = np.zeros(self._shape, bool)
        is_traced[:, np.linspace(0, count - 1, min(trajectories, count)).round().astype(int)] = True
        self._is_traced = is_traced.ravel()
        self._paths = [(released.id[:0], self._ends[:0])]
        self._trace(released)

    def add_step(self, cloud: Cloud, first_simplex: Array, elapsed: Array, flags: Array) -> None:
        offsets = cloud.size * self._time_in_cells.shape[1]
        for simplex in (first_simplex, cloud.simplex):
            np.add.at(
                self._time_in_cells.ravel(), offsets + self._flow._mesh.cell.take(simplex), 0.5 * elapsed
            )
        self._flags[cloud.id] |= flags
        self._steps += len(cloud)
        self._trace(cloud)

    def add_ends(self, cloud: Cloud, facet: Array) -> None:
        self._facet[cloud.id], self._ends[cloud.id] = facet, _motion(cloud, slice(None))

    def _trace(self, cloud: Cloud) -> None:
        traced = np.flatnonzero(self._is_traced.take(cloud.id))
        if len(traced):
            self._paths.append((cloud.id[traced], _motion(cloud, traced)))

    def results(self) -> Tracks:
        flow, count = self._flow, self._shape[1]
        face = np.where(self._facet < 0, -1, flow._mesh.face[self._facet]).reshape(self._shape)
        names = np.array([*flow.boundaries, ""])
        ends = self._ends.reshape(*self._shape, 7)
        return Tracks(
            flow=flow,
            diameter=self._diameters,
            boundary=names[np.where(face < 0, -1, flow._boundaries.of_face[face])],
            residence_time=ends[..., 0],
            position=ends[..., 1:4],
            velocity=ends[..., 4:],
            flags=self._flags.reshape(self._shape),
            concentration=self._time_in_cells / (count * np.maximum(flow._mesh.cell_volume, 1e-300)),
            trajectories=self._trajectories(),
            steps=self._steps,
            _face=face,
        )

    def _trajectories(self) -> list[Trajectory]:
        ids, rows = map(np.concatenate, zip(*self._paths))
        order = np.argsort(ids, kind="stable")
        traced, starts = np.unique(ids[order], return_index=True)
        return [
            Trajectory(*divmod(int(own), self._shape[1]), path[:, 0], path[:, 1:4], path[:, 4:])
            for own, path in zip(traced, np.split(rows[order], starts[1:]))
        ]


def _motion(cloud: Cloud, chosen: Array | slice) -> Array:
    return np.column_stack(
        [cloud.time[chosen], *(cloud.carried[it][chosen] for it in ("position", "velocity"))]
    )
