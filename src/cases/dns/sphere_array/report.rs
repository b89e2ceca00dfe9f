//! The array's drag, beside the published one.

use std::path::Path;

use serde_json::json;

use super::sampler::{ArrayResults, HISTORY};
use crate::cases::dns::kind::Reporter;
use crate::cases::dns::reports::loads::{self, FORCES};
use crate::cases::dns::reports::steadiness::put_drag_drift;
use crate::io::Result;
use crate::io::report::{Plot, Reference, Run, Table};

/// Volume fractions and their drag factors (Zick & Homsy 1982).
const PUBLISHED: [(f64, f64); 3] = [(0.027, 2.008), (0.064, 2.810), (0.125, 4.292)];
const MOST_STOKES_REYNOLDS: f64 = 0.5;

pub struct ArrayReporter {
    pub volume_fraction: f64,
    pub count: usize,
    pub reynolds: f64,
}

impl ArrayReporter {
    /// The published drag factor of Stokes flow, and its authors.
    fn published(&self) -> Option<(&'static str, f64)> {
        let (solid, fluid) = (self.volume_fraction, 1.0 - self.volume_fraction);
        if self.reynolds > MOST_STOKES_REYNOLDS {
            None
        } else if self.count == 1 {
            PUBLISHED.iter().find(|row| row.0 == solid).map(|row| ("Zick & Homsy", row.1))
        } else {
            // Their drag (2005) leaves out the mean pressure gradient's share.
            let drag = 10.0 * solid / (fluid * fluid) + fluid * fluid * (1.0 + 1.5 * solid.sqrt());
            Some(("van der Hoef et al.", drag / fluid))
        }
    }
}

impl Reporter for ArrayReporter {
    type Results = ArrayResults;

    fn read_reference(&self, path: &Path) -> Result<Table> {
        loads::read_reference(path)
    }

    fn report(&self, results: &ArrayResults, _: Option<&mut Reference>) -> Run {
        let mut run = Run::default();
        run.put("volume_fraction", json!(self.volume_fraction));
        run.show("drag_factor", results.drag_factor);
        if let Some((authors, published)) = self.published() {
            run.show("drag_factor_gap", results.drag_factor / published - 1.0);
            run.quote(authors, &[("drag_factor", published)]);
        }
        put_drag_drift(&mut run, &results.averaged);
        loads::put(&mut run, &results.loads);
        run.tables.push(("history", Table::from_rows(HISTORY.0, &results.history)));
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &[FORCES]
    }
}
