"""Batch calls give the library's results, whatever the types and layouts of their arguments."""

import sys
import threading
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import turbforce
from turbforce import FieldError, Integrator, InvalidValueError, Model

DATA = Path(__file__).parents[1] / "data"
WATER = {"diameter": 1e-3, "fluid_density": 998, "kinematic_viscosity": 1e-6, "k": 4e-3, "epsilon": 0.03}
STEP = {**WATER, "step": 0, "dt": 1e-3}
MODEL = Model(seed=2024)


def cloud(count):
    random = np.random.default_rng(count)
    # Values that single precision holds exactly.
    slip, state = random.normal(0, 0.1, (2, count, 3)).astype(np.float32).astype(np.float64)
    return {**STEP, "id": np.arange(count), "slip": slip, "state": state}


def test_the_drag_increment_is_the_papers_fit():
    point = {"fluid_density": 1, "kinematic_viscosity": 0.01, "k": 0.375, "epsilon": 0.0332}
    increment = Model(seed=1).closures(diameter=[1.0], slip=[[1.0, 0, 0]], **point).drag_increment
    # As in tests/builds/common.sh, whose point has the unrounded epsilon.
    assert_allclose(increment, [0.282946], rtol=2e-4)


def test_forces_are_those_that_the_first_release_printed_from_c():
    printed = np.loadtxt(DATA / "releases/0.1.0/printed/first_call.txt", usecols=(0, 1, 2))
    state = np.zeros(3)
    for step, expected in enumerate(printed):
        found = MODEL.forces(**{**STEP, "step": step}, id=1, slip=[0, 0, 0.1], state=state)
        assert found.state is state and np.ndim(found.drag_per_slip) == 0
        assert_allclose(found.force, expected, rtol=1e-6)


def test_a_small_particle_relaxes_as_stokes_has_it():
    response_time = 1000 * 1e-6**2 / (18 * 1e-5)
    still = {"fluid_density": 1, "kinematic_viscosity": 1e-5, "k": 0, "epsilon": 0, "fluid_velocity": 0}
    start = {"position": 0, "velocity": [1e-9, 0, 0], "state": 0}
    times = response_time * np.array([0.5, 1, 3])
    found = Integrator(MODEL).advance(
        id=[0, 1, 2], step=0, dt=times, diameter=1e-6, particle_density=1000, **still, **start
    )
    assert_allclose(found.velocity[:, 0], 1e-9 * np.exp(-times / response_time), rtol=1e-5)


def packed(array):
    """A member of unaligned records."""
    records = np.zeros(len(array), [("pad", "u1"), ("value", array.dtype, array.shape[1:])])
    records["value"] = array
    return records["value"]


def spaced(array):
    return np.repeat(array, 2, axis=0)[::2]


LAYOUTS = {
    "fortran": np.asfortranarray,
    "backwards": lambda array: np.flip(np.flip(array).copy()),
    "spaced": spaced,
    "packed": packed,
    "swapped": lambda array: array.astype(array.dtype.newbyteorder()),
    "long": lambda array: array.astype(np.longdouble if array.dtype.kind == "f" else np.uint64),
    "masked": np.ma.array,
}


@pytest.mark.parametrize("count", [0, 1, 3, 70])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_layout_gives_the_same_bits_and_is_written_in_place(layout, count):
    expected = MODEL.forces(**cloud(count))
    given = cloud(count) | {"force": np.zeros((count, 3))}
    given |= {name: LAYOUTS[layout](given[name]) for name in ("id", "slip", "state", "force")}
    found = MODEL.forces(**given)
    assert found.force is given["force"]
    assert_array_equal(given["force"], expected.force)
    assert_array_equal(given["state"], expected.state)


