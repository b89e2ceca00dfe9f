//! The forced turbulence in a stream that particles enter: its keys, its times and its scales.

mod isotropy;
pub mod lattice;

use std::path::PathBuf;

use serde_json::json;

use super::intervals::Finding;
use super::kind::{Kind, Past, Recorder};
use super::readers::{LARGE_EDDY_SHARE, Turbulence};
use super::recording::{Averages, History};
use super::results::{DISSIPATION, ENERGY, SCALES, TIME};
use super::scales::FlowScales;
use crate::cases::closures::Groups;
use crate::dns::{Engine, Records, Setup};
use crate::io::case_file::{Keys, Number};
use crate::io::report::{Axis, Plot, Run};

pub const INTENSITY: Number = Number(1e-3, 1e3);

/// Wang & Hu's gain of the forcing, in units of the faster of `U` and `u_rms` over the box's side.
const GAIN: f64 = 500.0;
/// The default spin-up, in turnovers of the largest eddies.
const SPIN_UP: f64 = 3.0;
/// The sides that the fluid travels while a force is averaged: 100 to 200 integral times.
const RECORD: f64 = 40.0;

/// The last column is of the flow with the sphere, if there is one.
const HISTORY: History<4> = History(["time", "kinetic_energy", "dissipation", MAIN_ENERGY]);
const MAIN_ENERGY: &str = "main_kinetic_energy";
/// The same three.
const MEANS: Averages = Averages::new("background");

const PANELS: [(&str, Axis, Axis); 3] = [
    ("history", TIME, ENERGY),
    ("history", TIME, DISSIPATION),
    ("history", TIME, Axis::linear(MAIN_ENERGY, "kinetic energy with the sphere")),
];
pub const PRECURSOR: Plot =
    Plot { name: "history", title: "The precursor's turbulence", panels: &PANELS };
pub const TURBULENCE: Plot =
    Plot { name: "history", title: "The turbulence", panels: PANELS.split_at(2).0 };

/// What enters the turbulence.
#[derive(Clone, Copy)]
pub struct Insertion {
    /// `the sphere has`, to go before `not entered`.
    pub subject: &'static str,
    /// The key of the time at which it does.
    pub key: &'static str,
}

#[derive(Clone, Copy)]
pub struct Background {
    pub reynolds: f64,
    pub intensity: f64,
    /// What `u_rms²/ε` is expected to be.
    pub turnover: f64,
    pub entry_time: f64,
    /// The time after the entry that averages leave out.
    pub transient: f64,
    /// The default length of the average.
    pub record: f64,
    insertion: Insertion,
}

/// A case that lacks only its recorder.
pub struct ForcedStream {
    pub background: Background,
    pub setup: Setup,
    spectrum_file: Option<PathBuf>,
}

impl ForcedStream {
    /// Adds turbulence to a stream of unit speed, at this Reynolds number and intensity.
    pub fn read(keys: &mut Keys, mut setup: Setup, groups: [f64; 2], insertion: Insertion) -> Self {
        let [reynolds, intensity] = groups;
        let side = setup.shape.size.into_iter().fold(f64::INFINITY, f64::min);
        let turnover = LARGE_EDDY_SHARE * side / intensity;
        let entry_time =
            keys.optional(insertion.key, Number(0.0, 1e12)).unwrap_or(SPIN_UP * turnover);
        let (kinetic_energy, gain) =
            (1.5 * intensity * intensity, GAIN * intensity.max(1.0) / side);
        let Turbulence { eddies, spectrum_file, forcing } =
            Turbulence::read(keys, kinetic_energy, setup.viscosity, side, gain);
        if forcing.is_none() {
            keys.refuse("forcing.scheme", "cannot be none, since averages need steady turbulence");
        }
        (setup.start.eddies, setup.forcing) = (Some(eddies), forcing);
        let (transient, record) = (0.0, RECORD * side / intensity.hypot(1.0));
        let background =
            Background { reynolds, intensity, turnover, entry_time, transient, record, insertion };
        Self { background, setup, spectrum_file }
    }

    pub fn kind(self, recorder: Box<dyn Recorder>) -> Kind {
        let Self { background, setup, spectrum_file } = self;
        let label = format!("Re {}, I {}", background.reynolds, background.intensity);
        let end = background.entry_time + background.transient + background.record;
        Kind { label, setup, spectrum_file, end, sample_steps: 10, recorder }
    }
}

impl Background {
    pub fn sample(&self, engine: &Engine, records: &mut Records) {
        let (time, totals) = (engine.time(), engine.background_totals());
        let main = if engine.sphere().is_some() { engine.totals() } else { totals };
        let row = [time, totals.kinetic_energy, totals.dissipation, main.kinetic_energy];
        HISTORY.offer(records, row);
        MEANS.offer(records, time, &row[1..], &[]);
        isotropy::sample(engine, totals.velocity, records);
    }

    /// After the transient, or halfway through the time since the entry if that is sooner.
    pub fn average_from(&self, now: f64) -> f64 {
        let entered = if now > self.entry_time { self.entry_time } else { 0.0 };
        entered + self.transient.min(0.5 * (now - entered))
    }

    /// The turbulence's scales and the groups that they give. Its history goes to the run.
    pub fn conclude(&self, past: &Past, run: &mut Run) -> (Groups, Vec<Finding>) {
        let window = MEANS.window(past.records, past.average_from);
        let scales = |means: &[f64]| FlowScales::new(past.engine, means[0], means[1]);
        let size_ratio = window.estimate(|means| scales(means).kolmogorov_length().recip());
        let intensity = window.estimate(|means| (means[0] / 1.5).sqrt());
        let mut estimates = vec![("size_ratio", size_ratio), ("intensity", intensity)];
        estimates
            .extend(SCALES.map(|(name, of)| (name, window.estimate(|means| of(scales(means))))));
        let mut history = HISTORY.table(past.records);
        if past.engine.setup().sphere.is_some() {
            estimates.push((MAIN_ENERGY, window.estimate(|means| means[2])));
        } else {
            history.0.pop();
        }

        run.put("reynolds", json!(self.reynolds));
        run.put(self.insertion.key.rsplit('.').next().unwrap_or_default(), json!(self.entry_time));
        run.put("average_from", json!(past.average_from));
        run.warnings.extend(scales(&window.means()).coarseness("on average"));
        run.warnings.extend(self.early_average_warning(past));
        run.tables.push(("history", history));
        let groups = Groups {
            reynolds: self.reynolds,
            intensity: intensity.value,
            size_ratio: size_ratio.value,
        };
        let findings = estimates.into_iter().map(|(name, mean)| Finding::of_blocks(name, mean));
        (groups, findings.chain(isotropy::findings(past, run)).collect())
    }

    /// Says so if the averages start too soon.
    fn early_average_warning(&self, past: &Past) -> Option<String> {
        let (entered, from, Insertion { subject, key }) =
            (self.entry_time, past.average_from, self.insertion);
        let settled = (entered + self.transient).max(2.0 * self.turnover);
        if past.engine.sphere().is_none() && past.engine.points().is_none() {
            return Some(format!(
                "{subject} not entered: the turbulence spins up until time {entered:.2}; \
                 raise time.end, or lower {key}"
            ));
        }
        (from < settled).then(|| {
            format!(
                "not steady: the averages start at time {from:.2}, and the run settles by about \
                 {settled:.2}; raise time.end or time.average_from"
            )
        })
    }
}
