"""Runs our tutorials and the command's cases, and fills a solved flow with tracers."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from box import CLOUD, CONTROLS
from foam import Array, Case

TUTORIALS = Path(__file__).resolve().parents[2] / "adapters/openfoam/tutorial"


def run_tutorial(name: str) -> tuple[Case, str]:
    """The finished case, and what its Allrun printed. FOAM_RUNS names a folder that keeps a copy."""
    folder = Case()
    log = folder.attempt(str(TUTORIALS / name / "Allrun"), "run")
    print(log, end="")
    assert list(folder.path.glob("run/*.svg")) + list(folder.path.glob("run/*.png")), log
    if "FOAM_RUNS" in os.environ:
        shutil.copytree(folder.path / "run", Path(os.environ["FOAM_RUNS"]) / name, dirs_exist_ok=True)
    return Case(folder.path / "run"), log


def run_command(case: str, settings: dict[str, object]) -> list[dict[str, Any]]:
    """The summary of each condition of `turbforce run`."""
    folder = Case()
    options = [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]
    command = ["turbforce", "run", case, "--threads", "1", "--out", "out", *options]
    subprocess.run(command, cwd=folder.path, check=True, capture_output=True)
    summary = json.loads((folder.path / "out/summary.json").read_text())
    return summary.get("runs", [summary])


def release_tracers(case: Case, positions: Array, patches: str, injectors: str = "") -> None:
    """Replaces the cloud of a case whose flow is in the folder 0."""
    for later in case.path.glob("[0-9].*"):
        shutil.rmtree(later)
    shutil.copy(TUTORIALS / "common/constant/cloudDefaults", case.path / "constant")
    points = "\n".join(f"({x} {y} {z})" for x, y, z in positions)
    case.write("constant/positions", f"(\n{points}\n)", "vectorField")
    case.append(CONTROLS, 'libs ("libturbforceFoam.so"); writeControl timeStep; writeFormat binary;')
    case.write(
        CLOUD,
        f"""#include "cloudDefaults"
        constantProperties {{ rho0 1000; }}
        tracers {{ $puff; sizeDistribution {{ type fixedValue; fixedValueDistribution {{ value 2e-7; }} }} }}
        subModels {{
            particleForces {{ turbforce {{ model {{ preset general; }} }} }}
            injectionModels {{
                first {{ $tracers; type manualInjection; positionsFile "positions"; U0 (0 0 0); }}
                {injectors}
            }}
            patchInteractionModel localInteraction; localInteractionCoeffs {{ patches ({patches}); }}
        }}""",
    )