def test_lists_and_single_precision_give_the_same_forces():
    expected, given = MODEL.forces(**cloud(5)), cloud(5)
    lists = {name: np.asarray(value).tolist() for name, value in given.items()}
    assert_array_equal(MODEL.forces(**lists).state, expected.state)
    assert lists["state"] == given["state"].tolist()
    given |= {name: given[name].astype(np.float32) for name in ("slip", "state")}
    assert_array_equal(MODEL.forces(**given | {"id": np.arange(5, dtype=np.uint8)}).force, expected.force)
    assert_array_equal(given["state"], expected.state.astype(np.float32))


def test_a_grid_of_parameters_equals_its_points_one_by_one():
    diameters, slips = np.array([1e-4, 1e-3]), np.array([[0.1, 0, 0], [0, 0.2, 0], [0, 0, 0.3]])
    grid = MODEL.closures(**WATER | {"diameter": diameters[:, None]}, slip=slips).drag_rms
    assert grid.shape == (2, 3)
    for row, column in np.ndindex(2, 3):
        point = MODEL.closures(**WATER | {"diameter": diameters[row]}, slip=slips[column])
        assert grid[row, column] == point.drag_rms


def test_a_section_that_no_single_stride_describes_is_written_back():
    whole, flat = np.zeros((3, 4, 3)), cloud(6) | {"state": np.zeros((6, 3))}
    shaped = {"id": flat["id"].reshape(3, 2), "slip": flat["slip"].reshape(3, 2, 3), "state": whole[:, :2]}
    MODEL.forces(**flat | shaped)
    assert_array_equal(whole[:, :2].reshape(6, 3), MODEL.forces(**flat).state)
    assert not whole[:, 2:].any()


def test_an_input_that_lies_in_other_particles_outputs_is_read_first():
    given = cloud(5000)
    expected = MODEL.forces(**cloud(5000) | {"slip": given["state"][::-1].copy()})
    assert_array_equal(MODEL.forces(**given | {"slip": given["state"][::-1]}).force, expected.force)


def test_equal_components_may_share_their_memory():
    slip = np.broadcast_to(np.array([[0.1], [0.2]]), (2, 3))
    assert_array_equal(*(MODEL.closures(**WATER, slip=it).drag_rms for it in (slip, slip.copy())))


def test_nothing_is_copied_and_only_the_wanted_outputs_are_made():
    count = 20_000
    given = cloud(count) | {"force": np.empty((count, 3), order="F"), "k": np.full(count, 4e-3, np.float32)}
    given["slip"] = packed(given["slip"])
    MODEL.forces(**given, outputs=())
    tracemalloc.start()
    found = MODEL.forces(**given, outputs=())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < count and set(vars(found)) == {"state", "force"}
    assert set(vars(MODEL.closures(**WATER, slip=0, outputs="flags"))) == {"flags"}


@pytest.mark.parametrize("preset", ["paper", "general"])
def test_every_output_that_is_returned_has_been_written(preset):
    model, given = Model(1, preset=preset), cloud(4) | {"particle_density": 2650, "k_gradient": 0}
    moving = {"fluid_velocity": given.pop("slip"), "position": 0, "velocity": 0, "state": 0}
    for call, keywords in [
        (model.forces, given | {"slip": 0, "state": 0}),
        (model.closures, WATER | {"slip": np.ones((4, 3)), "particle_density": 2650}),
        (Integrator(model).advance, given | moving),
    ]:
        found = {name: it for name, it in vars(call(**keywords)).items() if name not in keywords}
        marked = {name: np.full_like(array, -12345) for name, array in found.items()}
        call(**keywords, **marked)
        assert "drag_per_slip" in found
        for name in found:
            assert_array_equal(marked[name], found[name], name)


def test_an_output_that_needs_another_input_comes_only_with_it():
    assert not hasattr(MODEL.closures(**WATER, slip=0), "response_time")
    assert MODEL.closures(**WATER, slip=0, particle_density=2650).response_time > 0
    with pytest.raises(FieldError, match="particle_density is missing"):
        MODEL.closures(**WATER, slip=0, outputs="response_time")


