//! A cloud of independent particles in a given carrier flow.
//!
//! A [`Tracker`] joins an integrator to a [`CarrierFlow`] and to [`walls::Walls`], and a [`sampling::CloudSampler`] says
//! what is measured. Each result is typed, and a case makes its report from them.

mod block;
mod carrier;
mod cloud;
mod coupling;
mod duct;
mod flags;
pub mod profile;
pub(crate) mod rans;
pub(crate) mod sampling;
mod trajectories;
mod walls;

pub(crate) use carrier::{CarrierFlow, ChannelFlow, DecayingFlow, DuctFlow, HomogeneousFlow};
pub(crate) use cloud::{Cloud, CloudRecord, ParticleProperties, Tracker};
pub(crate) use duct::{DuctSection, DuctShape};
pub(crate) use flags::{FITTED_RANGE, FlagShares};
pub(crate) use trajectories::{TRACED_PARTICLES, TrajectoryPoint};
pub(crate) use walls::{Contact, DuctWalls, NoWalls, ParallelWalls, ReflectingLevels};
