//! What the integrator builds on.

pub use super::flags::{Bounds, misuse_flags};
pub use super::force::ForceLaw;
pub use super::inputs::{Inputs, acceleration, density_ratio, stress_divergence};
pub use super::langevin::{LangevinStep, Modes, advance, initial_state};
pub use super::local_flow::{ForceTerms, FreeMotion, Limits, LocalFlow};
pub use super::presets::general::eulerian_rate;
pub(crate) use super::presets::with_preset;
pub use super::presets::{Call, Instant, Preset};
pub use super::route::{Route, UNCOMMON_FIELDS};
pub use super::saturation::saturate;
pub use super::settings::{Axes, Fluctuation, Settings};
pub use super::wall_layer::Wall;
