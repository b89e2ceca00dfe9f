//! The `turbforce` command, run as a user runs it.
#![cfg(feature = "cli")]

mod cases;
mod channel;
mod dns;
mod eval;
mod fit;
mod free_particle;
mod launchers;
mod limits;
mod output;
mod reproduce;
mod shared;
mod sphere;
mod support;
mod surroundings;
mod validation;
