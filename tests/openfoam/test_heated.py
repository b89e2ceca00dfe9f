"""Evaporation and break-up take their slip against the velocity that a drop sees."""

import re

import numpy as np

from box import CONTROLS
from foam import GENERAL, Case, Test, converted

CLOUD = "constant/sprayCloudProperties"
STOCK = "sphereDrag;"


def bomb(force: str, cells: str) -> Case:
    case = converted("sprayFoam/aachenBomb", "sprayCloud", force=force)
    case.replace("system/blockMeshDict", "41 41 100", cells)
    case.append("constant/chemistryProperties", "chemistry off;")
    return case


def lifetime(force: str, diameter: float, epsilon: float, k: float = 1.5) -> float:
    """The time in which drops of heptane go from 50% to 10% of their mass, in air at 1 bar and 350 K.

    They are released at rest, and by then they have caught up with their eddies.
    """
    case = bomb(force, "3 3 3")
    case.append("system/blockMeshDict", "scale 1;")
    case.append("constant/turbulenceProperties", "RAS { turbulence off; }")
    for name, value in [("k", k), ("epsilon", epsilon), ("p", 1e5), ("T", 350)]:
        case.append(f"0/{name}", f"internalField uniform {value};")
    case.write("constant/positions", "(" + "(0.1 50.1 0.2)" * 100 + ")", "vectorField")
    case.append(
        CLOUD,
        f"""solution {{ coupled false; cellValueSourceCorrection off; }}
        solution {{ integrationSchemes {{ U analytical; }} }}
        constantProperties {{ T0 300; }}
        subModels {{ breakupModel none; injectionModels {{ model1 {{
            type manualInjection; positionsFile "positions"; U0 (0 0 0); parcelBasisType fixed; nParticle 1;
            sizeDistribution {{ type fixedValue; fixedValueDistribution {{ value {diameter}; }} }}
        }} }} }}""",
    )
    dt = 2.5e5 * diameter**2
    case.append(CONTROLS, f"adjustTimeStep no; deltaT {dt}; endTime {120 * dt}; writeInterval 1;")
    case.run("blockMesh")
    masses = np.array(re.findall(r"mass in system += (\S+)", case.run("sprayFoam")), dtype=float)
    assert masses[-1] < 0.1 * masses[0], masses
    half, tenth = np.interp([-0.5, -0.1], -masses / masses[0], dt * np.arange(len(masses)))
    return float(tenth - half)


def mean_diameter(force: str) -> float:
    case = bomb(force, "7 7 20")
    case.append(CLOUD, "subModels { injectionModels { model1 { parcelsPerSecond 2e6; } } }")
    case.append(CONTROLS, "endTime 4e-4; writeInterval 4e-4;")
    case.run("blockMesh")
    return float(re.findall(r"D10, D32, Dmax \(mu\) += ([^,]+),", case.run("sprayFoam"))[-1])


class Heated(Test):
    def test_drops_that_follow_the_gas_evaporate_as_without_dispersion(self) -> None:
        # Their response times are about 0.1 and 0.05 Kolmogorov times.
        for diameter, epsilon, forces in [(3e-5, 0.1, [GENERAL]), (1e-5, 1, [GENERAL, "turbforce;"])]:
            expected = lifetime(STOCK, diameter, epsilon)
            for force in forces:
                self.assert_near(
                    f"time of {diameter}, {force}", lifetime(force, diameter, epsilon), expected, 0.05
                )

    def test_drops_that_lag_the_eddies_evaporate_sooner(self) -> None:
        # Their response time is two Kolmogorov times, and their slip about 0.8 m/s.
        ratio = lifetime(GENERAL, 3e-5, 40) / lifetime(STOCK, 3e-5, 40)
        print(f"  time over that without dispersion: {ratio:.3f}")
        self.assertTrue(0.75 < ratio < 0.9)

    def test_turbulence_does_not_shatter_a_spray(self) -> None:
        expected = mean_diameter(STOCK)
        self.assert_near("D10 under general", mean_diameter(GENERAL), expected, 0.2)
        # The paper's drag is larger, so the drops lose their slip before they are as small.
        self.assertTrue(expected < mean_diameter("turbforce;") < 2 * expected)
