//! The `taylor-green` case: one vortex that breaks down into turbulence and decays.

use std::f64::consts::TAU;
use std::path::Path;
use std::sync::Arc;

use super::kind::{Kind, Past, Recorder};
use super::readers::{longest_step, read_cells, read_stepping};
use super::recording::History;
use super::results::{DISSIPATION, ENERGY, TIME};
use super::scales::FlowScales;
use crate::dns::{Boundaries, Drive, Engine, Records, Setup, Shape, Start};
use crate::io::Result;
use crate::io::case_file::{Column, Keys, Number, load_columns};
use crate::io::report::{Plot, Reference, Run, Table};
use crate::statistics::{Estimate, peak};

const HISTORY: History<3> = History(["time", "kinetic_energy", "dissipation"]);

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

pub fn read(keys: &mut Keys) -> Kind {
    let cells = read_cells(keys, [128; 3]);
    let reynolds = keys.or("flow.reynolds", Number(1e-6, 1e12), 1600.0);
    let viscosity = 1.0 / reynolds;
    let (time_step, viscous_scheme) = read_stepping(keys, longest_step(1.0, 1.0, viscosity));
    let setup = Setup {
        shape: Shape { cells, size: [TAU; 3], boundaries: Boundaries::Periodic },
        viscosity,
        viscous_scheme,
        time_step,
        drive: Drive::PressureGradient(0.0),
        forcing: None,
        start: Start { velocity: Arc::new(vortex), eddies: None },
        sphere: None,
        points: None,
    };
    // The step falls with the spacing, so samples stay about 0.04 apart.
    let sample_steps = (cells.into_iter().fold(0, usize::max) as u64 / 64).max(1);
    let (label, recorder) = (format!("Re {reynolds}"), Box::new(TaylorGreen));
    Kind { label, setup, spectrum_file: None, end: 20.0, sample_steps, recorder }
}

fn vortex(component: usize, [x, y, z]: [f64; 3]) -> f64 {
    match component {
        0 => x.sin() * y.cos() * z.cos(),
        1 => -x.cos() * y.sin() * z.cos(),
        _ => 0.0,
    }
}

struct TaylorGreen;

impl Recorder for TaylorGreen {
    fn sample(&self, engine: &mut Engine, _: Option<u64>, records: &mut Records) {
        let totals = engine.totals();
        HISTORY.offer(records, [engine.time(), totals.kinetic_energy, totals.dissipation]);
    }

    fn read_reference(&self, path: &Path) -> Result<Table> {
        load_columns(path, &REFERENCE, REFERENCE.len())
    }

    fn conclude(&self, past: &Past, reference: Option<&mut Reference>) -> Run {
        let (mut run, history) = (Run::default(), HISTORY.table(past.records));
        let peak_of = |table: &Table| peak(&table.points("time", "dissipation"));
        let [time, dissipation] = peak_of(&history);
        run.show("peak_dissipation", dissipation);
        run.show("peak_time", time);
        run.put_decay(FlowScales::of(past.engine), dissipation);
        if time == past.engine.time() {
            run.warnings.push("the dissipation is still rising: its peak lies past the end".into());
        }
        if let Some(reference) = reference {
            let [time, expected] = peak_of(&reference.table);
            let results = [("peak_dissipation", expected), ("peak_time", time)];
            reference.results =
                results.map(|(name, value)| (name, Estimate::without_error(value))).into();
            run.show("peak_dissipation_gap", dissipation / expected - 1.0);
        }
        run.tables.push(("history", history));
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &PLOTS
    }
}
