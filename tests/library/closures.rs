//! Each correlation's value.

use std::f64::consts::PI;

use turbforce::{Particle, Quantity};

use crate::cloud::{Cloud, model};
use crate::formula::{assert_close, at_point, schiller_naumann};

/// Made by `tests/reference/correlations.py`. A row starts with `Re`, `I` and `D/η`, and then the
/// options that cd4 to cd9 take.
const TABLE: &str = include_str!("../data/correlations.csv");
const GROUPS: usize = 3;
const INPUTS: usize = 6;

fn increment(options: &str, particle: &Particle) -> f64 {
    Cloud::of(particle, 1).closure(&model(options), Quantity::DragIncrement)
}

/// The library's value for a column of the table.
fn column(name: &str, [reynolds, intensity, size_ratio]: [f64; 3], extra_inputs: &str) -> f64 {
    let particle = at_point(reynolds, intensity, size_ratio);
    let value = |options: &str, output| {
        Cloud::of(&particle, 1).closure(&model(&format!("{options} {extra_inputs}")), output)
    };
    let coefficient = |force: f64, velocity: f64| force / (0.5 * velocity * velocity * PI / 4.0);
    let rms = |options: &str, output| coefficient(value(options, output), intensity);
    let time = |options: &str, output| {
        value(options, output) / (particle.kinematic_viscosity / particle.epsilon).sqrt()
    };
    let choice = if name.ends_with("_exact") { "gaussian-exact" } else { name };
    match name {
        // A time scale that is Re_λ itself.
        "taylor_reynolds" => {
            let fit = "coefficients.drag_time_scale";
            time(
                &format!("{fit}.factor=1 {fit}.taylor_exponent=1 {fit}.amplitude=0"),
                Quantity::DragTimeScale,
            )
        }
        "CDSN" => coefficient(value("mean_drag=schiller-naumann", Quantity::DragPerSlip), 1.0),
        "cdrmsp1" | "cdrmsp2" | "drag_rms_exact" => {
            rms(&format!("drag_rms={choice}"), Quantity::DragRms)
        }
        "clrmsp1" | "clrmsp2" | "lateral_rms_exact" => {
            rms(&format!("lateral_rms={choice}"), Quantity::LateralRms)
        }
        "EquTd" | "Td_powerlaw1" => {
            time(&format!("drag_time_scale={choice}"), Quantity::DragTimeScale)
        }
        "EquTl" | "TL_powerlaw1" => {
            time(&format!("lateral_time_scale={choice}"), Quantity::LateralTimeScale)
        }
        _ => value(&format!("mean_drag={choice}"), Quantity::DragIncrement),
    }
}

#[test]
fn every_column_of_the_reference_table_is_met() {
    let mut lines = TABLE.lines();
    let names: Vec<_> = lines.next().unwrap().split(',').collect();
    let mut errors = Vec::new();
    for line in lines {
        let row: Vec<f64> = line.split(',').map(|number| number.parse().unwrap()).collect();
        let groups = [row[0], row[1], row[2]];
        let options: Vec<_> =
            (GROUPS..INPUTS).map(|at| format!("{}={}", names[at], row[at])).collect();
        for (name, &expected) in names.iter().zip(&row).skip(INPUTS) {
            let found = column(name, groups, &options.join(" "));
            let error = if found == expected { 0.0 } else { (found / expected - 1.0).abs() };
            // That increment is f1 − 1, whose terms cancel in weak turbulence.
            let bound = if *name == "mean_drag_exact" { 2.5e-14 } else { 3e-15 };
            assert!(error < bound, "{name} is off by {error:e} at {groups:?}");
            errors.push(error);
        }
    }
    assert_eq!(errors.len(), 48 * 24);
    println!("largest relative error: {:e}", errors.into_iter().fold(0.0, f64::max));
}

/// The paper's f1, f2 and f4, as `gaussian-exact` has them.
fn factors(intensity: f64) -> [f64; 3] {
    let reynolds = 50.0;
    let [increment, drag, lateral] = ["mean_drag_exact", "drag_rms_exact", "lateral_rms_exact"]
        .map(|name| column(name, [reynolds, intensity, 5.0], ""));
    let shape = |rms: f64| {
        (rms * reynolds * intensity / 24.0 - 1.0) / (schiller_naumann(reynolds * intensity) - 1.0)
    };
    [1.0 + increment / (1.0 - schiller_naumann(reynolds).recip()), shape(drag), shape(lateral)]
}

