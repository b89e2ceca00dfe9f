"""One step of every particle in a cloud: by the integrator, and then through the mesh."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from .._arrays import Array
from .._flags import FLAGS
from .._model import Integrator
from ._cloud import Cloud
from ._contacts import Contacts
from ._flow import Flow
from ._stepping import Stepping
from ._walls import NearestWall

# The values of the option wall_contact, in the order of `Contacts.rule`.
_CONTACTS = ("host", "deposit", "rebound")


class Step(NamedTuple):
    cloud: Cloud
    """After the step, and in another order."""
    first_simplex: Array
    elapsed: Array
    facet: Array
    """The one that has taken each particle, or -1."""
    flags: Array


class Motion:
    """`shared` has the integrator's inputs that are the same for all particles."""

    def __init__(
        self,
        flow: Flow,
        integrator: Integrator,
        stepping: Stepping,
        contacts: Contacts,
        shared: Mapping[str, object],
    ) -> None:
        self._flat_axis, self._stepping, self._contacts = flow._mesh.flat_axis, stepping, contacts
        self._shared = shared
        # With a wall distance, this walk would need the friction velocity too.
        self._walls = None if integrator.get("dispersion") == "continuous-random-walk" else flow._walls
        self._integrators = [copy.copy(integrator) for _ in _CONTACTS]
        for own, contact in zip(self._integrators, _CONTACTS):
            own.set("wall_contact", contact)

    def step(self, cloud: Cloud, end_time: float) -> Step:
        # The integrator sees to contact within a step where the nearest wall is known to be a plane.
        counts, wall, facing = np.array([len(cloud)]), None, np.full(len(cloud), -1)
        if self._walls:
            distance = self._walls.distance(cloud.simplex, cloud.carried["position"])
            facing = self._walls.facing(cloud.simplex, distance < cloud.diameter)
            rule = self._contacts.rule(facing)
            order, counts = np.argsort(rule, kind="stable"), np.bincount(rule)
            cloud, facing = cloud.take(order), facing[order]
            wall = NearestWall(distance[order], self._walls.normal(cloud.simplex), facing >= 0)

        position, velocity = cloud.carried["position"], cloud.carried["velocity"]
        simplex, start, first_velocity = cloud.simplex.copy(), position.copy(), velocity.copy()
        dt, inputs = self._stepping.plan(cloud, wall, end_time - cloud.time)
        inputs |= {"id": cloud.id, "step": cloud.step, "dt": dt, "diameter": cloud.diameter}
        flags = self._integrate(inputs | cloud.carried, counts)
        if self._flat_axis is not None:
            position[:, self._flat_axis] = start[:, self._flat_axis]

        # The integrator stops a particle that it deposits, and does not say when.
        landed = np.flatnonzero(flags & FLAGS["deposited"])
        velocity[landed] = first_velocity[landed]
        flight = np.linalg.norm(position[landed] - start[landed], axis=1)
        whole = np.linalg.norm(velocity[landed], axis=1) * dt[landed]

        facet, share = self._contacts.resolve(cloud, start)
        # One that has met another boundary on its way stays there.
        facet[landed] = np.where(share[landed] < 1, facet[landed], facing[landed])
        share[landed] *= np.minimum(flight / np.maximum(whole, 1e-300), 1)
        return Step(cloud, simplex, share * dt, facet, flags & ~FLAGS["deposited"])

    def _integrate(self, arrays: dict[str, Array], counts: Array) -> Array:
        """The particles are in the order of their integrators, which have these many each."""
        arrays["flags"] = np.empty(counts.sum(), np.int32)
        for integrator, count, end in zip(self._integrators, counts, np.cumsum(counts)):
            if count:
                own = {name: array[end - count : end] for name, array in arrays.items()}
                integrator._run("advance", {**self._shared, **own}, ())
        return arrays["flags"]
