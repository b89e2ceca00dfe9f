//! The DNS engine against exact solutions, and against itself.
#![cfg(feature = "dns")]

mod checkpoints;
mod conservation;
mod exact;
mod ranks;
mod support;
mod turbulence;
