//! What a DNS measures as it runs, and the typed results that those records give.
//!
//! A case's [`FlowSampler`] is built from these parts. They keep all that they know in the engine's
//! records, whose size is bounded and which a checkpoint holds. None of them knows of reports.

mod averages;
mod background;
pub(crate) mod channel_profiles;
mod control_variate;
mod direction;
mod field_file;
pub(crate) mod flow_scales;
mod footprint;
mod force;
mod frame;
pub(crate) mod lagged;
mod lattice;
mod loads;
mod paths;
pub(crate) mod precursor;
pub(crate) mod probes;
mod sampler;
mod series;
#[cfg(feature = "cli")]
mod slice;
mod sphere_file;
pub(crate) mod sphere_path;
mod velocities;

pub(crate) use averages::{Averages, Period, Window, block_interval};
pub(crate) use background::{BACKGROUND_HISTORY, Background, BackgroundResults};
pub(crate) use control_variate::ForceMoments;
pub(crate) use direction::{CovarianceSums, UnitVector};
pub use field_file::write_vtk;
pub(crate) use flow_scales::{FlowScales, MeanScales, SCALES};
pub(crate) use footprint::most_bytes;
pub(crate) use force::ForceStatistics;
pub(crate) use frame::{faces, frame_velocity};
pub(crate) use loads::{Loads, SETTLED_SHARE};
pub(crate) use paths::Paths;
pub(crate) use sampler::{FlowSampler, Recorded};
pub(crate) use series::{HistoryRecord, Series, misshapen};
#[cfg(feature = "cli")]
pub(crate) use slice::Slice;
#[cfg(feature = "cli")]
pub use slice::{Outline, SliceQuantity};
pub use sphere_file::write_spheres;
pub(crate) use velocities::VelocityStatistics;
