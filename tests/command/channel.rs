//! The `channel` case, on its built-in profile.

use crate::support::{Results, assert_near, assert_refused, run, set_path};

#[test]
fn results_do_not_depend_on_the_threads() {
    let settings = "particles.count=1000 time.end=300 flow.walls=absorbing";
    let [one, three] = ["1", "3"]
        .map(|threads| Results::of_command(run("channel", settings).args(["--threads", threads])));
    for file in ["profiles.csv", "history.csv", "trajectories.csv", "results.csv"] {
        assert_eq!(one.text(file), three.text(file));
    }
    assert!(
        one.text("profiles.csv").starts_with("y_plus,concentration,u_mean,u_rms,v_rms,w_rms,uv,")
    );
}

#[test]
fn without_fluctuations_particles_stay_uniform_and_follow_the_mean_flow() {
    let results = Results::of("channel", "model.dispersion=mean-drag time.end=20 particles.bins=8");
    for concentration in results.column("profiles.csv", "concentration") {
        assert_near(concentration, 1.0, 0.02);
    }
    assert_near(results.number("/core_concentration"), 1.0, 1e-3);
    assert!(results.column("profiles.csv", "u_rms").iter().all(|&rms| rms < 1e-9));
    // In the viscous sublayer U+ is y+.
    let first = ["u_mean", "y_plus"].map(|name| results.column("profiles.csv", name)[0]);
    assert_near(first[0], first[1], 0.02);
}

#[test]
fn reflecting_walls_keep_every_particle_one_radius_away() {
    let settings =
        "particles.stokes=500 particles.density_ratio=10 particles.count=200 time.end=2e4";
    for scheme in ["time.dt=2 model.scheme=adams-bashforth", "time.dt=2000"] {
        let results =
            Results::of("channel", &format!("{settings} {scheme} flow.friction_reynolds=180"));
        assert_eq!(results.number("/diameter_plus"), 30.0);
        assert!(results.column("trajectories.csv", "y").iter().all(|y| (15.0..=345.0).contains(y)));
        assert_eq!(results.column("history.csv", "airborne").last(), Some(&200.0));
    }
}

#[test]
fn settling_particles_deposit_as_theory_says() {
    // They sink at τ_p g = 0.01. By t+ 9000 a quarter are down, all on one of the two walls, and
    // seven eighths have been airborne on average.
    let settings = "model.dispersion=mean-drag model.mean_drag=schiller-naumann flow.walls=absorbing \
        flow.gravity=[0,-0.01,0] particles.stokes=1 particles.density_ratio=1e8 \
        particles.count=4000 time.end=9000 time.dt=10 time.average_from=0";
    let results = Results::of("channel", settings);
    assert_near(results.number("/deposition_velocity"), 0.01 / 2.0 / 0.875, 0.005);
    assert_near(*results.column("history.csv", "airborne").last().unwrap(), 3000.0, 0.002);
    let concentration = results.column("profiles.csv", "concentration");
    assert_near(concentration[30], 1.0 / 0.875, 0.02);
    assert!(concentration.len() == 96 && concentration[90] < 0.05);

    let emptied = Results::of("channel", &format!("{settings} time.end=1e5 time.average_from=9e4"));
    assert!(emptied.warns("every particle had deposited"));
}

#[test]
fn si_gives_the_results_of_wall_units() {
    // Powers of two convert without rounding: the wall units are 2^-13 m and 2^-10 s.
    let common =
        "particles.density_ratio=1800 particles.count=500 flow.walls=absorbing model.preset=paper";
    let si = Results::of(
        "channel-si",
        &format!(
            "{common} flow.kinematic_viscosity={} flow.friction_velocity=0.125 \
             particles.diameter={} time.end=0.5 flow.gravity=[1,0,0]",
            2f64.powi(-16),
            2f64.powi(-14)
        ),
    );
    let wall =
        Results::of("channel", &format!("{common} time.end=512 flow.gravity=[0.0078125,0,0]"));
    assert_eq!(si.number("/stokes"), 25.0);
    assert_eq!(si.number("/deposition_velocity_si"), 0.125 * wall.number("/deposition_velocity"));
    let speeds = [si.column("profiles.csv", "u_mean_si"), wall.column("profiles.csv", "u_mean")];
    assert_eq!(speeds[0][30], 0.125 * speeds[1][30]);
}

#[test]
fn a_run_that_is_still_changing_says_so() {
    // Sinking at 0.05, the particles leave the core between t+ 1800 and 5400.
    let settings = "model.dispersion=mean-drag particles.count=200 time.end=5000 time.dt=10";
    assert!(
        Results::of("channel", &format!("{settings} flow.gravity=[0,-0.002,0]"))
            .warns("not steady")
    );
    assert!(!Results::of("channel", settings).warns("not steady"));
}

#[test]
fn only_a_profile_without_stresses_gets_a_warning() {
    const BRIEF: &str = "particles.count=16 time.steps=2 flow.walls=absorbing";
    assert!(!Results::of("channel", BRIEF).warns("only k"));
    let file = tempfile::NamedTempFile::new().unwrap();
    let rows = "y_plus,U,k,epsilon\n1,1,0.08,0.15\n5,4.8,1.6,0.13\n15,10.8,4,0.12\n60,15.5,2.4,0.03\n180,18.3,0.7,0.005\n";
    std::fs::write(&file, rows).unwrap();
    let mut command = run("channel", BRIEF);
    assert!(
        Results::of_command(command.args(set_path("flow.profile", file.path()))).warns("only k")
    );
}

