"""Finding the velocity and the turbulence in a file, and bringing them to the mesh's nodes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Union

import numpy as np

from .._arrays import Array
from .._errors import FieldError, InvalidValueError
from ._boundaries import Boundaries
from ._faces import point_lists
from ._mesh import Mesh
from ._reading import Patch

# An array's name, those of a vector's components, or None for the k of a laminar flow.
FieldName = Union[str, Sequence[str], None]

USUAL_NAMES = {
    "velocity": ("U", "velocity"),
    "k": ("k", "tke", "turbulent_kinetic_energy"),
    "epsilon": ("epsilon", "eps"),
    "omega": ("omega",),
}


def find(grid: Any, given: Mapping[str, FieldName]) -> dict[str, list[str]]:
    """The arrays for velocity, and unless the flow is laminar for k and for epsilon or omega."""
    for field in given:
        if field not in USUAL_NAMES:
            raise FieldError(f"fields cannot map {field}; it maps {', '.join(USUAL_NAMES)}")
    present = list(dict.fromkeys([*grid.point_data.keys(), *grid.cell_data.keys()]))
    listing = f"the flow has {', '.join(present) or 'no arrays'}"

    def arrays_for(*choices: str) -> tuple[str, list[str]]:
        mapped = [field for field in choices if given.get(field) is not None]
        if len(mapped) > 1:
            raise FieldError(f"fields maps both {' and '.join(mapped)}; give one")
        for field in mapped:
            name = given[field] or ""
            names = [name] if isinstance(name, str) else list(name)
            if missing := [name for name in names if name not in present]:
                raise FieldError(f"there is no array {missing[0]!r} for {field}; {listing}")
            return field, names
        for field in choices:
            for usual in USUAL_NAMES[field]:
                # To OpenFOAM, K is the mean flow's energy and Omega a rotation, so the case counts first.
                if found := [it for it in present if it == usual] or [
                    it for it in present if it.lower() == usual.lower() and usual not in ("k", "omega")
                ]:
                    return field, found[:1]
        laminar = ", or {'k': None} if the flow is laminar" * (choices == ("k",))
        raise FieldError(
            f"the field {' or '.join(choices)} is missing; {listing}. Name it with "
            f"fields={{'{choices[0]}': ...}}{laminar}"
        )

    is_laminar = "k" in given and given["k"] is None
    wanted = [("velocity",)] if is_laminar else [("velocity",), ("k",), ("epsilon", "omega")]
    return dict(arrays_for(*choices) for choices in wanted)


def at_nodes(field: str, names: list[str], mesh: Mesh, patches: list[Patch], boundaries: Boundaries) -> Array:
    """One row for each node."""
    grid = mesh.grid
    at_points, at_cells = (_columns(field, names, data, mesh) for data in (grid.point_data, grid.cell_data))
    if at_points is None:
        if at_cells is None:
            raise FieldError(f"the components of {field} must all be point data or all be cell data")
        at_points = _from_cells(mesh, at_cells)
        _impose_boundary_values(field, names, mesh, patches, boundaries, at_points)
    values = mesh.at_nodes(at_points[mesh.merged], at_cells)
    is_bad = ~np.isfinite(values).all(axis=1) | ((values < 0).any(axis=1) & (field in ("epsilon", "omega")))
    # Points that no cell uses may hold anything.
    is_bad &= np.bincount(mesh.simplices.ravel(), minlength=len(values)) > 0
    if is_bad.any():
        node = np.argmax(is_bad)
        raise InvalidValueError(
            f"{field}, the array {names[0]!r}, is {values[node].squeeze().tolist()} near "
            f"{mesh.nodes[node].tolist()}"
        )
    return np.nan_to_num(values)


def _columns(field: str, names: list[str], data: Any, mesh: Mesh) -> Array | None:
    if not all(name in data for name in names):
        return None
    columns = np.column_stack([np.asarray(data[name], dtype=np.float64) for name in names])
    wanted = 3 if field == "velocity" else 1
    if wanted == 3 and columns.shape[1] == 2 and mesh.flat_axis is not None:
        return np.insert(columns, mesh.flat_axis, 0, axis=1)
    if columns.shape[1] != wanted:
        raise FieldError(f"{field} needs {wanted} components, but {', '.join(names)} has {columns.shape[1]}")
    return columns


def _weighted_means(mesh: Mesh, points: Array, sources: Array, values: Array) -> tuple[Array, Array]:
    """For each of the grid's points, the mean of its `values` by inverse distance, and whether it has any."""
    offsets = mesh.nodes[points] - sources
    weights = 1 / np.maximum(np.linalg.norm(offsets, axis=1), 1e-100)
    total = np.bincount(points, weights, mesh.grid.n_points)
    sums = np.column_stack([np.bincount(points, weights * column, len(total)) for column in values.T])
    return sums / np.where(total > 0, total, 1)[:, None], total > 0


def _from_cells(mesh: Mesh, at_cells: Array) -> Array:
    corners = point_lists(mesh.grid)
    cell = corners.face_of_corner
    centres = mesh.nodes[mesh.grid.n_points + cell]
    return _weighted_means(mesh, mesh.merged[corners.points], centres, at_cells[cell])[0]


def _impose_boundary_values(
    field: str, names: list[str], mesh: Mesh, patches: list[Patch], boundaries: Boundaries, at_points: Array
) -> None:
    """The patches' own values hold where the file has them. Otherwise walls are at rest."""
    at_faces = np.full((len(mesh.faces.sizes), at_points.shape[1]), np.nan)
    is_wall = np.zeros(len(at_faces), bool)
    is_wall[mesh.face[boundaries.simplices_on("wall")]] = True
    if field == "velocity":
        at_faces[is_wall] = 0
    for patch, faces in zip(patches, boundaries.patch_faces):
        if (values := _columns(field, names, patch.surface.cell_data, mesh)) is not None:
            at_faces[faces[faces >= 0]] = values[faces >= 0]

    is_known = ~np.isnan(at_faces[:, 0])
    # Where a wall meets an inlet, the wall's value holds.
    for is_used in (is_known & ~is_wall, is_known & is_wall):
        if is_used.any():
            used = mesh.faces.select(is_used)
            corners = used.face_of_corner
            centres = used.mean(mesh.nodes)[corners]
            means, is_set = _weighted_means(mesh, used.points, centres, at_faces[is_used][corners])
            at_points[is_set] = means[is_set]

    if field == "velocity":
        _remove_normal_velocity(mesh, boundaries.simplices_on("symmetry"), at_points)


def _remove_normal_velocity(mesh: Mesh, facets: Array, at_points: Array) -> None:
    """Nothing flows through a symmetry plane, though the cells beside it have a velocity towards it."""
    areas = mesh.inward_areas(facets)
    normals = areas / np.linalg.norm(areas, axis=1, keepdims=True)
    # One pass for each axis, so that a point on two planes loses both components.
    for axis in range(3):
        own = np.abs(normals).argmax(axis=1) == axis
        for points in mesh.simplices[facets[own], 1:].T:
            is_point = points < len(at_points)
            points, normal = points[is_point], normals[own][is_point]
            at_points[points] -= normal * (at_points[points] * normal).sum(axis=1, keepdims=True)
