"""Small meshes of the unit box with every kind of cell, and flows on them."""

import numpy as np
import pyvista

from turbforce import Integrator, Model
from turbforce.tracking import Flow, track

AIR = {"kinematic_viscosity": 1.5e-5, "fluid_density": 1.2}
LAMINAR = {"fields": {"k": None}}


def box(cells=(5, 4, 3), roughness=0.0):
    """Hexahedra, or quadrilaterals with no cells along one axis. Rough ones have warped faces."""
    grid = pyvista.StructuredGrid(*np.meshgrid(*(np.linspace(0, 1, n + 1) for n in cells), indexing="ij"))
    shifts = np.random.default_rng(1).uniform(-roughness, roughness, grid.points.shape) / np.maximum(cells, 1)
    grid.points += shifts * ((grid.points > 0) & (grid.points < 1))
    return grid


def polyhedra():
    """A box whose left half is one cell. The right half has four, so some of its sides have five points."""
    grid = box((2, 2, 2))
    number = np.arange(27).reshape(3, 3, 3, order="F")
    left = [number[0, [0, 1, 2, 2, 2, 1, 0, 0], [0, 0, 0, 1, 2, 2, 2, 1]].tolist()]
    left += [number[1, [j, j + 1, j + 1, j], [k, k, k + 1, k + 1]].tolist() for j in (0, 1) for k in (0, 1)]
    for side in (number[:, 0], number[:, 2], number[:, :, 0], number[:, :, 2]):
        left.append([*side[0], *side[1, ::-1]])
    stream = [len(left), *(item for face in left for item in (len(face), *face))]
    hexahedra = grid.cast_to_unstructured_grid().cells.reshape(-1, 9)[1::2]
    types = [pyvista.CellType.POLYHEDRON] + [pyvista.CellType.HEXAHEDRON] * 4
    return pyvista.UnstructuredGrid([len(stream), *stream, *hexahedra.ravel()], types, grid.points)


def concave():
    """An L, whose centre lies outside it, and the square that fills its corner."""
    points = np.array([[0, 0], [1, 0], [1, 0.1], [0.1, 0.1], [0.1, 1], [0, 1], [1, 1]])
    return pyvista.PolyData(np.pad(points, [(0, 0), (0, 1)]), [6, 0, 1, 2, 3, 4, 5, 4, 3, 2, 6, 4])


def wedges():
    flat = box((4, 3, 0), 0.3).triangulate()
    triangles, count = flat.cells_dict[pyvista.CellType.TRIANGLE], flat.n_points
    cells = [np.hstack([triangles + layer * count, triangles + (layer + 1) * count]) for layer in (0, 1)]
    points = np.vstack([flat.points + [0, 0, z] for z in (0, 0.4, 1)])
    return pyvista.UnstructuredGrid({pyvista.CellType.WEDGE: np.vstack(cells)}, points)


def collapsed():
    """Those wedges, as hexahedra that repeat a point."""
    grid = wedges()
    cells = grid.cells_dict[pyvista.CellType.WEDGE][:, [0, 1, 2, 2, 3, 4, 5, 5]]
    return pyvista.UnstructuredGrid({pyvista.CellType.HEXAHEDRON: cells}, grid.points)


MESHES = {
    "voxels": lambda: pyvista.ImageData(dimensions=(5, 5, 3), spacing=(0.25, 0.25, 0.5)),
    "warped hexahedra": lambda: box(roughness=0.45),
    "tetrahedra": lambda: box(roughness=0.2).triangulate(),
    "wedges": wedges,
    "collapsed hexahedra": collapsed,
    "polyhedra": polyhedra,
    "separate cells": lambda: box().separate_cells(),
    "pixels": lambda: pyvista.ImageData(dimensions=(5, 5, 1), spacing=(0.25, 0.25, 1)),
    "quadrilaterals": lambda: box((5, 4, 0), 0.4),
    "triangles": lambda: box((5, 4, 0), 0.2).triangulate(),
    "concave": concave,
    "one cell thick": lambda: box((5, 4, 1)),
}


def with_fields(grid, on_cells=False, **fields):
    """Each field is a constant, or a function of x, y and z."""
    points = np.array(grid.cell_centers().points if on_cells else grid.points, dtype=float)
    for name, field in fields.items():
        value = field(*points.T) if callable(field) else field
        parts = value if isinstance(value, (list, tuple)) else [value]
        columns = np.column_stack([np.broadcast_to(part, len(points)) for part in parts]).astype(float)
        (grid.cell_data if on_cells else grid.point_data)[name] = (
            columns.squeeze(1) if len(parts) == 1 else columns
        )
    return grid


def laminar(grid, velocity, **options):
    return Flow(with_fields(grid, U=velocity), **AIR, **LAMINAR, **options)


def follow(flow, position, **options):
    """Tracers without gravity, under the drag law alone, unless the options say otherwise."""
    usual = {"diameter": 1e-7, "particle_density": 1000, "gravity": 0, "end_time": 100, "progress": False}
    usual["integrator"] = Integrator(Model(1), dispersion="mean-drag")
    return track(flow, position=position, **usual | options)
