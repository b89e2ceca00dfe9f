//! Statistics over time, of bounded size, kept in an engine's records.

mod averages;
mod curves;
mod series;

pub use averages::{Averages, Window};
pub use curves::{interpolate, peak, points};
pub use series::{History, Series};
