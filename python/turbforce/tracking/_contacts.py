"""Carrying particles along their steps through the mesh, and what the boundaries do to them."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from .._arrays import Array
from .._transform import mirror
from ._cloud import Cloud
from ._flow import Flow
from ._walk import walk

# After this many in one step, a particle stays where it last met the boundary.
_MOST_REFLECTIONS = 50


class Contacts:
    def __init__(self, flow: Flow, reflecting: Collection[str]) -> None:
        self._mesh, self._walls = flow._mesh, flow._walls
        reflects = [kind == "symmetry" or name in reflecting for name, kind in flow.boundaries.items()]
        self._reflects = np.array([*reflects, False])[flow._boundaries.of_simplex]

    def rule(self, facet: Array) -> Array:
        """0 for no facet, 1 for one on which particles deposit, and 2 for one that reflects them."""
        return (facet >= 0) * (1 + self._reflects.take(facet).view(np.int8))

    def resolve(self, cloud: Cloud, start: Array) -> tuple[Array, Array]:
        """Follows each particle from `start` towards the position that the integrator gave it.

        Returns the facet that has taken each, or -1, and the share of its step that it has completed.
        """
        facet, share = np.full(len(cloud), -1), np.ones(len(cloud))
        self._follow(cloud, np.arange(len(cloud)), start, facet, share)
        if self._walls:
            position = cloud.carried["position"]
            overlap = 0.5 * cloud.diameter - self._walls.distance(cloud.simplex, position)
            # One that rests on a wall overlaps it by round-off.
            touching = np.flatnonzero((overlap > 1e-6 * cloud.diameter) & (facet < 0))
            if len(touching):
                nearest = self._walls.facing(cloud.simplex[touching], np.ones(len(touching), bool))
                rebounds = self._reflects[nearest]
                facet[touching[~rebounds]] = nearest[~rebounds]
                touching = touching[rebounds]
            if len(touching):
                normal, start = self._walls.normal(cloud.simplex[touching]), position[touching]
                approaches = (cloud.carried["velocity"][touching] * normal).sum(axis=1) < 0
                _mirror(cloud, touching[approaches], normal[approaches], start[approaches])
                position[touching] = start + 2 * overlap[touching, None] * normal
                self._follow(cloud, touching, start, facet, np.ones(len(cloud)))
        return facet, share

    def _follow(self, cloud: Cloud, moving: Array, start: Array, facet: Array, share: Array) -> None:
        position = cloud.carried["position"]
        remaining = np.ones(len(moving))
        for _ in range(_MOST_REFLECTIONS):
            end = position.take(moving, axis=0)
            simplex, blocked, fraction = walk(self._mesh, cloud.simplex[moving], start, end)
            cloud.simplex[moving] = simplex
            moving, simplex, remaining = (
                moving[blocked],
                simplex[blocked],
                remaining[blocked] * (1 - fraction),
            )
            start = start[blocked] + fraction[:, None] * (end[blocked] - start[blocked])

            rebounds = self._reflects[simplex]
            taken = moving[~rebounds]
            facet[taken], share[taken] = simplex[~rebounds], 1 - remaining[~rebounds]
            position[taken] = start[~rebounds]
            moving, start, remaining = moving[rebounds], start[rebounds], remaining[rebounds]
            if not len(moving):
                return
            _mirror(cloud, moving, self._mesh.barycentric[simplex[rebounds], 0, :3], start)
        position[moving] = start


def _mirror(cloud: Cloud, indices: Array, normal: Array, point: Array) -> None:
    carried = {name: values[indices] for name, values in cloud.carried.items()}
    mirror(wall_normal=normal, fixed_point=point, **carried)
    for name, values in carried.items():
        cloud.carried[name][indices] = values
