//! The sphere's drag beside the standard curves, and its shedding.

use std::f64::consts::FRAC_PI_8;
use std::path::Path;

use serde_json::json;

use super::sampler::{HISTORY, UniformResults};
use crate::cases::dns::kind::Reporter;
use crate::cases::dns::reports::loads::{self, FORCES};
use crate::cases::dns::reports::steadiness::put_drag_drift;
use crate::cases::free_particle::TIME;
use crate::io::Result;
use crate::io::report::{Axis, Plot, Reference, Run, Table};
use crate::physics::drag::drag_coefficient;
use crate::physics::drag_curve::standard_drag;
use crate::statistics::{Interval, Oscillation};

/// Above this Reynolds number the wake sheds vortices (Johnson & Patel 1999).
const STEADY_UP_TO: f64 = 280.0;

const PLOTS: [Plot; 2] = [
    FORCES,
    Plot {
        name: "history",
        title: "The stream",
        panels: &[
            ("history", TIME, Axis::linear("inflow_velocity", "inflow on the axis, u/U")),
            ("history", TIME, Axis::linear("bulk_velocity", "bulk velocity, u/U")),
        ],
    },
];

pub struct UniformReporter {
    pub reynolds: f64,
    pub boundaries: &'static str,
}

impl Reporter for UniformReporter {
    type Results = UniformResults;

    fn read_reference(&self, path: &Path) -> Result<Table> {
        loads::read_reference(path)
    }

    fn report(&self, results: &UniformResults, _: Option<&mut Reference>) -> Run {
        let mut run = Run::default();
        run.put("reynolds", json!(self.reynolds));
        run.put("boundaries", json!(self.boundaries));
        run.show("drag_coefficient", results.drag_coefficient);
        for (label, name, expected) in [
            ("Schiller–Naumann", "schiller_naumann", drag_coefficient(self.reynolds)),
            ("Clift, Grace & Weber", "standard", standard_drag(self.reynolds)),
        ] {
            run.put(&format!("drag_coefficient_{name}"), json!(expected));
            run.quote(label, &[("drag_coefficient", expected)]);
        }
        run.show("lift_coefficient", results.lift_coefficient);
        self.put_shedding(&mut run, results.shedding);
        put_drag_drift(&mut run, &results.averaged);
        run.show("inflow_departure", results.departures[0]);
        run.show("bulk_departure", results.departures[1]);
        loads::put(&mut run, &results.loads);
        run.tables.push(("history", Table::from_rows(HISTORY.0, &results.history)));
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &PLOTS
    }
}

impl UniformReporter {
    fn put_shedding(&self, run: &mut Run, shedding: Option<Oscillation>) {
        let strouhal = shedding.map_or(Interval::UNKNOWN, |swing| swing.frequency);
        run.show("strouhal", strouhal.value);
        run.put("strouhal_interval", json!([strouhal.low, strouhal.high]));
        run.put("lift_amplitude", json!(shedding.map(|swing| swing.amplitude / FRAC_PI_8)));
        if shedding.is_none() && self.reynolds > STEADY_UP_TO {
            let warning = "the wake should shed vortices, and the average holds no four regular \
                           cycles; raise time.end or grid.cells_per_diameter";
            run.warnings.push(warning.into());
        }
    }
}
