//! Statistics over time, of bounded size, kept in an engine's records.

mod averages;
mod paths;
mod series;

pub use averages::{Averages, BLOCKS, Window};
pub use paths::Paths;
pub use series::{History, Series, misshapen};
