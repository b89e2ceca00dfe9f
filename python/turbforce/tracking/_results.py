"""The results of a run, as arrays and as meshes for ParaView."""

from __future__ import annotations

import os
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pyvista

from .._arrays import Array
from .._errors import FileError
from ._flow import Flow


@dataclass(frozen=True, eq=False)
class Trajectory:
    """One particle at its release, and after each of its steps."""

    size: int
    """Its place in `Tracks.diameter`."""
    particle: int
    """Its place among the positions of release."""
    time: Array
    position: Array
    velocity: Array


@dataclass(frozen=True, eq=False, repr=False)
class Tracks:
    """The first axis of each array counts the sizes, and the second the particles or the cells."""

    flow: Flow
    diameter: Array
    boundary: Array
    """The name of the wall or outlet that took each particle, or "" if it is still in the flow."""
    residence_time: Array
    """From its release until then, or until the end [s]."""
    position: Array
    """Where it then was [m]."""
    velocity: Array
    """Its velocity at the end of that step [m/s]."""
    flags: Array
    """Every flag that it has had."""
    concentration: Array
    """The steady number of particles per m^3 in each cell, if the source gives one each second.

    It counts particles up to the age `end_time`. In two dimensions, the source is per metre of depth.
    """
    trajectories: list[Trajectory]
    steps: int
    """Of all the particles together."""
    _face: Array = field(repr=False)

    @property
    def deposited(self) -> dict[str, Array]:
        """For each wall, the share of each size that has deposited on it."""
        return self._shares("wall")

    @property
    def escaped(self) -> dict[str, Array]:
        """For each outlet, the share of each size that has left through it."""
        return self._shares("outlet")

    @property
    def suspended(self) -> Array:
        """The share of each size that is still in the flow."""
        return (self.boundary == "").mean(axis=1)

    def _shares(self, kind: str) -> dict[str, Array]:
        names = (name for name, own in self.flow.boundaries.items() if own == kind)
        return {name: (self.boundary == name).mean(axis=1) for name in names}

    def meshes(self) -> dict[str, pyvista.DataSet]:
        """The "concentration", "deposition", "particles" and "trajectories", with their arrays."""
        return {
            "concentration": self._cells(),
            "deposition": self._faces(),
            "particles": self._particles(),
            "trajectories": self._paths(),
        }

    def write(self, folder: str | os.PathLike[str], overwrite: bool = False) -> None:
        """Writes the `meshes` for ParaView. Each file appears whole or not at all."""
        files = {
            Path(folder, name).with_suffix(".vtp" if isinstance(mesh, pyvista.PolyData) else ".vtu"): mesh
            for name, mesh in self.meshes().items()
        }
        if not overwrite and (present := [path for path in files if path.exists()]):
            raise FileError(f"{present[0]} exists; choose another folder, or give overwrite=True")
        try:
            Path(folder).mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(prefix=".partial-", dir=folder) as scratch:
                for path, mesh in files.items():
                    _save(mesh, Path(scratch, path.name))
                for path in files:
                    Path(scratch, path.name).replace(path)
        except OSError as error:
            raise FileError(f"cannot write to {folder}: {error}") from error

    def _name_sizes(self, mesh: pyvista.DataSet, name: str, values: Array) -> pyvista.DataSet:
        for size, row in enumerate(values):
            mesh.cell_data[f"{name}_{size}"] = row
        mesh.field_data["diameter"] = self.diameter
        return mesh

    def _numbered(self, mesh: pyvista.PolyData) -> pyvista.PolyData:
        """Adds the names that the numbers of its array `boundary` stand for."""
        mesh.field_data["boundary_names"] = [name.encode("ascii", "replace") for name in self.flow.boundaries]
        return mesh

    def _cells(self) -> pyvista.DataSet:
        grid = self.flow.grid.copy(deep=False)
        grid.clear_data()
        return self._name_sizes(grid, "concentration", self.concentration)

    def _faces(self) -> pyvista.DataSet:
        """The share of the released particles that each face has taken, per unit of its area."""
        mesh, of_face = self.flow._mesh, self.flow._boundaries.of_face
        is_outer = of_face >= 0
        faces, facets = mesh.faces.select(is_outer), np.flatnonzero(is_outer[mesh.face])
        used, points = np.unique(faces.points, return_inverse=True)
        cells = {"faces" if mesh.flat_axis is None else "lines": np.insert(points, faces.starts, faces.sizes)}
        surface = self._numbered(pyvista.PolyData(mesh.nodes[used], **cells))
        area = np.bincount(mesh.face[facets], np.linalg.norm(mesh.inward_areas(facets), axis=1), len(of_face))
        surface.cell_data["boundary"], surface.cell_data["area"] = of_face[is_outer], area[is_outer]
        counts = np.array([np.bincount(face[face >= 0], minlength=len(of_face)) for face in self._face])
        return self._name_sizes(
            surface, "deposition", counts[:, is_outer] / area[is_outer] / self._face.shape[1]
        )

    def _particles(self) -> pyvista.DataSet:
        points = self._numbered(pyvista.PolyData(self.position.reshape(-1, 3)))
        face = self._face.ravel()
        points.point_data["boundary"] = np.where(face < 0, -1, self.flow._boundaries.of_face[face])
        points.point_data["diameter"] = np.repeat(self.diameter, self._face.shape[1])
        points.point_data["residence_time"] = self.residence_time.ravel()
        points.point_data["velocity"] = self.velocity.reshape(-1, 3)
        return points

    def _paths(self) -> pyvista.DataSet:
        paths = self.trajectories
        if not paths:
            return pyvista.PolyData()
        sizes = np.array([len(path.time) for path in paths])
        lines = np.insert(np.arange(sizes.sum()), np.cumsum(sizes) - sizes, sizes)
        mesh = pyvista.PolyData(np.concatenate([path.position for path in paths]), lines=lines)
        mesh.point_data["time"] = np.concatenate([path.time for path in paths])
        mesh.point_data["velocity"] = np.concatenate([path.velocity for path in paths])
        mesh.cell_data["diameter"] = self.diameter[[path.size for path in paths]]
        mesh.cell_data["particle"] = [path.particle for path in paths]
        return mesh

    def __repr__(self) -> str:
        shares = {**self.deposited, **self.escaped, "suspended": self.suspended}
        rows = [["diameter", *(f"{size:.3g}" for size in self.diameter)]]
        rows += [[name, *(f"{share:.1%}" for share in row)] for name, row in shares.items()]
        width = max(len(row[0]) for row in rows)
        return "\n".join(row[0].ljust(width) + "".join(cell.rjust(10) for cell in row[1:]) for row in rows)


def _save(mesh: pyvista.DataSet, path: Path) -> None:
    mesh.save(path)
    # VTK only logs a full disk.
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 16))
        if b"</VTKFile>" not in file.read():
            raise OSError(f"{path.name} was cut short")
