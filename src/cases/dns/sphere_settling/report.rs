//! The terminal velocity, beside that of the standard drag curve.

use std::path::Path;

use serde_json::json;

use super::sampler::SettlingResults;
use crate::cases::dns::kind::Reporter;
use crate::cases::dns::reports::loads::{self, FORCES};
use crate::cases::dns::reports::steadiness::put_drift;
use crate::cases::free_particle::TIME;
use crate::io::Result;
use crate::io::case_file::{Column, load_columns};
use crate::io::report::{Axis, Plot, Reference, Run, Table};
use crate::physics::drag_curve::terminal_velocity;
use crate::recording::sphere_path;
use crate::statistics::Estimate;

const STANDARD: &str = "standard drag curve";

const REFERENCE: [Column; 2] = [("time", &["t"]), ("velocity", &["v", "u", "speed"])];
const PLOTS: [Plot; 2] = [
    FORCES,
    Plot {
        name: "history",
        title: "Settling",
        panels: &[("history", TIME, Axis::linear("velocity", "settling velocity, over U"))],
    },
];

pub struct SettlingReporter {
    pub galileo: f64,
    pub density_ratio: f64,
}

impl Reporter for SettlingReporter {
    type Results = SettlingResults;

    fn read_reference(&self, path: &Path) -> Result<Table> {
        load_columns(path, &REFERENCE, REFERENCE.len())
    }

    fn report(&self, results: &SettlingResults, reference: Option<&mut Reference>) -> Run {
        let (mut run, standard) = (Run::default(), terminal_velocity(self.galileo));
        let terminal = |velocity: f64| {
            [("terminal_velocity", velocity), ("terminal_reynolds", velocity * self.galileo)]
        };
        run.put("galileo", json!(self.galileo));
        run.put("density_ratio", json!(self.density_ratio));
        terminal(results.velocity).into_iter().for_each(|(name, value)| run.show(name, value));
        run.put("terminal_velocity_standard", json!(standard));
        run.quote(STANDARD, &terminal(standard));
        if let Some(reference) = reference {
            let last = reference.table.points("time", "velocity").pop();
            let expected = last.map_or(f64::NAN, |point| point[1]);
            reference.results = terminal(expected)
                .map(|(name, value)| (name, Estimate::without_error(value)))
                .into();
            run.show("terminal_velocity_gap", results.velocity / expected - 1.0);
        }
        put_drift(&mut run, "velocity", results.average_from, results.halves);

        let table = |rows: &[[f64; 2]]| Table::from_rows(["time", "velocity"], rows);
        run.tables.push(("history", table(&results.history)));
        run.draw(STANDARD, "history", table(&[[0.0, standard], [results.time, standard]]));
        run.tables.push(("trajectories", Table::from_rows(sphere_path::COLUMNS, &results.path)));
        loads::put(&mut run, &results.loads);
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &PLOTS
    }
}
