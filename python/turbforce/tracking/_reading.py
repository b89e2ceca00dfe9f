"""Reading a mesh and its patches from a VTK file or an OpenFOAM case."""

from __future__ import annotations

import gzip
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Union

import numpy as np
import pyvista
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow

from .._errors import ArgumentError, FileError

Source = Union[str, os.PathLike[str], pyvista.DataSet, pyvista.MultiBlock]
# In vtkGhostType: a copy of another piece's cell, or a blanked one.
_DUPLICATE_OR_HIDDEN = 1 | 32


@dataclass(frozen=True)
class Patch:
    """A named part of the boundary, as the file gives it."""

    name: str
    surface: pyvista.UnstructuredGrid
    foam_type: str | None


def read(source: Source, time: float | None) -> tuple[pyvista.UnstructuredGrid, list[Patch]]:
    """The cells of the highest dimension, and the blocks of one dimension less."""
    types, label = None, "the mesh"
    if isinstance(source, (str, os.PathLike)):
        path, label = Path(source), os.fspath(source)
        if not path.exists():
            raise FileError(f"there is no file or folder {path}")
        case = path.parent if path.suffix.lower() in (".foam", ".openfoam") else path
        if case.is_dir():
            types = _patch_types(case)
            source = _read_file(case / "system" / "controlDict", time, is_foam=True)
        else:
            source = _read_file(path, time, is_foam=False)
    elif not isinstance(source, (pyvista.DataSet, pyvista.MultiBlock)):
        raise ArgumentError(f"a flow is read from a path or a PyVista mesh, not from {type(source).__name__}")

    blocks = [(name, *_highest_cells(block)) for name, block in _leaves("", source) if block.n_cells]
    dimension = max((block[2] for block in blocks), default=0)
    if dimension < 2:
        raise FileError(f"{label} has no cells of two or three dimensions")
    parts = [grid for _, grid, own in blocks if own == dimension]
    patches = [
        Patch(name, surface, (types or {}).get(name)) for name, surface, own in blocks if own == dimension - 1
    ]
    return _joined(parts), patches


def _read_file(path: Path, time: float | None, is_foam: bool) -> Any:
    with _faults_raised(path):
        reader = pyvista.OpenFOAMReader(path) if is_foam else pyvista.get_reader(path)
        if is_foam:
            reader.cell_to_point_creation = False
            reader.skip_zero_time = False
            reader.enable_all_patch_arrays()
    _choose_time(reader, time, path)
    with _faults_raised(path):
        mesh = reader.read()
    if path.suffix.lower() == ".vtk":
        _check_last_array(path, mesh)
    return mesh


def _check_last_array(path: Path, mesh: Any) -> None:
    """If a legacy text file ends early, VTK leaves the rest of that array unset and says nothing."""
    with path.open("rb") as file:
        if b"ASCII" not in [file.readline().strip().upper() for _ in range(5)]:
            return
        heading, count = [b""], 0
        for words in filter(None, map(bytes.split, file)):
            if re.match(rb"[-+.\d]|(nan|inf)$", words[0], re.IGNORECASE):
                count += len(words)
            else:
                heading, count = words, 0
    keyword = heading[0].upper()
    if keyword == b"VECTORS" or (keyword == b"LOOKUP_TABLE" and len(heading) == 2):
        widths = [3] if keyword == b"VECTORS" else [1, 2, 3, 4]
        sizes = [width * rows for width in widths for rows in (mesh.n_points, mesh.n_cells)]
    elif len(heading) == 4 and heading[1].isdigit() and heading[2].isdigit() and heading[3][:1].isalpha():
        sizes = [int(heading[1]) * int(heading[2])]
    else:
        return
    if count not in sizes:
        raise FileError(f"{path} is cut short: its last array has only {count} numbers")


@contextmanager
def _faults_raised(path: Path) -> Iterator[None]:
    """VTK only logs a damaged file, and returns what it has read of it."""
    usual, log, failure = vtkOutputWindow.GetInstance(), vtkStringOutputWindow(), ""
    vtkOutputWindow.SetInstance(log)
    try:
        with pyvista.vtk_verbosity("off"):
            yield
    except (OSError, RuntimeError, ValueError) as error:
        failure = str(error)
    finally:
        vtkOutputWindow.SetInstance(usual)
    # In some versions, a legacy file that is cut short gives only a warning.
    logged = re.search(r"ERROR: In .*\n(?:\w+ \(0x\w+\): )?(.*)|(Error reading.*)", log.GetOutput() or "")
    if logged or failure:
        raise FileError(f"cannot read {path}: {logged[1] or logged[2] if logged else failure}")


def _choose_time(reader: Any, time: float | None, path: Path) -> None:
    times = list(getattr(reader, "time_values", ()))
    matches = times[-1:] if time is None else [own for own in times if np.isclose(own, time, 1e-9, 0)]
    if matches:
        reader.set_active_time_value(matches[0])
    elif time is not None:
        raise ArgumentError(f"{path} has no time {time}; it has {', '.join(map(str, times)) or 'none'}")


def _patch_types(case: Path) -> dict[str, str]:
    """VTK's reader does not give them."""
    plain = case / "constant" / "polyMesh" / "boundary"
    packed = plain.with_suffix(".gz")
    if not plain.exists() and not packed.exists():
        raise FileError(f"{case} is no OpenFOAM case with a whole mesh, since it lacks {plain}")
    if any(case.glob("processor*")) and not any(
        re.fullmatch(r"[\d.e+-]*[1-9][\d.e+-]*", it) for it in os.listdir(case)
    ):
        raise FileError(f"the results of {case} are decomposed; run reconstructPar first")
    text = (plain.read_bytes() if plain.exists() else gzip.decompress(packed.read_bytes())).decode("latin-1")
    text = re.sub(r"/\*.*?\*/|//[^\n]*", "", text, flags=re.DOTALL)
    return dict(re.findall(r'([^\s{}();"]+)"?\s*\{[^{}]*?\btype\s+(\w+)\s*;', text))


def _leaves(name: str, data: Any) -> Iterator[tuple[str, pyvista.DataSet]]:
    if isinstance(data, pyvista.MultiBlock):
        for index, block in enumerate(data):
            yield from _leaves(data.get_block_name(index) or f"{name}{index}", block)
    elif data is not None:
        yield name, data


def _highest_cells(block: pyvista.DataSet) -> tuple[pyvista.UnstructuredGrid, int]:
    grid = block.cast_to_unstructured_grid()
    types, type_of_cell = np.unique(grid.celltypes, return_inverse=True)
    first_cells = (int(np.argmax(grid.celltypes == own)) for own in types)
    dimensions = np.array([grid.GetCell(cell).GetCellDimension() for cell in first_cells])
    is_kept = dimensions[type_of_cell] == dimensions.max()
    if "vtkGhostType" in grid.cell_data:
        is_kept &= grid.cell_data["vtkGhostType"] & _DUPLICATE_OR_HIDDEN == 0
    return (grid if is_kept.all() else grid.extract_cells(is_kept)), int(dimensions.max())


def _joined(parts: list[pyvista.UnstructuredGrid]) -> pyvista.UnstructuredGrid:
    grid = parts[0] if len(parts) == 1 else pyvista.merge(parts, merge_points=False)
    if not np.isfinite(grid.points).all():
        raise FileError("the mesh has points whose coordinates are not finite")
    return grid
