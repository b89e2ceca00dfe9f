//! Measuring a flow between steps. Every rank takes part, and gets the whole answer.

mod levels;
mod sample;
mod spectrum;

pub(super) use levels::levels;
pub use levels::{Centre, Face, Levels, Totals};
pub(super) use sample::sample;
pub(super) use spectrum::spectrum;
