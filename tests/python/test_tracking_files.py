"""Reading flows as users save them, naming their parts, and writing the results."""

import os
from pathlib import Path

import numpy as np
import pytest
import pyvista
from numpy.testing import assert_allclose, assert_array_equal

from meshes import AIR, LAMINAR, MESHES, box, follow, laminar, with_fields
from turbforce import Error, FileError
from turbforce.tracking import Flow, track

KITCHEN = Path(__file__).parents[3] / "shared/data/fields/kitchen.vtk"
FIELDS = {"U": lambda x, y, z: [1 + y, 0, 0], "k": lambda x, y, z: 0.1 + x, "epsilon": 0.2}
MIDDLE = [0.5, 0.4, 0.5]


def pieces(grid):
    halves = [grid.extract_cells((grid.cell_centers().points[:, 0] < 0.4) == it) for it in (True, False)]
    return pyvista.MultiBlock(halves)


@pytest.mark.parametrize("on_cells", [False, True])
@pytest.mark.parametrize("name", ["a.vtk", "text.vtk", "a.vts", "A b é.VTU", "a.vtm"])
def test_each_format_gives_the_same_flow(name, on_cells, tmp_path):
    grid, path = with_fields(box((5, 5, 5)), on_cells, **FIELDS), tmp_path / name
    saved = {".vtm": pieces, ".VTU": pyvista.DataSet.cast_to_unstructured_grid}.get(
        path.suffix, lambda it: it
    )(grid)
    saved.save(path.with_suffix(path.suffix.lower()), binary=name != "text.vtk")
    path.with_suffix(path.suffix.lower()).rename(path)
    flow = Flow(path, **AIR, outlets=["xmin", "xmax"])
    found = flow.sample(MIDDLE)
    assert_allclose(
        [*found["fluid_velocity"][0], *found["k"], *found["wall_distance"]], [1.4, 0, 0, 0.6, 0.4], 1e-6
    )
    assert follow(flow, [0.1, 0.4, 0.5]).boundary == "xmax"


def test_with_cell_data_the_fluid_rests_at_walls_and_slides_along_symmetry_planes():
    flow = Flow(
        with_fields(box(), True, U=[1, 1, 0]), **AIR, **LAMINAR, outlets=["xmin", "xmax"], symmetry="ymax"
    )
    assert_allclose(
        flow.sample([[0.5, 0, 0.5], [0.5, 1, 0.5]])["fluid_velocity"], [[0, 0, 0], [1, 0, 0]], atol=1e-6
    )


def test_fields_under_other_names_are_mapped():
    grid = with_fields(box((4, 4, 0)), u=1, v=2, ke=0.3, sdr=4)
    found = Flow(grid, **AIR, fields={"velocity": ["u", "v"], "k": "ke", "omega": "sdr"}).sample(MIDDLE)
    assert_allclose([*found["fluid_velocity"][0], *found["k"], *found["omega"]], [1, 2, 0, 0.3, 4])


def test_regions_are_sides_boxes_and_functions_and_the_rest_is_wall():
    regions = {"outlets": {"window": (1, 1, 0.5, 1, 0, 1)}, "walls": {"low": lambda at: at[:, 1] < 0.25}}
    flow = laminar(box(), [1, 0, 0], symmetry={"sides": ["zmin", "zmax"]}, **regions)
    assert flow.boundaries == {"low": "wall", "sides": "symmetry", "window": "outlet", "walls": "wall"}
    tracks = follow(flow, [[0.5, y, 0.5] for y in (0.1, 0.4, 0.9)])
    assert tracks.boundary.tolist() == [["low", "walls", "window"]]
    assert "window 33.3%" in " ".join(repr(tracks).split())


@pytest.mark.parametrize("sides", [1, 2])
def test_a_patch_inside_the_mesh_stops_particles_from_both_sides(sides):
    plate = pyvista.Plane(center=(0.4, 0.5, 0.5), direction=(1, 0, 0), i_resolution=2, j_resolution=2)
    blocks = {"fluid": with_fields(box((5, 2, 2)), U=[0, 0, 0]), "front": plate, "back": plate.flip_faces()}
    flow = Flow(pyvista.MultiBlock(dict(list(blocks.items())[: sides + 1])), **AIR, **LAMINAR)
    shots = {"position": [[0.1, 0.3, 0.3], [0.9, 0.3, 0.3]], "velocity": [[1, 0, 0], [-1, 0, 0]]}
    assert follow(flow, **shots, particle_density=1e24).boundary.tolist() == [["front", list(blocks)[sides]]]


