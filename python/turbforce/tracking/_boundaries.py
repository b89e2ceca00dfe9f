"""Naming the faces of the boundary, and saying which are walls."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from fnmatch import fnmatchcase
from numbers import Real
from typing import Any, Union

import numpy as np
from scipy.spatial import KDTree

from .._arrays import Array
from .._errors import ArgumentError
from ._faces import point_lists
from ._mesh import Mesh
from ._reading import Patch

# A patch or a side, several of those, a box, or a test of the faces' centres.
Region = Union[str, Sequence[str], Sequence[float], Callable[[Array], Array]]
Regions = Union[str, Sequence[str], Mapping[str, Region]]

SIDES = ("xmin", "xmax", "ymin", "ymax", "zmin", "zmax")
# What a patch is unless the user says otherwise. The patches of a VTK file have no type, and are walls.
_KIND_OF_TYPE = {
    **dict.fromkeys(["wall", "mappedWall"], "wall"),
    **dict.fromkeys(["patch", "mappedPatch", "mapped"], "outlet"),
    **dict.fromkeys(["symmetry", "symmetryPlane", "wedge", "empty"], "symmetry"),
}
_REST = "walls"


class Boundaries:
    """Making it also closes the mesh at each baffle."""

    def __init__(self, mesh: Mesh, patches: list[Patch], named: Mapping[str, Regions]) -> None:
        self._mesh = mesh
        self._centres = mesh.faces.mean(mesh.nodes)
        self.patch_faces = _match(mesh, patches, self._centres)
        """For each patch, the mesh's face for each of its own, or -1."""
        self._by_patch = {it.name: faces[faces >= 0] for it, faces in zip(patches, self.patch_faces)}
        self._by_patch = {name: faces for name, faces in self._by_patch.items() if len(faces)}
        self._close_baffles()
        self._outer = np.unique(mesh.face[mesh.neighbours[:, 0] < 0])

        # A later region takes its faces from the earlier ones.
        types = {patch.name: patch.foam_type or "wall" for patch in patches}
        regions = [(_REST, "wall", self._outer)]
        regions += [(name, _KIND_OF_TYPE.get(types[name], ""), it) for name, it in self._by_patch.items()]
        regions += [(name, kind, faces) for kind in named for name, faces in self._regions(named[kind])]
        of_face = np.full(len(self._centres), -1)
        for index, (_, _, faces) in enumerate(regions):
            of_face[faces] = index

        self.kinds: dict[str, str] = {}
        numbers = np.full(len(regions) + 1, -1, np.int32)
        # The rest comes last.
        for index in sorted(np.unique(of_face[self._outer]), key=lambda index: index == 0):
            name, kind, _ = regions[index]
            if not kind:
                raise ArgumentError(
                    f"the patch {name} has the type {types[name]}, which particles cannot cross here; "
                    "name it among the walls, the outlets or the symmetry planes"
                )
            if self.kinds.setdefault(name, kind) != kind:
                raise ArgumentError(f"{name} is the name of both a {self.kinds[name]} and a {kind}")
            numbers[index] = list(self.kinds).index(name)
        self.of_face: Array = numbers[of_face]
        """Each face's place in `kinds`, or -1 inside the flow."""
        self.of_simplex: Array = self.of_face[mesh.face]

    def simplices_on(self, kind: str) -> Array:
        """Those whose side 0 lies in a boundary of this kind."""
        return np.flatnonzero(
            np.array([own == kind for own in self.kinds.values()] + [False])[self.of_simplex]
        )

    def _close_baffles(self) -> None:
        """A patch inside the mesh bounds the cells on both of its sides."""
        mesh = self._mesh
        on_patch = np.zeros(len(self._centres), bool)
        for faces in self._by_patch.values():
            on_patch[faces] = True
        inner = np.flatnonzero(on_patch[mesh.face] & (mesh.neighbours[:, 0] >= 0))
        beyond = mesh.neighbours[inner, 0]
        for name, faces in self._by_patch.items():
            backs = mesh.face[beyond[np.isin(mesh.face[inner], faces)]]
            self._by_patch[name] = np.union1d(faces, backs[~on_patch[backs]])
        mesh.neighbours[inner, 0] = mesh.neighbours[beyond, 0] = -1

    def _regions(self, regions: Regions) -> list[tuple[str, Array]]:
        if isinstance(regions, Mapping):
            return [(name, self._faces_of(name, region)) for name, region in regions.items()]
        patterns = [regions] if isinstance(regions, str) else regions
        return [region for pattern in patterns for region in self._matches(pattern)]

    def _matches(self, pattern: object) -> list[tuple[str, Array]]:
        if not isinstance(pattern, str):
            raise ArgumentError(f"a region that is no patch or side needs a name: {{'name': {pattern!r}}}")
        found = [it for it in self._by_patch.items() if it[0] == pattern or fnmatchcase(it[0], pattern)]
        if found:
            return found
        sides = [side for side in SIDES if "xyz".index(side[0]) != self._mesh.flat_axis]
        if pattern not in sides:
            raise ArgumentError(
                f"no boundary is called {pattern}; there are {', '.join([*self._by_patch, *sides])}"
            )
        axis, is_high = divmod(SIDES.index(pattern), 2)
        coordinates = self._centres[self._outer, axis]
        plane = self._mesh.grid.bounds[2 * axis + is_high]
        tolerance = 1e-6 * np.ptp(self._mesh.nodes[:, axis])
        areas = self._mesh.inward_areas(self._simplex_of(self._outer))
        is_facing = np.abs(areas[:, axis]) > 0.9 * np.linalg.norm(areas, axis=1)
        return [(pattern, self._chosen(pattern, is_facing & (np.abs(coordinates - plane) <= tolerance)))]

    def _simplex_of(self, faces: Array) -> Array:
        simplex = np.empty(len(self._centres), np.int64)
        simplex[self._mesh.face] = np.arange(len(self._mesh.face))
        return simplex[faces]

    def _faces_of(self, name: str, region: Any) -> Array:
        centres = self._centres[self._outer]
        if callable(region):
            return self._chosen(name, np.asarray(region(centres)))
        items = list(region) if np.iterable(region) and not isinstance(region, str) else [region]
        if items and all(isinstance(item, str) for item in items):
            return np.concatenate([faces for _, faces in self._regions(items)])
        if len(items) != 6 or not all(isinstance(item, Real) for item in items):
            raise ArgumentError(f"{name} must be patches, sides, a function, or a box ({', '.join(SIDES)})")
        # Files often hold coordinates in single precision.
        margin = 1e-6 * np.abs(centres).max(axis=0)
        return self._chosen(
            name, ((centres + margin >= items[::2]) & (centres - margin <= items[1::2])).all(1)
        )

    def _chosen(self, name: str, is_chosen: Array) -> Array:
        if is_chosen.dtype != bool or is_chosen.shape != self._outer.shape:
            raise ArgumentError(f"the function for {name} must return one boolean for each row of centres")
        if not is_chosen.any():
            bounds = ", ".join(f"{bound:g}" for bound in self._mesh.grid.bounds)
            raise ArgumentError(f"{name} holds the centre of no boundary face; the mesh spans ({bounds})")
        return self._outer[is_chosen]


