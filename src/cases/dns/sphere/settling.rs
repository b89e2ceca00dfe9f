//! The `sphere-settling` case: a sphere that falls along −x through fluid at rest. Velocities are
//! in units of `√((ρ_p/ρ − 1)·g·D)`, so the viscosity is one over the Galileo number.

use std::path::Path;

use serde_json::json;

use super::drag_curve::terminal_velocity;
use super::loads::{self, FORCES, Loads};
use super::placing::{in_stream, read_box, read_density_ratio, read_sphere};
use super::steadiness::{SETTLED_SHARE, put_drift};
use super::trajectory;
use crate::cases::dns::kind::{Kind, Past, Recorder};
use crate::cases::dns::readers::MOST_DIFFUSION;
use crate::cases::free_particle::TIME;
use crate::dns::{Engine, FringeSettings, Mobility, Precursor, Records, Sphere, Start, Zone};
use crate::io::Result;
use crate::io::case_file::{Column, Keys, Number, load_columns};
use crate::io::report::{Axis, Plot, Reference, Run, Table};
use crate::statistics::Estimate;

/// The default end, in the times that the first acceleration takes to give the terminal velocity.
const END: f64 = 14.0;
/// The wake needs about this long, however light the sphere.
const EARLIEST_END: f64 = 25.0;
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

pub fn read(keys: &mut Keys) -> Kind {
    let (shape, position) = read_box(keys);
    // The defaults are those of a glass bead of Mordant & Pinton (2000).
    let galileo = keys.or("flow.galileo", Number(1e-2, 5e3), 49.14);
    let density_ratio = read_density_ratio(keys, 2.56);
    let mobility =
        Mobility::Free { density_ratio, gravity: [-1.0 / (density_ratio - 1.0), 0.0, 0.0] };
    let zone = Zone::Opposite([true, false, false]);
    let fringe = Some(FringeSettings { precursor: Precursor::Uniform(0.0), zone });
    let sphere = Sphere { mobility, fringe, ..read_sphere(keys, position) };
    let mut setup = in_stream(keys, shape, sphere, galileo, MOST_DIFFUSION);
    setup.start = Start::stream(0.0);
    let end = END * (density_ratio + 0.5) * terminal_velocity(galileo);
    Kind {
        label: format!("Ga {galileo}, density ratio {density_ratio}"),
        setup,
        spectrum_file: None,
        end: end.max(EARLIEST_END * galileo.min(1.0)),
        sample_steps: 10,
        recorder: Box::new(Settling { galileo, density_ratio }),
    }
}

struct Settling {
    galileo: f64,
    density_ratio: f64,
}

/// The mean settling velocity between the first and the last of these rows of the trajectory.
fn mean_velocity(rows: &[[f64; 10]]) -> f64 {
    let ends = rows.first().zip(rows.last());
    ends.map_or(f64::NAN, |(first, last)| (first[1] - last[1]) / (last[0] - first[0]))
}

impl Recorder for Settling {
    fn follow(&self, engine: &Engine, dt: f64, records: &mut Records) {
        loads::follow(engine, dt, records);
        trajectory::follow(engine, records);
    }

    fn sample(&self, _: &mut Engine, _: Option<u64>, _: &mut Records) {}

    fn average_from(&self, now: f64) -> f64 {
        SETTLED_SHARE * now
    }

    fn read_reference(&self, path: &Path) -> Result<Table> {
        load_columns(path, &REFERENCE, REFERENCE.len())
    }

    fn conclude(&self, past: &Past, reference: Option<&mut Reference>) -> Run {
        let (mut run, averaged) =
            (Run::default(), trajectory::rows(past.records, past.average_from));
        let results = |velocity: f64| {
            [("terminal_velocity", velocity), ("terminal_reynolds", velocity * self.galileo)]
        };
        let (velocity, standard) = (mean_velocity(&averaged), terminal_velocity(self.galileo));
        run.put("galileo", json!(self.galileo));
        run.put("density_ratio", json!(self.density_ratio));
        results(velocity).into_iter().for_each(|(name, value)| run.show(name, value));
        run.put("terminal_velocity_standard", json!(standard));
        run.quote(STANDARD, &results(standard));
        if let Some(reference) = reference {
            let last = reference.table.points("time", "velocity").pop();
            let expected = last.map_or(f64::NAN, |point| point[1]);
            reference.results = results(expected)
                .map(|(name, value)| (name, Estimate::without_error(value)))
                .into();
            run.show("terminal_velocity_gap", velocity / expected - 1.0);
        }
        let (earlier, later) = averaged.split_at(averaged.len() / 2);
        put_drift(&mut run, "velocity", past.average_from, [earlier, later].map(mean_velocity));

        let table = |rows: &[[f64; 2]]| Table::from_rows(["time", "velocity"], rows);
        let path = trajectory::rows(past.records, 0.0);
        let history = [[0.0; 2]].into_iter().chain(path.iter().map(|row| [row[0], -row[4]]));
        run.tables.push(("history", table(&history.collect::<Vec<_>>())));
        run.draw(STANDARD, "history", table(&[[0.0, standard], [past.engine.time(), standard]]));
        run.tables.push(("trajectories", trajectory::table(past.records)));
        Loads::of(past.records).put(&mut run);
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &PLOTS
    }
}
