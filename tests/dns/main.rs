//! The DNS engine against exact solutions, and against itself.
#![cfg(feature = "dns")]

mod checkpoints;
mod conservation;
mod exact;
mod field_files;
mod formats;
mod fuzzed;
mod host;
mod pictures;
mod points;
mod ranks;
mod readers;
mod sphere;
mod support;
mod suspension;
mod turbulence;