def _match(mesh: Mesh, patches: list[Patch], centres: Array) -> list[Array]:
    if not patches:
        return []
    tree, faces = KDTree(centres, balanced_tree=False), mesh.faces
    lengths = np.linalg.norm(mesh.nodes[faces.points] - mesh.nodes[faces.next_points], axis=1)
    tolerance = 0.25 * np.minimum.reduceat(lengths, faces.starts)
    is_taken = np.zeros(len(centres), bool)
    matches = []
    for patch in patches:
        own = point_lists(patch.surface).mean(np.asarray(patch.surface.points, dtype=np.float64))
        if mesh.flat_axis is not None:
            own[:, mesh.flat_axis] = mesh.nodes[0, mesh.flat_axis]
        distances, pair = tree.query(own, k=2)
        is_near = (distances < tolerance[pair]) & (patch.foam_type != "empty" or mesh.flat_axis is None)
        # The two sides of a baffle lie in one place. A patch takes the one that it faces out of.
        is_second = is_near[:, 1] & (distances[:, 1] < distances[:, 0] + 1e-3 * tolerance[pair[:, 0]])
        if is_second.any() and patch.surface.GetCell(0).GetCellDimension() == 2:
            outward = own - mesh.nodes[mesh.grid.n_points + faces.cell[pair[:, 0]]]
            is_second &= (_normals(patch) * outward).sum(axis=1) < 0
        else:
            is_second &= is_taken[pair[:, 0]]
        matches.append(np.where(is_near[:, 0], np.where(is_second, pair[:, 1], pair[:, 0]), -1))
        is_taken[matches[-1][is_near[:, 0]]] = True
    return matches


def _normals(patch: Patch) -> Array:
    polygons, points = point_lists(patch.surface), np.asarray(patch.surface.points, dtype=np.float64)
    return np.add.reduceat(np.cross(points[polygons.points], points[polygons.next_points]), polygons.starts)
