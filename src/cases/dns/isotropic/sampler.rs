//! The history, the scales, the energy budget and the spectrum of a box of turbulence.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use super::particle_sampler::{ParticleResults, ParticleSampler};
use crate::dns::{Engine, Records};
use crate::recording::{
    Averages, FlowSampler, FlowScales, HistoryRecord, MeanScales, Period, Recorded,
};
use crate::statistics::Estimate;

pub const HISTORY: HistoryRecord<4> =
    HistoryRecord(["time", "kinetic_energy", "dissipation", "forcing_power"]);
/// k and ε, then the rates of change of the forcing's work and of k.
const BUDGET: Averages = Averages::new("budget");
const SPECTRA: Averages = Averages::new("spectra");
/// The record of what the forcing has given since time zero.
const WORK: &str = "work";
/// The record of a decaying flow's spectrum, which only a report has.
const LAST_SPECTRUM: &str = "last_spectrum";
/// A spectrum costs a few steps, so only one sample in this many has one.
const SAMPLES_PER_SPECTRUM: u64 = 10;

/// A wave counts as resolved if it spans this many cells.
const CELLS_PER_WAVE: f64 = 4.0;

pub struct IsotropicSampler {
    pub particles: Option<ParticleSampler>,
}

pub struct IsotropicResults {
    pub history: Vec<[f64; 4]>,
    pub regime: Regime,
    pub budget: Option<EnergyBudget>,
    pub spectrum: EnergySpectrum,
    pub particles: Option<ParticleResults>,
}

pub enum Regime {
    Forced {
        scales: MeanScales,
        period: Period,
        /// The largest relative departure of k from the forcing's target.
        departure: f64,
    },
    Decaying {
        last: FlowScales,
        peak_dissipation: f64,
    },
}

/// Means over the window of a forced flow, or over the whole of a decay.
pub struct EnergyBudget {
    pub forcing_power: f64,
    pub dissipation: f64,
    pub kinetic_energy_rate: f64,
}

/// The mean spectrum of a forced flow, or the last of a decaying one.
pub struct EnergySpectrum {
    /// The wavenumber and the energy of each shell that the grid holds whole.
    pub shells: Vec<(f64, Estimate)>,
    pub viscosity: f64,
    /// At the same moments.
    pub dissipation: f64,
    /// The wavenumbers above the forced shells that the grid resolves.
    pub unforced_resolved: RangeInclusive<f64>,
}

impl FlowSampler for IsotropicSampler {
    type Results = IsotropicResults;

    fn follow(&self, engine: &Engine, dt: f64, records: &mut Records) {
        if let Some([work]) = records.get_mut(WORK).map(Vec::as_mut_slice) {
            *work += dt * engine.forcing_power();
        }
        self.particles.iter().for_each(|particles| particles.follow(engine, records));
    }

    fn sample(&self, engine: &mut Engine, number: Option<u64>, records: &mut Records) {
        let (time, FlowScales { kinetic_energy, dissipation, .. }) =
            (engine.time(), FlowScales::of(engine));
        HISTORY.offer(records, [time, kinetic_energy, dissipation, engine.forcing_power()]);
        let work = records.entry(WORK.into()).or_insert(vec![0.0]).iter().sum();
        BUDGET.offer(records, time, &[kinetic_energy, dissipation], &[work, kinetic_energy]);
        self.particles.iter().for_each(|particles| particles.sample(engine, records));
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

    fn average_from(&self, now: f64) -> f64 {
        self.particles.as_ref().and_then(|it| it.average_from(now)).unwrap_or(0.5 * now)
    }

    fn results(&self, recorded: &Recorded) -> IsotropicResults {
        let &Recorded { engine, records, average_from } = recorded;
        let history = HISTORY.rows(records);
        let Some(forcing) = engine.setup().forcing else {
            let last = FlowScales::of(engine);
            let peak_dissipation = history.iter().map(|row| row[2]).fold(0.0, f64::max);
            let energies = records[LAST_SPECTRUM].iter().copied().map(Estimate::without_error);
            return IsotropicResults {
                history,
                regime: Regime::Decaying { last, peak_dissipation },
                budget: budget(records, 0.0),
                spectrum: spectrum(engine, energies.collect(), last.dissipation),
                particles: None,
            };
        };
        let window = BUDGET.window(records, average_from);
        let (scales, period) = (MeanScales::new(engine, &window), window.period);
        let averaged = history.iter().filter(|row| row[0] >= period.from);
        let departure =
            averaged.map(|row| (row[1] / forcing.kinetic_energy - 1.0).abs()).fold(0.0, f64::max);
        let mut energies = SPECTRA.window(records, average_from).estimates(<[f64]>::to_vec);
        let dissipation = energies.pop().unwrap_or(Estimate::UNKNOWN).value;
        IsotropicResults {
            history,
            regime: Regime::Forced { scales, period, departure },
            budget: budget(records, average_from),
            spectrum: spectrum(engine, energies, dissipation),
            particles: self.particles.as_ref().map(|particles| particles.results(recorded)),
        }
    }
}

fn budget(records: &Records, from: f64) -> Option<EnergyBudget> {
    let means = BUDGET.window(records, from).means();
    let &[_, dissipation, forcing_power, kinetic_energy_rate] = &means[..] else { return None };
    Some(EnergyBudget { forcing_power, dissipation, kinetic_energy_rate })
}

fn spectrum(engine: &Engine, energies: Vec<Estimate>, dissipation: f64) -> EnergySpectrum {
    let grid = engine.grid();
    let shells = energies.into_iter().enumerate().take(grid.last_whole_shell() + 1).skip(1);
    let band = engine.setup().forcing.map_or(0.0, |forcing| forcing.band);
    let highest = TAU / (CELLS_PER_WAVE * grid.spacing.into_iter().fold(0.0, f64::max));
    EnergySpectrum {
        shells: shells.map(|(shell, energy)| (shell as f64 * grid.shell_width(), energy)).collect(),
        viscosity: engine.setup().viscosity,
        dissipation,
        // A shell reaches half a width to each side of its wavenumber.
        unforced_resolved: (band + 0.5) * grid.shell_width()..=highest * (1.0 + 1e-9),
    }
}
