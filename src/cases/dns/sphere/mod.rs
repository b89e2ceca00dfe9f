//! The cases with a resolved sphere. Its diameter and the fluid's density are 1, and so is the
//! speed of the stream.

pub mod array;
mod control;
mod drag_curve;
mod forced_stream;
pub mod free;
mod loads;
mod placing;
pub mod quantities;
pub mod settling;
mod steadiness;
mod trajectory;
pub mod turbulent;
pub mod uniform;
