"""Particles in homogeneous turbulence, against the case free-particle and against theory."""

import unittest

import numpy as np

from flows import K_OMEGA, LAMINAR, MIDDLE, REYNOLDS_STRESS, SAND, STIRRED, TRACER, WATER, wide_box
from saturne import Run, make_mesh, run_case, solve

COUNT = 10000
GRAVITY = {"gravity": "0 0 -9.81"}
# Over 40 of the eddies' time scales pass between records, and the first is after as many.
TIMES = {"dt": 0.02, "last_step": 250, "record_interval": 50, "count": COUNT}


def statistics(run: Run) -> dict[str, float]:
    velocity = run.after(0)["velocity"]
    spread = run.at(250)["position"] - run.at(50)["position"]
    return {
        **{f"{name}_rms_si": rms for name, rms in zip("uvw", velocity.std(axis=0), strict=True)},
        "u_mean_si": velocity[:, 0].mean(),
        "settling_velocity_si": -velocity[:, 2].mean(),
        # Without gravity along them, x and y are alike.
        "y_diffusivity_si": spread[:, :2].var(axis=0).mean() / (2 * 200 * TIMES["dt"]),
    }


def reference(particle: dict[str, float]) -> dict[str, float]:
    settings = {f"particles.{name}": value for name, value in particle.items()}
    settings |= {"particles.count": 4 * COUNT, "time.end": 4, "time.dt": 0.04}
    (row,), _ = run_case("free-particle-si", settings)
    return {name: float(value) for name, value in row.items() if name.endswith("_si")}


class FreeParticles(unittest.TestCase):
    def assert_alike(self, ours: dict[str, float], expected: dict[str, float]) -> None:
        """The sampling errors are 0.3% for a velocity, and under 2% for the diffusivities' ratio."""
        for name, value in ours.items():
            with self.subTest(name):
                self.assertAlmostEqual(
                    value / expected[name], 1, delta=0.06 if "diffusivity" in name else 0.015
                )

    def test_sand_has_the_statistics_of_the_case_under_each_turbulence_model(self) -> None:
        expected = reference(SAND)
        for model in (STIRRED["turbulence_model"], K_OMEGA, REYNOLDS_STRESS):
            with self.subTest(turbulence_model=model):
                settings = STIRRED | SAND | MIDDLE | GRAVITY | TIMES | {"turbulence_model": model}
                self.assert_alike(statistics(solve(wide_box(), settings)), expected)

    def test_fine_sand_has_them_on_one_rank_and_on_two(self) -> None:
        fine = SAND | {"diameter": 3e-4}
        one, two = (solve(wide_box(), STIRRED | fine | MIDDLE | GRAVITY | TIMES, ranks) for ranks in (1, 2))
        self.assertGreater(min(np.bincount(two.at(250)["rank"].astype(int), minlength=2)), COUNT / 4)
        self.assertEqual(len(set(two.at(250)["id"])), COUNT)
        self.assert_alike(statistics(one), reference(fine))
        self.assert_alike(statistics(two), statistics(one))

    def test_tracers_have_the_reynolds_stresses(self) -> None:
        # In code_saturne's order: xx, yy, zz, xy, yz, xz.
        anisotropy = {"turbulence_model": REYNOLDS_STRESS, "anisotropy": "0.3 -0.2 -0.1 -0.25 0.1 0.2"}
        run = solve(wide_box(), STIRRED | TRACER | MIDDLE | TIMES | anisotropy | {"last_step": 100})
        expected = 2 / 3 * np.eye(3) + [[0.3, -0.25, 0.2], [-0.25, -0.2, 0.1], [0.2, 0.1, -0.1]]
        for name in ("velocity", "seen_velocity"):
            np.testing.assert_allclose(np.cov(run.records[name].T) / STIRRED["k"], expected, atol=0.04)

    def test_gravity_and_a_user_force_give_stokes_velocity_in_laminar_flow(self) -> None:
        silt = {"diameter": 5e-6, "density_ratio": 2.65, "count": 10, "user_acceleration": 3}
        still = {"is_frozen": 1, "turbulence_model": LAMINAR, "dt": 0.01, "last_step": 3}
        velocity = solve(wide_box(), WATER | silt | still | MIDDLE | GRAVITY).at(3)["velocity"]
        response_time = 2.65 * 5e-6**2 / 18e-6
        expected = response_time * np.array([3, 0, -9.81 * (1 - 1 / 2.65)])
        np.testing.assert_allclose(velocity, np.tile(expected, (10, 1)), rtol=1e-3, atol=1e-12)

    def test_bubbles_drift_to_the_axis_of_a_vortex(self) -> None:
        bubbles = {"diameter": 2e-5, "density_ratio": 0.001, "count": 10}
        vortex = {"is_frozen": 1, "turbulence_model": LAMINAR, "rotation": 0.1, "dt": 1e-7, "last_step": 2000}
        last = solve(wide_box(), WATER | bubbles | vortex | MIDDLE).at(2000)
        radius = last["position"][:, :2]
        rate = (last["velocity"][:, :2] * radius).sum(axis=1) / (radius**2).sum(axis=1)
        np.testing.assert_allclose(rate, -0.999 * 2e-5**2 / 18e-6 * 0.1**2, rtol=0.02)

    def test_two_way_coupling_gives_the_water_the_momentum_of_the_sand(self) -> None:
        jet = {"is_two_way": 1, "particle_velocity": "0.5 0 0", "count": 3000, "weight": 100}
        tank = STIRRED | {"is_frozen": 0, "velocity": 0, "period": 1, "dt": 0.002, "last_step": 200}
        last = solve(make_mesh((3, 3, 1), lambda *at: at), tank | SAND | jet).at(200)
        sand = 3000 * 100 * 2650 * np.pi / 6 * 1e-9
        _, cells = np.unique(last["cell_centre"], axis=0, return_index=True)
        momentum = 1000 * last["cell_velocity"][cells, 0].mean() + sand * last["velocity"][:, 0].mean()
        self.assertAlmostEqual(momentum / (0.5 * sand), 1, delta=0.01)
