//! The `[output]` table of a simulation.

use crate::io::case_file::{Keys, Number, POSITIVE, Switch};

/// What the command writes beside the tables and plots.
#[derive(Debug, Clone, Copy)]
pub struct Output {
    /// Between checkpoints, by the wall clock. `None` turns them all off.
    pub checkpoint_minutes: Option<f64>,
    /// Whether to write the fields at the end.
    pub fields: bool,
    /// The simulated time between fields that are written on the way.
    pub fields_interval: Option<f64>,
    /// Whether to draw slices of the last flow.
    pub pictures: bool,
}

impl Output {
    pub(in crate::cases) fn read(keys: &mut Keys) -> Self {
        let checkpoint = keys.or("output.checkpoint", Switch, true);
        let minutes = keys.or("output.checkpoint_minutes", Number(0.0, 1e6), 15.0);
        Self {
            checkpoint_minutes: checkpoint.then_some(minutes),
            fields: keys.or("output.fields", Switch, false),
            fields_interval: keys.optional("output.fields_interval", POSITIVE),
            pictures: keys.or("output.pictures", Switch, true),
        }
    }
}
