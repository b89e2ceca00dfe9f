//! The numbers that a simulation can be asked for by name.

use super::simulation::Dns;
use super::sphere_quantities::{self, NamedQuantity};
use crate::dns::Boundaries;
use crate::error::{Error, Result};
use crate::io::nearest;
use crate::options::{quoted, same_name};
use crate::recording::flow_scales::{FlowScales, friction_reynolds, totals};

/// Where there is a sphere, these are of the flow that holds it, with its wake and its inside.
const QUANTITIES: &[NamedQuantity] = &[
    ("time", "The time that the velocity belongs to", |engine| Some(engine.time())),
    ("steps", "The steps taken so far", |engine| Some(engine.steps() as f64)),
    ("dt", "The length of the next step", |engine| Some(engine.dt())),
    ("courant", "The Courant number of the next step", |engine| Some(engine.courant())),
    ("kinematic_viscosity", "The kinematic viscosity", |engine| Some(engine.setup().viscosity)),
    (
        "kinetic_energy",
        "k of the main flow, about the mean of the box or of each plane of a channel",
        |engine| Some(totals(engine).kinetic_energy),
    ),
    ("dissipation", "Epsilon, of the same fluctuations", |engine| Some(totals(engine).dissipation)),
    (
        "taylor_reynolds",
        "The main flow's Taylor-microscale Reynolds number, if it has eddies",
        |engine| Some(FlowScales::of(engine).taylor_reynolds()),
    ),
    ("kolmogorov_length", "The main flow's eta, if it has eddies", |engine| {
        Some(FlowScales::of(engine).kolmogorov_length())
    }),
    (
        "spacing_over_kolmogorov",
        "The widest side of a cell over that eta; 2.1 resolves it",
        |engine| Some(FlowScales::of(engine).spacing_over_kolmogorov()),
    ),
    ("divergence", "The largest magnitude of the velocity's divergence", |engine| {
        Some(totals(engine).divergence)
    }),
    ("u_mean", "The mean velocity along x; in a channel, relative to the walls", |engine| {
        Some(totals(engine).velocity[0])
    }),
    ("v_mean", "The mean velocity along y", |engine| Some(totals(engine).velocity[1])),
    ("w_mean", "The mean velocity along z", |engine| Some(totals(engine).velocity[2])),
    ("pressure_gradient", "The mean -dp/dx of the last step, over the density", |engine| {
        Some(engine.pressure_gradient())
    }),
    ("forcing_power", "What the forcing gave in the last step, per unit mass and time", |engine| {
        Some(engine.forcing_power())
    }),
    ("friction_reynolds", "A channel's, from the present shear at both walls", |engine| {
        let is_channel = matches!(engine.grid().boundaries, Boundaries::Channel { .. });
        is_channel.then(|| friction_reynolds(engine, &engine.levels()))
    }),
    ("frame_velocity", "The velocity along x at which the grid moves past the walls", |engine| {
        match engine.grid().boundaries {
            Boundaries::Channel { wall_velocity, .. } => Some(0.0 - wall_velocity),
            _ => Some(0.0),
        }
    }),
];

fn entries() -> impl Iterator<Item = &'static NamedQuantity> {
    QUANTITIES.iter().chain(sphere_quantities::QUANTITIES)
}

impl Dns {
    /// The name and the meaning of each [`Dns::quantity`].
    pub fn quantities() -> impl Iterator<Item = (&'static str, &'static str)> {
        entries().map(|&(name, meaning, _)| (name, meaning))
    }

    /// A finite number of the flow as it is now. One that needs the fields costs a fifth of a step.
    pub fn quantity(&self, name: &str) -> Result<f64> {
        let known = entries().find(|entry| same_name(entry.0, name.trim()));
        let (name, _, value) = known.ok_or_else(|| {
            let near = nearest(name, entries().map(|entry| entry.0)).unwrap_or_default();
            let shown = quoted(name);
            Error::Argument(format!("no quantity is called {shown}; the nearest is {near}"))
        })?;
        let kind = self.plan.head.kind;
        self.engine.require_room(0)?;
        let value = value(&self.engine)
            .ok_or_else(|| Error::Argument(format!("the case {kind} has no {name}")))?;
        if value.is_finite() {
            return Ok(value);
        }
        self.engine.check()?;
        Err(Error::Argument(format!("the flow has no {name} now, as where it has no eddies")))
    }
}
