//! The forced turbulence that a sphere enters: its keys, its times and its scales.

use std::path::PathBuf;

use serde_json::json;

use super::isotropy;
use super::placing::{MOST_DIFFUSION, REYNOLDS, in_stream, read_box, read_sphere};
use crate::case::closures::Groups;
use crate::case::comparison::{Plot, Run};
use crate::case::dns::intervals::Finding;
use crate::case::dns::kind::{Kind, Past, Recorder};
use crate::case::dns::readers::{LARGE_EDDY_SHARE, Turbulence};
use crate::case::dns::recording::{Averages, History};
use crate::case::dns::results::{DISSIPATION, ENERGY, SCALES, TIME};
use crate::case::dns::scales::Scales;
use crate::case::keys::Keys;
use crate::case::report::Axis;
use crate::case::rules::Number;
use crate::dns::{Engine, Fringe, Motion, Precursor, Records, Setup, Sphere, Zone};

/// Wang & Hu's gain of the forcing, in units of the faster of `U` and `u_rms` over `D`.
const GAIN: f64 = 50.0;
/// The default spin-up, in turnovers of the largest eddies.
const SPIN_UP: f64 = 3.0;
/// The diameters that the fluid travels while the wake forms.
const WAKE_LENGTH: f64 = 15.0;

const HISTORY: History<4> =
    History(["time", "kinetic_energy", "dissipation", "main_kinetic_energy"]);
/// The same three.
const MEANS: Averages = Averages::new("background");

pub const TURBULENCE: Plot = Plot {
    name: "history",
    title: "The precursor's turbulence",
    panels: &[
        ("history", TIME, ENERGY),
        ("history", TIME, DISSIPATION),
        ("history", TIME, Axis::linear("main_kinetic_energy", "kinetic energy with the sphere")),
    ],
};

#[derive(Clone, Copy)]
pub struct Background {
    pub reynolds: f64,
    pub intensity: f64,
    /// What `u_rms²/ε` is expected to be.
    pub turnover: f64,
    /// The time after the insertion that averages leave out.
    pub transient: f64,
    insertion_time: f64,
}

/// A case that lacks only its recorder.
pub struct Stirred {
    pub background: Background,
    setup: Setup,
    spectrum_file: Option<PathBuf>,
}

impl Stirred {
    pub fn read(keys: &mut Keys, motion: Motion, zone: Zone) -> Self {
        let (shape, position) = read_box(keys);
        let reynolds = keys.or("flow.reynolds", REYNOLDS, 100.0);
        let intensity = keys.or("flow.intensity", Number(1e-3, 1e3), 0.5);
        let side = shape.size.into_iter().fold(f64::INFINITY, f64::min);
        let (turnover, speed) = (LARGE_EDDY_SHARE * side / intensity, intensity.max(1.0));
        let insertion_time =
            keys.optional("sphere.insertion_time", Number(0.0, 1e12)).unwrap_or(SPIN_UP * turnover);
        let fringe = Some(Fringe { precursor: Precursor::Concurrent, zone });
        let sphere = Sphere { motion, insertion_time, fringe, ..read_sphere(keys, position) };

        let mut setup = in_stream(keys, shape, sphere, reynolds, MOST_DIFFUSION);
        let kinetic_energy = 1.5 * intensity * intensity;
        let Turbulence { eddies, spectrum_file, forcing } =
            Turbulence::read(keys, kinetic_energy, setup.viscosity, side, GAIN * speed);
        if forcing.is_none() {
            keys.refuse("forcing.scheme", "cannot be none, since averages need steady turbulence");
        }
        (setup.start.eddies, setup.forcing) = (Some(eddies), forcing);
        let transient = WAKE_LENGTH / speed;
        let background = Background { reynolds, intensity, turnover, transient, insertion_time };
        Self { background, setup, spectrum_file }
    }

    /// `record` is the default length of the average.
    pub fn kind(self, record: f64, recorder: Box<dyn Recorder>) -> Kind {
        let Self { background, setup, spectrum_file } = self;
        let label = format!("Re {}, I {}", background.reynolds, background.intensity);
        let end = background.insertion_time + background.transient + record;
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

    /// After the transient, or halfway through the sphere's time if that is sooner.
    pub fn average_from(&self, now: f64) -> f64 {
        let entered = if now > self.insertion_time { self.insertion_time } else { 0.0 };
        entered + self.transient.min(0.5 * (now - entered))
    }

    /// The precursor's scales and the groups that they give. Its history goes to the run.
    pub fn conclude(&self, past: &Past, run: &mut Run) -> (Groups, Vec<Finding>) {
        let window = MEANS.window(past.records, past.average_from);
        let scales = |means: &[f64]| Scales::new(past.engine, means[0], means[1]);
        let size_ratio = window.estimate(|means| scales(means).kolmogorov_length().recip());
        let intensity = window.estimate(|means| (means[0] / 1.5).sqrt());
        let mut estimates = vec![("size_ratio", size_ratio), ("intensity", intensity)];
        estimates
            .extend(SCALES.map(|(name, of)| (name, window.estimate(|means| of(scales(means))))));
        estimates.push(("main_kinetic_energy", window.estimate(|means| means[2])));

        run.put("reynolds", json!(self.reynolds));
        run.put("insertion_time", json!(self.insertion_time));
        run.put("average_from", json!(past.average_from));
        run.warnings.extend(scales(&window.means()).coarseness("on average"));
        run.warnings.extend(self.haste(past));
        run.tables.push(("history", HISTORY.table(past.records)));
        let groups = Groups {
            reynolds: self.reynolds,
            intensity: intensity.value,
            size_ratio: size_ratio.value,
        };
        let findings = estimates.into_iter().map(|(name, mean)| Finding::of_blocks(name, mean));
        (groups, findings.chain(isotropy::findings(past, run)).collect())
    }

    /// Says so if the averages start too soon.
    fn haste(&self, past: &Past) -> Option<String> {
        let (entered, from) = (self.insertion_time, past.average_from);
        let settled = (entered + self.transient).max(2.0 * self.turnover);
        if past.engine.sphere().is_none() {
            return Some(format!(
                "the sphere has not entered: the turbulence spins up until time {entered:.2}; \
                 raise time.end, or lower sphere.insertion_time"
            ));
        }
        (from < settled).then(|| {
            format!(
                "not steady: the averages start at time {from:.2}, and the turbulence and the \
                 sphere settle by about {settled:.2}; raise time.end or time.average_from"
            )
        })
    }
}
