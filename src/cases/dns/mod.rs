//! Simulations of the flow itself: their cases, and the handle that runs them.
//!
//! A case is a folder, and a line in `registry.rs`. Its `mod.rs` reads the keys, with the help of
//! `readers`. Its `sampler.rs` measures, with the parts of [`crate::recording`], and gives typed
//! results. Its `report.rs` turns those into tables and plots, with the parts of `reports`.

mod channel;
mod handle;
mod isotropic;
mod kind;
mod point_particles;
mod readers;
mod registry;
mod reports;
mod sphere_array;
mod sphere_free;
mod sphere_settling;
mod sphere_suspension;
mod sphere_turbulent;
mod sphere_uniform;
mod taylor_green;

pub use handle::{Dns, DnsField, Plan, share_folder};
pub use readers::Output;
pub(super) use registry::kinds;
#[cfg(feature = "cli")]
pub use reports::slices::slice_svg;
