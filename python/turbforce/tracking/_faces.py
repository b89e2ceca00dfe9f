"""The faces of cells of any type, as lists of points."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyvista
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkCell, vtkCellArray, vtkGenericCell

from .._arrays import Array
from .._errors import FileError

_PIXEL_CORNERS = [0, 1, 3, 2]


@dataclass(frozen=True)
class Faces:
    """Polygons, or in two dimensions edges. One between two cells is listed for each."""

    points: Array
    """The points of the first face in order, then those of the next."""
    sizes: Array
    cell: Array

    @cached_property
    def starts(self) -> Array:
        return np.cumsum(self.sizes) - self.sizes

    @cached_property
    def face_of_corner(self) -> Array:
        return np.repeat(np.arange(len(self.sizes)), self.sizes)

    @cached_property
    def next_points(self) -> Array:
        """The point that follows each of `points` around its face."""
        following = np.roll(self.points, -1)
        following[self.starts + self.sizes - 1] = self.points[self.starts]
        return following

    def mean(self, values: Array) -> Array:
        """The mean of values at points, over each face's."""
        return (np.add.reduceat(values[self.points], self.starts).T / self.sizes).T

    def select(self, is_kept: Array) -> Faces:
        return Faces(self.points[is_kept[self.face_of_corner]], self.sizes[is_kept], self.cell[is_kept])

    def without_repeats(self, fewest: int) -> Faces:
        """A collapsed cell, as on the axis of a wedge, repeats points and has faces without area."""
        is_new = self.points != self.next_points
        sizes = np.bincount(self.face_of_corner[is_new], minlength=len(self.sizes))
        return Faces(self.points[is_new], sizes, self.cell).select(sizes >= fewest)

    def edges(self) -> Faces:
        ends = np.stack([self.points, self.next_points], axis=1).ravel()
        return Faces(ends, np.full(len(self.points), 2), self.cell[self.face_of_corner])


def point_lists(grid: pyvista.UnstructuredGrid) -> Faces:
    """All the points of each cell, in VTK's order."""
    return Faces(*_lists(grid.GetCells()), np.arange(grid.n_cells))


def polygons_of(grid: pyvista.UnstructuredGrid) -> Faces:
    """The faces of each cell of three dimensions, or the outline of each of two."""
    cells, parts = point_lists(grid), []
    for cell_type in np.unique(grid.celltypes):
        own = np.flatnonzero(grid.celltypes == cell_type)
        if cell_type == pyvista.CellType.POLYHEDRON:
            parts.append(_faces_of_polyhedra(grid))
        elif cell_type == pyvista.CellType.POLYGON:
            parts.append(cells.select(grid.celltypes == cell_type))
        else:
            for corners in _corners_of_faces(int(cell_type), int(cells.sizes[own].min())):
                points = cells.points[cells.starts[own, None] + np.array(corners, int)].ravel()
                parts.append(Faces(points, np.full(len(own), len(corners)), own))
    columns = zip(*((part.points, part.sizes, part.cell) for part in parts))
    return Faces(*map(np.concatenate, columns))


def _lists(cells: vtkCellArray) -> tuple[Array, Array]:
    points, offsets = vtk_to_numpy(cells.GetConnectivityArray()), vtk_to_numpy(cells.GetOffsetsArray())
    return points.astype(np.int64), np.diff(offsets).astype(np.int64)


def _faces_of_polyhedra(grid: pyvista.UnstructuredGrid) -> Faces:
    points, sizes = _lists(grid.GetPolyhedronFaces())
    faces, counts = _lists(grid.GetPolyhedronFaceLocations())
    starts, sizes = (np.cumsum(sizes) - sizes)[faces], sizes[faces]
    corners = np.arange(sizes.sum()) + np.repeat(starts - (np.cumsum(sizes) - sizes), sizes)
    return Faces(points[corners], sizes, np.repeat(np.arange(len(counts)), counts))


def _corners_of_faces(cell_type: int, size: int) -> list[list[int]]:
    """VTK's own table for a type. A quadratic cell counts as the linear one with its corners."""
    cell = vtkGenericCell()
    cell.SetCellType(cell_type)
    if cell.GetNumberOfPoints() != size or not cell.IsPrimaryCell():
        name = pyvista.CellType(cell_type).name
        raise FileError(f"the mesh has cells of the type {name}; triangulate it first")
    for index in range(size):
        cell.GetPointIds().SetId(index, index)

    def corners(face: vtkCell) -> list[int]:
        is_pixel = face.GetCellType() == pyvista.CellType.PIXEL
        return [
            face.GetPointId(it) for it in (_PIXEL_CORNERS if is_pixel else range(face.GetNumberOfEdges()))
        ]

    if cell.GetCellDimension() == 2:
        return [corners(cell)]
    return [corners(cell.GetFace(index)) for index in range(cell.GetNumberOfFaces())]
