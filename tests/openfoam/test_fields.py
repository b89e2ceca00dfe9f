"""The function object's fields, against the paper's formulas and the moving particles."""

import numpy as np

import box
from box import CONTROLS, Box, free_particle
from foam import Test

PARTICLE = f"type turbforceFields; diameter {box.DIAMETER}; rhoParticle {box.PARTICLE_DENSITY};"


class Fields(Test):
    def test_post_processing_gives_the_published_fits(self) -> None:
        case, speed = Box(1, model="kOmegaSST"), 2.0
        k = box.K * np.geomspace(0.01, 4, 512)
        case.set_field("k", "0 2 -2", k)
        case.set_field("U", "0 1 -1", f"(0 {speed} 0)", "Vector")
        case.append(
            CONTROLS,
            f"""functions {{
            held {{ {PARTICLE} slip fixed; }} given {{ {PARTICLE} slip {speed}; rhoInf 2.4; }}
        }}""",
        )
        log = case.run(box.KINEMATIC, "-postProcess", "-time", "0")

        epsilon, nu, diameter = box.EPSILON * k / box.K, box.VISCOSITY, box.DIAMETER
        u = np.sqrt(2 * k / 3)
        intensity, size_ratio = u / speed, diameter * (epsilon / nu**3) ** 0.25
        taylor = np.sqrt(15 / (nu * epsilon)) * u**2
        inertial = (speed * diameter / nu) ** 0.687
        increment = 0.015 * inertial * intensity**0.858 * taylor**0.474 / (1 + 0.15 * inertial)
        gain = 1 + 0.15 * (u * diameter / nu) ** 0.687 * (
            1.702 + 0.556 * intensity**-0.891 * size_ratio**0.111
        )
        force = 3 * np.pi * box.DENSITY * nu * diameter * u * gain
        flags = 4 * (intensity < 0.1) + 128 * (taylor > 164)
        for name, expected in [
            ("held:dragIncrement", increment), ("held:dragRms", force), ("held:flags", flags),
            ("given:dragIncrement", increment), ("given:dragRms", 2 * force),
        ]:  # fmt: skip
            np.testing.assert_allclose(case.cells("0", name).ravel(), expected, rtol=1e-5, err_msg=name)
        self.assertIn(f"taylor_reynolds_high: {100 * np.mean(taylor > 164):.1f}% of the volume", log)

    def test_a_free_particle_inside_a_solver(self) -> None:
        case = Box(1)
        case.append(CONTROLS, f"functions {{ drop {{ {PARTICLE} writeControl writeTime; }} }}")
        case.advance(0.05, 0.1)
        slip = case.cells("0.1", "drop:slip").mean()
        self.assert_near("estimated rms slip", slip, np.sqrt(3) * free_particle(count=8000).rms, 0.1)
        # The time scale is several Kolmogorov times, and less than the large eddies'.
        for name in ("drop:dragTimeScale", "drop:lateralTimeScale"):
            time_scale = case.cells("0.1", name).mean()
            self.assertTrue(np.sqrt(box.VISCOSITY / box.EPSILON) < time_scale < box.K / box.EPSILON)

    def test_a_settling_particle(self) -> None:
        case = Box(1)
        case.set_gravity(9.81)
        case.append(CONTROLS, f"functions {{ drop {{ {PARTICLE} model {{ preset wall-corrected; }} }} }}")
        case.advance(0.05, 0.05)
        reference = free_particle("wall-corrected", 9.81, 1000)
        expected = np.hypot(reference.settling, np.sqrt(3) * reference.rms)
        self.assert_near("estimated rms slip", case.cells("0.05", "drop:slip").mean(), expected, 0.1)

    def test_a_held_particle_under_general_feels_the_papers_force(self) -> None:
        case = Box(1)
        entries = f"{PARTICLE} slip 2;"
        case.append(
            CONTROLS, f"functions {{ a {{ {entries} }} b {{ {entries} model {{ preset general; }} }} }}"
        )
        case.advance(0.05, 0.05)
        for name in ("dragIncrement", "dragRms", "dragTimeScale"):
            np.testing.assert_allclose(case.cells("0.05", f"b:{name}"), case.cells("0.05", f"a:{name}"), 1e-3)

    def test_refusals(self) -> None:
        for entries, reason in [
            ("diameter 0;", "diameter is 0, but must be positive"),
            ("slip still;", "must be free, fixed or a speed"),
            ("rho absent;", "Give the fluid's density as rhoInf"),
        ]:
            case = Box(1)
            case.append(CONTROLS, f"functions {{ drop {{ {PARTICLE} {entries} }} }}")
            self.assertIn(reason, case.attempt(box.COLLIDING))
            self.assertFalse(list(case.path.glob("*/drop:*")))
