"""Each parcel keeps noise of its own, through restarts and across ranks."""

import numpy as np

import box
from box import CLOUD, CONTROLS, Box, free_particle
from foam import Array, Test, rms


def distinct(values: Array) -> int:
    return len(np.unique(values, axis=0))


def twins(count: int) -> Box:
    return Box(positions=np.full((count, 3), (0.9, 1.1, 1.2)))


class Noise(Test):
    def test_a_binary_restart_is_exact(self) -> None:
        # A step that is a power of two, so that the clock restarts exactly too.
        whole, broken, dt = Box(500), Box(500), 1 / 64
        whole.advance(dt, 1)
        broken.advance(dt, 0.5)
        broken.advance(dt, 1, 0.5)
        self.assertGreater(rms(whole.velocities(1)), 0.2)
        for name in ("U", "positions", "UTurb", "tTurb"):
            np.testing.assert_array_equal(whole.parcels("1", name), broken.parcels("1", name))

    def test_an_ascii_restart_keeps_the_noise_independent(self) -> None:
        case = Box(3000)
        # At three digits, each counter is shared by about thirteen parcels.
        case.append(CONTROLS, "writeFormat ascii; writePrecision 3;")
        case.advance(0.025, 1)
        counters = case.parcels("1", "tTurb").ravel()
        self.assertLess(distinct(counters), 300)
        case.append(CONTROLS, "writeFormat binary; writePrecision 12;")
        case.advance(0.025, 2, 1)

        order = np.argsort(counters)
        shared = np.diff(counters[order]) == 0
        velocities = case.velocities(2)[order]
        correlation = np.corrcoef(velocities[1:][shared].ravel(), velocities[:-1][shared].ravel())[0, 1]
        print(f"  correlation of parcels whose counters were rounded together: {correlation:+.3f}")
        self.assertLess(abs(correlation), 0.04)
        self.assert_near("rms velocity", rms(velocities), free_particle(count=8000).rms, 0.05)

    def test_a_restart_from_the_stock_random_walk(self) -> None:
        case = Box(2000, "sphereDrag;", "stochasticDispersionRAS")
        case.advance(0.025, 1)
        case.replace(CLOUD, "sphereDrag", "turbforce")
        case.replace(CLOUD, "stochasticDispersionRAS", "none")
        case.advance(0.025, 2, 1)
        self.assertEqual(distinct(case.parcels("2", "tTurb")), 2000)
        self.assert_near("rms velocity", rms(case.velocities(2)), free_particle(count=8000).rms, 0.05)

    def test_parcels_born_at_one_point_separate(self) -> None:
        case = twins(3000)
        case.advance(0.025, 1)
        self.assertEqual(distinct(case.parcels("1", "positions")), 3000)
        self.assert_near("rms velocity", rms(case.velocities(1)), free_particle(count=8000).rms, 0.05)

    def test_the_seed_chooses_the_noise(self) -> None:
        cases = [Box(1000, f"turbforce {{ model {{ seed {seed}; }} }}") for seed in (0, 2**40)]
        for case in cases:
            case.advance(0.05, 0.5)
        self.assertLess(abs(np.corrcoef([case.velocities(0.5).ravel() for case in cases])[0, 1]), 0.07)

    def test_one_rank_and_two_agree(self) -> None:
        one, two = Box(), Box()
        one.advance(0.025, 2)
        two.set_times(0.025, 2)
        two.run_on_two_ranks(box.COLLIDING)

        serial, parallel = one.velocities(2), two.velocities(2)
        self.assertEqual(len(parallel), 2000)
        self.assert_near("rms velocity on two ranks", rms(parallel), rms(serial), 0.01)
        nearest = np.array([np.abs(serial - velocity).max(axis=1).min() for velocity in parallel])
        matched = int((nearest < 1e-8).sum())
        print(f"  parcels with the same velocity: {matched} of 2000")
        self.assertGreater(matched, 1900)
