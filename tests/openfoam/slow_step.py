"""Tracers in the steady flow behind the step of pitzDaily."""

import shutil

import numpy as np

from box import COLLIDING, CONTROLS
from foam import EXAMPLES, Case, Test
from tutorials import release_tracers

HEIGHT, SPEED = 0.0254, 10


def steady_flow() -> Case:
    case = Case(EXAMPLES / "incompressible/simpleFoam/pitzDaily")
    case.append(CONTROLS, "#remove functions\nendTime 250; writeInterval 250;")
    case.append("system/fvSolution", "SIMPLE { #remove residualControl\n}")
    case.run("blockMesh")
    case.run("simpleFoam")
    shutil.rmtree(case.path / "0")
    shutil.rmtree(case.path / "250/uniform")
    (case.path / "250").rename(case.path / "0")
    case.append("system/fvSchemes", "ddtSchemes { default Euler; }")
    case.append("constant/transportProperties", "rhoInf 1.2;")
    case.write("constant/g", "dimensions [0 1 -2 0 0 0 0]; value (0 0 0);", "uniformDimensionedVectorField")
    return case


class Step(Test):
    def test_tracers_stay_mixed(self) -> None:
        # The inflow has the density of tracers with which the straight part is filled.
        case, count, length = steady_flow(), 5000, 0.206
        density = count / (2 * HEIGHT * length)
        points = np.random.default_rng(1).uniform((0, -HEIGHT, 0), (length, HEIGHT, 0), (count, 3))
        inflow = (
            f"patch inlet; U0 ({SPEED} 0 0); duration 1; parcelsPerSecond {density * SPEED * HEIGHT:.0f};"
        )
        patches = '".*Wall|inlet" { type rebound; } outlet { type escape; }'
        release_tracers(case, points, patches, f"later {{ $tracers; {inflow} }}")
        case.append(CONTROLS, "deltaT 1e-3; endTime 0.18; writeInterval 2;")
        case.run(COLLIDING)

        times = np.arange(30, 91) / 500
        found = np.concatenate([case.parcels(f"{time:g}", "positions") for time in times])
        x = np.linspace(0, 0.2, 5)
        y = np.array([-HEIGHT, -0.022, -0.015, -0.008, 0, 0.008, 0.015, 0.022, HEIGHT])
        counts = np.histogramdd(found[:, :2], [x, y])[0]
        ratios = counts / (len(times) * density * np.outer(np.diff(x), np.diff(y)))
        print(f"  concentration of tracers, as seen from the side:\n{ratios.T[::-1].round(2)}")
        np.testing.assert_allclose(ratios[:, 1:-1], 1, atol=0.15)
        # The outer rows are the wall layer, to about y+ 100. Its mean velocity does not conserve mass
        # where the boundary layer departs from the law of the wall, which the manual gives as a limit.
        corner, *along_walls = ratios[:, [0, -1]].ravel()
        np.testing.assert_allclose(along_walls, 1, atol=0.25)
        self.assertTrue(0.85 < corner < 1.9, corner)
