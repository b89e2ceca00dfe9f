"""The preset general, under which the library's integrator moves the parcels."""

import re

import numpy as np

import box
from box import CLOUD, Box, free_particle
from foam import GENERAL, Array, Test, rms

# It adds nothing in a uniform flow, but each parcel must then be moved alone.
LIFT = " SaffmanMeiLiftForce {}"
STOCK_INERTIA = " virtualMass { Cvm 0.5; } pressureGradient {}"
TIMES = (1, 2, 3, 4)


def in_water(forces: str, density: float, diameter: float, positions: Array) -> Box:
    """Without turbulence."""
    case = Box(forces=forces, positions=positions)
    case.append("constant/transportProperties", "nu 1e-6; rhoInf 1000;")
    case.append(CLOUD, f"constantProperties {{ rho0 {density}; }}")
    case.shrink(box.SIDE, diameter)
    case.set_field("k", "0 2 -2", "0")
    return case


def along_y(profile: Array) -> Array:
    """A value for each cell, from one for each layer."""
    return profile[np.arange(512) // 8 % 8]


class General(Test):
    def test_velocity_and_dispersion_in_batches_and_alone(self) -> None:
        reference = free_particle("general", count=8000)
        for dt, forces in [(0.01, GENERAL), (0.5, GENERAL), (0.25, GENERAL + LIFT)]:
            case = Box(3000, forces)
            case.advance(dt, 4, 1)
            self.assert_near(f"rms velocity, dt {dt}", rms(case.velocities(*TIMES)), reference.rms, 0.03)
            self.assert_near(f"diffusivity, dt {dt}", case.diffusivity(*TIMES), reference.diffusivity, 0.1)

    def test_settling(self) -> None:
        case = Box(1500, "gravity; " + GENERAL)
        case.set_gravity(9.81)
        case.advance(0.1, 3, 1)
        velocities, reference = case.velocities(2, 3), free_particle("general", 9.81, 1000)
        self.assert_near("settling velocity", -velocities[:, 2].mean(), reference.settling, 0.02)
        self.assert_near("rms velocity", rms(velocities), reference.rms, 0.05)

    def test_isotropic_stresses_give_what_k_gives(self) -> None:
        cases = [Box(200, force) for force in (GENERAL, GENERAL.replace("model", "stresses yes; model"))]
        for case in cases:
            case.advance(0.05, 0.25)
        np.testing.assert_allclose(cases[0].velocities(0.25), cases[1].velocities(0.25), atol=1e-8)

    def test_a_binary_restart_is_exact(self) -> None:
        whole, broken, dt = Box(500, GENERAL), Box(500, GENERAL), 1 / 16
        whole.advance(dt, 1)
        broken.advance(dt, 0.5)
        broken.advance(dt, 1, 0.5)
        self.assertGreater(rms(whole.velocities(1)), 0.1)
        for name in ("U", "positions", "UTurb", "tTurb", "age"):
            np.testing.assert_array_equal(whole.parcels("1", name), broken.parcels("1", name))

    def test_a_bubble_has_its_added_mass_once(self) -> None:
        # From rest, it rises at (rho - rho_p) g / (rho_p + rho / 2) until the drag tells.
        for forces in (GENERAL + " gravity;", STOCK_INERTIA + " gravity; " + GENERAL):
            case = in_water(forces, 1.2, 2e-3, np.full((3, 3), 1.1))
            case.set_gravity(9.81)
            case.advance(1e-5, 1e-4)
            rise = case.velocities(1e-4)[:, 2] / case.parcels("0.0001", "age")[:, 0]
            np.testing.assert_allclose(rise, 998.8 * 9.81 / 501.2, rtol=5e-3)

    def test_the_fluids_acceleration_acts_once(self) -> None:
        # In U = (sin(pi x), 0, 0), a light sphere at rest in the fluid starts at three times DU/Dt.
        centres = (np.arange(512) % 8 + 0.5) / 4
        speed, slope = np.sin(np.pi * 0.375), (np.sin(np.pi * 0.625) - np.sin(np.pi * 0.125)) / 0.5
        for forces in (GENERAL, GENERAL + STOCK_INERTIA):
            case = in_water(forces, 1.2, 2e-2, np.full((3, 3), (0.375, 1.125, 1.125)))
            case.set_field("U", "0 1 -1", np.outer(np.sin(np.pi * centres), [1, 0, 0]), "Vector")
            case.replace(CLOUD, r"U0 \(0", f"U0 ({speed}")
            case.advance(1e-5, 1e-4)
            gain = (case.velocities(1e-4)[:, 0] - speed) / case.parcels("0.0001", "age")[:, 0]
            np.testing.assert_allclose(gain, 1500 / 501.2 * speed * slope, rtol=5e-3)

    def test_the_stock_lift_acts_once(self) -> None:
        drifts = []
        for forces in (GENERAL, GENERAL + LIFT, "sphereDrag;" + STOCK_INERTIA + LIFT):
            case = in_water(forces, 2500, 1e-3, np.full((3, 3), (1.125, 0.875, 1.125)))
            case.set_field("U", "0 1 -1", np.outer(along_y(np.arange(8) / 4), [1, 0, 0]), "Vector")
            case.advance(1e-5, 1e-4)
            drifts.append(case.velocities(1e-4)[:, 1].mean())
        self.assertLess(abs(drifts[0]), 1e-3 * drifts[2])
        self.assert_near("velocity across the shear", drifts[1], drifts[2], 0.01)

    def test_cloud_functions_see_each_parcel_once(self) -> None:
        case, dt = Box(500, GENERAL), 0.1
        case.set_field("U", "0 1 -1", "(5 0 0)", "Vector")
        case.append(CLOUD, "cloudFunctions { fraction { type voidFraction; } }")
        case.advance(dt, 3 * dt)
        volume = case.cells("0.3", "kinematicCloudTheta").sum() * 0.25**3
        self.assert_near("volume of the drops", volume, 500 * box.MASS / box.PARTICLE_DENSITY, 1e-9)

    def test_a_drop_deposits_when_its_surface_touches(self) -> None:
        # They fall through still water at Stokes's speed, so the time tells the distance.
        diameter, height = 2e-5, 1e-4
        speed = 1500 * 9.81 * diameter**2 / (18 * 1e-3)
        for outcome, remaining in [("stick", 3), ("escape", 0)]:
            case = in_water(GENERAL + " gravity;", 2500, diameter, np.full((3, 3), (1.1, 1.1, height)))
            case.close("z.", "wall", "type noSlip;")
            case.set_gravity(9.81)
            case.append(CLOUD, f"subModels {{ standardWallInteractionCoeffs {{ type {outcome}; }} }}")
            log = case.advance(0.002, 0.4)
            steps = log.split("\nTime = ")[1:]
            landed = [sum(map(int, re.findall(rf"- {outcome} += (\d+)", step))) for step in steps]
            # OpenFOAM moves a new parcel twice in its first step.
            time = 0.002 * (landed.index(3) + 2)
            self.assert_near("time of the fall", time, (height - diameter / 2) / speed, 0.015)
            self.assertEqual(int(re.findall(r"number of parcels += (\d+)", log)[-1]), remaining)

    def test_a_rebound_has_the_walls_restitution(self) -> None:
        case = Box(forces=GENERAL, positions=np.full((3, 3), (1.9, 1.1, 1.1)))
        case.close("x.", "wall", "type noSlip;")
        case.shrink(box.SIDE, 0.1)
        case.set_field("k", "0 2 -2", "0")
        case.append("0/k", 'boundaryField { "x." { type zeroGradient; } }')
        case.replace(CLOUD, r"U0 \(0 0", "U0 (1 0.5")
        case.append(CLOUD, "subModels { standardWallInteractionCoeffs { e 0.5; } }")
        case.advance(0.07, 0.28)
        after = case.parcels("0.28", "age")[:, 0] - 0.1
        np.testing.assert_allclose(case.velocities(0.28), [[-0.5, 0.5, 0]] * 3, atol=2e-3)
        np.testing.assert_allclose(case.positions(0.28)[:, 0], 2 - 0.5 * after, atol=1e-3)

    def test_the_wall_layer_moves_with_its_wall(self) -> None:
        side, velocities = 0.004, []
        for wall in (0, 20):
            case = Box(forces=GENERAL, positions=np.random.default_rng(1).uniform(0, side / 8, (1000, 3)))
            case.shrink(side, 2e-6)
            case.set_field("U", "0 1 -1", f"(0 0 {wall + 8})", "Vector")
            case.close("x.", "wall", f"type fixedValue; value uniform (0 0 {wall});")
            case.replace(CLOUD, r"U0 \(0 0 0", f"U0 (0 0 {wall}")
            case.advance(1e-4, 5e-4)
            velocities.append(case.velocities(5e-4) - (0, 0, wall))
        still, moving = velocities
        self.assert_near("velocity along the wall", moving[:, 2].mean(), still[:, 2].mean(), 0.1)
        self.assert_near("rms velocity off the wall", moving[:, 0].std(), still[:, 0].std(), 0.15)

    def test_a_moving_mesh_changes_nothing(self) -> None:
        case = Box(3000, GENERAL)
        case.write(
            "constant/dynamicMeshDict",
            """dynamicFvMesh dynamicMotionSolverFvMesh; motionSolver solidBody;
            solidBodyMotionFunction linearMotion; velocity (0.5 0 0);""",
        )
        case.advance(0.1, 3, 1, solver="icoUncoupledKinematicParcelDyMFoam")
        reference, moves = free_particle("general", count=8000), case.positions(3) - case.positions(1)
        moves -= box.SIDE * np.round(moves / box.SIDE)
        self.assert_near("rms velocity", rms(case.velocities(2, 3)), reference.rms, 0.03)
        self.assertLess(abs(moves[:, 0].mean()), 4 * moves[:, 0].std() / np.sqrt(3000))
        self.assert_near("spread along the motion", moves[:, 0].std(), moves[:, 1].std(), 0.07)

    def test_two_ranks_share_one_wall(self) -> None:
        # The second rank has no wall, but lies within the wall layer of the first's.
        side, results = 0.004, []
        for ranks in (1, 2):
            case = Box(forces=GENERAL, positions=np.random.default_rng(1).uniform(0, side, (3000, 3)))
            case.shrink(side, 1e-5)
            case.set_field("U", "0 1 -1", "(0 0 8)", "Vector")
            case.set_field("epsilon", "0 2 -3", "500")
            case.close("x0", "wall", "type noSlip;")
            case.close("x1", "symmetryPlane")
            case.append(CLOUD, "subModels { standardWallInteractionCoeffs { type stick; } }")
            case.set_times(2e-4, 0.004)
            _ = case.run(box.COLLIDING) if ranks == 1 else case.run_on_two_ranks(box.COLLIDING)
            x, velocity = case.positions(0.004)[:, 0], case.velocities(0.004)
            results.append((float(np.mean(x > side / 2)), rms(velocity[x > side / 2, :1]), len(x)))
        print(f"  share beyond the middle, its rms velocity off the wall, and the count: {results}")
        self.assertEqual(results[1][2], 3000)
        self.assert_near("share on the second rank", results[1][0], results[0][0], 0.07)
        self.assert_near("rms velocity there", results[1][1], results[0][1], 0.07)
