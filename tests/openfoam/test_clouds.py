"""The stock tutorials of the other clouds, with turbforce in place of their drag."""

import numpy as np

from box import CLOUD, CONTROLS, KINEMATIC, MASS, Box, free_particle
from foam import GENERAL, Case, Test, converted, rms


class Clouds(Test):
    force, preset = "turbforce;", "paper"

    def assert_has_noise(self, case: Case, time: str, cloud: str) -> None:
        """Each parcel has a state of its own, of unit variance."""
        states = case.parcels(time, "UTurb", cloud)
        self.assertEqual(len(np.unique(states, axis=0)), len(states))
        self.assert_near(
            f"rms state of {len(states)} in {cloud}", rms(states), 1, 3 / np.sqrt(6 * len(states))
        )

    def test_spray_with_break_up(self) -> None:
        case = converted("sprayFoam/aachenBomb", "sprayCloud", force=self.force)
        case.replace("system/blockMeshDict", "41 41 100", "7 7 20")
        case.append("constant/chemistryProperties", "chemistry off;")
        case.append(
            "constant/sprayCloudProperties",
            """subModels {
            breakupModel ReitzKHRT;
            ReitzKHRTCoeffs { solveOscillationEq yes; B0 0.61; B1 40; Ctau 1; CRT 0.1; }
            ReitzKHRTCoeffs { msLimit 0.2; WeberLimit 6; }
            injectionModels { model1 { parcelsPerSecond 4e6; } }
        }""",
        )
        case.append(CONTROLS, "endTime 2e-4; writeInterval 2e-4;")
        case.run("blockMesh")
        case.run("sprayFoam")
        states = case.parcels("0.0002", "UTurb", "sprayCloud")
        children = case.parcels("0.0002", "KHindex", "sprayCloud") > 0.5
        self.assertGreater(children.sum(), 20)
        # A child of the last step may still have its parent's state.
        self.assertGreater(len(np.unique(states, axis=0)), 0.97 * len(states))
        self.assert_near("rms state of the spray", rms(states), 1, 0.1)
        self.assertLess(case.cells("0.0002", "U")[:, 1].min(), -1)

    def test_coal_and_thermo_clouds(self) -> None:
        case = converted(
            "coalChemistryFoam/simplifiedSiwek", "coalCloud1", "limestoneCloud1", force=self.force
        )
        case.append("constant/chemistryProperties", "chemistry off;")
        case.append(CONTROLS, "endTime 1e-3; writeInterval 1e-3;")
        case.run("blockMesh")
        case.run("topoSet")
        case.run("coalChemistryFoam")
        self.assert_has_noise(case, "0.001", "coalCloud1")
        self.assert_has_noise(case, "0.001", "limestoneCloud1")

    def test_steady_tracking(self) -> None:
        case = Box(1000, self.force)
        case.append(
            CLOUD,
            """
            solution { transient no; calcFrequency 1; maxTrackTime 2; maxCo 0.01; coupled true; }
            solution { sourceTerms { resetOnStartup yes; } }
            subModels { injectionModels { drops { U0 (1 0 0); massFlowRate 1; } } }""",
        )
        case.advance(1, 2, 1, solver=KINEMATIC)
        first, second = (case.cells(time, "kinematicCloud:UTrans") for time in ("1", "2"))
        self.assert_near("momentum handed to the fluid", second[:, 0].sum(), 1000 * MASS, 0.03)
        # Each iteration tracks the same parcels, with new noise.
        self.assertGreater(rms(first[:, 1:]), 0.1 * MASS)
        self.assertLess(abs(np.corrcoef(first[:, 1:].ravel(), second[:, 1:].ravel())[0, 1]), 0.15)

    def test_mppic_cloud(self) -> None:
        case = Box(forces=self.force)
        case.name_the_phase()
        case.append(
            CLOUD,
            """
            solution { coupled true; averagingMethod basic; }
            subModels { packingModel none; dampingModel none; isotropyModel none; }""",
        )
        case.advance(0.025, 1, solver="MPPICFoam")
        self.assert_near(
            "rms velocity", rms(case.velocities(1)), free_particle(self.preset, count=8000).rms, 0.05
        )


class CloudsUnderGeneral(Clouds):
    force, preset = GENERAL, "general"
