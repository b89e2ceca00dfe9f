//! The history, the scales and the energy budget of a box of turbulence.

use std::path::Path;

use serde_json::json;

use super::spectrum;
use crate::cases::dns::kind::{Past, Recorder};
use crate::cases::dns::recording::{Averages, History};
use crate::cases::dns::results::{DISSIPATION, ENERGY, SCALES, TIME};
use crate::cases::dns::scales::FlowScales;
use crate::dns::{Engine, Records};
use crate::io::Result;
use crate::io::report::{Axis, Plot, Reference, Run, Table};
use crate::statistics::Estimate;

const HISTORY: History<4> = History(["time", "kinetic_energy", "dissipation", "forcing_power"]);
/// k and ε, then the rates of change of the forcing's work and of k.
const BUDGET: Averages = Averages::new("budget");
const SPECTRA: Averages = Averages::new("spectra");
/// The record of what the forcing has given since time zero.
const WORK: &str = "work";
/// The record of a decaying flow's spectrum, which only a report has.
const LAST_SPECTRUM: &str = "last_spectrum";
/// A spectrum costs a few steps, so only one sample in this many has one.
const SAMPLES_PER_SPECTRUM: u64 = 10;

const PLOTS: [Plot; 2] = [
    Plot {
        name: "history",
        title: "Isotropic turbulence",
        panels: &[("history", TIME, ENERGY), ("history", TIME, DISSIPATION)],
    },
    Plot {
        name: "spectrum",
        title: "Energy spectrum",
        panels: &[
            ("spectrum", WAVENUMBER, Axis::logarithmic("energy_kolmogorov", "E / (ε ν⁵)^¼")),
            ("spectrum", WAVENUMBER, Axis::linear("compensated", "E κ^(5/3) / ε^(2/3)")),
        ],
    },
];
const WAVENUMBER: Axis = Axis::logarithmic("wavenumber_kolmogorov", "κ η");

pub struct Isotropic {
    pub reference_viscosity: f64,
    pub reference_dissipation: Option<f64>,
}

impl Recorder for Isotropic {
    fn follow(&self, engine: &Engine, dt: f64, records: &mut Records) {
        if let Some([work]) = records.get_mut(WORK).map(Vec::as_mut_slice) {
            *work += dt * engine.forcing_power();
        }
    }

    fn sample(&self, engine: &mut Engine, number: Option<u64>, records: &mut Records) {
        let (time, FlowScales { kinetic_energy, dissipation, .. }) =
            (engine.time(), FlowScales::of(engine));
        HISTORY.offer(records, [time, kinetic_energy, dissipation, engine.forcing_power()]);
        let work = records.entry(WORK.into()).or_insert(vec![0.0]).iter().sum();
        BUDGET.offer(records, time, &[kinetic_energy, dissipation], &[work, kinetic_energy]);
        let is_forced = engine.setup().forcing.is_some();
        if number.is_none_or(|number| is_forced && number.is_multiple_of(SAMPLES_PER_SPECTRUM)) {
            let mut energies = engine.spectrum().unwrap_or_default();
            if is_forced {
                // The spectrum is scaled by the dissipation of the same moments.
                energies.push(dissipation);
                SPECTRA.offer(records, time, &energies, &[]);
            } else {
                records.insert(LAST_SPECTRUM.into(), energies);
            }
        }
    }

    fn read_reference(&self, path: &Path) -> Result<Table> {
        spectrum::read_reference(path, self.reference_viscosity, self.reference_dissipation)
    }

    fn conclude(&self, past: &Past, reference: Option<&mut Reference>) -> Run {
        let (mut run, history) = (Run::default(), HISTORY.table(past.records));
        let (energies, dissipation) = match past.engine.setup().forcing {
            Some(forcing) => {
                put_steady(&mut run, past, &history, forcing.kinetic_energy);
                let mut means =
                    SPECTRA.window(past.records, past.average_from).estimates(<[f64]>::to_vec);
                let dissipation = means.pop().unwrap_or(Estimate::UNKNOWN).value;
                (means, dissipation)
            }
            None => {
                let last = FlowScales::of(past.engine);
                SCALES[..3].iter().for_each(|(name, measure)| run.show(name, measure(last)));
                let rates = history.column("dissipation").unwrap_or_default();
                run.put_decay(last, rates.iter().copied().fold(0.0, f64::max));
                put_budget(&mut run, past, 0.0);
                let energies = past.records[LAST_SPECTRUM].iter().copied();
                (energies.map(Estimate::without_error).collect(), last.dissipation)
            }
        };
        let mut table = spectrum::table(past.engine, &energies, dissipation);
        if let Some(reference) = reference {
            spectrum::compare(&mut run, past.engine, &mut table, &reference.table);
        }
        run.tables.extend([("history", history), ("spectrum", table)]);
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &PLOTS
    }
}

fn put_steady(run: &mut Run, past: &Past, history: &Table, target: f64) {
    let window = BUDGET.window(past.records, past.average_from);
    let scales = |means: &[f64]| FlowScales::new(past.engine, means[0], means[1]);
    for (name, measure) in SCALES {
        run.show_estimate(name, window.estimate(|means| measure(scales(means))));
    }
    let mean = scales(&window.means());
    run.warnings.extend(mean.coarseness("on average"));
    run.put_window(&window, mean.kinetic_energy / 1.5 / mean.dissipation);
    put_budget(run, past, past.average_from);

    let energies = history.points("time", "kinetic_energy").into_iter();
    let averaged = energies.filter(|&[time, _]| time >= window.from);
    let departure = averaged.map(|[_, energy]| (energy / target - 1.0).abs()).fold(0.0, f64::max);
    run.put("kinetic_energy_departure", json!(departure));
}

fn put_budget(run: &mut Run, past: &Past, from: f64) {
    let means = BUDGET.window(past.records, from).means();
    let &[_, dissipation, power, rate] = &means[..] else { return };
    let budget = json!({
        "forcing_power": power,
        "dissipation": dissipation,
        "kinetic_energy_rate": rate,
        "imbalance": (power - dissipation - rate) / dissipation,
    });
    run.put("budget", budget);
}
