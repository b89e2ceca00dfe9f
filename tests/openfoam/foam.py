"""Runs OpenFOAM's applications on a case, and reads what they write."""

import gzip
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
GENERAL = "turbforce { model { preset general; } }"
EXAMPLES = Path(os.environ.get("FOAM_TUTORIALS", "/usr/share/doc/openfoam-examples/examples"))
ENVIRONMENT = os.environ | {
    "WM_PROJECT_DIR": os.environ.get("WM_PROJECT_DIR", "/usr/share/openfoam"),
    "FOAM_SIGFPE": "true",
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
}


def read_list(path: Path) -> Array:
    """The first list in an ASCII or binary file, one row to an item."""
    data = path.read_bytes()
    header, body = data.split(b"}", 1)
    width = 3 if re.search(rb"class +\w*([vV]ector|Cloud)", header) else 1
    uniform = re.match(rb"[^(]*?(?:\n\d+\{|internalField +uniform )([^;}]*)", body)
    if uniform:
        return np.array([uniform[1].strip(b"()").split()], dtype=float)
    start = re.search(rb"(\d+)\s*\(", body)
    assert start, f"{path} holds no list"
    count, body = int(start[1]), body[start.end() :]
    is_positions = path.name == "positions"
    if not re.search(rb"format +binary", header):
        width += is_positions
        numbers = body.replace(b"(", b" ").replace(b")", b" ").split()[: count * width]
        return np.array(numbers, dtype=float).reshape(count, width)[:, :3]
    if is_positions:
        # Each is in brackets on a line of its own, with labels and a fraction after the point.
        size = len(body[: body.rindex(b"\n)")]) // count
        return np.array([np.frombuffer(body, "f8", 3, 2 + size * item) for item in range(count)])
    kind = "i4" if b"labelField" in header else "f8"
    return np.frombuffer(body, kind, count * width).astype(float).reshape(count, width)


class Case:
    """A case in a folder of its own, which goes when this does."""

    def __init__(self, source: Path | None = None) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="turbforce-"))
        if source:
            shutil.copytree(source, self.path, dirs_exist_ok=True)
            for packed in list(self.path.rglob("*.gz")):
                packed.with_suffix("").write_bytes(gzip.decompress(packed.read_bytes()))
                packed.unlink()
            if (self.path / "0.orig").exists():
                (self.path / "0.orig").rename(self.path / "0")

    def __del__(self) -> None:
        shutil.rmtree(self.path, ignore_errors=True)

    def write(self, name: str, text: str, kind: str = "dictionary") -> None:
        path = self.path / name
        path.parent.mkdir(exist_ok=True)
        header = f"FoamFile {{ version 2.0; format ascii; class {kind}; object {path.name}; }}"
        path.write_text(f"{header}\n{text}\n")

    def append(self, name: str, text: str) -> None:
        """Later entries of a dictionary are merged over earlier ones."""
        with (self.path / name).open("a") as file:
            file.write(f"\n{text}\n")

    def replace(self, name: str, pattern: str, text: str) -> None:
        changed, count = re.subn(pattern, text, (self.path / name).read_text())
        assert count, f"{name} has no {pattern}"
        (self.path / name).write_text(changed)

    def attempt(self, *command: str) -> str:
        """The log of an application, however it ends."""
        done = subprocess.run(
            command, cwd=self.path, env=ENVIRONMENT | {"PWD": str(self.path)}, check=False,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=900,
        )  # fmt: skip
        return done.stdout

    def run(self, *command: str) -> str:
        """The log of an application that reached its end, with floating-point traps on."""
        log = self.attempt(*command)
        assert re.search(r"^End$", log, re.MULTILINE), f"{command}:\n{log[-3000:]}"
        assert "trapping enabled" in log and "Duplicate entry" not in log, log[:3000]
        return log

    def run_on_two_ranks(self, solver: str, split: str = "2 1 1") -> str:
        self.write(
            "system/decomposeParDict", f"numberOfSubdomains 2; method simple; coeffs {{ n ({split}); }}"
        )
        self.run("decomposePar")
        log = self.run("mpirun", "-np", "2", solver, "-parallel")
        self.run("reconstructPar")
        return log

    def cells(self, time: str, name: str) -> Array:
        return read_list(self.path / time / name)

    def parcels(self, time: str, name: str, cloud: str = "kinematicCloud") -> Array:
        """One quantity of each parcel, in the order of birth."""
        folder = self.path / time / "lagrangian" / cloud
        ids, ranks = (read_list(folder / key).ravel() for key in ("origId", "origProcId"))
        values = read_list(folder / name)
        values = np.broadcast_to(values, (len(ids), values.shape[1]))
        return values[np.lexsort((ids, np.broadcast_to(ranks, ids.shape)))]


def rms(values: Array) -> float:
    """Of one component, about its mean."""
    return float(np.sqrt(values.var(axis=0).mean()))


def converted(tutorial: str, *clouds: str, force: str = "turbforce;") -> Case:
    """A stock tutorial, with this force in place of its clouds' drag."""
    case = Case(EXAMPLES / "lagrangian" / tutorial)
    case.append("system/controlDict", '#remove functions\nlibs ("libturbforceFoam.so"); writeFormat binary;')
    for cloud in clouds:
        case.replace(f"constant/{cloud}Properties", r"sphereDrag;|ErgunWenYuDrag\s*\{[^}]*\}", force)
        case.append(f"constant/{cloud}Properties", "subModels { dispersionModel none; }")
    return case


class Test(unittest.TestCase):
    def assert_near(self, what: str, value: float, expected: float, tolerance: float) -> None:
        error = value / expected - 1
        print(f"  {what}: {value:.5g} against {expected:.5g} ({error:+.2%})", flush=True)
        self.assertLess(abs(error), tolerance, what)

    def assert_share(self, what: str, chosen: NDArray[np.bool_], expected: float) -> None:
        """Within four standard errors, for independent samples."""
        self.assert_near(what, float(chosen.mean()), expected, 4 * np.sqrt((1 / expected - 1) / chosen.size))
