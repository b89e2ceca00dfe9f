//! One particle in SI units: its scales, its closures and its regime.

use serde_json::{Map, Value, json};
use turbforce::cases::{Groups, ParticlePoint};
use turbforce::{Flag, Model, Quantity};

use crate::arguments::ParticleArguments;
use crate::failure::Result;
use crate::print::{aligned, significant};

/// From the least share of its eddy that a particle follows: a name, and what it means.
const REGIMES: [(f64, &str, &str); 4] = [
    (0.9, "tracer", "It follows the eddies that hold the energy."),
    (0.5, "responsive", "It follows the large eddies, and lags behind the others."),
    (0.1, "inertial", "It lags behind most eddies."),
    (f64::NEG_INFINITY, "ballistic", "It hardly responds to an eddy, like a fixed particle."),
];
const OUTPUTS: [Quantity; 6] = [
    Quantity::ResponseTime,
    Quantity::FollowedShare,
    Quantity::DragPerSlip,
    Quantity::DragIncrement,
    Quantity::DragRms,
    Quantity::DragTimeScale,
];

pub fn describe(model: &Model, given: &ParticleArguments, as_json: bool) -> Result<String> {
    let mut point = point(given);
    let ([], settling, _) = point.closures(model, [])?;
    point.slip = given.slip.unwrap_or(settling);
    let ([response_time, share, drag, increment, force_rms, time_scale], _, flags) =
        point.closures(model, OUTPUTS)?;

    let ParticlePoint { diameter, viscosity, k, epsilon, slip, .. } = point;
    let (rms, kolmogorov_time) = ((k / 1.5).sqrt(), (viscosity / epsilon).sqrt());
    let size_ratio = diameter / (viscosity * kolmogorov_time).sqrt();
    let turbulent = Groups { reynolds: rms * diameter / viscosity, intensity: 1.0, size_ratio };
    let results = [
        ("settling_velocity", "Settling velocity in still fluid", settling, "m/s"),
        ("slip", "Slip", slip, "m/s"),
        ("rms_velocity", "Rms velocity of the fluid", rms, "m/s"),
        ("response_time", "Response time", response_time, "s"),
        ("followed_share", "Share of its eddy that it follows", share, ""),
        ("stokes", "Stokes number, τ_p/τ_η", response_time / kolmogorov_time, ""),
        ("reynolds", "Re", slip.abs() * diameter / viscosity, ""),
        ("size_ratio", "D/η", size_ratio, ""),
        ("taylor_reynolds", "Re_λ", turbulent.taylor_reynolds(), ""),
        ("drag_per_slip", "Drag over slip", drag, "kg/s"),
        ("drag_increment", "Its increase by turbulence", increment, ""),
        ("drag_rms", "Rms of the fluctuating force", force_rms, "N"),
        ("drag_time_scale", "Its time scale", time_scale, "s"),
    ];
    let (_, regime, meaning) = REGIMES.into_iter().find(|it| share >= it.0).unwrap_or(REGIMES[3]);
    let (preset, names) = (model.get("preset")?, Flag::names(flags).collect::<Vec<_>>());

    if as_json {
        let mut all: Map<_, _> = results.iter().map(|it| (it.0.into(), json!(it.2))).collect();
        let words = [("preset", json!(preset)), ("regime", json!(regime)), ("flags", json!(names))];
        all.extend(words.map(|(name, value)| (name.into(), value)));
        return Ok(format!("{:#}\n", Value::Object(all)));
    }
    let mut rows = vec![vec!["Preset".into(), preset]];
    rows.extend(results.map(|(_, title, value, unit)| {
        vec![title.into(), format!("{} {unit}", significant(value, 4))]
    }));
    rows.push(vec![
        "Flags".into(),
        if names.is_empty() { "none".into() } else { names.join(", ") },
    ]);
    let remarks = [
        (true, meaning),
        (slip.abs() > rms, "It slips through the eddies, which shortens their hold on it."),
        (size_ratio > 1.0, "It is larger than the smallest eddies."),
        (share > 0.5, "The published model is wrong for it: use the preset general."),
    ];
    let remarks = remarks.iter().filter(|it| it.0).map(|it| format!("  {}\n", it.1));
    Ok(format!("{}\nRegime: {regime}\n{}", aligned(&rows), remarks.collect::<String>()))
}

/// The command line has required each of these.
fn point(given: &ParticleArguments) -> ParticlePoint {
    let [diameter, particle_density, fluid_density, viscosity, k] = [
        given.diameter,
        given.particle_density,
        given.fluid_density,
        given.kinematic_viscosity,
        given.k,
    ]
    .map(|value| value.unwrap_or(f64::NAN));
    let dissipation = given.omega.map(|omega| ParticlePoint::dissipation(k, omega));
    let epsilon = given.epsilon.or(dissipation).unwrap_or(f64::NAN);
    let acceleration = ParticlePoint::acceleration(given.gravity, particle_density / fluid_density);
    ParticlePoint {
        diameter,
        particle_density,
        fluid_density,
        viscosity,
        k,
        epsilon,
        acceleration,
        slip: 0.0,
    }
}
