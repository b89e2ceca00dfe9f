//! The parts that the reports of several DNS cases share. Each takes typed results.

pub mod background;
pub mod force;
pub mod force_curves;
pub mod loads;
pub mod measurements;
pub mod record_length;
#[cfg(feature = "cli")]
pub mod slices;
pub mod steadiness;
pub mod turbulence;
pub mod velocities;