#[test]
fn the_exact_gaussian_forms_reach_their_limits_and_do_not_jump() {
    let p: f64 = 0.687;
    // In weak turbulence the drag law is linearised about the mean slip.
    let [mean, drag, lateral] = factors(1e-7);
    assert_close(mean, 1.0, 1e-12);
    assert_close(drag, (1.0 + p) * 1e7f64.powf(p), 1e-11);
    assert_close(lateral, 1e7f64.powf(p), 1e-11);
    // In strong turbulence no direction is special.
    let [_, drag, lateral] = factors(999.0);
    assert_close(drag, lateral, 1e-6);
    // The two series meet at I = 1/8.
    for (below, above) in factors(0.125 - 1e-15).into_iter().zip(factors(0.125 + 1e-15)) {
        assert_close(below, above, 1e-12);
    }
}

#[test]
fn increments_with_extra_inputs_follow_their_formulas() {
    let (reynolds, size, beta, fraction): (f64, f64, f64, f64) = (80.0, 9.0, 1.4, 0.02);
    let mixture = reynolds * (1.0 - fraction);
    let share = 1.0 - schiller_naumann(mixture).recip();
    let induced = 0.0125 + 2.15 * fraction - 5.83 * fraction * fraction;
    let excess = 0.6 - (2.0 * induced / 3.0).sqrt();
    for (law, intensity, expected) in [
        ("cd4", 0.6, 0.06 * beta.powf(1.4) * 0.6f64.sqrt() * reynolds.powf(-0.1) * size.powf(0.9)),
        ("cd5", 0.6, (40.0 * 0.25 + 27.0) / reynolds - 1.0),
        ("cd6", 0.6, 0.448 * (1.5 * 0.36 - induced).powf(0.525)),
        ("cd7", 0.6, 1.25 * share * 0.36),
        ("cd7", 70.0, 1.64 * share * 70f64.powf(0.687)),
        // Half way through the gap, the geometric mean of its ends.
        ("cd7", 50f64.sqrt(), share * (1.25 * 1.64 * 50f64.powf(0.687)).sqrt()),
        ("cd8", 0.6, 1.32 * share * excess.powf(1.1)),
        (
            "cd9",
            0.6,
            0.125 * beta.powf(0.365) * excess.powf(0.574) * mixture.powf(-0.647) * size.powf(1.581),
        ),
        ("cd6", 0.1, 0.0),
        ("cd8", 0.1, 0.0),
        ("cd9", 0.1, 0.0),
    ] {
        let particle = at_point(reynolds, intensity, size);
        let options = format!(
            "mean_drag={law} anisotropy_ratio=1.4 saltation_velocity_ratio=-0.5 volume_fraction=0.02"
        );
        assert_close(increment(&options, &particle), expected, 1e-12);
        let fields = Cloud::of(&particle, 1)
            .with(Quantity::AnisotropyRatio, &[beta])
            .with(Quantity::SaltationVelocityRatio, &[-0.5])
            .with(Quantity::VolumeFraction, &[fraction]);
        assert_close(
            fields.closure(&model(&format!("mean_drag={law}")), Quantity::DragIncrement),
            expected,
            1e-12,
        );
    }
}

#[test]
fn the_anisotropy_ratio_follows_the_slip_through_the_stresses() {
    let particle = Particle { slip: [0.0, 1.0, 0.0], ..at_point(150.0, 0.2, 10.0) };
    let cloud = Cloud::of(&particle, 1).with_stress_shape([1.0, 9.0, 4.0, 0.0, 0.0, 0.0]);
    let expected = increment("mean_drag=cd4", &particle) * (3.0 / 2f64.sqrt()).powf(1.4);
    assert_close(cloud.closure(&model("mean_drag=cd4"), Quantity::DragIncrement), expected, 1e-12);
}

#[test]
fn a_users_own_fit_is_used() {
    let particle = at_point(40.0, 0.5, 7.0);
    let fit = "coefficients.increment";
    let options = format!("{fit}.factor=0.3 {fit}.intensity_exponent=2 {fit}.taylor_exponent=0");
    assert_close(
        increment(&options, &particle),
        0.5 * (1.0 - schiller_naumann(40.0).recip()),
        1e-13,
    );

    let fit = "coefficients.drag_rms";
    let options =
        format!("{fit}.offset=1 {fit}.factor=2 {fit}.intensity_exponent=-1 {fit}.size_exponent=1");
    let force = model(&options).force(&particle, &mut [1.0, 0.0, 0.0]).unwrap();
    let gain = 1.0 + (schiller_naumann(20.0) - 1.0) * (1.0 + 2.0 * 2.0 * 7.0);
    assert_close(force.fluctuating[0], 3.0 * PI / 40.0 * 0.5 * gain, 1e-13);
}
