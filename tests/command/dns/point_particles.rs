//! The `point-particles` case, and particles in `channel-dns`.

use std::f64::consts::PI;

use crate::dns::assert_same;
use crate::support::*;

const SMALL: &str = "grid.cells=[32,16,16] time.courant=0.8";
const CHANNEL: &str = "grid.cells=[16,24,16] grid.size=[3,2,1.5] particles.release_time=0.1";
const DEPOSITING: &str = "flow.walls=absorbing flow.gravity=[0,-50,0] particles.lift=true";

#[test]
fn probes_in_stokes_flow_feel_the_fluids_own_velocity() {
    // At Re 0.001 the drag is linear to 0.2%, so its mean and rms are those of the velocity.
    let flow =
        "flow.reynolds=0.001 flow.intensity=0.1 flow.size_ratio=0.001 grid.size=[2e6,1e6,1e6]";
    let results = Results::of("point-particles", &format!("{SMALL} {flow} particles.count=0"));
    let number = |name: &str| results.number(&format!("/{name}"));
    assert_near(
        number("drag_coefficient"),
        24.0 / 0.001 * (1.0 + 0.15 * 0.001f64.powf(0.687)),
        2e-5,
    );
    let pooled = ((number("drag_rms").powi(2) + 2.0 * number("lateral_rms").powi(2)) / 3.0).sqrt();
    assert_near(pooled, 24.0 / 1e-4, 0.02);
    assert_near(number("drag_rms"), 24.0 / 1e-4 * number("fluid_u_rms"), 0.03);
    assert!(results.summary["pooled_rms"].is_null() && results.warns("far from flow.size_ratio"));
    let forces = results.column("forces.csv", "force_x");
    assert_near(forces.iter().sum::<f64>() / forces.len() as f64, 3.0 * PI / 0.001, 0.1);
}

#[test]
fn the_box_gives_the_size_ratio_and_light_particles_follow_the_fluid() {
    let results = Results::of("point-particles", &format!("{SMALL} particles.density_ratio=1"));
    let number = |name: &str| results.number(&format!("/{name}"));
    assert_near(number("size_ratio"), 0.44, 0.05);
    assert_near(number("pooled_rms"), 1.0, 0.02);
    assert_near(number("u_mean"), 1.0, 0.02);
    // The closed forms for a Gaussian velocity, which the probes' nearly is.
    let point =
        format!("eval --json --reynolds 1 --intensity 1 --size-ratio {}", number("size_ratio"));
    let closures: serde_json::Value =
        serde_json::from_str(&printed(&mut turbforce(&point))).unwrap();
    let exact = |family: &str| closures[family]["gaussian-exact"]["value"].as_f64().unwrap();
    assert_near(1.0 + number("drag_increment"), 1.0 + exact("mean_drag"), 0.03);
    assert_near(number("lateral_rms"), exact("lateral_rms"), 0.06);
    // A probe's own record counts, however many probes there are.
    let duration = number("time") - number("average_from");
    let most = duration / (number("drag_time_scale") * number("kolmogorov_time"));
    assert!((0.5 * most..1.1 * most).contains(&number("integral_times_held")));
}

