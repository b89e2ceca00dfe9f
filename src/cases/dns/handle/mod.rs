//! The handle that the command and hosts drive, whatever its case.

mod host;
mod memory;
mod plan;
mod quantities;
mod resume;
mod shared_folder;
mod simulation;
mod sphere_quantities;
mod spheres;
mod summary;

pub use host::DnsField;
pub use plan::Plan;
pub use shared_folder::share_folder;
pub use simulation::Dns;
