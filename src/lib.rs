//! The fluid force on a finite-size particle in turbulence, from the mean velocity, k and ε.
//!
//! The model is Wang & Hu's (arXiv:2503.06541): a mean drag that turbulence increases, and a
//! Langevin force. The caller owns its particles, and three numbers travel with each one.
//!
//! ```
//! use turbforce::{Model, Particle};
//!
//! let model = Model::new(2024);
//! let mut state = [0.0; 3];
//! // A sand grain that settles through stirred water.
//! let grain = Particle {
//!     id: 1,
//!     step: 0,
//!     dt: 1e-3,
//!     diameter: 1e-3,
//!     fluid_density: 998.0,
//!     kinematic_viscosity: 1e-6,
//!     slip: [0.0, 0.0, 0.1],
//!     k: 4e-3,
//!     epsilon: 0.03,
//! };
//! let force = model.force(&grain, &mut state)?;
//! assert!(force.drag_per_slip > 0.0 && force.flags == 0);
//! # Ok::<(), turbforce::Error>(())
//! ```
//!
//! [`Model::forces`] does many particles at once, several times faster and with the same bits.

// The C interface keeps every kernel alive, and the unit tests would take minutes to compile.
#![cfg_attr(test, allow(dead_code, unused_imports))]

mod batch;
#[cfg(not(test))]
#[doc(hidden)]
pub mod capi;
#[cfg(feature = "dns")]
#[doc(hidden)]
pub mod cases;
#[cfg(feature = "dns")]
#[doc(hidden)]
pub mod dns;
mod error;
#[cfg(feature = "dns")]
#[doc(hidden)]
pub mod fit;
mod integrator;
#[cfg(feature = "dns")]
#[doc(hidden)]
pub mod io;
mod memory;
mod model;
mod noise;
mod options;
mod panics;
mod physics;
mod prepared;
#[cfg(feature = "dns")]
#[doc(hidden)]
pub mod recording;
mod simd;
#[cfg(feature = "dns")]
#[doc(hidden)]
pub mod statistics;
mod text;
#[cfg(feature = "dns")]
#[doc(hidden)]
pub mod tracker;
mod version;

pub use batch::{
    Field, MOST_PARTICLES, Number, Quantity, Role, Shape, Stored, Transformation, mirror, rotate,
};
#[cfg(feature = "dns")]
pub use cases::dns::{Dns, DnsField};
pub use error::{Error, Result};
pub use integrator::Integrator;
pub use model::{Flag, Force, Model, Particle};
pub use options::OptionInfo;
pub use simd::Element;
pub use version::VERSION;
