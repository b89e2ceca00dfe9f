//! Wang & Hu's force model. Names such as `deltacdp2` are the equation labels of their paper's
//! source, arXiv:2503.06541.

mod closures;
mod coefficient_file;
mod coefficients;
mod correlations;
mod direction;
mod extras;
mod flags;
mod force;
mod handle;
mod inputs;
mod langevin;
mod local_flow;
mod option_table;
pub(crate) mod presets;
mod saturation;
mod scales;
mod settings;
mod single;
mod sources;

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
    pub use super::correlations::MeanDrag;
    pub use super::flags::Bounds;
    pub use super::force::ForceLaw;
    pub use super::inputs::{Inputs, acceleration, density_ratio, stress_divergence};
    pub use super::langevin::{Modes, advance, initial_state};
    pub use super::local_flow::{ForceTerms, LocalFlow};
    pub(crate) use super::presets::with_preset;
    pub use super::presets::{Call, Preset};
    pub use super::saturation::saturate;
    pub use super::scales::Groups;
    pub use super::settings::{Axes, Fluctuation, PresetName, Settings};
}
