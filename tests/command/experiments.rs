//! The preset `general` against measurements: `make validation` with fewer particles.

use crate::support::{Results, assert_near};

/// Each row of one of the project's tables, as a function of a column's name.
fn rows(table: &'static str) -> impl Iterator<Item = impl Fn(&str) -> f64> {
    let mut lines = table.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let names = lines.next().unwrap();
    lines.map(move |cells| {
        let names = names.clone();
        move |name: &str| cells[names.iter().position(|&it| it == name).unwrap()].parse().unwrap()
    })
}

/// The rms of the velocity along these axes, over the fluid's.
fn rms(results: &Results, run: usize, axes: &[usize]) -> f64 {
    let each = axes.iter().map(|axis| results.number(&format!("/runs/{run}/velocity_rms/{axis}")));
    each.sum::<f64>() / axes.len() as f64
}

#[test]
fn lyns_flumes_have_the_measured_rouse_exponents() {
    // Runs 1565 and 1965 of Lyn (1988).
    let second = "flow.depth=0.0651 flow.friction_velocity=0.0375 particles.diameter=1.9e-4";
    for (settings, measured) in [("", 1.28), (second, 1.57)] {
        let results =
            Results::of("open-channel", &format!("{settings} particles.count=600 time.end=24"));
        assert_near(results.number("/rouse_exponent"), measured, 0.2);
        assert_eq!(results.summary["warnings"].to_string(), "[]");
    }
}

#[test]
fn hollow_glass_spreads_as_snyder_and_lumley_measured() {
    for (time, variance) in [(0.126, 0.99e-4), (0.412, 4.5e-4)] {
        let settings = format!(
            "particles.diameter=46.5e-6 particles.density_ratio=217 particles.count=3000 \
             time.end={time} time.dt=0.005"
        );
        let results = Results::of("grid-turbulence", &settings);
        assert_near(results.number("/y_variance_si"), variance, 0.3);
        assert_eq!(results.summary["warnings"].to_string(), "[]");
    }
}

#[test]
fn settling_drops_lose_variance_as_in_the_dns_of_ayala_et_al() {
    // At Re_λ 72.41, for radii of 40 and 60 µm over 10 µm.
    for (epsilon, expected) in [(1e-3f64, [0.93, 0.69]), (1e-2, [0.84, 0.52])] {
        let k = 1.5 * 72.41 * (1.7e-5 * epsilon / 15.0).sqrt();
        let settings = format!(
            "flow.k={k} flow.epsilon={epsilon} flow.kinematic_viscosity=1.7e-5 particles.count=400 \
             particles.diameter=[2e-5,8e-5,12e-5] particles.density_ratio=1000 time.dt={} time.end={}",
            0.1 * k / epsilon,
            10.0 * k / epsilon
        );
        let results = Results::of("settling", &settings);
        for (run, expected) in [1, 2].into_iter().zip(expected) {
            let ratio = (rms(&results, run, &[0, 1]) / rms(&results, 0, &[0, 1])).powi(2);
            assert!((ratio - expected).abs() < 0.12, "ε {epsilon}: {ratio} is not {expected}");
        }
    }
}

#[test]
fn free_spheres_have_the_rms_velocity_of_our_resolved_ones() {
    // The turbulence of case 2 collapsed.
    let spheres = rows(include_str!("../../validation/study/results/free.csv"));
    for row in spheres.filter(|row| row("case") != 2.0) {
        let groups =
            ["reynolds", "intensity", "size_ratio"].map(|it| format!("flow.{it}={} ", row(it)));
        let turnover = row("kinetic_energy") / row("dissipation");
        let settings = format!(
            "{} model.preset=general particles.density_ratio={} particles.count=200 time.dt={} \
             time.end={}",
            groups.concat(),
            row("density_ratio"),
            turnover / 5.0,
            30.0 * turnover
        );
        let found = rms(&Results::of("free-particle", &settings), 0, &[0, 1, 2]);
        let interval = 0.97 * row("pooled_rms_low")..1.03 * row("pooled_rms_high");
        assert!(interval.contains(&found), "case {}: {found}", row("case"));
    }
}
#[test]
fn point_particles_have_the_rms_velocity_of_our_dns() {
    let mut misses = Vec::new();
    for row in rows(include_str!("../../validation/isotropic-particles/results/particles.csv")) {
        let scale = row("response_time").max(0.5 * row("k") / row("epsilon"));
        let keys = ["flow.k", "flow.epsilon", "flow.kinematic_viscosity"].into_iter();
        let keys = keys.chain(["particles.diameter", "particles.density_ratio"]);
        let given = keys.map(|key| format!("{key}={} ", row(key.split_once('.').unwrap().1)));
        let settings = format!(
            "{} flow.gravity=[0,0,-{}] particles.count=200 time.dt={} time.average_from={} time.end={}",
            given.collect::<String>(),
            row("gravity"),
            scale / 2.0,
            4.0 * scale,
            30.0 * scale
        );
        let results = Results::of("settling", &settings);
        for (axes, name) in [(&[2][..], "velocity_rms_along"), (&[0, 1], "velocity_rms_across")] {
            let ratio = rms(&results, 0, axes) / row(name);
            if (ratio - 1.0).abs() > 0.07 {
                misses.push(format!(
                    "St {}, gravity {}, {name}: {ratio:.3}",
                    row("stokes"),
                    row("gravity")
                ));
            }
        }
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}
