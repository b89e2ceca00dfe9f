//! Point particles, which feel the flow through Schiller & Naumann's drag and leave it as it is.

mod interpolation;
mod migration;
mod motion;
mod settings;
mod swarm;

pub use motion::Point;
pub use settings::{MOST_POINTS, Points, Species};
pub use swarm::Swarm;
