//! The peak of the vortex's dissipation, beside a reference.

use std::path::Path;

use super::sampler::{HISTORY, TaylorGreenResults};
use crate::cases::dns::kind::Reporter;
use crate::cases::dns::reports::turbulence::{DISSIPATION, ENERGY, TIME, put_decay};
use crate::io::Result;
use crate::io::case_file::{Column, load_columns};
use crate::io::report::{Plot, Reference, Run, Table};
use crate::statistics::{Estimate, peak};

const REFERENCE: [Column; 3] = [
    ("time", &["t"]),
    ("kinetic_energy", &["energy", "k", "e", "ek", "tke"]),
    ("dissipation", &["dissipation rate", "epsilon", "eps", "ε"]),
];

const PLOTS: [Plot; 1] = [Plot {
    name: "history",
    title: "Taylor–Green vortex",
    panels: &[("history", TIME, ENERGY), ("history", TIME, DISSIPATION)],
}];

pub struct TaylorGreenReporter;

impl Reporter for TaylorGreenReporter {
    type Results = TaylorGreenResults;

    fn read_reference(&self, path: &Path) -> Result<Table> {
        load_columns(path, &REFERENCE, REFERENCE.len())
    }

    fn report(&self, results: &TaylorGreenResults, reference: Option<&mut Reference>) -> Run {
        let (mut run, [time, dissipation]) = (Run::default(), results.peak);
        run.show("peak_dissipation", dissipation);
        run.show("peak_time", time);
        put_decay(&mut run, results.last, dissipation);
        if results.is_still_rising {
            run.warnings.push("the dissipation is still rising: its peak lies past the end".into());
        }
        if let Some(reference) = reference {
            let [time, expected] = peak(&reference.table.points("time", "dissipation"));
            let peak = [("peak_dissipation", expected), ("peak_time", time)];
            reference.results =
                peak.map(|(name, value)| (name, Estimate::without_error(value))).into();
            run.show("peak_dissipation_gap", dissipation / expected - 1.0);
        }
        run.tables.push(("history", Table::from_rows(HISTORY.0, &results.history)));
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &PLOTS
    }
}
