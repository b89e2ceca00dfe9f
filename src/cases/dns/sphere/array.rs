//! The `sphere-array` case: Stokes flow through a simple cubic array.

use std::f64::consts::{FRAC_PI_6, PI};
use std::path::Path;

use serde_json::json;

use super::loads::{self, FORCES, Loads};
use super::placing::{in_stream, read_sphere};
use super::steadiness::{SETTLED_SHARE, put_drag_drift};
use crate::cases::dns::kind::{Kind, Past, Recorder};
use crate::cases::dns::readers::read_cells;
use crate::cases::dns::recording::History;
use crate::dns::{Boundaries, Drive, Engine, Records, Setup, Shape};
use crate::io::Result;
use crate::io::case_file::{Keys, Number, PerAxis};
use crate::io::report::{Plot, Reference, Run, Table};

/// Inertia changes the drag by about its square.
const REYNOLDS: f64 = 1e-3;
/// `ν·dt/h²`.
const DIFFUSION: f64 = 0.5;
/// In units of `L²/ν`.
const END: f64 = 0.25;
/// Volume fractions and their drag factors (Zick & Homsy 1982).
const PUBLISHED: [(f64, f64); 3] = [(0.027, 2.008), (0.064, 2.810), (0.125, 4.292)];

const HISTORY: History<2> = History(["time", "pressure_gradient"]);

pub fn read(keys: &mut Keys) -> Kind {
    let cells = read_cells(keys, [48; 3]);
    if cells != [cells[0]; 3] {
        keys.refuse("grid.cells", "must be the same along each axis of a cubic array");
    }
    let volume_fraction = keys.or("sphere.volume_fraction", Number(1e-6, 0.5), 0.125);
    let side = (FRAC_PI_6 / volume_fraction).cbrt();
    let offset = keys.or("sphere.offset", PerAxis(Number(-1.0, 1.0)), [0.0; 3]);
    let sphere = read_sphere(keys, offset.map(|shift| side * (0.5 + shift / cells[0] as f64)));
    let shape = Shape { cells, size: [side; 3], boundaries: Boundaries::Periodic };
    let setup = in_stream(keys, shape, sphere, REYNOLDS, DIFFUSION);
    Kind {
        label: format!("volume fraction {volume_fraction}"),
        setup: Setup { drive: Drive::BulkVelocity(1.0), ..setup },
        spectrum_file: None,
        end: END * side * side * REYNOLDS,
        sample_steps: 1,
        recorder: Box::new(Array { volume_fraction }),
    }
}

struct Array {
    volume_fraction: f64,
}

impl Recorder for Array {
    fn follow(&self, engine: &Engine, dt: f64, records: &mut Records) {
        loads::follow(engine, dt, records);
    }

    fn sample(&self, engine: &mut Engine, _: Option<u64>, records: &mut Records) {
        HISTORY.offer(records, [engine.time(), engine.pressure_gradient()]);
    }

    fn average_from(&self, now: f64) -> f64 {
        SETTLED_SHARE * now
    }

    fn read_reference(&self, path: &Path) -> Result<Table> {
        loads::read_reference(path)
    }

    fn conclude(&self, past: &Past, _: Option<&mut Reference>) -> Run {
        let (mut run, loads) = (Run::default(), Loads::of(past.records));
        let averaged = loads.since(past.average_from);
        let factor = averaged.mean_force()[0] * REYNOLDS / (3.0 * PI);
        run.put("volume_fraction", json!(self.volume_fraction));
        run.show("drag_factor", factor);
        if let Some(&(_, published)) = PUBLISHED.iter().find(|row| row.0 == self.volume_fraction) {
            run.show("drag_factor_gap", factor / published - 1.0);
            run.quote("Zick & Homsy", &[("drag_factor", published)]);
        }
        put_drag_drift(&mut run, &averaged);
        loads.put(&mut run);
        run.tables.push(("history", HISTORY.table(past.records)));
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &[FORCES]
    }
}
