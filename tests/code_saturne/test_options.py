"""Options, and the set-ups that the adapter refuses."""

import unittest

import numpy as np

from flows import MIDDLE, SAND, STIRRED, wide_box
from saturne import SolverError, solve

BRIEF = STIRRED | SAND | MIDDLE | {"dt": 0.02, "last_step": 5, "count": 200}


class Options(unittest.TestCase):
    def test_an_option_reaches_the_library(self) -> None:
        plain, calm = BRIEF, BRIEF | {"option": "dispersion", "value": "mean-drag"}
        self.assertGreater(solve(wide_box(), plain).records["velocity"].std(axis=0).min(), 0.02)
        np.testing.assert_allclose(solve(wide_box(), calm).records["velocity"].std(axis=0), 0, atol=1e-9)

    def test_the_log_names_a_flag_once(self) -> None:
        run = solve(wide_box(), BRIEF | {"option": "preset", "value": "paper", "diameter": 1e-4})
        self.assertEqual((run.folder / "run_solver.log").read_text().lower().count("follows_eddies"), 1)

    def test_each_refusal_names_its_cause(self) -> None:
        refusals: dict[str, dict[str, object]] = {
            "presett": {"option": "presett", "value": "general"},
            "CS_LAGR_DEPO1": {"option": "wall_contact", "value": "Deposit"},
            "call tbf_saturne_enable before": {"is_stock": 1, "option": "seed", "value": 1},
            "call tbf_saturne_enable last": {"idistu": 1},
            "deposition submodel": {"deposition_submodel": 1},
            "brownian_temperature": {"lamvbr": 1},
            "(?i:eddy_time)": {"option": "dispersion", "value": "discrete-random-walk"},
        }
        for cause, changes in refusals.items():
            with self.subTest(cause), self.assertRaisesRegex(SolverError, f"turbforce: .*{cause}"):
                solve(wide_box(), BRIEF | changes)
