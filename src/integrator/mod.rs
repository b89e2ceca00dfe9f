//! Moving particles: `dv/dt = (f·s + g·ξ)/τ_p + a`, with `τ_p = ρ_p D²/18ρν`.

mod adams_bashforth;
mod brownian;
mod contact;
mod dispersion;
mod equation;
mod exponential;
mod handle;
mod kernel;
mod motion;
mod settings;
mod substeps;
mod transition;

pub use handle::Integrator;
