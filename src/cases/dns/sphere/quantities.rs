//! The numbers of a sphere and of its precursor that a simulation can be asked for.

use crate::cases::dns::quantities::Entry;
use crate::dns::{Engine, Precursor, SphereState};

pub const QUANTITIES: &[Entry] = &[
    ("sphere_diameter", "The unit of length of a case with a sphere", |dns| {
        Some(dns.engine.setup().sphere?.diameter)
    }),
    (
        "sphere_has_entered",
        "1 once it is in the flow; until then 0, as are its load and motion",
        |dns| dns.engine.setup().sphere.map(|_| f64::from(dns.engine.sphere().is_some())),
    ),
    ("sphere_force_x", "The fluid's force on it along x, over the last step", |dns| {
        Some(state(&dns.engine)?.load.linear[0])
    }),
    ("sphere_force_y", "The fluid's force on it along y, over the last step", |dns| {
        Some(state(&dns.engine)?.load.linear[1])
    }),
    ("sphere_force_z", "The fluid's force on it along z, over the last step", |dns| {
        Some(state(&dns.engine)?.load.linear[2])
    }),
    ("sphere_torque_x", "The fluid's torque on it about x, over the last step", |dns| {
        Some(state(&dns.engine)?.load.angular[0])
    }),
    ("sphere_torque_y", "The fluid's torque on it about y, over the last step", |dns| {
        Some(state(&dns.engine)?.load.angular[1])
    }),
    ("sphere_torque_z", "The fluid's torque on it about z, over the last step", |dns| {
        Some(state(&dns.engine)?.load.angular[2])
    }),
    ("sphere_position_x", "Its centre's x, which runs on past a periodic side", |dns| {
        Some(state(&dns.engine)?.position[0])
    }),
    ("sphere_position_y", "Its centre's y, which runs on past a periodic side", |dns| {
        Some(state(&dns.engine)?.position[1])
    }),
    ("sphere_position_z", "Its centre's z, which runs on past a periodic side", |dns| {
        Some(state(&dns.engine)?.position[2])
    }),
    ("sphere_velocity_x", "Its velocity along x", |dns| Some(state(&dns.engine)?.motion.linear[0])),
    ("sphere_velocity_y", "Its velocity along y", |dns| Some(state(&dns.engine)?.motion.linear[1])),
    ("sphere_velocity_z", "Its velocity along z", |dns| Some(state(&dns.engine)?.motion.linear[2])),
    ("sphere_angular_velocity_x", "Its angular velocity about x", |dns| {
        Some(state(&dns.engine)?.motion.angular[0])
    }),
    ("sphere_angular_velocity_y", "Its angular velocity about y", |dns| {
        Some(state(&dns.engine)?.motion.angular[1])
    }),
    ("sphere_angular_velocity_z", "Its angular velocity about z", |dns| {
        Some(state(&dns.engine)?.motion.angular[2])
    }),
    ("precursor_kinetic_energy", "k of the flow without the sphere", |dns| {
        Some(turbulence(&dns.engine)?[0])
    }),
    ("precursor_dissipation", "Epsilon of that flow", |dns| Some(turbulence(&dns.engine)?[1])),
    ("precursor_u", "Its velocity along x at the sphere's centre", |dns| {
        Some(precursor_velocity(&dns.engine)?[0])
    }),
    ("precursor_v", "Its velocity along y at the sphere's centre", |dns| {
        Some(precursor_velocity(&dns.engine)?[1])
    }),
    ("precursor_w", "Its velocity along z at the sphere's centre", |dns| {
        Some(precursor_velocity(&dns.engine)?[2])
    }),
];

/// Until it enters, a sphere waits where it will start.
fn state(engine: &Engine) -> Option<SphereState> {
    let position = engine.setup().sphere?.position;
    Some(engine.sphere().unwrap_or(SphereState { position, ..SphereState::default() }))
}

fn precursor(engine: &Engine) -> Option<Precursor> {
    Some(engine.setup().sphere?.fringe?.precursor)
}

/// The precursor's k and ε.
fn turbulence(engine: &Engine) -> Option<[f64; 2]> {
    let totals = (precursor(engine)? == Precursor::Concurrent).then(|| engine.background_totals());
    Some(totals.map_or([0.0; 2], |totals| [totals.kinetic_energy, totals.dissipation]))
}

/// At the sphere's centre.
pub fn precursor_velocity(engine: &Engine) -> Option<[f64; 3]> {
    if let Precursor::Uniform(speed) = precursor(engine)? {
        return Some([speed, 0.0, 0.0]);
    }
    let mut values = [[0.0; 4]];
    let sampled = engine.background_sample(&[state(engine)?.position], &mut values);
    let [[u, v, w, _]] = values;
    Some(sampled.map_or([f64::NAN; 3], |()| [u, v, w]))
}
