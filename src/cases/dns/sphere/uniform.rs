//! The `sphere-uniform` case: a fixed sphere in a stream without turbulence.

use std::f64::consts::FRAC_PI_8;
use std::path::Path;
use std::sync::Arc;

use serde_json::json;

use super::drag_curve::standard_drag;
use super::loads::{self, FORCES, Loads};
use super::placing::{in_stream, read_box, read_sphere};
use super::steadiness::{SETTLED_SHARE, put_drag_drift};
use crate::cases::dns::kind::{Kind, Past, Recorder};
use crate::cases::dns::readers::{MOST_DIFFUSION, REYNOLDS};
use crate::cases::dns::recording::History;
use crate::cases::free_particle::TIME;
use crate::dns::{Boundaries, Engine, FringeSettings, Precursor, Records, VelocityFunction, Zone};
use crate::io::Result;
use crate::io::case_file::{Keys, OneOf};
use crate::io::report::{Axis, Plot, Reference, Run, Table};
use crate::physics::drag::drag_coefficient;
use crate::statistics::{Interval, oscillation};

/// Above this Reynolds number the wake may lose its symmetry, and above the next it sheds vortices
/// (Johnson & Patel 1999).
const SYMMETRIC_UP_TO: f64 = 200.0;
const STEADY_UP_TO: f64 = 280.0;
/// A lift coefficient that swings by less is not shedding.
const LEAST_SWING: f64 = 1e-4;

const HISTORY: History<3> = History(["time", "inflow_velocity", "bulk_velocity"]);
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

pub fn read(keys: &mut Keys) -> Kind {
    let (mut shape, position) = read_box(keys);
    let mut sphere = read_sphere(keys, position);
    let reynolds = keys.or("flow.reynolds", REYNOLDS, 100.0);
    let choices = OneOf(&["precursor", "inflow-outflow", "periodic"]);
    let boundaries = keys.or("flow.boundaries", choices, "precursor");
    match boundaries {
        "precursor" => {
            sphere.fringe =
                Some(FringeSettings { precursor: Precursor::Uniform(1.0), zone: Zone::Outlet });
        }
        "inflow-outflow" => shape.boundaries = Boundaries::Open { speed: 1.0 },
        _ => {}
    }
    let mut setup = in_stream(keys, shape, sphere, reynolds, MOST_DIFFUSION);
    if reynolds > SYMMETRIC_UP_TO {
        setup.start.velocity = disturbed(position);
    }
    let end = match reynolds {
        ..1.0 => 30.0 * reynolds,
        ..40.0 => 30.0,
        ..=100.0 => 20.0,
        ..=SYMMETRIC_UP_TO => 40.0,
        _ => 160.0,
    };
    let recorder =
        Box::new(Uniform { reynolds, boundaries, inlet: [0.0, position[1], position[2]] });
    Kind {
        label: format!("Re {reynolds}"),
        setup,
        spectrum_file: None,
        end,
        sample_steps: 10,
        recorder,
    }
}

/// The stream, with a puff along y behind the sphere. It reaches one diameter from its middle.
fn disturbed([x, y, z]: [f64; 3]) -> VelocityFunction {
    let middle = [x + 1.2, y + 0.3, z];
    Arc::new(move |component, point| {
        let squared: f64 = point.iter().zip(middle).map(|(at, middle)| (at - middle).powi(2)).sum();
        [1.0, 0.3 * (1.0 - squared).max(0.0).powi(3), 0.0][component]
    })
}

struct Uniform {
    reynolds: f64,
    boundaries: &'static str,
    /// Where the sphere's axis enters the box.
    inlet: [f64; 3],
}

impl Recorder for Uniform {
    fn follow(&self, engine: &Engine, dt: f64, records: &mut Records) {
        loads::follow(engine, dt, records);
    }

    fn sample(&self, engine: &mut Engine, _: Option<u64>, records: &mut Records) {
        let mut values = [[0.0; 4]];
        let inflow = engine.sample(&[self.inlet], &mut values).map_or(f64::NAN, |()| values[0][0]);
        HISTORY.offer(records, [engine.time(), inflow, engine.totals().velocity[0]]);
    }

    fn average_from(&self, now: f64) -> f64 {
        now * if self.reynolds > SYMMETRIC_UP_TO { 0.5 } else { SETTLED_SHARE }
    }

    fn read_reference(&self, path: &Path) -> Result<Table> {
        loads::read_reference(path)
    }

    fn conclude(&self, past: &Past, _: Option<&mut Reference>) -> Run {
        let (mut run, loads) = (Run::default(), Loads::of(past.records));
        let averaged = loads.since(past.average_from);
        let [drag, along_y, along_z] = averaged.mean_force().map(|force| force / FRAC_PI_8);
        run.put("reynolds", json!(self.reynolds));
        run.put("boundaries", json!(self.boundaries));
        run.show("drag_coefficient", drag);
        for (label, name, expected) in [
            ("Schiller–Naumann", "schiller_naumann", drag_coefficient(self.reynolds)),
            ("Clift, Grace & Weber", "standard", standard_drag(self.reynolds)),
        ] {
            run.put(&format!("drag_coefficient_{name}"), json!(expected));
            run.quote(label, &[("drag_coefficient", expected)]);
        }
        run.show("lift_coefficient", along_y.hypot(along_z));
        self.put_shedding(&mut run, &averaged);
        put_drag_drift(&mut run, &averaged);

        let history = HISTORY.table(past.records);
        for (name, column) in
            [("inflow_departure", "inflow_velocity"), ("bulk_departure", "bulk_velocity")]
        {
            let velocities = history.column(column).unwrap_or_default().iter();
            run.show(name, velocities.map(|velocity| (velocity - 1.0).abs()).fold(0.0, f64::max));
        }
        loads.put(&mut run);
        run.tables.push(("history", history));
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &PLOTS
    }
}

impl Uniform {
    /// From the lateral force that swings most.
    fn put_shedding(&self, run: &mut Run, averaged: &Loads) {
        let forces = averaged.forces();
        let swings = [1, 2].into_iter().filter_map(|axis| oscillation(&forces, axis));
        let shedding = swings
            .filter(|swing| swing.amplitude > LEAST_SWING * FRAC_PI_8)
            .max_by(|one, other| one.amplitude.total_cmp(&other.amplitude));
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
