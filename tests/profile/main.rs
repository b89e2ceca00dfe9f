//! Profile tables as users have them, and the flow that particles meet.
#![cfg(feature = "cli")]

mod checks;
mod exports;
mod flow;
mod forms;
mod interpolation;
mod published;
mod refusals;
mod sampled;
#[path = "../command/shared.rs"]
mod shared;
