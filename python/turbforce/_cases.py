"""Running a case with the command, and reading what it writes."""

from __future__ import annotations

import csv
import json
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from ._arrays import Array
from ._errors import CaseError, Error
from ._installation import command_path

# The columns of results.csv that hold text, even if it looks like a number.
_LABELS = ("condition", "model")


@dataclass(frozen=True)
class CaseResults:
    """What a case has written."""

    summary: dict[str, Any]
    """summary.json. A value that the run could not determine is None."""
    tables: dict[str, dict[str, Array]] = field(repr=False)
    """Each CSV file by its name without the ending, as an array for each column."""
    folder: Path | None
    """Where the files are, if they were kept."""


def run(
    case: str | os.PathLike[str],
    set: Mapping[str, object] | None = None,
    *,
    out: str | os.PathLike[str] | None = None,
    threads: int | None = None,
    overwrite: bool = False,
    resume: bool = False,
    progress: bool = True,
) -> CaseResults:
    """Runs a TOML file or a built-in case, as `turbforce run` does.

    `set` changes keys, as in `{"particles.stokes": [25, 50]}`, and None restores a key's default. The
    files are kept only if `out` names a folder. `overwrite` replaces an earlier run there, and `resume`
    continues a DNS from its checkpoint. `progress` passes the command's notes and warnings on to stderr.

    Ctrl-C stops the run, after a DNS has saved its checkpoint.
    """
    if resume and out is None:
        raise CaseError("resume needs the folder of the run, as out")
    flags = [f"--set={key}={_setting(value)}" for key, value in (set or {}).items()]
    flags += [f"--threads={threads}"] * (threads is not None)
    flags += ["--overwrite"] * overwrite + ["--resume"] * resume
    with tempfile.TemporaryDirectory(prefix="turbforce-") as scratch:
        folder = Path(scratch if out is None else out)
        _run_command(["run", "--no-mpi", f"--out={folder}", *flags, "--", os.fspath(case)], progress)
        summary = json.loads((folder / "summary.json").read_bytes())
        tables = {name[:-4]: _table(folder / name) for name in summary["files"] if name.endswith(".csv")}
    return CaseResults(summary, tables, None if out is None else folder)


def _setting(value: object) -> str:
    if value is None:
        return ""
    return os.fspath(value) if isinstance(value, (str, os.PathLike)) else _toml(value)


def _toml(value: object) -> str:
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_toml(key)} = {_toml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, (list, tuple, range)):
        return "[" + ", ".join(map(_toml, value)) + "]"
    if isinstance(value, (bool, str, os.PathLike)):
        return json.dumps(value, ensure_ascii=False, default=os.fspath)
    return str(value)


def _run_command(arguments: list[str], progress: bool) -> None:
    with subprocess.Popen(
        [command_path(), *arguments],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            failure = _relay(process, progress)
        except BaseException:
            # A notebook may interrupt only this process. The command takes a quick repeat for an echo.
            process.send_signal(signal.SIGINT)
            _relay(process, progress)
            raise
    if process.returncode != 0:
        raise CaseError(failure) if failure else Error(f"turbforce ended with status {process.returncode}")


def _relay(process: subprocess.Popen[str], progress: bool) -> str:
    """Passes the command's notes on until it ends, and returns its error message."""
    failure = ""
    for line in process.stderr or ():
        if failure or line.startswith("error: "):
            failure += line
        elif progress:
            print(line, end="", file=sys.stderr, flush=True)
    process.wait()
    return failure.removeprefix("error: ").strip()


def _table(path: Path) -> dict[str, Array]:
    with path.open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    return {
        name: np.array([row[column] for row in rows], dtype=str if name in _LABELS else np.float64)
        for column, name in enumerate(header)
    }
