//! What a run returns: summaries, tables and figures, for the command to save, draw and print.

mod curves;
mod data;
mod run;

pub(crate) use curves::{interpolate, peak, points};
pub use data::{Axis, Curve, Figure, Panel, Report, Row, Table};
pub(crate) use run::{Condition, Plot, Reference, Run, alone};
