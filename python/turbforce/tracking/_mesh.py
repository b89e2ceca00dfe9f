"""Cells split into tetrahedra, or in two dimensions triangles, in which fields are linear.

Each simplex joins a cell's centre to a piece of one of its faces. Two cells split their common face in the
same way, so the simplices fill the domain without gaps even where faces are warped.
"""

from __future__ import annotations

import numpy as np
import pyvista

from .._arrays import Array
from .._errors import FileError
from ._faces import Faces, point_lists, polygons_of

# A quadrilateral is cut along a diagonal unless that leaves a piece with less than this share of its area.
_SMALLEST_SHARE = 0.05


class Mesh:
    """Its nodes are the grid's points, then the cells' centres, then the centres of some faces."""

    def __init__(self, grid: pyvista.UnstructuredGrid, merges_points: bool) -> None:
        self.grid = grid
        points = np.asarray(grid.points, dtype=np.float64)
        polygons = polygons_of(grid)
        # The point that stands for each of the grid's.
        self.merged = _first_at_same_place(points) if merges_points else np.arange(len(points))
        polygons = Faces(self.merged[polygons.points], polygons.sizes, polygons.cell).without_repeats(3)
        self.flat_axis, self.faces = _reduced(polygons, points, grid.n_cells)
        self._cell_points = point_lists(grid)
        self._fanned, facets, self.face = _split(self.faces, points, len(points) + grid.n_cells)

        self.cell: Array = self.faces.cell[self.face]
        self.simplices: Array = np.column_stack([len(points) + self.cell, facets]).astype(np.int32)
        """The nodes of each, from the cell's centre on. Its side 0, opposite that, lies in a face."""
        self.nodes = self.at_nodes(points)
        if self.flat_axis is not None:
            self.nodes[:, self.flat_axis] = grid.center[self.flat_axis]
        self.barycentric, signed_volume = _barycentric(self.nodes, self.simplices, self.flat_axis)
        """For each simplex, the matrix that turns (x, y, z, 1) into the weights of its nodes."""
        self.is_inverted = self._find_inverted(signed_volume)
        self.volume = np.where(self.is_inverted, -1, 1) * np.abs(signed_volume)
        self.cell_volume = np.bincount(self.cell, self.volume, grid.n_cells)
        self.neighbours = _neighbours(self.simplices, self.nodes)
        """The simplex beyond each side, or -1 at a boundary."""

    def at_nodes(self, at_points: Array, at_cells: Array | None = None) -> Array:
        at_cells = self._cell_points.mean(at_points) if at_cells is None else at_cells
        return np.concatenate([at_points, at_cells, self._fanned.mean(at_points)])

    def centroids(self, simplices: Array) -> Array:
        return self.nodes[self.simplices[simplices]].mean(axis=1)

    def gradient(self, at_nodes: Array) -> Array:
        """In each simplex. The last axis is that of the derivative."""
        return np.einsum("sij,si...->s...j", self.barycentric[:, :, :3], at_nodes[self.simplices])

    def at_centroids(self, at_nodes: Array) -> Array:
        return np.divide(sum(at_nodes[corner] for corner in self.simplices.T), self.simplices.shape[1])

    def inward_areas(self, simplices: Array | slice) -> Array:
        """The area of side 0, times its normal towards the cell."""
        dimension = self.simplices.shape[1] - 1
        return self.barycentric[simplices, 0, :3] * (dimension * self.volume[simplices, None])

    def _find_inverted(self, signed_volume: Array) -> Array:
        """A concave cell has simplices that are inside out, and overlap others."""

        def by_cell(values: Array) -> Array:
            return np.bincount(self.cell, values, self.grid.n_cells)

        areas = self.barycentric[:, 0, :3] * signed_volume[:, None]
        # Signs mean nothing in a cell whose faces are not all listed in the same sense.
        gap = sum(np.abs(by_cell(area)) for area in areas.T)
        is_oriented = gap < 1e-6 * by_cell(np.abs(areas).sum(axis=1))
        return is_oriented[self.cell] & (signed_volume * by_cell(signed_volume)[self.cell] < 0)


def _first_at_same_place(points: Array) -> Array:
    """Pieces of a file, and the seam of an O-grid, hold their common points twice."""
    order = np.lexsort(points.T)
    is_new = np.concatenate([[True], (np.diff(points[order], axis=0) != 0).any(axis=1)])
    first = np.empty_like(order)
    first[order] = order[is_new][np.cumsum(is_new) - 1]
    return first


def _reduced(polygons: Faces, points: Array, cells: int) -> tuple[int | None, Faces]:
    """The axis across a mesh that is flat or one cell thick, and then its edges in place of its faces."""
    is_surface = len(polygons.sizes) <= cells
    used = points[polygons.points]
    for axis in np.argsort(np.ptp(used, axis=0), kind="stable"):
        height = used[:, axis] - used[:, axis].min()
        tolerance = 1e-6 * np.ptp(used) if is_surface else 1e-4 * height.max()
        is_low = height <= tolerance
        if is_low.all() or (not is_surface and (is_low | (height >= height.max() - tolerance)).all()):
            outlines = polygons.select(np.logical_and.reduceat(is_low, polygons.starts))
            if len(outlines.sizes) == cells:
                return int(axis), outlines.edges()
    if is_surface:
        raise FileError("the cells are surfaces, but do not lie in one plane of constant x, y or z")
    return None, polygons


