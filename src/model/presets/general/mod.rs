//! The model for any particle: a well-mixed tracer model for a small one, Wang & Hu's for a heavy
//! and large one, and Tchen's response between them.
//!
//! With `u' = Sξ` the fluid's fluctuation, `M` the mass with the added mass and `τ = M/3πρνDf`:
//!
//! ```text
//! dv/dt = (U − v + G u')/τ + b du'/dt + a
//! ```
//!
//! The coefficients follow the mean slip and not `ξ`, so the equation is linear, and one step of
//! any length is exact.

mod eddies;
mod fields;
mod fixed_sphere;
mod near_wall;
mod preset;
mod response;
mod slip;
mod terms;

pub use fixed_sphere::eulerian_rate;
pub use preset::General;
