"""Paths, deposition and concentration against exact solutions."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from meshes import AIR, MESHES, box, follow, laminar, with_fields
from turbforce import Integrator, Model
from turbforce.tracking import Flow, _tracker

SIDES = ["xmin", "ymin", "ymax"]
# So heavy that the air does not slow it.
BULLET = {"diameter": 1e-6, "particle_density": 1e24}


@pytest.mark.parametrize("mesh", MESHES)
def test_a_uniform_flow_carries_tracers_straight_to_the_boundary(mesh):
    flow = laminar(MESHES[mesh](), [1, 0.5, 0], outlets="xmax", walls=SIDES)
    start = np.random.default_rng(0).uniform(0.01, 0.99, (300, 3))
    # These run along edges and through points of the regular meshes.
    start[:3] = [0.25, 0.25, 0.5], [0.125, 0.25, 0.5], [0.5, 0.5, 0.5]
    tracks = follow(flow, start)
    times = np.array([1 - start[:, 0], 2 * (1 - start[:, 1])])
    assert_array_equal(tracks.boundary[0], np.array(["xmax", "ymax"])[times.argmin(axis=0)])
    assert_allclose(tracks.residence_time[0], times.min(axis=0), atol=1e-6)
    assert_allclose(
        tracks.position[0, :, :2], start[:, :2] + times.min(axis=0)[:, None] * [1, 0.5], atol=1e-6
    )


@pytest.mark.parametrize("mesh", MESHES)
def test_bullets_rebound_between_the_sides_as_their_images_fly_on(mesh):
    flow = laminar(MESHES[mesh](), [0, 0, 0])
    random = np.random.default_rng(0)
    start, velocity = random.uniform(0.01, 0.99, (300, 3)), random.normal(0, 1, (300, 3))
    tracks = follow(flow, start, velocity=velocity, reflecting=True, end_time=3, courant=1, **BULLET)
    expected = 1 - np.abs((start + 3 * velocity) % 2 - 1)
    axes = 3 if flow.grid.bounds[5] and mesh != "one cell thick" else 2
    assert tracks.suspended == 1
    assert_allclose(tracks.position[0, :, :axes], expected[:, :axes], atol=3e-5)


@pytest.mark.parametrize("mesh", MESHES)
def test_linear_fields_are_exact_and_so_is_the_distance_from_one_wall(mesh):
    grid = with_fields(MESHES[mesh](), U=lambda x, y, z: [y, -x, 0], k=lambda x, y, z: 1 + 2 * x + y, omega=5)
    flow = Flow(grid, **AIR, outlets={"open": lambda centres: centres[:, 1] > 1e-9})
    points = flow.points_in_volume(200)
    found, (x, y, _) = flow.sample(points), points.T
    assert_allclose(found["fluid_velocity"][:, :2], np.column_stack([y, -x]), atol=1e-9)
    assert_allclose(found["k_gradient"], np.tile([2, 1, 0], (200, 1)), atol=1e-9)
    assert_allclose(found["wall_distance"], y, atol=1e-9)
    assert_allclose(found["wall_normal"], np.tile([0, 1, 0], (200, 1)), atol=1e-9)


def test_tracers_in_a_vortex_keep_their_radius_to_second_order():
    flow = laminar(box((12, 12, 0), 0.3), lambda x, y, z: [0.5 - y, x - 0.5, 0])
    ends = [follow(flow, [0.8, 0.5, 0], end_time=2 * np.pi, courant=it).position for it in (0.5, 0.125)]
    coarse, fine = (np.linalg.norm(end - [0.8, 0.5, 0]) for end in ends)
    assert fine < coarse / 10
    # A first-order step would spiral out by a factor exp(pi dt), which is about 1.5.
    assert_allclose(np.linalg.norm(ends[0] - [0.5, 0.5, 0]), 0.3, rtol=0.03)


def test_the_pressure_gradient_holds_a_neutrally_buoyant_sphere_in_a_vortex():
    flow = laminar(box((20, 20, 0)), lambda x, y, z: [0.5 - y, x - 0.5, 0])
    sphere = {"diameter": 0.02, "integrator": None, "end_time": 3, "courant": 0.25}
    neutral, heavy = (follow(flow, [0.7, 0.5, 0], particle_density=it, **sphere) for it in (1.2, 2.4))
    assert_allclose(np.linalg.norm(neutral.position - [0.5, 0.5, 0]), 0.2, rtol=0.03)
    assert np.linalg.norm(heavy.position - [0.5, 0.5, 0]) > 0.25


def test_lift_moves_a_particle_that_lags_towards_the_faster_fluid():
    flow = laminar(box(), lambda x, y, z: [y, 0, 0])
    lagging = {"velocity": 0, "diameter": 1e-3, "integrator": None, "end_time": 0.5}
    plain, lifted = (
        follow(flow, [0.1, 0.5, 0.5], lift=it, **lagging).position[0, 0, 1] for it in (False, True)
    )
    assert abs(plain - 0.5) < 1e-12 and lifted > 0.5 + 1e-5


def test_dust_settles_in_a_laminar_channel_as_theory_has_it():
    """A share v L/(U h) deposits, whatever the profile of the velocity."""
    grid = with_fields(box((10, 20, 0)), U=lambda x, y, z: [0.06 * y * (1 - y), 0, 0])
    flow = Flow(grid, **AIR, fields={"k": None}, walls="ymin", outlets=["xmin", "xmax"])
    diameters, count = np.array([5e-6, 1e-5]), 4000
    tracks = follow(
        flow, flow.points_on("xmin", count), diameter=diameters, gravity=[0, -9.81, 0], end_time=1e4
    )
    settling = (1000 - 1.2) * 9.81 * diameters**2 / (18 * 1.2 * 1.5e-5)
    expected = settling / 0.01
    assert_allclose(tracks.deposited["ymin"], expected, atol=3 * np.sqrt(expected[1] / count))
    assert_allclose(tracks.deposited["ymin"] + tracks.escaped["xmax"], 1)


def test_a_particle_touches_a_wall_at_one_radius():
    flow = laminar(box(), [1, 0, 0], outlets=["xmin", "xmax"], walls="ymin")
    # The last two run along a corner, where the distance is not linear.
    start = [[0, 0.004, 0.5], [0, 0.006, 0.5], [0, 0.1, 0.1], [0, 0.006, 0.006]]
    assert follow(flow, start, diameter=0.01).boundary.tolist() == [["ymin", "xmax", "xmax", "xmax"]]
    falling = {"gravity": [0, -1, 0], "diameter": 0.01, "particle_density": 1.3, "end_time": 20}
    tracks = follow(laminar(box(), [0, 0, 0]), [0.5, 0.05, 0.5], reflecting="walls", **falling)
    assert_allclose(tracks.position[0, 0, 1], 0.005)


def test_a_rebound_has_the_integrators_restitution():
    integrator = Integrator(Model(1), dispersion="mean-drag", restitution=0.5)
    shot = {"velocity": [0.1, -1, 0], "integrator": integrator, "reflecting": True, "end_time": 1}
    tracks = follow(laminar(box(), [0, 0, 0]), [0.3, 0.4, 0.5], **shot, **BULLET)
    assert_allclose(tracks.position[0, 0], [0.4, 0.3, 0.5], atol=1e-5)


def test_particles_that_clear_the_edge_of_a_step_do_not_land_on_its_plane():
    grid = box((4, 4, 0))
    x, y, _ = grid.cell_centers().points.T
    flow = laminar(
        grid.extract_cells((x > 0.5) | (y > 0.5)), [0, 0, 0], walls={"top": (0, 0.5, 0.5, 0.5, 0, 0)}
    )
    # They sink at one in a hundred, and would meet that plane 20 mm before or after the edge.
    starts = np.linspace(0.1, 0.4, 30)
    for landing, expected in [(0.48, "top"), (0.52, "walls")]:
        position = np.column_stack([starts, 0.5 + 0.01 * (landing - starts), 0 * starts])
        assert (follow(flow, position, velocity=[1, -0.01, 0], **BULLET).boundary == expected).all()


def test_a_well_mixed_inflow_gives_one_over_the_flow_rate_as_its_concentration():
    grid = with_fields(box((6, 4, 3), 0.3), U=lambda x, y, z: [1 + 2 * y, 0, 0])
    flow = Flow(grid, **AIR, fields={"k": None}, outlets=["xmin", "xmax"])
    tracks = follow(flow, flow.points_on("xmin", 6000), courant=0.25)
    assert_allclose(tracks.concentration, 0.5, rtol=0.2)
    assert_allclose(tracks.residence_time.mean(), 0.5, rtol=0.015)
    volumes = flow.grid.compute_cell_sizes()["Volume"]
    assert_allclose(tracks.concentration[0] @ np.abs(volumes), tracks.residence_time.mean(), rtol=0.03)


def turbulent_box(k, epsilon):
    grid = with_fields(box((2, 20, 0)), U=[0, 0, 0], k=k, epsilon=epsilon)
    return Flow(grid, **AIR, symmetry=[*SIDES, "xmax"])


@pytest.mark.parametrize("options", [{"preset": "general"}, {"dispersion": "continuous-random-walk"}])
def test_tracers_stay_well_mixed_where_the_turbulence_varies(options):
    # The variance changes fivefold, and the time scale threefold the other way.
    flow = turbulent_box(lambda x, y, z: 0.2 + 0.8 * y, lambda x, y, z: (0.2 + 0.8 * y) * (1 + 2 * y))
    count = 3000
    tracks = follow(
        flow, flow.points_in_volume(count), integrator=Integrator(Model(1), **options), end_time=12
    )
    assert abs(tracks.position[0, :, 1].mean() - 0.5) < 3 / np.sqrt(12 * count)
    assert_allclose(tracks.concentration.reshape(5, -1).mean(axis=1), 1 * 12, rtol=0.06)


@pytest.mark.parametrize("dispersion", ["stochastic-force", "discrete-random-walk"])
def test_dispersion_in_homogeneous_turbulence_is_the_integrators_own(dispersion):
    count, turbulence = 4000, {"k": 0.01, "epsilon": 0.01}
    particles = {"diameter": 5e-5, "particle_density": 1000}
    integrator = Integrator(Model(1, preset="general"), dispersion=dispersion)
    start = np.full((count, 3), 0.5)
    tracks = follow(turbulent_box(**turbulence), start, integrator=integrator, end_time=1, **particles)
    rest = {"fluid_velocity": 0, "position": 0, "velocity": 0, "state": 0, "eddy_time": 0, "k_gradient": 0}
    whole = integrator.advance(id=np.arange(count), step=0, dt=1, **particles, **turbulence, **AIR, **rest)
    assert_allclose(tracks.position[0, :, :2].var(axis=0), whole.position.var(), rtol=4 * np.sqrt(2 / count))


def test_a_particles_path_does_not_depend_on_the_others(monkeypatch):
    flow = Flow(with_fields(box(), U=[1, 0, 0], k=0.1, epsilon=0.1), **AIR, outlets="xmax")
    options = {"integrator": None, "diameter": [1e-5, 1e-4], "reflecting": True}
    together = follow(flow, flow.points_in_volume(20), **options)
    monkeypatch.setattr(_tracker, "_AT_ONCE", 8)
    assert_array_equal(follow(flow, flow.points_in_volume(20), **options).position, together.position)
    assert (together.boundary == "xmax").all()
