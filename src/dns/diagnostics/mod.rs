//! Measuring a flow between steps. Every rank takes part.

mod levels;
mod sample;
mod scattered;
mod spectrum;

pub(super) use levels::levels;
pub use levels::{Centre, Face, Levels, Totals};
pub(super) use sample::sample;
pub(super) use scattered::sample_scattered;
pub(super) use spectrum::spectrum;
