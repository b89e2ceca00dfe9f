//! The closures of the force on a fixed sphere: Wang & Hu's, and the earlier ones that they list.

mod force_rms;
mod gaussian;
mod mean_drag;
mod published_increments;
mod time_scale;

pub use force_rms::gain;
pub use mean_drag::MeanDrag;
pub use time_scale::{rate, scaled_rate};
