"""In homogeneous turbulence, mirrors and rotational cyclics must leave the drops evenly spread."""

import itertools

import numpy as np

import box
from box import CLOUD, Box
from foam import GENERAL, Array, Test

SIDE, FORCES = 0.1, ("turbforce;", GENERAL)
# Several time scales apart, so that the samples next to a boundary are independent.
TIMES = (0.04, 0.08, 0.12)


def small_drops(force: str, count: int = 2000, diameter: float = 2e-5) -> Box:
    margin = diameter / 2
    case = Box(forces=force, positions=np.random.default_rng(1).uniform(margin, SIDE - margin, (count, 3)))
    case.shrink(SIDE, diameter)
    return case


def gaps(case: Box, axes: int) -> Array:
    """The distance of each drop from the nearer side, along the first axes, over the box's width."""
    shares = case.positions(*TIMES)[:, :axes] / SIDE
    return np.minimum(shares, 1 - shares)


class Boundaries(Test):
    def test_walls_and_symmetry_planes(self) -> None:
        for force in FORCES:
            case = small_drops(force)
            case.close("x.", "wall")
            case.close("y.", "symmetryPlane")
            case.close("z.", "symmetry")
            case.advance(0.002, TIMES[-1], TIMES[0])
            for kind, gap in zip(("walls", "symmetry planes", "symmetry"), gaps(case, 3).T, strict=True):
                self.assert_share(f"share next to the {kind}, {force}", gap < 0.01, 0.02)

    def test_rotational_cyclics(self) -> None:
        for force, (kind, ranks) in itertools.product(
            FORCES, [("cyclic", 1), ("cyclic", 2), ("cyclicAMI", 1)]
        ):
            # A quarter of a square duct, whose axis is the edge between x0 and y0.
            case = small_drops(force)
            case.close("x1|y1", "symmetryPlane")
            turn = "transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0);"
            case.replace("system/blockMeshDict", "neighbourPatch x1;", f"neighbourPatch y0; {turn}")
            case.replace("system/blockMeshDict", "neighbourPatch y1;", f"neighbourPatch x0; {turn}")
            case.replace("system/blockMeshDict", r"([xy]0 \{ type) cyclic", rf"\1 {kind}")
            for field in (case.path / "0").iterdir():
                case.append(f"0/{field.name}", f'boundaryField {{ "[xy]0" {{ type {kind}; }} }}')
            case.set_times(0.002, TIMES[-1], TIMES[0])
            _ = case.run(box.COLLIDING) if ranks == 1 else case.run_on_two_ranks(box.COLLIDING)
            near = case.positions(*TIMES)[:, :2] < 0.02 * SIDE
            self.assert_share(f"share next to {kind} on {ranks} ranks, {force}", near, 0.02)
            middle = np.abs(case.positions(*TIMES)[:, 0] / SIDE - 0.5) < 0.02
            self.assert_share("share where two ranks meet", middle, 0.04)

    def test_the_springs_of_the_colliding_cloud(self) -> None:
        # Large and light, so that they follow the eddies and yet bounce in few sub-cycles.
        diameter, layer = 2e-3, 0.03
        spring = "useEquivalentSize false; alpha 0; b 1.5; mu 0; cohesionEnergyDensity 0;"
        spring += " collisionResolutionSteps 5; youngsModulus 1e4; poissonsRatio 0.3;"
        for force in FORCES:
            case = small_drops(force, 300, diameter)
            case.close("[xyz].", "wall")
            case.append(
                CLOUD,
                f"""constantProperties {{ rho0 5; youngsModulus 1e3; }}
                subModels {{ collisionModel pairCollision; pairCollisionCoeffs {{
                    maxInteractionDistance {diameter}; writeReferredParticleCloud no;
                    pairModel pairSpringSliderDashpot; pairSpringSliderDashpotCoeffs {{ {spring} }}
                    wallModel wallSpringSliderDashpot; wallSpringSliderDashpotCoeffs {{ {spring} }}
                }} }}""",
            )
            case.advance(0.002, TIMES[-1], TIMES[0])
            gap, radius = gaps(case, 3), diameter / 2 / SIDE
            self.assertGreater(gap.min(), 0.2 * radius)
            self.assert_share(
                f"share next to the springs, {force}", gap < radius + layer, layer / (0.5 - radius)
            )

    def test_a_wedge_is_refused_unless_nothing_fluctuates(self) -> None:
        for force, is_refused in [
            *((it, True) for it in FORCES),
            ("turbforce { model { fluctuation none; } }", False),
        ]:
            case = Box(forces=force, positions=np.array([[1.0, 1.0, 0.0]]))
            corners = " ".join(
                f"({x} {y} {0.04 * side * y})"
                for side in (-1, 1)
                for x, y in [(0, 0.5), (2, 0.5), (2, 2), (0, 2)]
            )
            case.append("system/blockMeshDict", f"vertices ({corners});")
            case.replace("system/blockMeshDict", "8 8 8", "8 8 1")
            case.close("z.", "wedge")
            case.close("y.", "symmetry")
            log = case.attempt(box.COLLIDING)
            self.assertEqual("cannot disperse parcels in an axisymmetric case" in log, is_refused, log)
            self.assertEqual((case.path / "1").exists(), not is_refused)
