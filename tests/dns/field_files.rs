//! Fields for ParaView.

use std::f64::consts::TAU;
use std::fs;
use std::process::Command;

use turbforce::Error;
use turbforce::dns::*;
use turbforce::recording::write_vtk;

use crate::ranks::on_ranks;
use crate::support::*;

/// A function of a component and a position. The fourth component is the pressure.
type Exact<'a> = &'a dyn Fn(usize, [f64; 3]) -> f64;

/// An engine at time 0.125 whose values are those of `exact`, which has no divergence on its grid.
pub fn holding(shape: Shape, resources: Resources, exact: Exact) -> Engine {
    let mut engine = run_on(setup(shape, 0.01, 0.125, |_, _| 0.0), 1, resources);
    let grid = engine.grid().clone();
    engine.set_velocity(|axis, cell| exact(axis, grid.position(Some(axis), cell))).unwrap();
    engine.set_pressure(|cell| exact(3, grid.position(None, cell))).unwrap();
    engine
}

pub const MOVING_CHANNEL: Shape = Shape {
    cells: [9, 11, 7],
    size: [TAU, 2.0, TAU],
    boundaries: Boundaries::Channel { stretching: 1.5, wall_velocity: -0.75 },
};

/// Holds what VTK reads to `centred`, at the centres that VTK finds, and returns those.
fn read_back(shape: Shape, given: Exact, centred: Exact) -> Vec<[f64; 3]> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("fields.vtr");
    write_vtk(&holding(shape, Resources::threads(1), given), &path).unwrap();
    // Debian's own Python, which sees its VTK whichever other one is on the PATH.
    let reader = Command::new("/usr/bin/python3").arg("tests/vtk/read.py").arg(&path).output();
    let reader = reader.unwrap();
    assert_eq!(String::from_utf8_lossy(&reader.stderr), "");
    let text = String::from_utf8(reader.stdout).unwrap();
    let numbers: Vec<f64> = text.split_whitespace().map(|word| word.parse().unwrap()).collect();
    assert_eq!(numbers[0], 0.125);
    assert_eq!(numbers.len(), 1 + 7 * shape.cells.iter().product::<usize>());
    let check = |cell: &[f64]| {
        let centre = [cell[0], cell[1], cell[2]];
        let expected = [0, 1, 2, 3].map(|component| centred(component, centre));
        assert!(largest_difference(&cell[3..], &expected) < 1e-12, "{cell:?}: {expected:?}");
        centre
    };
    numbers[1..].chunks(7).map(check).collect()
}

#[test]
#[ignore = "needs VTK; `make test-vtk` runs it"]
fn vtk_reads_a_vortex_at_the_centres() {
    let shape = Shape { cells: [12, 7, 5], ..cube(2) };
    // A wave's difference across a cell has the factor sin(h/2)/(h/2), and its mean cos(h/2).
    let half = shape.cells.map(|cells| 0.5 * TAU / cells as f64);
    let given = |component: usize, [x, y, z]: [f64; 3]| match component {
        0 => x.sin() * y.cos() * z.cos() * half[0] / half[0].sin(),
        1 => x.cos() * y.sin() * z.cos() * half[1] / half[1].sin(),
        2 => -2.0 * x.cos() * y.cos() * z.sin() * half[2] / half[2].sin(),
        _ => x + 10.0 * y + 100.0 * z,
    };
    read_back(shape, &given, &|component, centre| {
        given(component, centre) * half.get(component).map_or(1.0, |half| half.cos())
    });
}

#[test]
#[ignore = "needs VTK; `make test-vtk` runs it"]
fn vtk_reads_a_stretched_channel_relative_to_its_walls() {
    let relative = |component: usize, [x, y, z]: [f64; 3]| {
        [y * (2.0 - y) * (2.0 + z.sin()), 0.0, y * x.cos(), x + y * y - z][component]
    };
    let given = |component, at| relative(component, at) - if component == 0 { 0.75 } else { 0.0 };
    let centres = read_back(MOVING_CHANNEL, &given, &relative);
    let first_face = 1.0 - (1.5 * 9.0 / 11.0f64).tanh() / 1.5f64.tanh();
    assert!((centres[0][1] - 0.5 * first_face).abs() < 1e-14);
}

#[test]
fn slabs_write_the_file_that_one_rank_does() {
    let folder = tempfile::tempdir().unwrap();
    let written = |count: usize| {
        let path = folder.path().join("fields.vtr");
        on_ranks(count, |resources| {
            let exact =
                |component: usize, [x, y, z]: [f64; 3]| [y + z, 0.0, x * y, x - y][component];
            write_vtk(&holding(MOVING_CHANNEL, resources, &exact), &path).unwrap();
        });
        fs::read(path).unwrap()
    };
    let whole = written(1);
    assert!(whole.len() > 32 * 9 * 11 * 7);
    assert!((2..=4).all(|count| written(count) == whole));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_failed_write_reaches_every_rank_and_leaves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("taken.vtr")).unwrap();
    fs::write(folder.path().join("busy.vtr"), "earlier").unwrap();
    let other_run = fs::File::create(folder.path().join(".busy.vtr.partial")).unwrap();
    other_run.lock().unwrap();
    for name in ["missing/fields.vtr", "taken.vtr", "busy.vtr", ".."] {
        let errors = on_ranks(2, |resources| {
            write_vtk(&holding(cube(4), resources, &|_, _| 0.0), &folder.path().join(name))
        });
        let is_named = |error: &_| matches!(error, Err(Error::File(text)) if text.contains(name));
        assert!(errors.iter().all(is_named), "{errors:?}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
    assert_eq!(fs::read(folder.path().join("busy.vtr")).unwrap(), b"earlier");
}
