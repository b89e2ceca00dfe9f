//! The preset `general`, against theory and the limits that it must reach.

mod drag_options;
mod fixed;
mod free;
mod host;
mod outputs;
mod scene;
mod tracers;
