//! Point particles, which feel the flow through Schiller & Naumann's drag and leave it as it is.

mod interpolation;
mod migration;
mod motion;
mod particles;
mod point;
mod settings;
mod walls;

pub use particles::PointParticles;
pub use point::Point;
pub use settings::{MOST_POINTS, PointSettings, Species};
