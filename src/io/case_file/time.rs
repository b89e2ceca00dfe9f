//! The `[time]` table, which every case has.

use super::keys::Keys;
use super::rules::{Count, Number, POSITIVE};
use crate::io::error::{Error, Result};

const MOST_STEPS: u64 = 1_000_000_000_000;

/// What the user asked for. Each case has its own defaults.
#[derive(Debug, Clone, Copy)]
pub struct Time {
    pub end: Option<f64>,
    pub steps: Option<u64>,
    pub dt: Option<f64>,
    pub average_from: Option<f64>,
}

/// Steps of equal length.
#[derive(Debug, Clone, Copy)]
pub struct Schedule {
    pub dt: f64,
    pub steps: u64,
    /// Statistics are taken after this many steps, which is fewer than `steps`.
    pub settling_steps: u64,
}

impl Time {
    pub fn read(keys: &mut Keys) -> Self {
        let time = Self {
            end: keys.optional("time.end", POSITIVE),
            steps: keys.optional("time.steps", Count(1, MOST_STEPS)),
            dt: keys.optional("time.dt", POSITIVE),
            average_from: keys.optional("time.average_from", Number(0.0, POSITIVE.1)),
        };
        if time.average_from.zip(time.end).is_some_and(|(from, end)| from >= end) {
            keys.refuse("time.average_from", "must be less than time.end");
        }
        time
    }

    /// The same times, counted in `unit`.
    pub fn over(self, unit: f64) -> Self {
        let [end, dt, average_from] =
            [self.end, self.dt, self.average_from].map(|time| time.map(|time| time / unit));
        Self { end, dt, average_from, ..self }
    }

    /// The steps, given the case's defaults. A whole number of them reaches the end. Averaging
    /// starts halfway, or at `latest_average` if that is sooner.
    pub fn schedule(self, end: f64, dt: f64, latest_average: f64) -> Result<Schedule> {
        let (end, longest_dt) = (self.end.unwrap_or(end), self.dt.unwrap_or(dt));
        let to_end = (end / longest_dt * (1.0 - 1e-12)).ceil().max(1.0);
        let (dt, steps) = (end / to_end, self.steps.unwrap_or(u64::MAX).min(to_end as u64));
        if steps > MOST_STEPS {
            return Err(Error::case(format!("time.end is {to_end:.1e} steps away; raise time.dt")));
        }
        let settling_steps = match self.average_from.map(|from| (from / dt) as u64) {
            Some(settling) if settling < steps => settling,
            // `time.steps` has cut the run short, as for a trial or a timing.
            _ => (steps / 2).min((latest_average / dt) as u64),
        };
        Ok(Schedule { dt, steps, settling_steps })
    }
}

impl Schedule {
    pub fn time(&self, steps: u64) -> f64 {
        steps as f64 * self.dt
    }

    /// How long statistics are taken for.
    pub fn window(&self) -> f64 {
        self.time(self.steps - self.settling_steps)
    }
}
