//! The cases with a resolved sphere, on grids that take no time.

use std::f64::consts::{FRAC_PI_6, FRAC_PI_8};
use std::fs;

use serde_json::Value;
use turbforce::Dns;

use crate::dns::assert_same;
use crate::support::{Results, assert_near, assert_refused, printed, run, set_path, turbforce};

const TINY: &str = "grid.cells_per_diameter=4 grid.size=[6,4,4]";

fn tiny(case: &str, settings: &str) -> Results {
    Results::of(case, &format!("{TINY} {settings}"))
}

#[test]
fn an_arrays_drag_is_near_zick_and_homsys_and_bears_the_pressure_gradient() {
    let array = Results::of("sphere-array", "grid.cells=24 sphere.offset=[0.5,0.25,0]");
    assert_near(array.number("/drag_factor"), 4.292, 0.04);
    let force = array.column("forces.csv", "force_x").pop().unwrap();
    let gradient = array.column("history.csv", "pressure_gradient").pop().unwrap();
    assert_near(force, gradient * FRAC_PI_6 / 0.125, 1e-3);
    assert!(!array.warns("steady") && array.table.contains("Zick & Homsy"));
    assert!(array.text("slice-u.svg").contains("<circle"));
    assert!(Results::of("sphere-array", "grid.cells=24 time.steps=30").warns("not steady"));
}

#[test]
fn only_without_the_precursor_does_the_stream_lose_the_drags_impulse() {
    let [kept, open, starved] = ["precursor", "inflow-outflow", "periodic"].map(|boundaries| {
        let settings =
            format!("grid.cells_per_diameter=5 grid.size=[12,5,5] flow.boundaries={boundaries}");
        Results::of("sphere-uniform", &settings)
    });
    assert!(kept.number("/inflow_departure") < 0.005 && starved.number("/inflow_departure") > 0.1);
    assert_near(kept.number("/drag_coefficient"), open.number("/drag_coefficient"), 0.02);
    assert!(kept.summary["strouhal"].is_null() && starved.warns("not steady"));
    assert_near(kept.number("/drag_coefficient_schiller_naumann"), 1.0917, 1e-4);
    assert_near(kept.number("/drag_coefficient_standard"), 1.0870, 1e-4);

    // Each row is the mean over a step, at the step's middle.
    let (mut time, mut impulse) = (0.0, 0.0);
    let forces = starved.column("forces.csv", "force_x");
    for (middle, force) in starved.column("forces.csv", "time").into_iter().zip(forces) {
        let dt = 2.0 * (middle - time);
        (time, impulse) = (time + dt, impulse + dt * force);
    }
    assert_near(time, starved.number("/time"), 1e-9);
    // The fluid inside the sphere has stopped too.
    assert_near(300.0 * starved.number("/bulk_departure"), impulse + FRAC_PI_6, 0.02);
}

#[test]
fn a_turbulent_runs_results_follow_from_its_tables_and_stand_beside_the_model() {
    let settings = "grid.cells_per_diameter=4 grid.size=4 sphere.position=[1.5,2,2] time.end=120 \
                    reference.uniform_drag_coefficient=2 model.drag_rms=gaussian-fit";
    let results = Results::of("sphere-turbulent", settings);
    let number = |name: &str| results.number(&format!("/{name}"));
    let times = results.column("forces.csv", "time");
    assert!((10.0..10.1).contains(&times[0]) && number("average_from") == 25.0);
    let forces = results.column("forces.csv", "force_x");
    let mean = |power: i32| {
        let kept = (1..times.len()).filter(|&row| times[row] > 25.0);
        kept.map(|row| forces[row].powi(power) * (times[row] - times[row - 1]) / 95.0).sum::<f64>()
    };
    let drag = number("drag_coefficient");
    let width =
        |name: &str| number(&format!("{name}_interval/1")) - number(&format!("{name}_interval/0"));
    let raw = number("drag_coefficient_raw");
    assert!(width("drag_coefficient") < width("drag_coefficient_raw"));
    assert!((drag - raw).abs() < width("drag_coefficient_raw"));
    assert_near(raw, mean(1) / FRAC_PI_8, 5e-3);
    assert_near(number("drag_rms_raw"), (mean(2) - mean(1).powi(2)).sqrt() / FRAC_PI_8 / 0.25, 0.1);
    assert_near(1.0 + number("drag_increment"), drag / 1.73464, 1e-5);
    assert_near(1.0 + number("drag_increment_same_grid"), drag / 2.0, 1e-12);
    assert_near(number("size_ratio"), (number("dissipation") * 40f64.powi(3)).powf(0.25), 1e-12);
    assert_near(number("intensity"), 0.5, 0.01);
    let components = ["u", "v", "w"].map(|name| number(&format!("fluid_{name}_rms")).powi(2));
    assert_near(components.iter().sum(), 3.0, 1e-12);

    let point = format!(
        "eval --json --reynolds 40 --intensity {} --size-ratio {}",
        number("intensity"),
        number("size_ratio")
    );
    let closures: Value = serde_json::from_str(&printed(&mut turbforce(&point))).unwrap();
    for (name, family, choice) in [
        ("drag_increment", "mean_drag", "fitted"),
        ("drag_rms", "drag_rms", "gaussian-fit"),
        ("drag_time_scale", "drag_time_scale", "fitted"),
    ] {
        let expected = closures[family][choice]["value"].as_f64().unwrap();
        assert_near(number(&format!("model/{name}")), expected, 1e-12);
        assert_near(results.column("statistics.csv", &format!("{name}_model"))[0], expected, 1e-12);
    }
    let [low, high] = [0, 1].map(|end| number(&format!("size_ratio_interval/{end}")));
    assert!(low < number("size_ratio") && number("size_ratio") < high);
    assert_eq!(results.column("statistics.csv", "size_ratio_high"), [high]);
    for plot in ["autocorrelation.svg", "pdf.svg", "parity.svg"] {
        assert!(results.text(plot).contains("model"), "{plot}");
    }
}

