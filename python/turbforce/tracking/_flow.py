"""A steady mean flow with its turbulence and its boundaries."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pyvista
from numpy.typing import ArrayLike

from .._arrays import Array, numbers
from .._errors import ArgumentError, InvalidValueError
from . import _fields, _friction
from ._boundaries import Boundaries, Regions
from ._mesh import Mesh
from ._reading import Source, read
from ._walk import walk, weights
from ._walls import Walls


class Flow:
    """A finished RANS result: a VTK file, an OpenFOAM case or a PyVista mesh, in two or three dimensions.

    `kinematic_viscosity` is in m^2/s and `fluid_density` in kg/m^3, or in the flow's own units.

    `walls`, `symmetry` and `outlets` name parts of the boundary; an inlet counts as an outlet, since
    particles can leave through it. Each is a patch, a side such as "xmax", a list of those, or a dict from
    new names to any of these, to a box (xmin, xmax, ymin, ymax, zmin, zmax), or to a function that takes
    the faces' centres and returns booleans. An OpenFOAM patch that is not named follows its type. Any
    other face is a wall.

    `fields` maps "velocity", "k", and "epsilon" or "omega" to the file's arrays, where those have unusual
    names. `{"k": None}` means laminar flow. `time` chooses among a file's times; the default is the last.
    """

    def __init__(
        self,
        source: Source,
        *,
        kinematic_viscosity: float,
        fluid_density: float,
        walls: Regions = (),
        outlets: Regions = (),
        symmetry: Regions = (),
        fields: Mapping[str, _fields.FieldName] | None = None,
        time: float | None = None,
    ) -> None:
        self.kinematic_viscosity = positive(kinematic_viscosity, "kinematic_viscosity")
        self.fluid_density = positive(fluid_density, "fluid_density")
        grid, patches = read(source, time)
        arrays = _fields.find(grid, fields or {})
        # OpenFOAM's points are distinct on purpose, as on the two sides of a baffle.
        self._mesh = mesh = Mesh(grid, merges_points=not any(patch.foam_type for patch in patches))
        self._boundaries = Boundaries(mesh, patches, {"wall": walls, "symmetry": symmetry, "outlet": outlets})
        facets = self._boundaries.simplices_on("wall")
        self._walls = Walls(mesh, facets) if len(facets) else None

        values = {
            it: _fields.at_nodes(it, names, mesh, patches, self._boundaries) for it, names in arrays.items()
        }
        self._dissipation = "omega" if "omega" in values else "epsilon"
        k = np.maximum(values.get("k", np.zeros((len(mesh.nodes), 1))), 0)
        dissipation = values.get(self._dissipation, np.ones_like(k))
        if k.any() and not dissipation.any():
            raise InvalidValueError(f"{self._dissipation} is zero everywhere, but k is not")
        # Some solvers write zero at a wall.
        dissipation = np.where(dissipation > 0, dissipation, dissipation[dissipation > 0].min(initial=1))
        # The velocity, k, and epsilon or omega.
        self._at_nodes = np.column_stack([values["velocity"], k, dissipation])
        # Of the velocity and k, in each simplex. Single precision saves memory.
        self._gradients = mesh.gradient(self._at_nodes[:, :4]).astype(np.float32)
        self._friction_velocity: Array | None = None
        if self._walls:
            self._friction_velocity = _friction.in_simplices(
                mesh, patches, self._boundaries, self._walls, values["velocity"], self.kinematic_viscosity
            )

    @property
    def boundaries(self) -> dict[str, str]:
        """The name of each part of the boundary, and whether it is a "wall", an "outlet" or "symmetry"."""
        return dict(self._boundaries.kinds)

    @property
    def grid(self) -> pyvista.UnstructuredGrid:
        """The cells and arrays as they were read."""
        return self._mesh.grid

    def sample(self, position: ArrayLike) -> dict[str, Array]:
        """What a particle finds at these points, under the integrator's keywords and in its units."""
        points, simplex = self._locate(position)
        found = self._inputs(simplex, self._interpolate(simplex, points))
        if self._walls:
            found["wall_distance"] = self._walls.distance(simplex, points)
            found["wall_normal"] = self._walls.normal(simplex)
        if self._friction_velocity is not None:
            found["friction_velocity"] = self._friction_velocity[simplex]
        return found

    def points_in_volume(self, count: int, seed: int = 0) -> Array:
        """Random points, spread evenly through the flow."""
        random, volume = np.random.default_rng(seed), np.maximum(self._mesh.volume, 0)
        corners = self._mesh.simplices[random.choice(len(volume), count, p=volume / volume.sum())]
        shares = random.dirichlet(np.ones(corners.shape[1]), count)
        return np.einsum("ni,nij->nj", shares, self._mesh.nodes[corners])

    def points_on(self, inlet: str, count: int, seed: int = 0) -> Array:
        """Random points on a boundary, in proportion to the inflow: those of a uniform concentration."""
        names, mesh = list(self._boundaries.kinds), self._mesh
        if inlet not in names:
            raise ArgumentError(f"no boundary is called {inlet}; there are {', '.join(names)}")
        facets = np.flatnonzero(self._boundaries.of_simplex == names.index(inlet))
        corners = mesh.simplices[facets, 1:]
        inflow = np.einsum("nij,nj->ni", self._at_nodes[corners, :3], mesh.inward_areas(facets)).clip(0)
        if not inflow.any():
            raise ArgumentError(f"nothing flows in through {inlet}")
        # A density that is linear over a facet is a sum of Dirichlet densities, one for each corner.
        random = np.random.default_rng(seed)
        chosen = random.choice(inflow.size, count, p=inflow.ravel() / inflow.sum())
        facet, corner = np.divmod(chosen, corners.shape[1])
        shares = random.gamma(1 + np.eye(corners.shape[1])[corner])
        shares /= shares.sum(axis=1, keepdims=True)
        points = np.einsum("ni,nij->nj", shares, mesh.nodes[corners[facet]])
        return points + 1e-6 * (mesh.centroids(facets[facet]) - points)

    def _locate(self, position: ArrayLike) -> tuple[Array, Array]:
        """The points as rows, and the simplex of each."""
        mesh, given = self._mesh, numbers(position, "position").astype(np.float64)
        if given.shape[-1:] != (3,) or not given.size or not np.isfinite(given).all():
            raise ArgumentError(
                f"position must be finite points of x, y and z, but has the shape {given.shape}"
            )
        points = given.reshape(-1, 3)
        if mesh.flat_axis is not None:
            points[:, mesh.flat_axis] = mesh.nodes[0, mesh.flat_axis]
        # Many particles often share a source.
        distinct, copies = np.unique(points, axis=0, return_inverse=True)
        cells = np.atleast_1d(mesh.grid.find_containing_cell(distinct))
        if (cells < 0).any():
            cells[cells < 0] = mesh.grid.find_closest_cell(distinct[cells < 0])
        # VTK takes a warped face for another surface than ours, so its cell is only the start of a walk.
        upright = np.flatnonzero(~mesh.is_inverted)
        first = upright[np.searchsorted(mesh.cell[upright], cells).clip(max=len(upright) - 1)]
        start = mesh.centroids(first)
        simplex, blocked, fraction = walk(mesh, first, start, distinct)
        if len(outside := blocked[fraction < 1 - 1e-3]):
            bounds = ", ".join(f"{bound:g}" for bound in mesh.grid.bounds)
            raise InvalidValueError(
                f"the position {distinct[outside[0]].tolist()} is outside the mesh, which spans ({bounds})"
            )
        distinct[blocked] = start[blocked] + fraction[:, None] * (distinct - start)[blocked]
        return distinct[copies.ravel()], simplex[copies.ravel()]

    def _interpolate(self, simplex: Array, position: Array) -> Array:
        shares = weights(self._mesh.barycentric.take(simplex, axis=0), position).clip(0)
        return np.einsum("ni,nij->nj", shares, self._at_corners(simplex))

    def _at_corners(self, simplex: Array) -> Array:
        return self._at_nodes.take(self._mesh.simplices.take(simplex, axis=0), axis=0)

    def _inputs(self, simplex: Array, values: Array) -> dict[str, Array]:
        gradients = self._gradients.take(simplex, axis=0).astype(np.float64)
        return {
            "fluid_velocity": values[:, :3],
            "k": values[:, 3],
            self._dissipation: values[:, 4],
            "k_gradient": gradients[:, 3],
            "velocity_gradient": gradients[:, :3].reshape(-1, 9),
            "fluid_acceleration": np.einsum("nij,nj->ni", gradients[:, :3], values[:, :3]),
        }

    def __repr__(self) -> str:
        return f"<Flow of {self.grid.n_cells} cells, with the boundaries {self.boundaries}>"


def positive(value: float, name: str) -> float:
    array = numbers(value, name)
    if array.ndim or not 0 < array < np.inf:
        raise InvalidValueError(f"{name} is {value}, but must be one positive number")
    return float(array)
