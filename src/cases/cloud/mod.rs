//! What the cases with many particles share: their keys, their units and their reports.

mod comparison;
pub mod flow_profile;
mod keys;
mod mean_flow;
mod model_units;
pub mod profiles;
pub mod rans;
mod report;
mod simulation;
mod step;
mod still_fluid;
mod units;

pub use comparison::compare;
pub use keys::{
    CloudKeys, Species, read_bins, read_bins_or, read_contact, read_gravitational_acceleration, zip,
};
pub use mean_flow::MeanFlow;
pub use model_units::FluidDensity;
pub use report::{K_ALONE, report_cloud, trajectory_table};
pub use simulation::Simulation;
pub use step::{longest_wall_step, step_warning};
pub use still_fluid::{at_rest, brownian_diffusivity, still_settling_velocity};
pub use units::SiUnits;