#[test]
fn intense_turbulence_is_as_strong_around_the_sphere_as_in_the_precursor() {
    // The stream is too slow to bring the precursor's eddies to the sphere.
    let settings = "grid.cells_per_diameter=4 grid.size=[16,6,6] flow.reynolds=4 flow.intensity=10 \
                    time.courant=0.8 time.end=16";
    let results = Results::of("sphere-turbulent-paper", settings);
    assert_near(results.number("/main_kinetic_energy"), results.number("/kinetic_energy"), 0.07);
}

#[test]
fn a_run_that_ends_too_soon_says_so() {
    for case in ["sphere-turbulent", "sphere-free"] {
        let early = tiny(case, "time.steps=3");
        assert!(early.warns("has not entered") && early.summary["drag_coefficient"].is_null());
        let short = tiny(case, "time.end=12 flow.reynolds=200");
        assert!(short.warns("not steady") && short.warns("too short") && short.warns("h/eta"));
        assert!(short.number("/average_from") > 10.0);
        // A free sphere starts with no slip, so the eddies' pressure can push it either way.
        let least = if case == "sphere-free" { f64::NEG_INFINITY } else { 0.0 };
        assert!(short.number("/drag_coefficient") > least);
        assert_eq!(short.summary["is_long_enough"], false);
    }
}

#[test]
fn a_run_resumed_before_and_after_the_insertion_equals_an_unbroken_one() {
    for case in ["sphere-turbulent", "sphere-free", "sphere-settling", "sphere-uniform"] {
        let is_turbulent = ["sphere-turbulent", "sphere-free"].contains(&case);
        let insertion = if is_turbulent { "sphere.insertion_time=0.5" } else { "" };
        let until = |steps: u32| format!("{TINY} {insertion} time.dt=0.02 time.steps={steps}");
        let whole = Results::of_command(run(case, &until(90)).arg("--threads=1"));
        let resumed = [47, 90].into_iter().fold(Results::of(case, &until(13)), |earlier, steps| {
            Results::in_folder(earlier.folder, run(case, &until(steps)).arg("--resume"))
        });
        assert_same(&whole, &resumed);
    }
}

#[test]
fn a_free_sphere_obeys_newton_and_stands_beside_the_free_particle_case() {
    let particle = "flow.gravity=[0,-0.1,0] particles.density_ratio=4";
    let free = tiny("sphere-free", &format!("{particle} sphere.insertion_time=2 time.end=8"));
    let [times, velocities] = ["time", "v"].map(|name| free.column("trajectories.csv", name));
    let forces = free.column("forces.csv", "force_y");
    for row in 1..times.len() {
        let acceleration = (velocities[row] - velocities[row - 1]) / (times[row] - times[row - 1]);
        assert!((4.0 * acceleration - forces[row] / FRAC_PI_6 + 0.3).abs() < 1e-8, "{row}");
    }
    let (intensity, size_ratio) = (free.number("/intensity"), free.number("/size_ratio"));
    let flow = format!("flow.reynolds=40 flow.intensity={intensity} flow.size_ratio={size_ratio}");
    let model = Results::of("free-particle", &format!("{particle} {flow} particles.count=200"));
    assert_near(free.number("/model/w_rms"), model.number("/velocity_rms/2"), 0.03);
    assert_near(free.number("/model/v_mean"), model.number("/velocity_mean/1"), 0.1);
}

