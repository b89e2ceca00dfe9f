//! The `turbforce` command, run as a user runs it.
#![cfg(feature = "cli")]

mod cases;
mod channel;
mod dns;
mod duct;
mod eval;
mod experiments;
mod fit;
mod free_particle;
mod grid_turbulence;
mod launchers;
mod limits;
mod open_channel;
mod output;
mod reproduce;
mod shared;
mod sphere;
mod support;
mod surroundings;
mod suspension;
mod validation;
