"""The parcels move as the library's own integrator moves them."""

import numpy as np

import box
from box import CLOUD, Box, free_particle
from foam import GENERAL, Test, rms


class Statistics(Test):
    def test_velocity_and_dispersion_over_a_fifty_fold_range_of_steps(self) -> None:
        reference, times = free_particle(count=8000), (1, 2, 3, 4)
        diffusivities = []
        for dt in (0.001, 0.01, 0.05):
            case = Box(3000)
            # Whole steps, which the default of 0.3 would split in four.
            case.append(CLOUD, "solution { maxCo 1; }")
            case.advance(dt, 4, 1)
            diffusivities.append(case.diffusivity(*times))
            self.assert_near(f"rms velocity, dt {dt}", rms(case.velocities(*times)), reference.rms, 0.05)
            self.assert_near(f"diffusivity, dt {dt}", diffusivities[-1], reference.diffusivity, 0.1)
        self.assert_near("largest diffusivity and least", max(diffusivities), min(diffusivities), 0.1)

    def test_the_default_sub_steps_give_the_same(self) -> None:
        # At 0.01 most parcels take one force for the whole step, and at 0.05 only for its end.
        reference, times = free_particle(count=8000), (1, 2, 3, 4)
        for dt in (0.01, 0.05):
            case = Box(3000)
            case.advance(dt, 4, 1)
            self.assert_near(
                f"rms velocity, dt {dt} split", rms(case.velocities(*times)), reference.rms, 0.05
            )
            self.assert_near(
                f"diffusivity, dt {dt} split", case.diffusivity(*times), reference.diffusivity, 0.1
            )

    def test_the_stock_random_walk_stops_over_that_range(self) -> None:
        velocities = []
        for dt in (0.001, 0.05):
            case = Box(500, "sphereDrag;", "stochasticDispersionRAS")
            case.append(CLOUD, "solution { maxCo 1; }")
            case.advance(dt, 1)
            velocities.append(rms(case.velocities(1)))
        print(f"  stock rms velocity: {velocities[0]:.3g} and {velocities[1]:.3g}")
        self.assertGreater(velocities[0], 0.01)
        self.assertEqual(velocities[1], 0)

    def test_kinematic_cloud_in_a_stream_with_sub_steps(self) -> None:
        case = Box()
        case.set_field("U", "0 1 -1", "(3 0 0)", "Vector")
        case.append(CLOUD, "solution { integrationSchemes { U Euler; } }")
        case.advance(0.02, 3, 1, solver=box.KINEMATIC)
        velocities = case.velocities(2, 3)
        self.assert_near("mean velocity", velocities[:, 0].mean(), 3, 0.01)
        self.assert_near("rms velocity", rms(velocities), free_particle(count=8000).rms, 0.05)

    def test_settling_under_wall_corrected(self) -> None:
        case = Box(1500, "turbforce { model { preset wall-corrected; } } gravity;")
        case.set_gravity(9.81)
        case.advance(0.02, 3, 1)
        velocities, reference = case.velocities(2, 3), free_particle("wall-corrected", 9.81, 1000)
        self.assert_near("settling velocity", -velocities[:, 2].mean(), reference.settling, 0.02)
        self.assert_near("rms velocity", rms(velocities), reference.rms, 0.05)

    def test_the_drift_keeps_small_drops_mixed_where_k_varies(self) -> None:
        shares = {}
        for preset in ("paper", "wall-corrected", "general"):
            forces = f"turbforce {{ interpolation cellPoint; model {{ preset {preset}; }} }}"
            case = Box(forces=forces, positions=np.random.default_rng(1).uniform(0, 0.1, (2000, 3)))
            case.append(CLOUD, "solution { maxCo 1; }")
            case.shrink(0.1, 1e-5)
            k = box.K * (1 + 0.95 * np.sin(2 * np.pi * (np.arange(512) % 8 + 0.5) / 8))
            case.set_field("k", "0 2 -2", k)
            case.set_field("epsilon", "0 2 -3", box.EPSILON * k)
            case.advance(0.001, 0.2, 0.1)
            shares[preset] = np.mean(
                [case.parcels(time, "positions")[:, 0] > 0.05 for time in ("0.1", "0.2")]
            )
        print(f"  share of the drops in the calmer half: {shares}")
        self.assertGreater(shares["paper"], 0.57)
        self.assertLess(abs(shares["wall-corrected"] - 0.5), 0.035)
        self.assertLess(abs(shares["general"] - 0.5), 0.035)

    def test_the_fluid_takes_the_momentum_that_the_parcels_lose(self) -> None:
        for force in ("turbforce;", GENERAL):
            with self.subTest(force):
                self.conserves_momentum(Box(1000, force))

    def conserves_momentum(self, case: Box) -> None:
        loading = 0.5
        fluid_mass = box.DENSITY * box.SIDE**3
        case.name_the_phase()
        count = loading * fluid_mass / (1000 * box.MASS)
        case.append(
            CLOUD,
            f"""solution {{ coupled true; }}
            subModels {{ injectionModels {{ drops {{ U0 (1 0 0); nParticle {count}; }} }} }}""",
        )
        case.advance(0.01, 1, solver="DPMFoam")
        fluid, parcels = case.cells("1", "U.air").mean(axis=0), case.velocities(1).mean(axis=0)
        self.assert_near("velocity that the fluid gains", fluid[0], loading / (1 + loading), 0.05)
        # Had the fluctuation no reaction, each component would be out by about 0.01.
        np.testing.assert_allclose(fluid + loading * parcels, [loading, 0, 0], atol=1e-3)