def _keys(count: int) -> Array:
    """Random numbers, whose sum names a set of nodes in any order."""
    return np.random.default_rng(0).integers(0, 2**64, count, dtype=np.uint64)


def _split(faces: Faces, points: Array, first_node: int) -> tuple[Faces, Array, Array]:
    """The faces that get a node at their centre, the nodes of every piece, and the face of each piece."""
    is_whole = faces.sizes <= 3
    pieces = [
        (faces.select(is_whole).points.reshape(-1, min(faces.sizes.min(), 3)), np.flatnonzero(is_whole))
    ]

    # The diagonal starts at the lowest-numbered point, on which the cells on both sides agree.
    quads = np.flatnonzero(faces.sizes == 4)
    corners = faces.points[faces.starts[quads, None] + np.arange(4)]
    corners = np.take_along_axis(corners, (corners.argmin(axis=1)[:, None] + np.arange(4)) % 4, axis=1)
    first, diagonal, last = (points[corners[:, corner]] - points[corners[:, 0]] for corner in (1, 2, 3))
    halves = np.cross(first, diagonal), np.cross(diagonal, last)
    whole = halves[0] + halves[1]
    smaller = np.minimum(*((half * whole).sum(axis=1) for half in halves))
    is_cut = smaller > _SMALLEST_SHARE * (whole * whole).sum(axis=1)
    if is_cut.any():
        pieces += [(corners[is_cut][:, half], quads[is_cut]) for half in ([0, 1, 2], [0, 2, 3])]

    is_fanned = ~is_whole
    is_fanned[quads[is_cut]] = False
    fans = faces.select(is_fanned)
    if is_fanned.any():
        keys = np.add.reduceat(_keys(len(points))[fans.points], fans.starts)
        _, distinct = np.unique(keys, return_index=True)
        is_distinct = np.isin(np.arange(len(keys)), distinct)
        order = np.argsort(keys[is_distinct])
        centres = first_node + order[np.searchsorted(keys[is_distinct], keys, sorter=order)]
        triangles = np.column_stack([centres[fans.face_of_corner], fans.points, fans.next_points])
        pieces.append((triangles, np.flatnonzero(is_fanned)[fans.face_of_corner]))
        fans = fans.select(is_distinct)

    facets, face = map(np.concatenate, zip(*pieces))
    # A particle's next simplex then lies close by in memory.
    order = np.argsort(faces.cell[face], kind="stable")
    return fans, facets[order], face[order]


def _barycentric(nodes: Array, simplices: Array, flat_axis: int | None) -> tuple[Array, Array]:
    """Also the signed volumes, which in two dimensions are areas."""
    centres = nodes[simplices[:, 0]]
    edges = [nodes[corner] - centres for corner in simplices.T[1:]]
    dimension = len(edges)
    if flat_axis is not None:
        edges.append(np.eye(3)[flat_axis])
    matrices = np.empty((len(simplices), dimension + 1, 4))
    gradients = matrices[:, :, :3]
    for index in range(dimension):
        gradients[:, index + 1] = np.cross(edges[(index + 1) % 3], edges[(index + 2) % 3])
    determinant = (edges[0] * gradients[:, 1]).sum(axis=1)
    # A simplex without volume becomes a very thin one, which a path crosses at once.
    least = 1e-12 * np.abs(edges[0] * gradients[:, 1]).sum(axis=1) + 1e-20 * np.abs(determinant).max()
    determinant = np.where(np.abs(determinant) < least, least, determinant)
    gradients[:, 1:] /= determinant[:, None, None]
    gradients[:, 0] = -gradients[:, 1:].sum(axis=1)
    matrices[:, :, 3] = np.eye(dimension + 1)[0] - np.einsum("sij,sj->si", gradients, centres)
    return matrices, determinant / (2 if dimension == 2 else 6)


def _neighbours(simplices: Array, nodes: Array) -> Array:
    keys = _keys(len(nodes))[simplices]
    sides = (keys.sum(axis=1, keepdims=True) - keys).ravel()
    order = np.argsort(sides)
    pairs = np.flatnonzero(sides[order[1:]] == sides[order[:-1]])
    crowded = pairs[:-1][np.diff(pairs) == 1]
    if len(crowded):
        place = nodes[simplices[order[crowded[0]] // simplices.shape[1], 0]]
        raise FileError(f"cells overlap near {place.tolist()}, where more than two share a face")
    neighbours = np.full(len(sides), -1, np.int32)
    neighbours[order[pairs]] = order[pairs + 1] // simplices.shape[1]
    neighbours[order[pairs + 1]] = order[pairs] // simplices.shape[1]
    return neighbours.reshape(simplices.shape)
