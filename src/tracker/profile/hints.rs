//! What a case says about its profile's tables.

use super::mapping::{Mapping, QUANTITIES};
use crate::io::case_file::{Keys, Several, Text};

/// What the tables cannot say themselves.
#[derive(Debug, Clone, Default)]
pub struct Hints {
    /// The columns that are not found by their names.
    pub mapping: Mapping,
    /// With it, a table that has y and states no units is in SI [m²/s].
    pub viscosity: Option<f64>,
    /// For a table in SI; without it, the first row off the wall gives it [m/s].
    pub friction_velocity: Option<f64>,
    /// Whether the table ends at a free surface, and not at the centre of a channel.
    pub has_free_surface: bool,
}

impl Mapping {
    /// The keys under `flow.columns`.
    pub(crate) fn read(keys: &mut Keys) -> Self {
        let choices = |(quantity, _): (&'static str, _)| {
            let given = keys.optional(&format!("flow.columns.{quantity}"), Several(Text));
            given.into_iter().flatten().map(move |choice| (quantity, choice))
        };
        Self(QUANTITIES.into_iter().flat_map(choices).collect())
    }
}
