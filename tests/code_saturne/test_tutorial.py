"""The tutorial, which make has run as the manual says."""

import os
import subprocess
import unittest
from pathlib import Path

from plot import MEASURED_EXPONENT, rouse_exponent
from saturne import ROOT, new_folder, run_case


class Tutorial(unittest.TestCase):
    def test_the_flume_has_the_rouse_exponent_of_open_channel_and_of_lyn(self) -> None:
        study = Path(os.environ["SATURNE_STUDY"])
        self.assertTrue((study / "concentration.png").stat().st_size)
        exponent, error = rouse_exponent(study / "flume/RESU/run/concentration.csv")
        self.assertLess(error, 0.04)
        (row, *_), _ = run_case("open-channel", {"particles.count": 600})
        self.assertAlmostEqual(exponent / float(row["rouse_exponent"]), 1, delta=0.1)
        self.assertAlmostEqual(exponent / MEASURED_EXPONENT, 1, delta=0.1)

    def test_an_unknown_constant_is_refused(self) -> None:
        command = [f"{ROOT}/adapters/code_saturne/tutorial/Allrun", f"{new_folder()}/lyn", "GRAINS=5"]
        self.assertIn("GRAINS=5 does not set", subprocess.run(command, capture_output=True, text=True).stderr)
