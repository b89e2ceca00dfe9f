//! The fractional step: predict the velocity, then project it.
//!
//! The step is bound by memory, so each pass does all that it can to a plane while it is in the
//! cache. Nothing here allocates once the first step is over.

mod advance;
mod band;
mod changes;
mod columns;
mod correction;
mod cosine;
mod divergence;
mod laplacian;
mod momentum;
mod poisson;
mod predictor;
mod projector;
mod transform;
mod tridiagonal;
mod viscous;

pub use band::Band;

pub use advance::Force;
pub use momentum::StepConstants;
pub use predictor::Predictor;
pub use projector::Projector;