#[test]
fn a_turbulence_model_stands_in_for_the_profile() {
    let settings = "particles.count=16 time.steps=2 flow.turbulence_model=k-omega-sst \
        flow.friction_reynolds=1000 flow.first_cell_y_plus=1";
    let results = Results::of("channel", settings);
    assert_eq!(results.number("/friction_reynolds"), 1000.0);
    // In the viscous sublayer U+ is y+.
    assert_near(results.column("flow.csv", "u")[1], results.column("flow.csv", "y_plus")[1], 0.02);
    assert_refused(
        &mut run("channel", "flow.first_cell_y_plus=1"),
        &["without flow.turbulence_model"],
    );
}

#[test]
fn particles_come_to_rest_on_a_floor_at_any_step() {
    for (gravity, dt) in [(-0.04, 2), (0.04, 2), (-0.04, 20), (-0.04, 200)] {
        let settings = format!(
            "model.dispersion=mean-drag flow.gravity=[0,{gravity},0] particles.count=32 \
             time.end=4000 time.dt={dt}"
        );
        let results = Results::of("channel", &settings);
        assert_eq!(results.number("/peak_velocity_rms/1"), 0.0, "{settings}");
        let (half_height, radius) =
            (results.number("/friction_reynolds"), 0.5 * results.number("/diameter_plus"));
        let floor = if gravity < 0.0 { radius } else { 2.0 * half_height - radius };
        assert_near(*results.column("trajectories.csv", "y").last().unwrap(), floor, 1e-9);
    }
}

#[test]
fn a_step_that_is_long_for_the_flow_gets_a_warning() {
    let warns = |dt: u32| {
        Results::of("channel", &format!("particles.count=16 time.steps=2 time.dt={dt}"))
            .warns("lower time.dt to 20")
    };
    assert_eq!([2, 20, 200].map(warns), [false, false, true]);
}

#[test]
fn a_run_says_how_it_read_its_profile_and_draws_it() {
    let first = Results::of("channel", "time.steps=2 particles.count=16");
    assert!(first.text("flow-profile.svg").contains("wall-normal stress"));
    let renamed = first.text("flow-profile.csv").replacen("uu,vv,ww,uv", "k,vv,w_stress,b", 1);
    std::fs::write(first.path("mine.csv"), renamed).unwrap();
    let mut again = run("channel", "time.steps=2 particles.count=16");
    again.args(set_path("flow.profile", &first.path("mine.csv"))).arg("--out").arg(first.path("2"));
    let said = String::from_utf8(again.output().unwrap().stderr).unwrap();
    for part in [
        "k        column 3 (k), in wall units",
        "Stresses not used: column 4 (vv), column 5 (w_stress).",
        "Re_τ is 180.1",
    ] {
        assert!(said.contains(part), "{said}");
    }
    // The warning comes once, and before the work.
    assert_eq!(said.matches("uses k alone").count(), 1);
    assert!(said.find("uses k alone") < said.find("% done"), "{said}");
    assert_eq!(first.summary["flow_profile"]["columns"][2]["column"], "column 3 (uu)");
}

#[test]
fn general_takes_a_wall_function_profile_as_it_is() {
    let settings = "flow.walls=absorbing particles.stokes=20 particles.count=400 time.end=1200 \
        time.dt=10";
    let solved =
        Results::of("channel-general", &format!("{settings} flow.turbulence_model=k-epsilon"));
    let from_file = |preset: &str| {
        let mut command = run("channel-general", &format!("{settings} model.preset={preset}"));
        Results::of_command(command.args(set_path("flow.profile", &solved.path("flow.csv"))))
    };
    let read = from_file("general");
    assert!(!read.warns("extrapolated") && !read.warns("only k") && !read.warns("deposited"));
    assert_near(read.number("/deposition_velocity"), solved.number("/deposition_velocity"), 0.25);
    // The first cell's velocity holds down to the wall, where particles are released with it.
    let first_step = Results::of_command(
        run("channel-general", "particles.count=2000 time.steps=1 time.dt=0.01")
            .args(set_path("flow.profile", &solved.path("flow.csv"))),
    );
    let [heights, speeds] = ["y_plus", "u_mean"].map(|it| first_step.column("profiles.csv", it));
    let slab = heights.iter().position(|&y| y > 5.0).unwrap();
    assert_near(speeds[slab], solved.column("flow.csv", "u")[0], 0.01);

    let published = from_file("paper");
    assert!(published.warns("starts at y+ 30.0") && published.warns("only k"));
}

#[test]
fn the_option_for_contact_must_agree_with_the_walls() {
    let settings = "particles.count=16 time.steps=2 model.wall_contact=deposit";
    assert_refused(
        &mut run("channel", settings),
        &["model.wall_contact is deposit", "need rebound"],
    );
    assert_refused(&mut run("open-channel", settings), &["need host"]);
}
