//! The `channel` case: particles between two walls, in a given mean flow.

mod bins;
mod motion;
mod plots;
mod setup;
mod statistics;
pub mod sums;

use serde_json::json;

pub use bins::{Bins, read_bins};
pub use plots::PLOTS;
pub use setup::read;
pub use statistics::put_profiles;

use super::comparison::compare;
use super::simulation::Simulation;
use crate::io::case_file::Schedule;
use crate::io::case_file::models::NamedModel;
use crate::io::report::{Condition, Report};
use crate::io::{Progress, Result};
use crate::tracker::profile::{Lookup, Profile};
use crate::tracker::{Cloud, Particles, Scales};
use motion::ChannelMotion;

/// One size of particle, in wall units.
#[derive(Clone, Copy)]
struct Species {
    stokes: f64,
    diameter: f64,
    schedule: Schedule,
}

struct Channel {
    profile: Profile,
    lookup: Lookup,
    scales: Option<Scales>,
    particles: Particles,
    /// One for each condition.
    species: Vec<Species>,
    conditions: Vec<Condition>,
    absorbs: bool,
    bins: usize,
    models: Vec<NamedModel>,
}

impl Simulation for Channel {
    fn run(&self, progress: &dyn Progress) -> Result<Report> {
        let run = |index: usize, model: &NamedModel, listener: &dyn Fn(f64)| {
            let Species { stokes, diameter, schedule } = self.species[index];
            let height = self.profile.height;
            let acceleration = self.particles.acceleration(self.scales);
            let motion = ChannelMotion {
                integrator: &model.integrator,
                lookup: &self.lookup,
                has_stresses: self.profile.has_stresses(),
                lead: if model.integrator.get("scheme")? == "exponential" { 0.5 } else { 0.0 },
                diameter,
                density_ratio: self.particles.density_ratio,
                acceleration,
                absorbs: self.absorbs,
                bins: Bins::new(height, 0.5 * diameter, self.bins, acceleration[1] == 0.0),
                halfway: schedule.settling_steps.midpoint(schedule.steps),
            };
            let cloud =
                Cloud::simulate(&motion, self.particles.count, &schedule, self.scales, listener)?;
            let (mut run, blocks) = cloud.into_parts();
            put_profiles(&mut run, &blocks, &motion.bins, self.absorbs, self.scales);
            run.put("stokes", json!(stokes));
            run.put("diameter_plus", json!(diameter));
            run.put("friction_reynolds", json!(height));
            Ok(run)
        };
        let mut report = compare(&self.conditions, &self.models, &PLOTS, progress, run)?;
        report.warnings.splice(..0, self.profile.warnings.iter().cloned());
        if self.absorbs && !self.profile.has_stresses() {
            let warning = "the profile has only k, which overstates the wall-normal fluctuations \
                           next to a wall, and so the deposition of light particles";
            report.warnings.insert(0, warning.into());
        }
        Ok(report)
    }
}
