"""The solver's own friction velocity, on which the deposition of small particles depends steeply."""

from __future__ import annotations

import numpy as np

from .._arrays import Array
from ._boundaries import Boundaries
from ._mesh import Mesh
from ._reading import Patch
from ._walls import Walls


def in_simplices(
    mesh: Mesh, patches: list[Patch], boundaries: Boundaries, walls: Walls, velocity: Array, viscosity: float
) -> Array | None:
    """That of each one's nearest wall, if every wall has OpenFOAM's `nut`. `velocity` is at the nodes."""
    eddy_viscosity = np.full(len(mesh.faces.sizes), np.nan)
    for patch, faces in zip(patches, boundaries.patch_faces):
        if patch.foam_type and "nut" in patch.surface.cell_data:
            eddy_viscosity[faces[faces >= 0]] = np.asarray(patch.surface.cell_data["nut"])[faces >= 0]
    facets = np.flatnonzero(walls.is_facet)
    effective = viscosity + eddy_viscosity[mesh.face[facets]]
    if not (np.isfinite(effective) & (effective > 0)).all():
        return None

    # A facet's first node is its cell's centre, and the others lie in the wall.
    corners, normal = mesh.simplices[facets], walls.normal(facets)
    relative = velocity[corners[:, 0]] - velocity[corners[:, 1:]].mean(axis=1)
    along = np.linalg.norm(np.cross(relative, normal), axis=1)
    at_facets = np.zeros(len(mesh.simplices))
    at_facets[facets] = np.sqrt(effective * along / walls.distance(facets, mesh.nodes[corners[:, 0]]))
    return at_facets[walls.facing(np.arange(len(at_facets)), np.ones(len(at_facets), bool))]
