//! The numbers of a sphere and of its precursor that a simulation can be asked for.

use crate::dns::{Engine, Precursor};
use crate::recording::precursor::{precursor, precursor_velocity, sphere_state as state};

/// A name, its meaning, and its value where the case has one.
pub type NamedQuantity = (&'static str, &'static str, fn(&Engine) -> Option<f64>);

pub const QUANTITIES: &[NamedQuantity] = &[
    ("sphere_diameter", "The unit of length of a case with a sphere", |engine| {
        Some(engine.setup().sphere()?.diameter)
    }),
    (
        "sphere_has_entered",
        "1 once it is in the flow; until then 0, as are its load and motion",
        |engine| engine.setup().sphere().map(|_| f64::from(engine.sphere().is_some())),
    ),
    ("sphere_force_x", "The fluid's force on it along x, over the last step", |engine| {
        Some(state(engine)?.load.linear[0])
    }),
    ("sphere_force_y", "The fluid's force on it along y, over the last step", |engine| {
        Some(state(engine)?.load.linear[1])
    }),
    ("sphere_force_z", "The fluid's force on it along z, over the last step", |engine| {
        Some(state(engine)?.load.linear[2])
    }),
    ("sphere_torque_x", "The fluid's torque on it about x, over the last step", |engine| {
        Some(state(engine)?.load.angular[0])
    }),
    ("sphere_torque_y", "The fluid's torque on it about y, over the last step", |engine| {
        Some(state(engine)?.load.angular[1])
    }),
    ("sphere_torque_z", "The fluid's torque on it about z, over the last step", |engine| {
        Some(state(engine)?.load.angular[2])
    }),
    ("sphere_position_x", "Its centre's x, which runs on past a periodic side", |engine| {
        Some(state(engine)?.position[0])
    }),
    ("sphere_position_y", "Its centre's y, which runs on past a periodic side", |engine| {
        Some(state(engine)?.position[1])
    }),
    ("sphere_position_z", "Its centre's z, which runs on past a periodic side", |engine| {
        Some(state(engine)?.position[2])
    }),
    ("sphere_velocity_x", "Its velocity along x", |engine| Some(state(engine)?.motion.linear[0])),
    ("sphere_velocity_y", "Its velocity along y", |engine| Some(state(engine)?.motion.linear[1])),
    ("sphere_velocity_z", "Its velocity along z", |engine| Some(state(engine)?.motion.linear[2])),
    ("sphere_angular_velocity_x", "Its angular velocity about x", |engine| {
        Some(state(engine)?.motion.angular[0])
    }),
    ("sphere_angular_velocity_y", "Its angular velocity about y", |engine| {
        Some(state(engine)?.motion.angular[1])
    }),
    ("sphere_angular_velocity_z", "Its angular velocity about z", |engine| {
        Some(state(engine)?.motion.angular[2])
    }),
    ("precursor_kinetic_energy", "k of the flow without the sphere", |engine| {
        Some(turbulence(engine)?[0])
    }),
    ("precursor_dissipation", "Epsilon of that flow", |engine| Some(turbulence(engine)?[1])),
    ("precursor_u", "Its velocity along x at the sphere's centre", |engine| {
        Some(precursor_velocity(engine)?[0])
    }),
    ("precursor_v", "Its velocity along y at the sphere's centre", |engine| {
        Some(precursor_velocity(engine)?[1])
    }),
    ("precursor_w", "Its velocity along z at the sphere's centre", |engine| {
        Some(precursor_velocity(engine)?[2])
    }),
];

/// The precursor's k and ε.
fn turbulence(engine: &Engine) -> Option<[f64; 2]> {
    let totals = (precursor(engine)? == Precursor::Concurrent).then(|| engine.background_totals());
    Some(totals.map_or([0.0; 2], |totals| [totals.kinetic_energy, totals.dissipation]))
}
