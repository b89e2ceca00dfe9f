//! The `open-channel` case against theory.

use crate::support::{Results, assert_near, assert_refused, run, set_path};

const BRIEF: &str = "particles.count=16 time.steps=4";

/// A profile 1 m deep at a friction velocity of 0.05 m/s, whose k is uniform and whose ε gives the
/// continuous walk Rouse's diffusivity, `κ u_τ y (1 − y/h)`.
fn profile_with_parabolic_diffusivity() -> tempfile::NamedTempFile {
    let (file, k) = (tempfile::NamedTempFile::new().unwrap(), 0.015);
    let rows = (1..=100).map(|row| {
        let y = f64::from(row) / 100.0;
        let diffusivity = 0.41 * 0.05 * y * (1.0 - y).max(0.1);
        format!("{y},{},{k},{}\n", 1.5 + 0.12 * y.ln(), 0.14 * k * k / 1.5 / diffusivity)
    });
    std::fs::write(&file, format!("y,U,k,epsilon\n{}", rows.collect::<String>())).unwrap();
    file
}

#[test]
fn a_parabolic_diffusivity_gives_rouses_profile() {
    let settings = "flow.depth=1 flow.friction_velocity=0.05 particles.diameter=1.6e-4 \
        particles.count=300 time.dt=0.05 time.end=240 time.average_from=60 models=[crw]";
    let profile = profile_with_parabolic_diffusivity();
    let mut command = run("open-channel", settings);
    let results = Results::of_command(command.args(set_path("flow.profile", profile.path())));
    let speed = results.number("/still_settling_velocity_si");
    assert_near(
        speed * (1.0 + 0.15 * (speed * 160.0).powf(0.687)),
        1.65 * 9.81 * 0.0256 / 18.0,
        1e-3,
    );
    assert_near(results.number("/rouse_number"), speed / (0.41 * 0.05), 1e-12);
    assert_near(results.number("/rouse_exponent"), results.number("/rouse_number"), 0.1);
    assert!((0.003..0.05).contains(&results.number("/rouse_exponent_error")));
    assert!(results.text("concentration.svg").contains("Rouse"));
}

#[test]
fn a_slope_gives_the_friction_velocity_and_roughness_slows_the_river() {
    let river = format!("{BRIEF} flow.depth=2 flow.friction_velocity= flow.slope=1e-4");
    let results = Results::of("open-channel", &format!("{river} flow.roughness=0.02"));
    let friction = (9.81f64 * 2e-4).sqrt();
    assert_near(results.number("/friction_velocity_si"), friction, 1e-12);
    // Keulegan's law of rough channels.
    assert_near(results.number("/bulk_velocity_si"), friction * (6.0 + 2.5 * 100f64.ln()), 0.05);
    assert!(results.table.contains("bulk_velocity [m/s]"));
    assert!(results.column("flow.csv", "y_si").iter().all(|y| (0.009..2.0).contains(y)));
}

#[test]
fn a_reference_gives_its_own_exponent() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let rows =
        [0.05, 0.2, 0.3, 0.5].map(|y: f64| format!("{y};{}\r\n", 7.0 * (1.0 / y - 1.0).powf(0.8)));
    std::fs::write(&file, format!("z/h;C\r\n{}0.9;0\r\n", rows.concat())).unwrap();
    let with_reference = || {
        let mut command = run("open-channel", BRIEF);
        command.args(set_path("reference.table", file.path()));
        command
    };
    let results = Results::of_command(&mut with_reference());
    assert_near(results.column("results.csv", "rouse_exponent")[2], 0.8, 1e-12);

    std::fs::write(&file, "z/h,C\n10,3\n20,2\n").unwrap();
    assert_refused(&mut with_reference(), &["two heights between 0.1 and 0.6"]);
}

#[test]
fn gravel_that_stays_on_the_bed_has_no_exponent() {
    let settings = "particles.diameter=5e-3 particles.count=16 time.end=4";
    let results = Results::of("open-channel", settings);
    assert!(results.summary["rouse_exponent"].is_null() && results.warns("bed load"));
}

#[test]
fn a_fault_names_its_key() {
    for (setting, parts) in [
        ("flow.depth=", &["flow.depth is missing"][..]),
        ("flow.slope=1e-3", &["flow.slope", "beside flow.friction_velocity"]),
        ("flow.friction_velocity=", &["flow.slope is missing"]),
        ("flow.friction_velocity=1e-4", &["Re_τ 6.", "100"]),
        ("flow.roughness=0.05", &["flow.roughness", "depth"]),
        ("flow.roughness=1e-3 flow.first_cell_y_plus=1", &["at least 18"]),
        ("flow.first_cell_y_plus=2000", &["at most 808"]),
        ("flow.reference_height=0.01", &["a tenth of flow.depth"]),
        ("particles.diameter=0.02", &["radius", "flow.reference_height"]),
        ("particles.diameter=[1e-4,1e-4]", &["twice"]),
        ("units=wall", &["units", "si"]),
    ] {
        assert_refused(&mut run("open-channel", setting), parts);
    }
    let profile = profile_with_parabolic_diffusivity();
    let mut command = run("open-channel", "");
    assert_refused(command.args(set_path("flow.profile", profile.path())), &["but flow.depth is"]);
}