def read_only(array):
    array.flags.writeable = False
    return array


@pytest.mark.parametrize(
    "change, error, words",
    [
        ({"slop": 1}, FieldError, "unknown quantity 'slop'; there are id, step"),
        ({"slip": None}, FieldError, "field slip is missing"),
        ({"position": 0}, FieldError, "takes no field position"),
        ({"slip": 0.1}, FieldError, "last axis must hold 3"),
        ({"slip": np.zeros((3, 4))}, FieldError, r"slip has the shape \(3, 4\)"),
        ({"k": [1, 2]}, FieldError, r"k \(2,\).*id \(4,\)"),
        ({"k": [1, [2, 3]]}, FieldError, "k (is not an array of numbers|holds object)"),
        ({"k": "1"}, FieldError, "must hold real numbers"),
        ({"k": 1j}, FieldError, "must hold real numbers"),
        ({"k": np.ma.array([1, 1, 1, 1], mask=[0, 1, 0, 0])}, FieldError, "masked"),
        ({"id": [0.5, 1, 2, 3]}, FieldError, "must hold integers"),
        ({"id": 7}, FieldError, "the same noise"),
        ({"force": np.zeros(3)}, FieldError, r"in place, but its shape is \(3,\)"),
        ({"force": np.zeros((4, 3), int)}, FieldError, "holds int64"),
        ({"force": read_only(np.zeros((4, 3)))}, FieldError, "read-only"),
        ({"outputs": ["drag_rms"]}, FieldError, "has no output drag_rms; it has force"),
        ({"epsilon": [1, 1, -1, 1]}, InvalidValueError, "epsilon"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(change, error, words):
    given = cloud(4)
    with pytest.raises(error, match=words):
        MODEL.forces(**given | change)
    assert_array_equal(given["state"], cloud(4)["state"])


def test_flags_have_names():
    flags = MODEL.closures(**WATER | {"k": [4e-3, -1]}, slip=[0, 0, 0.1]).flags
    assert (flags & turbforce.FLAGS["negative_k"] != 0).tolist() == [False, True]
    assert "negative_k" in turbforce.flag_names(flags) and turbforce.flag_names(flags[0]) == []


def test_mirroring_and_rotating_turn_what_a_particle_carries():
    position, state = np.array([[5, 0.75, 0], [5, 0.75, 0]]), np.ones((2, 3))
    plane = {"wall_normal": [0, 1, 0], "fixed_point": [0, 1, 0]}
    turbforce.mirror(**plane, position=position, state=state, mask=position[:, 0] > [0, 9])
    assert position[:, 1].tolist() == [1.25, 0.75] and state[:, 1].tolist() == [-1, 1]
    quarter_turn = np.array([[0, 1, 0], [-1, 0, 0], [0, 0, 1]]).T
    assert turbforce.rotate(quarter_turn, state=[1, 2, 3]).state.tolist() == [-2, 1, 3]
    with pytest.raises(turbforce.ArgumentError, match="not orthogonal"):
        turbforce.rotate(np.ones((3, 3)), state=state)


def test_another_thread_runs_during_a_call():
    """Python changes threads only where it is told to, so the other one sees the call half done."""
    given, seen, is_done = cloud(200_000), set(), threading.Event()
    force = given["force"] = np.zeros((200_000, 3))

    def watch():
        while not is_done.wait(1e-4):
            seen.add((bool(force[0, 0]), bool(force[-1, 0])))

    interval, watcher = sys.getswitchinterval(), threading.Thread(target=watch)
    sys.setswitchinterval(100)
    try:
        watcher.start()
        for _ in range(200):
            force[:] = 0
            seen.clear()
            MODEL.forces(**given, outputs=())
            if is_overlapped := (True, False) in seen:
                break
    finally:
        is_done.set()
        sys.setswitchinterval(interval)
        watcher.join()
    assert is_overlapped
