//! Wang & Hu's force model. Names such as `deltacdp2` are the equation labels of their paper's
//! source, arXiv:2503.06541.

mod closures;
mod coefficient_file;
mod coefficients;
mod direction;
mod directional;
mod extras;
mod flags;
mod force;
mod force_rms;
mod gaussian;
mod handle;
mod inputs;
mod langevin;
mod law;
mod mean_drag;
mod modes;
mod option_table;
mod principal;
mod published_increments;
mod saturation;
mod scales;
mod settings;
mod single;
mod sources;
mod time_scale;

pub use flags::Flag;
pub use handle::Model;
pub use single::{Force, Particle};

/// What cases and fits build on.
#[cfg(feature = "dns")]
pub(crate) mod fitted {
    pub use super::coefficient_file::FORMAT;
    pub use super::option_table::{fitted_numbers, group_of};
    pub use super::sources::FILE_OPTION;
}

/// What the integrator builds on.
pub(crate) mod parts {
    pub use super::force::ForceLaw;
    pub use super::inputs::{Inputs, stress_divergence};
    pub use super::langevin::{advance, born};
    pub use super::law::{Arguments, Law};
    pub use super::mean_drag::MeanDrag;
    pub use super::modes::{Modes, Turbulence};
    pub use super::saturation::saturate;
    pub use super::scales::{Groups, Scales};
    pub use super::settings::{Axes, Fluctuation, MeanDragLaw, Preset, Settings};
}
