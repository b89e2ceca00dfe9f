//! What the cases with many particles share: their keys, their units and their reports.

mod comparison;
mod keys;
pub mod profiles;
mod report;
mod simulation;
mod units;

pub use comparison::compare;
pub use keys::{CloudKeys, read_bins};
pub use report::{report_cloud, trajectory_table};
pub use simulation::Simulation;
pub use units::SiUnits;
