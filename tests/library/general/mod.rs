//! The preset `general`, against theory and the limits that it must reach.

mod channel;
mod drag_options;
mod fixed;
mod free;
mod host;
mod outputs;
pub mod scene;
mod tracers;
mod wall_layer;
