"""What Python adds to a batch call, and the speed of the tracker. Times are this process's own."""

import ctypes
import struct
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import pyvista

import turbforce
from turbforce.tracking import Flow, track

COUNT = 100_000
ROUNDS = 200


def best_times(*calls: Callable[[], object]) -> list[float]:
    """The calls take turns, so that a busy machine slows them alike."""
    times = np.empty((ROUNDS, len(calls)))
    for place in np.ndindex(times.shape):
        start = time.process_time()
        calls[place[1]]()
        times[place] = time.process_time() - start
    return list(times.min(axis=0))


def c_call(arrays: dict[str, Any]) -> Callable[[], None]:
    """tbf_model_forces with fields that are described once, as in a C host."""
    library, model = ctypes.CDLL(str(turbforce.library_dir() / "libturbforce.so.1")), ctypes.c_void_p()
    library.tbf_model_new(ctypes.c_uint64(1), ctypes.byref(model))
    fields = b""
    for name, array in arrays.items():
        kind = {"float64": 1, "int64": 3, "int32": 4}[array.dtype.name]
        strides = (*array.strides, 0, 0)[:2]
        fields += struct.pack("iiPqq", turbforce.QUANTITIES[name].number, kind, array.ctypes.data, *strides)

    def call() -> None:
        if library.tbf_model_forces(model, ctypes.c_int64(COUNT), fields, len(arrays)) != 0:
            raise RuntimeError("the C call failed")

    return call


def batch() -> None:
    random, model = np.random.default_rng(1), turbforce.Model(1)
    inputs: dict[str, Any] = {"step": 0, "dt": 1e-3, "fluid_density": 998.0, "kinematic_viscosity": 1e-6}
    inputs |= {
        "id": np.arange(COUNT),
        "slip": random.normal(0, 0.1, (COUNT, 3)),
        "state": np.zeros((COUNT, 3)),
    }
    for name, usual in {"diameter": 1e-3, "k": 4e-3, "epsilon": 0.03}.items():
        inputs[name] = usual * random.uniform(0.5, 2, COUNT)
    everything = inputs | vars(model.forces(**inputs))
    arrays = {name: np.asarray(value) for name, value in everything.items()}
    in_c, in_place, allocating = best_times(
        c_call(arrays), lambda: model.forces(**everything), lambda: model.forces(**inputs)
    )
    print(f"forces on {COUNT} particles, with every output: {1e9 * in_c / COUNT:.1f} ns each in C")
    print(f"  Python over C, into given arrays {in_place / in_c:.3f}, into new ones {allocating / in_c:.3f}")


def tracker(cells: tuple[int, int, int]) -> None:
    grid = pyvista.RectilinearGrid(*(np.linspace(0, size, it + 1) for size, it in zip((4, 1, 1), cells)))
    y = grid.points[:, 1]
    grid["U"] = np.outer(4 * y * (1 - y), [1, 0, 0])
    grid["k"], grid["epsilon"] = 0.04 * y * (1 - y) + 1e-4, np.full(len(y), 1e-3)
    start = time.process_time()
    flow = Flow(grid, kinematic_viscosity=1.5e-5, fluid_density=1.2, outlets=["xmin", "xmax"])
    prepared = time.process_time()
    dust: dict[str, Any] = {"diameter": 2e-5, "particle_density": 1000, "gravity": [0, -9.81, 0]}
    tracks = track(flow, position=flow.points_on("xmin", 20_000), end_time=3, progress=False, **dust)
    rate = tracks.steps / (time.process_time() - prepared)
    print(
        f"{grid.n_cells} cells: {prepared - start:.1f} s to prepare, {rate / 1e6:.2f} million steps a second"
    )


if __name__ == "__main__":
    batch()
    tracker((160, 80, 0))
    tracker((80, 40, 40))
