"""Checkpoints, and particles that change rank."""

import unittest

import numpy as np

from flows import CHANNEL, DEVELOPED_STEP, FRICTION_VELOCITY, developed_channel, drops, half_channel
from saturne import Run, SolverError, solve

HALFWAY, END = DEVELOPED_STEP + 40, DEVELOPED_STEP + 80
DROPS = CHANNEL | drops(20) | {"count": 1000, "user_variables": 2, "record_interval": 20}


def until(step: int, restart: Run, ranks: int = 1, **changes: object) -> Run:
    return solve(half_channel(), DROPS | {"last_step": step} | changes, ranks, restart)


class Restart(unittest.TestCase):
    def assert_same_particles(self, first: np.ndarray, second: np.ndarray) -> None:
        self.assertEqual(len(first), DROPS["count"])
        np.testing.assert_array_equal(first["id"], second["id"])
        for name in ("position", "velocity", "state", "own_variables"):
            np.testing.assert_allclose(first[name], second[name], rtol=0, atol=1e-3 * first[name].std())

    def test_a_restart_on_one_rank_or_two_continues_every_particle(self) -> None:
        unbroken, half = until(END, developed_channel()), until(HALFWAY, developed_channel())
        np.testing.assert_array_equal(until(END, half).at(END), unbroken.at(END))

        shared = until(END - 20, half, ranks=2)
        self.assertEqual(set(shared.records["rank"]), {0, 1})
        last = until(END, shared, ranks=2).at(END)
        self.assertGreater((last["rank"] != shared.at(END - 20)["rank"]).sum(), 20)
        self.assert_same_particles(last, unbroken.at(END))
        np.testing.assert_array_equal(last["own_variables"], np.outer(last["random_value"], [1, 2]))

    def test_a_frozen_flow_keeps_its_wall_friction_and_its_particles(self) -> None:
        half = until(HALFWAY, developed_channel())
        frozen = until(END, half, is_frozen_restart=1).at(END)
        np.testing.assert_allclose(frozen["friction_velocity"], FRICTION_VELOCITY, rtol=1e-3)
        self.assert_same_particles(frozen, until(END, half, is_frozen=1).at(END))

    def test_ids_stay_unique_under_continuous_injection(self) -> None:
        feed = {"is_continuous": 1, "count": 10}
        last = until(END, until(HALFWAY, developed_channel(), 2, **feed), 2, **feed).at(END)
        np.testing.assert_array_equal(last["id"], np.arange(1, 801))

    def test_particles_of_a_run_without_the_adapter_are_adopted(self) -> None:
        stock = until(HALFWAY, developed_channel(), is_stock=1)
        last = until(END, stock).at(END)
        np.testing.assert_array_equal(last["id"], np.arange(1, 1001))
        self.assertEqual(set(last["random_value"]), set(stock.at(HALFWAY)["random_value"]))
        np.testing.assert_array_equal(last["own_variables"], np.outer(last["random_value"], [1, 2]))

    def test_a_checkpoint_with_other_user_variables_is_refused(self) -> None:
        with self.assertRaisesRegex(SolverError, "another number of user variables"):
            until(END, until(HALFWAY, developed_channel()), user_variables=3)