@pytest.mark.parametrize(
    "fields, options, words",
    [
        ({"k": None, "ke": 1}, {}, "the field k is missing; the flow has U, epsilon, ke"),
        ({"epsilon": None}, {}, "the field epsilon or omega is missing"),
        ({}, {"fields": {"velocity": "wind"}}, "no array 'wind' for velocity"),
        ({}, {"fields": {"velocity": "k"}}, "needs 3 components"),
        ({}, {"fields": {"U": "U"}}, "cannot map U"),
        ({"k": lambda x, y, z: np.where(x > 0.9, np.nan, 1)}, {}, r"k, the array 'k', is nan near \[1.0"),
        ({"epsilon": -1}, {}, "epsilon, the array 'epsilon', is -1"),
        ({"epsilon": 0}, {}, "epsilon is zero everywhere"),
        ({}, {"outlets": "exit"}, "no boundary is called exit; there are xmin"),
        ({}, {"outlets": {"exit": (2, 3, 0, 1, 0, 1)}}, "exit holds the centre of no boundary face"),
        ({}, {"outlets": (0, 1, 0, 1, 0, 1)}, "needs a name"),
        ({}, {"outlets": {"exit": lambda at: at[:, 0]}}, "one boolean"),
        ({}, {"outlets": {"walls": "xmax"}}, "walls is the name of both"),
        ({}, {"fluid_density": 0}, "fluid_density is 0"),
    ],
)
def test_a_flow_that_cannot_be_used_is_refused_with_the_cause(fields, options, words):
    grid = with_fields(box(), **{name: it for name, it in (FIELDS | fields).items() if it is not None})
    with pytest.raises(Error, match=words):
        Flow(grid, **AIR | options)


@pytest.mark.parametrize(
    "options, words",
    [
        ({"position": [1.1, 0.5, 0.5]}, r"\[1.1, 0.5, 0.5\] is outside the mesh"),
        ({"position": [0.5, 0.5]}, "position must be finite points"),
        ({"diameter": [1e-6, 0]}, "diameter is 0"),
        ({"gravity": 9.81}, "gravity has the shape"),
        ({"velocity": np.zeros((2, 3))}, "velocity has the shape"),
        ({"end_time": np.inf}, "end_time is inf"),
        ({"reflecting": "roof"}, "the walls are walls"),
        ({"courant": 5}, "at most 1"),
    ],
)
def test_a_release_that_cannot_be_made_is_refused_with_the_cause(options, words):
    with pytest.raises(Error, match=words):
        follow(laminar(box(), [1, 0, 0]), **{"position": MIDDLE} | options)


@pytest.mark.parametrize("name, binary", [("a.vtk", False), ("a.vtk", True), ("a.vtu", True)])
def test_a_file_that_is_absent_or_cut_short_is_refused(name, binary, tmp_path):
    path = tmp_path / name
    with pytest.raises(FileError, match="there is no file"):
        Flow(path, **AIR)
    with_fields(box((9, 9, 9)).cast_to_unstructured_grid(), **FIELDS).save(path, binary=binary)
    whole = path.read_bytes()
    for share in (0, 0.3, 0.6, 0.9, 0.98):
        path.write_bytes(whole[: int(share * len(whole))])
        with pytest.raises(FileError, match=name):
            Flow(path, **AIR)


@pytest.mark.parametrize("mesh", ["polyhedra", "quadrilaterals", "one cell thick"])
def test_the_files_for_paraview_hold_the_results(mesh, tmp_path, capfd):
    flow = laminar(MESHES[mesh](), [1, 0.5, 0], outlets="xmax", walls={"plafond é": "ymax"})
    tracks = follow(flow, flow.points_in_volume(50), diameter=[1e-7, 1e-6], trajectories=3, progress=True)
    assert "100%" in capfd.readouterr().err
    tracks.write(tmp_path / "out")
    with pytest.raises(FileError, match="overwrite=True"):
        tracks.write(tmp_path / "out")
    tracks.write(tmp_path / "out", overwrite=True)
    cells, faces, particles, paths = map(pyvista.read, sorted((tmp_path / "out").iterdir()))

    assert_array_equal(cells["concentration_1"], tracks.concentration[1])
    shares = np.bincount(faces["boundary"], faces["deposition_1"] * faces["area"])
    assert_allclose(shares, [tracks.deposited["plafond é"][1], tracks.escaped["xmax"][1], 0])
    assert_allclose(np.bincount(faces["boundary"], faces["area"])[:2], 1)
    assert_array_equal(particles["residence_time"], tracks.residence_time.ravel())
    last = tracks.trajectories[-1]
    assert paths.n_cells == 6 and (last.size, last.particle, last.time[0]) == (1, 49, 0)
    assert_array_equal(paths.points[-1], tracks.position[1, 49])


@pytest.mark.skipif(
    not KITCHEN.exists() and "TURBFORCE_REQUIRE_SHARED" not in os.environ, reason="needs ../shared"
)
def test_a_kitchen_loses_no_particle_and_its_floor_takes_the_coarse_ones():
    flow = Flow(KITCHEN, **AIR, fields={"k": "ke", "epsilon": "ep"}, walls={"floor": "zmin"})
    air = {"particle_density": 1000, "gravity": [0, 0, -9.81], "progress": False}
    closed = track(
        flow, position=flow.points_in_volume(500), diameter=1e-6, end_time=20, reflecting=True, **air
    )
    low, high = np.reshape(flow.grid.bounds, (3, 2)).T
    assert closed.suspended == 1 and (closed.position > low).all() and (closed.position < high).all()

    # Drops of 0.3 mm fall at 1.15 m/s by the standard drag law, far faster than this air moves.
    drops = track(flow, position=np.tile([3.5, 2.5, 2.3], (100, 1)), diameter=3e-4, end_time=20, **air)
    assert drops.deposited["floor"] == 1
    assert_allclose(drops.residence_time.mean(), 2.3 / 1.15, rtol=0.15)
