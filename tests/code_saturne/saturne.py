"""Runs the solver that make has built from case/, and the command that it is compared with."""

import csv
import os
import subprocess
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from mesh import Point, write_mesh

ROOT = Path(__file__).resolve().parents[2]
SCRATCH = tempfile.TemporaryDirectory(prefix="turbforce-saturne-")
# As case/records.c writes it.
RECORD = np.dtype(
    [
        (name, float)
        for name in ("step", "rank", "id", "is_fixed", "random_value", "age", "temperature", "cell_k")
    ]
    + [("own_variables", float, 2)]
    + [(name, float, 3) for name in ("position", "velocity", "seen_velocity", "state")]
    + [("cell_centre", float, 3), ("cell_velocity", float, 3)]
    + [("wall_distance", float), ("wall_normal", float, 3), ("friction_velocity", float)]
)
Settings = Mapping[str, object]


class SolverError(Exception):
    pass


@dataclass
class Run:
    folder: Path
    records: np.ndarray

    def at(self, step: int) -> np.ndarray:
        """The particles after that step, by id."""
        particles = self.records[self.records["step"] == step]
        return particles[np.argsort(particles["id"])]

    def after(self, step: int) -> np.ndarray:
        return self.records[self.records["step"] > step]


def new_folder() -> Path:
    return Path(tempfile.mkdtemp(dir=SCRATCH.name))


def make_mesh(cells: tuple[int, int, int], place: Callable[[float, float, float], Point]) -> Path:
    folder = new_folder()
    write_mesh(folder / "mesh.msh", cells, place)
    command = [os.environ["SATURNE_PREPROCESSOR"], "--out", "mesh_input", "mesh.msh"]
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return folder / "mesh_input"


def solve(mesh: Path, settings: Settings, ranks: int = 1, restart: Run | None = None) -> Run:
    folder = new_folder()
    (folder / "mesh_input").symlink_to(mesh)
    if restart:
        (folder / "restart").symlink_to(restart.folder / "checkpoint")
    command = [os.environ["SATURNE_SOLVER"]]
    if ranks > 1:
        command = [str(ROOT / "scripts/mpirun-here.sh"), "-n", str(ranks), *command, "--mpi"]
    defaults = {"release_step": 1, "record_interval": settings["last_step"]}
    variables = {f"CASE_{name}": str(value) for name, value in {**defaults, **settings}.items()}
    environment = {**os.environ, **variables, "OMP_NUM_THREADS": "1"}
    result = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if result.returncode:
        raise SolverError(result.stderr + "".join(file.read_text() for file in folder.glob("error*")))
    return Run(folder, np.concatenate([np.fromfile(file, RECORD) for file in folder.glob("particles.*")]))


def run_case(name: str, settings: Settings) -> tuple[list[dict[str, str]], Path]:
    """The rows of a built-in case's results under `general`, and its folder."""
    folder = new_folder() / "results"
    changes = [f"--set={key}={value}" for key, value in {"model.preset": "general", **settings}.items()]
    subprocess.run(["turbforce", "run", name, "--out", folder, *changes], check=True, capture_output=True)
    with (folder / "results.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file)), folder
