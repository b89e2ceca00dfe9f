//! Wang & Hu's force model. Names such as `deltacdp2` are the equation labels of their paper's
//! source, arXiv:2503.06541.

mod closures;
mod coefficient_file;
mod coefficients;
mod correlations;
mod direction;
mod drag_inputs;
mod extras;
#[cfg(feature = "dns")]
pub(crate) mod fitted;
mod flags;
mod force;
mod handle;
mod inputs;
mod langevin;
mod local_flow;
mod option_table;
pub(crate) mod parts;
pub(crate) mod presets;
mod request;
mod route;
mod saturation;
mod scales;
pub(crate) mod settings;
mod single;
mod sources;
mod wall_layer;

pub use flags::Flag;
pub use handle::Model;
pub use single::{Force, Particle};
