//! The cases with several resolved spheres.

use crate::dns::assert_same;
use crate::support::*;

const SMALL: &str = "grid.cells_per_diameter=5 grid.size=[4,4,3] sphere.count=8";

/// `sphere-suspension` with the spheres of a table.
fn listed(table: &str, settings: &str) -> (std::process::Command, tempfile::NamedTempFile) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, table).unwrap();
    let mut command = run("sphere-suspension", &format!("sphere.count= {settings}"));
    command.args(set_path("sphere.table", file.path()));
    (command, file)
}

#[test]
fn a_suspension_fills_its_volume_and_raises_the_pressure_gradient() {
    let results = Results::of("sphere-suspension", &format!("{SMALL} flow.reynolds=5 time.end=8"));
    let mean = |name: &str| results.column("profiles.csv", name).iter().sum::<f64>() / 20.0;
    let fraction = 8.0 * std::f64::consts::FRAC_PI_6 / 48.0;
    assert_near(results.number("/volume_fraction"), fraction, 1e-12);
    assert_near(mean("volume_fraction"), fraction, 1e-9);
    assert_near(mean("u_mean"), 1.0, 1e-9);
    // Over Poiseuille's 12 ν U/H². Einstein's 1 + 2.5 φ is 1.22, and the walls keep spheres from
    // the strongest shear.
    let viscosity = results.number("/pressure_gradient") / (12.0 * 0.2 / 16.0);
    assert!((1.08..1.35).contains(&viscosity), "{viscosity}");
}

#[test]
fn a_run_from_a_table_resumes_without_it_and_its_spheres_can_start_another() {
    let table =
        "x,y,z,diameter,density_ratio,fixed\n1,1,1,1,3,0\n2.2,1.2,1,0.9,1,1\n3,3,2,0.8,0.5,0\n";
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, table).unwrap();
    let setting = set_path("sphere.table", file.path());
    let until = |steps: u32| {
        let mut command =
            run("sphere-suspension", &format!("{SMALL} sphere.count= time.steps={steps}"));
        command.args(&setting);
        command
    };
    let [early, whole] = [12, 30].map(|steps| Results::of_command(&mut until(steps)));
    drop(file);
    assert_same(&whole, &Results::in_folder(early.folder, until(30).arg("--resume")));
    assert_eq!(whole.column("spheres.csv", "x")[1], 2.2);

    let (mut command, _file) =
        listed(&whole.text("spheres.csv"), &format!("{SMALL} sphere.count= time.steps=1"));
    let next = Results::of_command(&mut command);
    for name in ["diameter", "density_ratio", "fixed"] {
        assert_eq!(next.column("spheres.csv", name), whole.column("spheres.csv", name));
    }
}

#[test]
fn spheres_are_written_for_paraview_beside_each_field() {
    let settings = "output.fields=true output.fields_interval=0.2 time.dt=0.02 time.steps=25";
    let results = Results::of("sphere-suspension", &format!("{SMALL} {settings}"));
    let text = results.text("spheres.vtp");
    let mut lines = text.lines().skip_while(|line| !line.contains("\"position\""));
    let numbers: Vec<f64> =
        lines.nth(1).unwrap().split(' ').map(|it| it.parse().unwrap()).collect();
    let along_x: Vec<_> = numbers.into_iter().step_by(3).collect();
    let inside = results.column("spheres.csv", "x").into_iter().map(|x| x.rem_euclid(4.0));
    assert_eq!(along_x, inside.collect::<Vec<_>>());
    assert!(results.summary["files"].to_string().contains("spheres-00000020.vtp"));

    let shorter = format!("{SMALL} {settings} time.steps=15");
    let again =
        Results::in_folder(results.folder, run("sphere-suspension", &shorter).arg("--overwrite"));
    let kept = ["spheres-00000010.vtp", "spheres-00000020.vtp"].map(|it| again.path(it).exists());
    assert_eq!(kept, [true, false]);
}

#[test]
fn a_fault_names_its_key_or_its_sphere() {
    for (case, setting, parts) in [
        ("sphere-suspension", "sphere.count=300", &["fill 0.98", "no room"][..]),
        ("sphere-suspension", "flow.boundaries=periodic flow.gravity=[0,1,0]", &["along x"]),
        ("sphere-suspension", "contact.restitution=2", &["contact.restitution"]),
        ("sphere-array", "sphere.seed=2", &["sphere.seed", "one sphere"]),
        ("sphere-free", "contact.friction=0", &["contact.friction", "one sphere"]),
        ("sphere-free", "sphere.count=5 flow.gravity=[0,0,1]", &["flow.gravity", "along x"]),
    ] {
        assert_refused(&mut run(case, setting), parts);
    }
    for (table, parts) in [
        ("x,y\n1,1\n", &["x, y and z"][..]),
        ("x,y,z\n1,1,1\n3,,1\n", &["sphere 2", "y"]),
        ("x,y,z,fixed\n1,1,1,2\n", &["sphere 1", "0 or 1"]),
        ("x,y,z,diameter\n1,1,1,1\n3,3,3,0.1\n", &["sphere 2", "cells across"]),
    ] {
        assert_refused(&mut listed(table, "").0, parts);
    }
}

#[test]
fn the_spheres_of_a_random_array_together_balance_the_pressure_gradient() {
    let settings = "sphere.count=12 sphere.volume_fraction=0.2 grid.cells=20";
    let results = Results::of("sphere-array", settings);
    let gradient = results.column("history.csv", "pressure_gradient").pop().unwrap();
    let each = gradient * std::f64::consts::FRAC_PI_6 / 0.2;
    assert_near(results.number("/drag_factor"), each * 1e-3 / (3.0 * std::f64::consts::PI), 0.01);
    // Van der Hoef, Beetstra and Kuipers's drag over the fluid's share, by hand.
    let published = results.number("/drag_factor") / (1.0 + results.number("/drag_factor_gap"));
    assert_near(published, 5.243, 1e-3);
}

#[test]
fn the_fluid_bears_the_weight_of_several_free_spheres() {
    let grid = "grid.cells_per_diameter=4 grid.size=4 flow.reynolds=10 flow.intensity=0.1";
    let spheres = "sphere.count=8 particles.density_ratio=2 sphere.insertion_time=0";
    let settings = format!("{grid} {spheres} flow.gravity=[-2,0,0] time.end=12");
    let results = Results::of("sphere-free", &settings);
    let forces = results.column("forces.csv", "force_x");
    let late = &forces[forces.len() / 2..];
    assert_near(late.iter().sum::<f64>() / late.len() as f64, std::f64::consts::FRAC_PI_3, 0.05);
    assert!(results.number("/u_mean") < 0.9 && results.summary["drag_coefficient"].is_null());
}
