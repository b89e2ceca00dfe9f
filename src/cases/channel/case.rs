//! Running each model on each size of particle.

use super::report;
use crate::cases::cloud::{
    CloudKeys, MeanFlow, SiUnits, Simulation, compare, longest_wall_step, profiles, step_warning,
    still_settling_velocity,
};
use crate::io::case_file::Schedule;
use crate::io::case_file::models::NamedModel;
use crate::io::report::{Condition, Report, Run};
use crate::io::{Progress, Result};
use crate::physics::floor::Fall;
use crate::tracker::profile::Profile;
use crate::tracker::sampling::{Bins, ChannelSampler};
use crate::tracker::{CarrierFlow, Contact, ParallelWalls, Tracker};

/// One size of particle, in wall units.
#[derive(Clone, Copy)]
pub struct ParticleSize {
    pub stokes: f64,
    pub diameter: f64,
    pub schedule: Schedule,
}

pub struct ChannelCase {
    pub flow: MeanFlow,
    pub units: Option<SiUnits>,
    pub particles: CloudKeys,
    /// One for each condition.
    pub sizes: Vec<ParticleSize>,
    pub conditions: Vec<Condition>,
    pub contact: Contact,
    pub bins: usize,
    pub models: Vec<NamedModel>,
}

impl Simulation for ChannelCase {
    fn run(&self, progress: &dyn Progress) -> Result<Report> {
        let run = |index: usize, model: &NamedModel, listener: &dyn Fn(f64)| {
            self.run_one(self.sizes[index], model, listener)
        };
        let mut report = compare(&self.conditions, &self.models, &profiles::PLOTS, progress, run)?;
        report
            .warnings
            .splice(..0, report::profile_warnings(&self.flow, self.contact, &self.models));
        report.tables.extend(self.flow.table(self.units));
        Ok(report)
    }

    fn profile(&self) -> Option<&Profile> {
        self.flow.profile()
    }
}

impl ChannelCase {
    fn run_one(
        &self,
        size: ParticleSize,
        model: &NamedModel,
        progress: &dyn Fn(f64),
    ) -> Result<Run> {
        let ParticleSize { stokes, diameter, schedule } = size;
        let integrator = &model.integrator;
        let carrier = &self.flow.carrier(self.flow.height(), integrator);
        let (half_height, radius) = (self.flow.height(), 0.5 * diameter);
        let particle = self.particles.properties(diameter, self.units);
        let settling = still_settling_velocity(integrator, &particle, 1.0)?;
        let (acceleration, dt) = (particle.acceleration[1], schedule.dt);
        let fall = (acceleration != 0.0).then(|| Fall {
            acceleration,
            settling: settling * acceleration.abs() / particle.weight(),
            dt,
        });
        let walls = &ParallelWalls { half_height, radius, contact: self.contact, fall };
        let bins = Bins::new(half_height, radius, self.bins, particle.acceleration[1] == 0.0);
        let release = |id| {
            let position = [0.0, walls.even_height(id), 0.0];
            (position, carrier.mean_velocity(position, 0.0))
        };
        let tracker = Tracker { integrator, carrier, walls, particle, schedule };
        let sampler = ChannelSampler { carrier, bins, schedule };
        let cloud = tracker.run(self.particles.count, release, &sampler, progress)?;
        let mut run = report::report(&cloud, walls, stokes, self.units);
        if let Some(units) = self.units {
            run.show("still_settling_velocity_si", settling * units.velocity);
        }
        run.warnings.extend(step_warning(
            schedule,
            longest_wall_step(integrator, stokes),
            self.units,
        ));
        Ok(run)
    }
}
