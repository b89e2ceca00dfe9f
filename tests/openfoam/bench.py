"""The CPU time of a parcel step, against that with sphereDrag and stochasticDispersionRAS."""

import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import box
from box import Box
from foam import GENERAL

PARCELS, STEPS, WARM_UP, DT, ROUNDS, TARGET = 10_000, 32, 2, 0.005, 3, 1.15
CELL = box.SIDE / 8


def step_cost(case: Box, solver: str) -> float:
    """In microseconds, from the CPU time that the solver logs after each step."""
    log = case.advance(DT, DT * STEPS, interval=100, solver=solver)
    assert re.search(rf"number of parcels += {PARCELS}\n", log), log[-2000:]
    times = [float(time) for time in re.findall(r"ExecutionTime = (\S+)", log)]
    return 1e6 * (times[-1] - times[WARM_UP - 1]) / (PARCELS * (STEPS - WARM_UP))


def compare(
    name: str, force: str, cells: float = 0.02, solver: str = box.KINEMATIC, max_co: float = 0.3,
    beside: str = "", diameter: float = box.DIAMETER, walls: bool = False,
) -> float:  # fmt: skip
    """The parcels cross this many cells in a step. Both clouds have the forces in `beside`."""
    cases = [Box(PARCELS, "sphereDrag;" + beside, "stochasticDispersionRAS"), Box(PARCELS, force + beside)]
    speed = cells * CELL / DT
    for case in cases:
        case.set_field("U", "0 1 -1", f"({speed} 0 0)", "Vector")
        case.shrink(box.SIDE, diameter)
        if walls:
            case.close("y.", "wall", "type noSlip;")
        case.replace(box.CLOUD, r"U0 \(0", f"U0 ({speed}")
        case.append(box.CLOUD, f"solution {{ maxCo {max_co}; interpolationSchemes {{ U cellPoint; }} }}")
    with ThreadPoolExecutor(2) as pool:
        costs = np.array([list(pool.map(step_cost, cases, [solver] * 2)) for _ in range(ROUNDS)])
    stock, ours = np.median(costs, axis=0)
    ratio = float(np.median(costs[:, 1] / costs[:, 0]))
    print(f"{name:48} {stock:6.2f} {ours:10.2f} {ratio:6.2f}", flush=True)
    return ratio


def main() -> None:
    # The two solvers take turns on one core, so whatever else runs disturbs both alike.
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    print(f"{'Microseconds per parcel step':48} {'stock':>6} {'turbforce':>10} {'ratio':>6}")
    ratios = [compare(f"general, {cells} cells a step", GENERAL, cells) for cells in (0.02, 0.3, 1)]
    ratios.append(compare("general, colliding cloud", GENERAL, solver=box.COLLIDING))
    ratios.append(compare("paper", "turbforce;"))
    print("With no target:")
    compare("general, maxCo 1", GENERAL, max_co=1)
    compare("general, drops of 20 um", GENERAL, diameter=2e-5)
    compare("general, drops of 20 um, 1 cell a step", GENERAL, 1, diameter=2e-5)
    compare("general, between walls, 0.3 cells a step", GENERAL, 0.3, walls=True)
    compare("general, with a lift force", GENERAL, beside=" SaffmanMeiLiftForce {}")
    compare("paper, 1 cell a step", "turbforce;", 1)
    compare("wall-corrected", "turbforce { model { preset wall-corrected; } }")
    if max(ratios) > TARGET:
        sys.exit(f"A row misses its target of {TARGET}.")


if __name__ == "__main__":
    main()
