"""The length of each particle's step, and the flow that it sees during it.

The flow is steady, so each particle keeps its own time.
"""

from __future__ import annotations

import numpy as np

from .._arrays import Array
from ._cloud import Cloud
from ._flow import Flow
from ._walk import across, weights
from ._walls import NearestWall

# At a Courant number of 1, a step is at most this share of k/epsilon, or this many Kolmogorov times if
# that is longer. A particle must feel the turbulence change before it forgets its velocity.
_TURNOVER_SHARE = 0.1
_KOLMOGOROV_TIMES = 2.0
_C_MU = 0.09
# Up to this y+, the wall layer follows the change of the flow with the wall distance itself.
_WALL_LAYER_EDGE = 1500
# Elsewhere the middle of a step is taken at most this share of the wall distance nearer or further.
_NORMAL_LEAD = 0.15
# A particle skims a wall if it is closer than this share of its step's length.
_SKIMMING = 0.5
# The share of a step by which it then passes the end of its facet.
_OVERSHOOT = 0.05


class Stepping:
    def __init__(self, flow: Flow, courant: float, lift: bool, has_wall_layer: bool) -> None:
        self._flow, self._lift, self._has_wall_layer = flow, lift, has_wall_layer
        # A simplex spans half of a cell.
        self._reach = 2 * courant
        mesh = flow._mesh
        centres = mesh.at_centroids(flow._at_nodes)
        k, dissipation = centres[:, 3], centres[:, 4]
        epsilon = dissipation if flow._dissipation == "epsilon" else _C_MU * k * dissipation
        with np.errstate(divide="ignore", invalid="ignore"):
            kolmogorov = np.sqrt(flow.kinematic_viscosity / epsilon)
            eddy = np.maximum(_TURNOVER_SHARE * k / epsilon, _KOLMOGOROV_TIMES * kolmogorov)
        crossing = self._crossing_time(np.einsum("sij,sj->si", mesh.barycentric[:, :, :3], centres[:, :3]))
        self._longest = np.minimum(np.where(k > 0, courant * eddy, np.inf), crossing)

    def _crossing_time(self, rates: Array) -> Array:
        return self._reach / np.maximum(across(np.maximum, np.abs(rates)), 1e-300)

    def first(self, simplex: Array, velocity: Array, acceleration: Array) -> Array:
        """A step in which a particle stays within its cell, even if it falls from rest."""
        gradients = self._flow._mesh.barycentric[simplex, :, :3]
        flying = self._crossing_time(np.einsum("nij,nj->ni", gradients, velocity))
        falling = 0.1 * np.sqrt(self._crossing_time(gradients @ acceleration))
        return np.minimum(np.minimum(flying, falling), self._longest[simplex])

    def plan(
        self, cloud: Cloud, wall: NearestWall | None, remaining: Array
    ) -> tuple[Array, dict[str, Array]]:
        """The steps, and the integrator's inputs from the flow."""
        flow, simplex, velocity = self._flow, cloud.simplex, cloud.carried["velocity"]
        matrices = flow._mesh.barycentric.take(simplex, axis=0)
        shares = weights(matrices, cloud.carried["position"]).clip(0)
        rates = np.einsum("nij,nj->ni", matrices[:, :, :3], velocity)
        crossing = self._crossing_time(rates)
        dt = np.minimum(np.minimum(crossing, self._longest.take(simplex)), 2 * cloud.stride)
        # A sliver of a simplex must not hold a particle for ever.
        cloud.stride = dt = np.maximum(dt, np.minimum(1e-6 * cloud.stride, self._longest.take(simplex)))
        if wall:
            dt = _short_of_wall(dt, wall, velocity, 0.5 * cloud.diameter)
            dt = _ended_at_facets(dt, wall.distance, velocity, shares, rates)
        dt = np.minimum(dt, remaining)

        # The integrator freezes the flow, and is of second order with that of the step's middle.
        lead = velocity * (0.5 * np.minimum(dt, crossing))[:, None]
        corners = flow._at_corners(simplex)
        here = np.einsum("ni,nij->nj", shares, corners[:, :, 3:])
        if wall:
            across_wall, most = np.einsum("ni,ni->n", lead, wall.normal), _NORMAL_LEAD * wall.distance
            if self._has_wall_layer:
                height = wall.distance * _C_MU**0.25 * np.sqrt(here[:, 0].clip(0)) / flow.kinematic_viscosity
                most[(height > 0) & (height < _WALL_LAYER_EDGE)] = 0
            lead -= wall.normal * (across_wall - across_wall.clip(-most, most))[:, None]
        shares += np.einsum("nij,nj->ni", matrices[:, :, :3], lead)
        ahead = np.einsum("ni,nij->nj", shares, corners)
        # The middle may lie beyond the simplex, and the turbulence must stay positive there.
        np.maximum(ahead[:, 3:], 0.5 * here, out=ahead[:, 3:])

        inputs = flow._inputs(simplex, ahead)
        if not self._lift:
            del inputs["velocity_gradient"]
        if wall:
            inputs |= {"wall_distance": wall.distance, "wall_normal": wall.normal}
            if flow._friction_velocity is not None:
                inputs["friction_velocity"] = flow._friction_velocity.take(simplex)
        return dt, inputs


def _short_of_wall(dt: Array, wall: NearestWall, velocity: Array, radius: Array) -> Array:
    """A particle must come over a facet before it arrives, so that the integrator sees the contact."""
    approach, gap = -np.einsum("ni,ni->n", velocity, wall.normal), 0.9 * (wall.distance - radius)
    return np.divide(gap, approach, out=dt.copy(), where=~wall.is_faced & (approach * dt > gap))


def _ended_at_facets(dt: Array, distance: Array, velocity: Array, shares: Array, rates: Array) -> Array:
    """The integrator takes the wall for a whole plane, so a step along it ends about where the facet does."""
    travel = np.sqrt(np.einsum("ni,ni->n", velocity, velocity)) * dt
    skimming = np.flatnonzero(distance < _SKIMMING * travel)
    exits = across(np.minimum, shares[skimming, 1:] / np.maximum(-rates[skimming, 1:], 1e-300))
    dt = dt.copy()
    dt[skimming] = np.minimum(dt[skimming], exits + _OVERSHOOT * dt[skimming])
    return dt
