"""The stock cyclone: an LES with an MPPIC cloud. Its flow diverges in v1912, so only v2412 runs this."""

import gzip

import numpy as np

from box import CLOUD, CONTROLS
from foam import EXAMPLES, GENERAL, Test, converted, rms


class Cyclone(Test):
    def test_it_runs_with_the_subgrid_turbulence(self) -> None:
        case = converted("MPPICFoam/cyclone", "kinematicCloud", force=GENERAL)
        packed = next((EXAMPLES / "resources/geometry").glob("cyclone.stl*")).read_bytes()
        while packed.startswith(b"\x1f\x8b"):
            packed = gzip.decompress(packed)
        (case.path / "constant/triSurface").mkdir(exist_ok=True)
        (case.path / "constant/triSurface/cyclone.stl").write_bytes(packed)
        case.append(CLOUD, "subModels { injectionModels { model1 { SOI 0.002; parcelsPerSecond 1e5; } } }")
        case.append(CONTROLS, "endTime 0.012; writeInterval 0.012;")
        case.run("blockMesh")
        case.run("snappyHexMesh", "-overwrite")
        log = case.run("MPPICFoam")

        states, velocities = case.parcels("0.012", "UTurb"), case.parcels("0.012", "U")
        self.assertIn("LES turbulence model kEqn", log)
        self.assert_near("parcels", len(states), 1000, 0.02)
        self.assert_near("rms state", rms(states), 1, 0.15)
        # They enter with the air, all at one velocity.
        self.assert_near("median speed", float(np.median(np.linalg.norm(velocities, axis=1))), 10, 0.3)
        self.assertGreater(rms(velocities[:, 1:]), 0.01)
