//! The `[time]` table of a simulation.

use crate::dns::{Engine, TimeStep, ViscousScheme};
use crate::io::case_file::{Count, Keys, Number, OneOf, POSITIVE, Time};

/// A time within this share of the end has reached it.
const ROUNDING: f64 = 1e-10;

/// `longest` bounds the step that a Courant number sets.
pub fn read_stepping(keys: &mut Keys, longest: f64) -> (TimeStep, ViscousScheme) {
    let time_step = match keys.optional("time.dt", POSITIVE) {
        Some(dt) => {
            keys.exclude(&["time.courant"], "with time.dt");
            TimeStep::Fixed(dt)
        }
        None => {
            TimeStep::Courant { number: keys.or("time.courant", Number(1e-6, 2.0), 0.5), longest }
        }
    };
    let schemes = OneOf(&["crank-nicolson", "explicit"]);
    match keys.or("time.viscous_scheme", schemes, "crank-nicolson") {
        "explicit" => (time_step, ViscousScheme::Explicit),
        _ => (time_step, ViscousScheme::CrankNicolson),
    }
}

/// A step that still follows the turnover and the viscous decay of an eddy of wavenumber
/// `1/length`, where the Courant number would allow any.
pub fn longest_step(length: f64, velocity: f64, viscosity: f64) -> f64 {
    (0.1 * length / velocity).min(0.01 * length * length / viscosity)
}

/// How long a run is, and when it is sampled.
#[derive(Clone, Copy)]
pub struct RunLength {
    end: f64,
    pub steps: u64,
    average_from: Option<f64>,
    pub sample_steps: u64,
}

impl RunLength {
    pub fn read(keys: &mut Keys, end: f64, sample_steps: u64) -> Self {
        let time = Time::read(keys);
        Self {
            end: time.end.unwrap_or(end),
            steps: time.steps.unwrap_or(u64::MAX),
            average_from: time.average_from,
            sample_steps: keys.or("time.sample_steps", Count(1, 1_000_000_000), sample_steps),
        }
    }

    /// The last step is not shortened, so that a run which is extended equals a longer one.
    pub fn steps_left(&self, engine: &Engine) -> f64 {
        let to_end = ((self.end * (1.0 - ROUNDING) - engine.time()) / engine.dt()).ceil().max(0.0);
        to_end.min(self.steps.saturating_sub(engine.steps()) as f64)
    }

    /// The case's time, once the run has passed it.
    pub fn average_from(&self, now: f64) -> Option<f64> {
        self.average_from.filter(|&from| from < now)
    }
}