#[test]
fn a_settled_spheres_drag_is_its_weight_and_it_is_set_against_a_table() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("bead.csv");
    fs::write(&table, "t,velocity\n0,0\n30,0.847\n10,0.8\n").unwrap();
    let mut command = run("sphere-settling", "grid.cells_per_diameter=5 grid.size=[10,5,5]");
    let settled = Results::of_command(command.args(set_path("reference.table", &table)));
    let velocity = settled.number("/terminal_velocity");
    // Mordant & Pinton's. The coarse grid and the narrow box both slow it.
    assert!((0.85..1.0).contains(&(velocity / 0.847)), "{velocity}");
    assert_near(1.0 + settled.number("/terminal_velocity_gap"), velocity / 0.847, 1e-12);
    assert_near(settled.number("/terminal_reynolds"), 49.14 * velocity, 1e-12);
    let forces = settled.column("forces.csv", "force_x");
    assert_near(forces.iter().rev().take(100).sum::<f64>() / 100.0, FRAC_PI_6, 0.01);
}

#[test]
fn a_host_reads_the_sphere_and_its_precursor() {
    let case = "case = 'sphere-free'\ngrid = { cells_per_diameter = 4, size = 4 }\n\
                sphere.insertion_time = 0.095\ntime = { dt = 0.01, steps = 30 }";
    let mut dns = Dns::new(case).unwrap();
    let read = |dns: &Dns, name: &str| dns.quantity(name).unwrap();
    assert_eq!([read(&dns, "sphere_has_entered"), read(&dns, "sphere_position_y")], [0.0, 2.0]);
    assert_eq!(read(&dns, "precursor_kinetic_energy"), read(&dns, "kinetic_energy"));
    assert_near(dns.work_left(), 10.0 + 2.0 * 20.0, 0.02);
    dns.step(20).unwrap();
    assert_eq!((read(&dns, "sphere_has_entered"), dns.work_left()), (1.0, 10.0));
    assert!(read(&dns, "precursor_dissipation") != read(&dns, "dissipation"));
    let centre = ["x", "y", "z"].map(|axis| read(&dns, &format!("sphere_position_{axis}")));
    let precursor = dns.field("precursor_velocity").unwrap();
    let inside = dns.sample(precursor, 1, |_| centre).unwrap();
    assert_eq!(inside, ["u", "v", "w"].map(|name| read(&dns, &format!("precursor_{name}"))));
    let mut energy = -0.5;
    dns.get_field(precursor, |_, _, value| energy += 0.5 * value * value / 4096.0);
    assert_near(energy, read(&dns, "precursor_kinetic_energy"), 1e-9);
    let before = read(&dns, "sphere_velocity_z");
    dns.step(1).unwrap();
    let momentum = 10.0 * FRAC_PI_6 * (read(&dns, "sphere_velocity_z") - before);
    assert_near(momentum, 0.01 * read(&dns, "sphere_force_z"), 1e-8);

    let uniform = Dns::new("case = 'sphere-uniform'\ngrid.cells_per_diameter = 4").unwrap();
    assert_eq!(
        [read(&uniform, "precursor_u"), read(&uniform, "precursor_dissipation")],
        [1.0, 0.0]
    );
    assert!(uniform.field("precursor_velocity").is_err());
}

#[test]
fn a_fault_names_its_key_or_its_cause() {
    for (case, setting, parts) in [
        ("free", "particles.density_ratio=0.49", &["particles.density_ratio", "from 0.5"][..]),
        ("settling", "particles.density_ratio=1", &["particles.density_ratio", "neither sinks"]),
        ("free", "sphere.density_ratio=2", &["is particles.density_ratio"]),
        ("uniform", "grid.cells_per_diameter=3", &["grid.cells_per_diameter", "from 4"]),
        ("uniform", "grid.cells_per_diameter=900 grid.size=900", &["grid.cells_per_diameter"]),
        ("uniform", "flow.boundaries=walls", &["precursor or inflow-outflow or periodic"]),
        ("uniform", "sphere.position=[5,11,5]", &["sphere.position", "in the box"]),
        ("uniform", "sphere.position=[18,5,5]", &["blending zone"]),
        ("uniform", "flow.intensity=1", &["unknown key"]),
        ("turbulent", "flow.intensity=0", &["flow.intensity"]),
        ("turbulent", "forcing.scheme=none", &["forcing.scheme"]),
        ("turbulent", "model.preset=best", &["model.preset", "wall-corrected"]),
        ("array", "grid.cells=[16,16,20]", &["grid.cells", "cubic array"]),
        ("array", "grid.cells=8 sphere.volume_fraction=0.027", &["cells across"]),
        ("array", "sphere.volume_fraction=0.6", &["sphere.volume_fraction"]),
    ] {
        assert_refused(&mut run(format!("sphere-{case}"), setting), parts);
    }
}