#[test]
fn tracers_in_a_channel_stay_mixed_and_have_the_fluids_profiles() {
    let particles = "particles.stokes=[0.01,25] particles.count=4000 particles.bins=8";
    let resolved = "grid.cells=[24,32,24] flow.friction_reynolds=60";
    let settings = format!("{CHANNEL} {resolved} {particles} time.end=1.5 time.sample_steps=2");
    let dns = Results::of("channel-dns", &settings);
    let column = |name: &str| dns.column("profiles-st0.01.csv", name);
    assert!(column("concentration")[1..].iter().all(|it| (it - 1.0).abs() < 0.06));
    let friction = dns.number("/friction_velocity");
    let most = |values: Vec<f64>| values.into_iter().fold(0.0, f64::max);
    for (name, tolerance) in [("u_mean", 0.02), ("w_rms", 0.06)] {
        let fluid = friction * most(dns.column("profiles.csv", name));
        assert_near(most(column(name)), fluid, tolerance);
    }
    assert_near(dns.number("/particles/1/diameter_plus"), 0.4121, 1e-3);
    assert_near(dns.number("/particles/1/time"), 60.0 * (dns.number("/time") - 0.1), 1e-12);
    assert!(dns.table.contains("St 25") && dns.text("results.csv").contains("core_concentration"));

    let model = Results::of("channel", "particles.count=20 time.steps=10");
    for name in ["profiles", "history", "trajectories"] {
        let [ours, theirs] =
            [dns.text(&format!("{name}-st25.csv")), model.text(&format!("{name}.csv"))];
        assert_eq!(ours.lines().next(), theirs.lines().next());
    }
    // Its path is the integral of its velocity, in the frame of the walls.
    let [time, x, u] = ["time", "x", "u"].map(|name| dns.column("trajectories-st25.csv", name));
    assert_near((x[9] - x[8]) / (time[9] - time[8]), u[8].midpoint(u[9]), 1e-3);
}

#[test]
fn particles_that_settle_through_a_laminar_channel_deposit_as_theory_says() {
    // They fall at 0.1 through an even cloud, which by time t has lost 0.05 t of itself. The
    // floor's flux is shared between two walls.
    let flow = "grid.cells=[4,16,4] flow.friction_reynolds=10 initial.k=0 flow.gravity=[0,-10,0]";
    let particles = "particles.stokes=0.1 particles.density_ratio=1e9 particles.count=2000 \
                     particles.release_time=0 flow.walls=absorbing";
    let results = Results::of("channel-dns", &format!("{flow} {particles} time.end=8"));
    let middle =
        results.number("/time").midpoint(results.number("/particles/0/average_from") / 10.0);
    let expected = 0.05 / (1.0 - 0.05 * middle);
    assert_near(results.number("/particles/0/deposition_velocity"), expected, 0.01);
    let airborne = results.column("history-st0.1.csv", "airborne");
    assert_near(airborne[airborne.len() - 1], 2000.0 * (1.0 - 0.05 * 8.0), 0.01);
}

#[test]
fn a_run_resumed_before_and_after_the_release_equals_an_unbroken_one() {
    for (case, settings) in [
        ("point-particles", format!("{SMALL} particles.release_time=10")),
        ("channel-dns-particles", format!("{CHANNEL} particles.count=300")),
        ("channel-dns-particles", format!("{CHANNEL} particles.count=300 {DEPOSITING}")),
        ("isotropic-particles", "grid.cells=12 particles.release_time=1 particles.count=50".into()),
    ] {
        let until = |steps: u32| format!("{settings} time.steps={steps}");
        let early = Results::of(case, &until(3));
        assert!(early.warns("have not entered"));
        let resumed = [61, 90].into_iter().fold(early, |earlier, steps| {
            Results::in_folder(earlier.folder, run(case, &until(steps)).arg("--resume"))
        });
        assert!(!resumed.warns("have not entered"));
        assert_same(&Results::of_command(run(case, &until(90)).arg("--threads=1")), &resumed);
    }
}

#[test]
fn a_fault_names_its_key_or_its_cause() {
    for (case, setting, parts) in [
        ("channel-dns", "particles.count=5", &["particles.count", "without particles.stokes"][..]),
        ("channel-dns", "particles.stokes=[1,1]", &["particles.stokes", "twice"]),
        ("channel-dns", "particles.stokes=1e9", &["does not fit"]),
        ("channel-dns-particles", "particles.count=4000000", &["too many"]),
        ("point-particles", "probes.count=0", &["probes.count"]),
        ("point-particles", "flow.size_ratio=0.001", &["flow.size_ratio", "cells"]),
    ] {
        assert_refused(&mut run(case, setting), parts);
    }
}
