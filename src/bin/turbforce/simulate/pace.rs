//! Timing a simulation's steps, and saying how long the rest will take.

use std::time::Instant;

use turbforce::Dns;
use turbforce::io::Progress;

use crate::print::{duration, note};
use crate::progress;

/// The first steps are slowed by touching new memory, so the fastest of this many sets the estimate.
const TRIAL_STEPS: u64 = 5;

#[derive(Default)]
pub struct Pace {
    steps: u64,
    seconds: f64,
    fastest: Option<f64>,
    /// It starts once the estimate is printed.
    progress: Option<Box<dyn Progress>>,
}

impl Pace {
    pub fn step(&mut self, dns: &mut Dns) -> turbforce::Result<()> {
        let start = Instant::now();
        dns.step(1)?;
        let seconds = start.elapsed().as_secs_f64();
        let fastest = self.fastest.map_or(seconds, |fastest| fastest.min(seconds));
        (self.steps, self.seconds) = (self.steps + 1, self.seconds + seconds);
        self.fastest = Some(fastest);

        let left = dns.steps_left();
        let steps = self.steps as f64 + left;
        if let Some(progress) = &self.progress {
            let share = (self.steps - TRIAL_STEPS - 1) as f64 / (steps - TRIAL_STEPS as f64);
            progress.advance("DNS", share);
        } else if self.steps == TRIAL_STEPS || left == 0.0 {
            let time = duration((self.steps as f64 + dns.work_left()) * fastest);
            note(&format!("about {steps:.0} steps will take about {time}"));
            self.progress = Some(progress::on_standard_error());
        }
        Ok(())
    }

    pub fn seconds_per_step(&self) -> Option<f64> {
        (self.steps > 0).then(|| self.seconds / self.steps as f64)
    }
}
