//! What the cases with many particles share: their keys, their units and their reports.

mod comparison;
mod keys;
mod mean_flow;
pub mod profiles;
pub mod rans;
mod report;
mod settling;
mod simulation;
mod step;
mod units;

pub use comparison::compare;
pub use keys::{CloudKeys, Species, read_bins, read_bins_or, read_gravitational_acceleration, zip};
pub use mean_flow::MeanFlow;
pub use report::{report_cloud, trajectory_table};
pub use settling::still_settling_velocity;
pub use simulation::Simulation;
pub use step::{longest_wall_step, step_warning};
pub use units::SiUnits;
