//! Wang & Hu's force model. Names such as `deltacdp2` are the equation labels of their paper's
//! source, arXiv:2503.06541.

mod closures;
mod coefficient_file;
mod coefficients;
mod correlations;
mod direction;
mod drag_inputs;
mod extras;
mod flags;
mod force;
mod handle;
mod inputs;
mod langevin;
mod local_flow;
mod option_table;
pub(crate) mod presets;
mod request;
mod saturation;
mod scales;
pub(crate) mod settings;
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
    pub use super::flags::Bounds;
    pub use super::force::ForceLaw;
    pub use super::inputs::{Inputs, acceleration, density_ratio, stress_divergence};
    pub use super::langevin::{LangevinStep, Modes, advance, initial_state};
    pub use super::local_flow::{ForceTerms, FreeMotion, Limits, LocalFlow};
    pub use super::presets::general::eulerian_rate;
    pub(crate) use super::presets::with_preset;
    pub use super::presets::{Call, Instant, Preset};
    pub use super::saturation::saturate;
    pub use super::settings::{Axes, Fluctuation, Settings};
}
