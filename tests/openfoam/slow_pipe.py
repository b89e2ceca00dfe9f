"""The pipe tutorial, against the command's `duct` and the well-mixed condition."""

import functools

import numpy as np

import pipe
from box import COLLIDING, CONTROLS
from foam import Array, Case, Test
from tutorials import release_tracers, run_command, run_tutorial

RADIUS, LENGTH, FACETS = pipe.WIDTH / 2, 100 * pipe.WIDTH, 24


@functools.cache
def tutorial() -> Case:
    return run_tutorial("pipe")[0]


def wall_distance(points: Array) -> Array:
    """From the mesh's wall, which is a regular polygon."""
    angles = (np.arange(FACETS) + 0.5) * 2 * np.pi / FACETS
    return RADIUS * np.cos(np.pi / FACETS) - (points[:, 1:] @ [np.cos(angles), np.sin(angles)]).max(axis=1)


class Deposition(Test):
    def test_it_is_that_of_the_duct_case(self) -> None:
        case, sizes = tutorial(), [1e-5, 2e-5, 5e-5]
        friction, results = pipe.friction_velocity(case.path), pipe.deposition(case.path)
        flow = {
            "shape": "round",
            "orientation": "downward",
            "width": pipe.WIDTH,
            "velocity": pipe.BULK_VELOCITY,
        }
        drops = {"diameter": sizes, "density_ratio": pipe.DENSITY_RATIO, "count": 3000}
        settings = {f"flow.{key}": value for key, value in flow.items()}
        ducts = run_command("duct", settings | {f"particles.{key}": value for key, value in drops.items()})
        for size, duct in zip(sizes, ducts, strict=True):
            ours, expected = results[size][0] / friction, duct["deposition_velocity"]
            print(f"  V+ of {1e6 * size:.0f} um: {ours:.3f}, and {expected:.3f} in the duct case")
            self.assertTrue(1 / 1.5 < ours / expected < 1.5)
        self.assertLess(results[1e-6][0] / friction, 2e-3)
        self.assertLess(case.parcels("2.4", "active").mean(), 0.002)


class Tracers(Test):
    def test_they_stay_mixed_up_to_the_wall(self) -> None:
        case = Case(tutorial().path)
        points = np.random.default_rng(1).uniform(
            (0, -RADIUS, -RADIUS), (LENGTH, RADIUS, RADIUS), (50_000, 3)
        )
        points = points[wall_distance(points) > 1e-7]
        release_tracers(case, points, '"wall|inlet" { type rebound; } outlet { type escape; }')
        case.append(CONTROLS, "deltaT 0.001; endTime 0.04; writeInterval 10;")
        case.run(COLLIDING)

        # After t+ 700 to 1,400, where the air that has come in since has not yet arrived.
        samples = [case.parcels(f"{time:g}", "positions") for time in (0.02, 0.03, 0.04)]
        found = np.concatenate([it[it[:, 0] > LENGTH / 2] for it in samples])
        edges = (
            np.array([0, 5, 15, 30, 60, 120, 200, 400]) * pipe.VISCOSITY / pipe.friction_velocity(case.path)
        )
        counts, expected = (np.histogram(wall_distance(it), edges)[0] for it in (found, points))
        ratios = counts / (len(samples) * expected / 2)
        print(f"  concentration of tracers, from the wall to the axis: {ratios.round(2)}")
        np.testing.assert_allclose(ratios, 1, atol=0.15)
