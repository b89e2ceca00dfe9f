"""Walls, symmetry planes and periodic faces."""

import unittest

import numpy as np

from flows import (
    CHANNEL,
    DEVELOPED_STEP,
    DROP_DENSITY_RATIO,
    FRICTION_VELOCITY,
    HALF_HEIGHT,
    K_EPSILON,
    K_OMEGA,
    REYNOLDS_STRESS,
    STIRRED,
    TRACER,
    WALL_LENGTH,
    deposition_velocity,
    developed_channel,
    drops,
    half_channel,
    quadrant,
)
from saturne import make_mesh, run_case, solve

# Tracers cross a metre in some tens of steps, and an eddy lasts for eight.
VIGOROUS = STIRRED | TRACER | {"velocity": 0, "k": 1, "epsilon": 0.4, "dt": 0.05}


def concentration(values: np.ndarray, edges: list[float]) -> np.ndarray:
    return np.histogram(values, edges, density=True)[0] * (edges[-1] - edges[0])


class Mixing(unittest.TestCase):
    def test_the_state_turns_at_symmetry_planes_and_rotational_periodic_faces(self) -> None:
        """A tracer's state is its velocity over the rms, so a brief step after a long one shows it."""
        settings = VIGOROUS | {"is_quadrant": 1, "count": 2000}
        first = solve(quadrant(), settings | {"dt": 0.2, "last_step": 3})
        before = first.at(3)
        after = solve(quadrant(), settings | {"dt": 1e-12, "last_step": 4}, restart=first).at(4)
        rms = np.sqrt(2 / 3)
        was_turned = np.abs(before["state"] * rms - before["seen_velocity"]).max(axis=1) > 0.01
        self.assertGreater(was_turned.sum(), 300)
        np.testing.assert_allclose(after["state"] * rms, before["seen_velocity"], atol=1e-3)

    def test_tracers_stay_mixed_where_k_varies_fourfold(self) -> None:
        mesh = make_mesh((1, 20, 1), lambda *at: at)
        for model in (K_EPSILON, REYNOLDS_STRESS):
            with self.subTest(turbulence_model=model):
                times = {"dt": 0.02, "last_step": 400, "record_interval": 10, "count": 3000}
                run = solve(mesh, VIGOROUS | times | {"variation": 0.6, "turbulence_model": model})
                found = concentration(run.after(100)["position"][:, 1], [0, 0.05, 0.25, 0.5, 0.75, 0.95, 1])
                np.testing.assert_allclose(found, 1, atol=0.05)

    def test_tracers_stay_mixed_down_to_the_wall_of_a_channel(self) -> None:
        for model in (K_EPSILON, K_OMEGA, REYNOLDS_STRESS):
            with self.subTest(turbulence_model=model):
                times = {"last_step": DEVELOPED_STEP + 600, "record_interval": 10, "count": 2000}
                settings = CHANNEL | TRACER | times | {"turbulence_model": model}
                run = solve(half_channel(), settings, restart=developed_channel(model))
                y_plus = run.after(DEVELOPED_STEP + 150)["position"][:, 1] / WALL_LENGTH
                found = concentration(y_plus, [0, 30, 60, 120, 300, 600])
                np.testing.assert_allclose(found, 1, atol=0.08)
                # The wall's friction balances the driving force.
                np.testing.assert_allclose(run.records["friction_velocity"], FRICTION_VELOCITY, rtol=0.01)


class NearestWall(unittest.TestCase):
    def test_it_is_found_past_an_edge_and_across_ranks_and_periodic_faces(self) -> None:
        """Only the floor between the angles of 0 and 15 degrees is a wall."""
        sector = {"is_quadrant": 1, "walls": "z < 1e-9 and plane[0.258819, -0.965926, 0, 0, outside]"}
        for ranks in (1, 2):
            with self.subTest(ranks=ranks):
                found = solve(quadrant(), VIGOROUS | sector | {"count": 3000, "last_step": 1}, ranks).at(1)
                centre = found["cell_centre"]
                radius, angle = np.hypot(centre[:, 0], centre[:, 1]), np.arctan2(centre[:, 1], centre[:, 0])
                # To the nearer edge of the sector, or of its image at 90 degrees.
                turn = np.clip(np.minimum(angle - np.pi / 12, np.pi / 2 - angle), 0, None)
                edge = angle + np.where(angle < 7 * np.pi / 24, -turn, turn)
                reach = np.clip(radius * np.cos(turn), 1, 2)
                separation = centre - np.column_stack([reach * np.cos(edge), reach * np.sin(edge), 0 * edge])
                exact = np.linalg.norm(separation, axis=1)
                normal, is_clear = found["wall_normal"], found["wall_distance"] > 0
                distance = found["wall_distance"] - ((found["position"] - centre) * normal).sum(axis=1)
                np.testing.assert_allclose(distance[is_clear], exact[is_clear], rtol=0.01)
                # The search may end on a neighbour of the nearest face, if no adjacent cell has that.
                is_exact = np.abs(distance[:, None] * normal - separation).max(axis=1) < 1e-9
                self.assertGreater(is_exact.mean(), 2 / 3)


class Contact(unittest.TestCase):
    def test_drops_deposit_as_in_the_case_channel_on_one_rank_and_on_two(self) -> None:
        """Each velocity has a sampling error of 2 to 4%."""
        stokes_numbers = [10, 50]
        case = {"flow.turbulence_model": "k-epsilon", "flow.friction_reynolds": HALF_HEIGHT / WALL_LENGTH}
        case |= {"particles.stokes": stokes_numbers, "particles.density_ratio": DROP_DENSITY_RATIO}
        case |= {"flow.walls": "absorbing", "particles.count": 4000, "time.dt": 10}
        rows, _ = run_case("channel-general", case | {"time.end": 3500, "time.average_from": 500})
        # One wall removes its deposits, and the other keeps them.
        for stokes, row, deposit in zip(stokes_numbers, rows, (1, 2), strict=True):
            with self.subTest(stokes=stokes):
                times = {"last_step": DEVELOPED_STEP + 350, "record_interval": 10, "count": 4000}
                settings = CHANNEL | drops(stokes) | times | {"deposit": deposit}
                runs = (solve(half_channel(), settings, ranks, developed_channel()) for ranks in (1, 2))
                (one, error), (two, _) = (deposition_velocity(run, DEVELOPED_STEP + 50) for run in runs)
                self.assertAlmostEqual(one / float(row["deposition_velocity"]), 1, delta=0.15)
                self.assertAlmostEqual(two, one, delta=3 * np.sqrt(2) * error)

    def test_the_option_wall_contact_keeps_drops_one_radius_from_the_wall(self) -> None:
        settings = (
            CHANNEL | drops(100) | {"last_step": DEVELOPED_STEP + 200, "record_interval": 5, "count": 1000}
        )
        rebound = {"option": "wall_contact", "value": "rebound"}
        by_solver, by_library = (
            solve(half_channel(), settings | change, restart=developed_channel()).after(DEVELOPED_STEP)
            for change in ({}, rebound)
        )
        radius = drops(100)["diameter"] / 2
        self.assertLess(by_solver["position"][:, 1].min(), radius / 2)
        self.assertAlmostEqual(by_library["position"][:, 1].min() / radius, 1.05, delta=0.051)
