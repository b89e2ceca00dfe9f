"""The distance to the nearest wall, and its normal."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pyvista
from scipy.spatial import KDTree

from .._arrays import Array
from ._mesh import Mesh

_CANDIDATES = 4


class NearestWall(NamedTuple):
    """For each of some particles."""

    distance: Array
    normal: Array
    is_faced: Array
    """Whether the integrator sees to contact with it."""


class Walls:
    """`facets` are the simplices whose side 0 lies in a wall."""

    def __init__(self, mesh: Mesh, facets: Array) -> None:
        self._mesh = mesh
        self.is_facet = np.zeros(len(mesh.simplices), bool)
        self.is_facet[facets] = True
        corners = mesh.simplices[facets, 1:]
        self._at_nodes = _distances(mesh, mesh.nodes[corners])
        self._at_nodes[corners] = 0

        # One facet stands for each face.
        faces, first = np.unique(mesh.face[facets], return_index=True)
        self._facets = facets[first]
        self._tree = KDTree(mesh.faces.mean(mesh.nodes)[faces])

        gradient = mesh.gradient(self._at_nodes)
        offset = self._at_nodes[mesh.simplices[:, 0]] - (gradient * mesh.nodes[mesh.simplices[:, 0]]).sum(1)
        # In a corner, a simplex may join points of two walls, between which the interpolated distance is
        # zero. The distance to the plane of the nearest face holds there.
        planes = np.column_stack([gradient, offset])
        self._planes: Array = np.stack([planes, planes], axis=1)
        touching = np.flatnonzero((self._at_nodes[mesh.simplices] == 0).sum(axis=1) >= 2)
        self._planes[touching, 1] = self._plane_of(self.nearest(touching))
        self._planes[facets, 1] = self._plane_of(facets)

    def distance(self, simplex: Array, position: Array) -> Array:
        planes = self._planes.take(simplex, axis=0)
        both = np.einsum("nij,nj->in", planes[:, :, :3], position) + planes[:, :, 3].T
        return np.maximum(np.maximum(*both), 0)

    def normal(self, simplex: Array) -> Array:
        """The unit vector away from the nearest wall."""
        normal = self._planes[simplex, 1, :3]
        length = np.sqrt(np.einsum("ni,ni->n", normal, normal))
        # Halfway between two walls there is no direction, and any serves.
        is_lost = length == 0
        normal[is_lost, 0], length[is_lost] = 1, 1
        return normal / length[:, None]

    def facing(self, simplex: Array, is_close: Array) -> Array:
        """The facet that each particle is over or is close to, or -1."""
        facet = np.where(self.is_facet.take(simplex), simplex, -1)
        if len(others := np.flatnonzero(is_close & (facet < 0))):
            facet[others] = self.nearest(simplex[others])
        return facet

    def nearest(self, simplex: Array) -> Array:
        """A facet of the nearest wall: among some close by, the one whose plane is at the right distance."""
        centroids = self._mesh.centroids(simplex)
        _, found = self._tree.query(centroids, k=range(1, min(_CANDIDATES, len(self._facets)) + 1))
        candidates = self._facets[found]
        planes = self._plane_of(candidates.ravel()).reshape(*candidates.shape, 4)
        distances = np.einsum("nij,nj->ni", planes[:, :, :3], centroids) + planes[:, :, 3]
        expected = self._at_nodes[self._mesh.simplices[simplex]].mean(axis=1, keepdims=True)
        # Among faces of one plane, the nearest wins.
        errors = np.abs(distances - expected) + 0.01 * expected * np.arange(candidates.shape[1])
        return candidates[np.arange(len(simplex)), errors.argmin(axis=1)]

    def _plane_of(self, facets: Array) -> Array:
        planes = self._mesh.barycentric[facets, 0]
        sign = np.where(self._mesh.is_inverted[facets], -1, 1)
        return planes * (sign / np.linalg.norm(planes[:, :3], axis=1))[:, None]


def _distances(mesh: Mesh, triangles: Array) -> Array:
    """From each node to these triangles, or in two dimensions edges."""
    if mesh.flat_axis is not None:
        # A point level with the base of an upright triangle is as far from it as from the base.
        apex = triangles.mean(axis=1)
        apex[:, mesh.flat_axis] += np.linalg.norm(triangles[:, 1] - triangles[:, 0], axis=1)
        triangles = np.concatenate([triangles, apex[:, None]], axis=1)
    points = triangles.reshape(-1, 3)
    surface = pyvista.PolyData.from_regular_faces(points, np.arange(len(points)).reshape(-1, 3))
    return np.abs(
        np.asarray(pyvista.PointSet(mesh.nodes).compute_implicit_distance(surface)["implicit_distance"])
    )
