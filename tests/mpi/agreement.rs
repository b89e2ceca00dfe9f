//! Every kind of DNS on 1 to 4 ranks, against the build without MPI. No grid divides evenly.

use crate::ranks::{assert_agree, on, turn, without_mpi};
use crate::support::{Results, printed, run, turbforce};

/// 25 planes, with the sphere across the middle.
const SPHERE: &str = "grid.cells_per_diameter=5 grid.size=[7,5,4]";

/// Gives the serial results.
fn agrees(counts: &[usize], case: &str, settings: &str) -> Results {
    let _turn = turn();
    let command = run(case, &format!("output.pictures=false {settings}"));
    let serial = Results::of_command(&mut without_mpi(&command));
    for &count in counts {
        let threads = if count == 2 { "2" } else { "1" };
        let shared = Results::of_command(on(count, &command).args(["--threads", threads]));
        assert_eq!(shared.number("/ranks"), count as f64);
        assert_eq!(shared.table.matches("summary.json are in").count(), 1);
        println!("{case} on {count} ranks: {:.1e}", assert_agree(&serial, &shared));
    }
    serial
}

const ALL: &[usize] = &[1, 2, 3, 4];

#[test]
fn forced_turbulence() {
    agrees(ALL, "isotropic", "grid.cells=[18,17,16] time.steps=60 time.sample_steps=2");
}

#[test]
fn the_channel() {
    agrees(ALL, "channel-dns", "grid.cells=[16,23,12] flow.drive=flow-rate time.steps=60");
}

#[test]
fn inflow_and_outflow() {
    let settings = format!("{SPHERE} flow.boundaries=inflow-outflow time.steps=60");
    agrees(ALL, "sphere-uniform", &settings);
}

#[test]
fn a_free_sphere_that_crosses_ranks() {
    let falling = "flow.gravity=[0,-6,0] sphere.insertion_time=0.1 time.end=2.2";
    let heights =
        agrees(ALL, "sphere-free", &format!("{SPHERE} {falling}")).column("trajectories.csv", "y");
    let fall = heights[0] - heights[heights.len() - 1];
    assert!(fall > 5.0, "it must pass through every rank and the periodic side, but fell {fall}");
}

#[test]
fn probes_and_free_point_particles_that_cross_ranks() {
    let particles = "particles.release_time=0 particles.count=200 flow.gravity=[0,-3,0]";
    let settings = format!("grid.cells=[18,11,10] {particles} time.steps=60");
    let results = agrees(ALL, "point-particles", &settings);
    assert!(longest_path_along_y(&results, "trajectories.csv") > 0.5 * results.number("/size/1"));
}

#[test]
fn the_channel_with_particles_that_cross_ranks() {
    // A bin with one particle would have the root of a rounding error for its rms.
    let particles = "particles.release_time=0.01 particles.count=1000 particles.bins=4 \
                     flow.gravity=[0,-300,0]";
    let settings = format!("grid.cells=[16,23,12] {particles} time.steps=60 time.sample_steps=2");
    let results = agrees(ALL, "channel-dns-particles", &settings);
    // In wall units, a half height is 180.
    assert!(longest_path_along_y(&results, "trajectories-st25.csv") > 180.0);
}

/// Of the particles in a table, whose rows start again in time with each.
fn longest_path_along_y(results: &Results, table: &str) -> f64 {
    let rows: Vec<_> =
        results.column(table, "time").into_iter().zip(results.column(table, "y")).collect();
    let length = |path: &[(f64, f64)]| (path[path.len() - 1].1 - path[0].1).abs();
    rows.chunk_by(|earlier, later| earlier.0 < later.0).map(length).fold(0.0, f64::max)
}

#[test]
fn the_other_cases() {
    let cases = [
        ("taylor-green", "grid.cells=[12,7,10] time.viscous_scheme=explicit".into()),
        ("sphere-array", "grid.cells=16".into()),
        ("sphere-turbulent", format!("{SPHERE} sphere.insertion_time=0.1")),
        ("sphere-settling", SPHERE.into()),
    ];
    for (case, settings) in cases {
        agrees(&[3], case, &format!("{settings} time.steps=25"));
    }
}

#[test]
fn pictures_and_field_files_are_those_of_one_process() {
    let _turn = turn();
    let settings =
        "grid.cells=[8,11,6] time.steps=3 output.fields=true output.fields_interval=1e-9";
    let command = run("taylor-green", settings);
    let serial = Results::of_command(&mut without_mpi(&command));
    let shared = Results::of_command(&mut on(3, &command));
    assert_eq!(shared.summary["files"], serial.summary["files"]);
    assert_eq!(shared.text("slice-u.svg"), serial.text("slice-u.svg"));
    // The file ends with four numbers for each cell, the pressure's length, and 28 bytes of XML.
    let [first, second] = [serial, shared].map(|results| {
        let bytes = std::fs::read(results.path("fields.vtr")).unwrap();
        let numbers = bytes[..bytes.len() - 28].as_rchunks().1.iter().rev().take(4 * 528 + 1);
        numbers.copied().map(f64::from_le_bytes).collect::<Vec<_>>()
    });
    assert_eq!(first[528].to_bits(), 8 * 528);
    assert!(first.iter().zip(second).all(|(one, other)| (one - other).abs() < 1e-11));
}

#[test]
fn a_row_of_the_paper_is_reproduced_on_ranks() {
    let _turn = turn();
    let row = "reproduce 12 --cells-per-diameter 4 --set grid.size=[6,4,4] --set time.steps=30 \
               --set sphere.insertion_time=0 --set output.pictures=false";
    let [serial, shared] = [without_mpi(&turbforce(row)), on(2, &turbforce(row))].map(|mut job| {
        let folder = tempfile::tempdir().unwrap();
        let table = printed(job.arg("--out").arg(folder.path()));
        table.replace(folder.path().to_str().unwrap(), "")
    });
    assert!(serial.contains("row-12"), "{serial}");
    assert_eq!(shared, serial);
}
