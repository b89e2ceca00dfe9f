//! The channel.

use std::fs;

use turbforce::tracker::profile::{Hints, Profile};

use crate::shared::shared;
use crate::support::{Results, assert_near, run, set_path};

#[test]
fn a_slow_channel_is_poiseuilles_in_any_frame_and_says_so() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let too_fast = |y: f64| format!("{y},{}\n", 1.25 * (y - y * y / 12.0));
    let rows: String = (0..=600).map(|row| too_fast(f64::from(row) / 100.0)).collect();
    fs::write(&file, format!("y+,U+\n{rows}")).unwrap();
    for settings in [
        "grid.cells=[4,64,4] flow.friction_reynolds=6 grid.moving_frame=0",
        "grid.cells=[4,63,4] flow.friction_reynolds=3 flow.drive=flow-rate flow.bulk_velocity=4",
    ] {
        let mut command =
            run("channel-dns", &format!("{settings} grid.stretching=1 initial.k=0 time.end=60"));
        let results = Results::of_command(command.args(set_path("reference.table", file.path())));
        assert_near(results.number("/friction_reynolds"), 6.0, 1e-3);
        assert_near(
            results.number("/bulk_velocity") / results.number("/friction_velocity"),
            2.0,
            1e-3,
        );
        let [y, velocity] = ["y_plus", "u_mean"].map(|name| results.column("profiles.csv", name));
        assert_near(y[y.len() - 1], results.number("/friction_reynolds"), 1e-12);
        for (y, velocity) in y.iter().zip(velocity) {
            assert!((velocity - (y - y * y / 12.0)).abs() < 3e-3, "{y}: {velocity}");
        }
        assert_near(results.number("/u_mean_gap"), -0.2, 0.01);
        assert!(
            results.number("/stress_imbalance") < 1e-3 && results.number("/dissipation") < 1e-9
        );
        assert!(results.warns("laminar") && !results.warns("steady"));
    }
}

const SMALL: &str = "grid.cells=[32,48,32] grid.size=[3,2,1.2] flow.drive=flow-rate time.end=14 time.average_from=4";

#[test]
#[ignore = "needs ../shared; `make test-shared` runs it"]
fn a_small_channel_lies_near_mosers_profile() {
    let reference = set_path("reference.table", &shared("channel/moser-180.csv"));
    let flow = Results::of_command(run("channel-dns", SMALL).args(reference));
    assert!(flow.number("/u_mean_gap").abs() < 0.08);
    assert_near(flow.number("/peak_u_rms") / (1.0 + flow.number("/peak_u_rms_gap")), 2.66, 3e-3);
}

#[test]
fn a_small_channel_turns_turbulent_and_gives_the_particles_their_flow() {
    let flow = Results::of_command(&mut run("channel-dns", SMALL));
    assert!(!flow.warns("laminar") && !flow.warns("cells are"), "{}", flow.summary);
    let reynolds = flow.number("/friction_reynolds");
    assert_near(reynolds, 180.0, 0.08);
    // Kim, Moin & Moser (1987).
    for (name, published) in [("u", 2.65), ("v", 0.84), ("w", 1.09)] {
        assert_near(flow.number(&format!("/peak_{name}_rms")), published, 0.12);
        assert!((1e-3..0.2).contains(&flow.number(&format!("/peak_{name}_rms_error"))));
    }

    // What the mean shear gives the eddies, they dissipate.
    let [y, uv, shear, epsilon, across] =
        ["y_plus", "uv", "shear", "epsilon", "v_rms"].map(|name| flow.column("profiles.csv", name));
    let integral = |value: &dyn Fn(usize) -> f64| -> f64 {
        (1..y.len()).map(|row| 0.5 * (y[row] - y[row - 1]) * (value(row) + value(row - 1))).sum()
    };
    assert_near(integral(&|row| epsilon[row]), integral(&|row| -uv[row] * shear[row]), 0.05);
    // v leaves the wall as y².
    assert_near(across[2] / across[1], (y[2] / y[1]).powi(2), 0.3);

    let path = flow.path("profiles.csv");
    let profile = Profile::read(std::slice::from_ref(&path), &Hints::default()).unwrap();
    assert!(profile.has_stresses() && profile.warnings.is_empty(), "{:?}", profile.warnings);
    assert_near(profile.at(y[9]).epsilon, epsilon[9], 1e-9);
    let mut particles = run("channel", "time.steps=20 particles.count=40");
    let particles = Results::of_command(particles.args(set_path("flow.profile", &path)));
    assert_near(particles.number("/friction_reynolds"), reynolds, 1e-12);
}
