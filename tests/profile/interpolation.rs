//! The flow that particles meet, between the rows and in both halves.

use turbforce::tracker::profile::{Local, Lookup};

use crate::flow::{HEADER, HEIGHT, clean, half, read, row, table};

fn lookup(text: &str) -> Lookup {
    let profile = read(text).unwrap();
    Lookup::new(profile.height, |y| profile.at(y))
}

#[test]
fn both_halves_have_the_flow_with_its_signs() {
    let lookup = lookup(&clean());
    for y in [1.0, 12.3, 150.0, 250.0, 387.7, 399.0] {
        let Local { velocity, stress: [uu, vv, ww, uv], epsilon, distance, .. } = lookup.at(y);
        let found = [y, velocity, uu, vv, ww, uv, epsilon];
        assert!((1..7).all(|at| (found[at] / row(y)[at] - 1.0).abs() < 5e-3), "{found:?}");
        assert!((distance - y.min(2.0 * HEIGHT - y)).abs() < 1e-12);
    }
}

#[test]
fn a_coarse_table_still_has_the_powers_of_the_wall() {
    let lookup = lookup(&table(HEADER, half().into_iter().step_by(5)));
    let (near, far) = (lookup.at(0.5), lookup.at(1.0));
    for (component, power) in [2.0, 4.0, 2.0, 3.0].into_iter().enumerate() {
        let found = (far.stress[component] / near.stress[component]).log2();
        assert!((found - power).abs() < 0.03, "{component}: {found}");
    }
}

#[test]
fn the_drifts_are_the_derivatives_of_the_stresses() {
    let lookup = lookup(&clean());
    for y in [0.21, 3.3, 47.0, 180.1, 222.2, 390.1, 399.7] {
        let slope = |of: fn([f64; 4]) -> f64| {
            (of(lookup.at(y + 1e-5).stress) - of(lookup.at(y - 1e-5).stress)) / 2e-5
        };
        let Local { stress_divergence, walk_drift, .. } = lookup.at(y);
        for (given, derived) in [
            (stress_divergence[0], slope(|[.., uv]| uv)),
            (stress_divergence[1], slope(|[_, vv, ..]| vv)),
            (walk_drift[0], slope(|[uu, .., uv]| uv / uu.sqrt())),
            (walk_drift[1], slope(|[_, vv, ..]| vv.sqrt())),
        ] {
            assert!((given / derived - 1.0).abs() < 1e-6, "at {y}, {given} is not {derived}");
        }
    }
}

#[test]
fn rescaling_keeps_wall_scaling_at_the_wall_and_outer_scaling_at_the_centre() {
    let original = read(clean()).unwrap();
    let lower = original.clone().rescaled(150.0).unwrap();
    assert!((lower.at(1.0).rms[1] / original.at(1.0).rms[1] - 1.0).abs() < 0.01);
    let (centre, old_centre) = (lower.at(150.0), original.at(HEIGHT));
    assert!((centre.rms[0] / old_centre.rms[0] - 1.0).abs() < 1e-9);
    assert!((centre.epsilon * 150.0 / (old_centre.epsilon * HEIGHT) - 1.0).abs() < 1e-9);
    let log_law = (HEIGHT / 150.0).ln() / 0.41;
    assert!(((old_centre.velocity - centre.velocity) / log_law - 1.0).abs() < 0.1);
    assert!(original.rescaled(1000.0).is_err());
}
