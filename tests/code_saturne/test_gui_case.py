"""Cold drops in a channel of hot air: a case in the GUI's format, with the adapter added to it."""

import os
import shutil
import subprocess
import unittest
from pathlib import Path

import numpy as np

from mesh import write_mesh
from saturne import RECORD, ROOT, new_folder

ADAPTER, TESTS = ROOT / "adapters/code_saturne", ROOT / "tests/code_saturne"


def run_study() -> np.ndarray:
    study = new_folder()
    for folder in ("MESH", "case/DATA", "case/SRC", "case/RESU"):
        (study / folder).mkdir(parents=True)
    write_mesh(study / "MESH/channel.msh", (50, 8, 1), lambda x, y, z: (0.5 * x, 0.012 * y, 0.012 * z))
    recorder = [TESTS / "case/records.c", TESTS / "case/settings.h"]
    for file in [*ADAPTER.glob("src/*"), TESTS / "gui/cs_user_lagr_model.c", *recorder]:
        shutil.copy(file, study / "case/SRC")
    for file in (ADAPTER / "cs_user_scripts.py", TESTS / "gui/setup.xml"):
        shutil.copy(file, study / "case/DATA")
    command = "code_saturne run --case case --param setup.xml --id run --nprocs 1 --threads-per-task 1"
    # An installation can be moved, and its path may have spaces and accents.
    installation = shutil.copytree(Path(os.environ["PKG_CONFIG_PATH"]).parents[1], study / "mon été")
    environment = {"USER": "nobody", **os.environ, "CASE_record_interval": "300"}
    environment["PKG_CONFIG_PATH"] = f"{installation}/lib/pkgconfig"
    subprocess.run(command.split(), cwd=study, env=environment, check=True, stdout=subprocess.DEVNULL)
    return np.fromfile(study / "case/RESU/run/particles.0", RECORD)


class GuiCase(unittest.TestCase):
    def test_drops_from_an_inlet_disperse_deposit_and_warm_up(self) -> None:
        drops = run_study()
        self.assertEqual(len(set(drops["id"])), len(drops))
        airborne, deposited = drops[drops["is_fixed"] == 0], drops[drops["is_fixed"] == 1]
        self.assertGreater(airborne["position"][:, 0].max(), 0.49)
        self.assertGreater(len(deposited), 100)
        self.assertLess(deposited["position"][:, 1].max(), 2e-5)

        # The wall-normal variance is a third of k in a log layer, and two thirds without a wall.
        core = airborne[(airborne["position"][:, 0] > 0.1) & (airborne["position"][:, 1] > 0.003)]
        self.assertAlmostEqual((core["seen_velocity"][:, 1] ** 2 / core["cell_k"]).mean(), 1 / 3, delta=0.05)

        # Without slip, the Nusselt number is 2. The GUI's air conducts 0.02495 W/(m K).
        warming = airborne[(airborne["age"] > 0.005) & (airborne["age"] < 0.02)]
        rate = np.log(60 / (80 - warming["temperature"])) / warming["age"]
        nusselt = np.median(rate) * 1000 * 4180 * 2e-5**2 / (6 * 0.02495)
        self.assertTrue(2 < nusselt < 2.5, nusselt)
