//! What a run returns: summaries, tables and figures, for the command to save, draw and print.

mod data;
mod run;

pub use data::{Axis, Curve, Figure, Panel, Report, Row, Table};
pub(crate) use run::{Condition, Plot, Reference, Run, alone};
