//! Point particles, which feel the flow through Schiller & Naumann's drag and leave it as it is.

mod interpolation;
mod migration;
mod motion;
mod particles;
mod settings;

pub use motion::Point;
pub use particles::PointParticles;
pub use settings::{MOST_POINTS, PointSettings, Species};
