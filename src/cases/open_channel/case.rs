//! Reading the case, and running each model on each kind of grain.
//!
//! The bed load below the reference height is not simulated. In a steady suspension it gives back
//! as many grains as it takes, so that level reflects them, as the free surface does.

use super::flow::{FlowKeys, OpenChannelFlow};
use super::report::{PLOTS, load_reference, report};
use crate::cases::cloud::{
    FluidDensity, Simulation, Species, compare, read_bins_or, read_gravitational_acceleration,
    step_warning, still_settling_velocity,
};
use crate::io::case_file::models::{self, NamedModel};
use crate::io::case_file::{Keys, POSITIVE, References, Schedule, Time};
use crate::io::report::{Condition, Report, Run};
use crate::io::{Error, Progress, Result};
use crate::tracker::profile::Profile;
use crate::tracker::sampling::{Bins, ChannelSampler, ROUSE_RANGE, SuspensionSampler};
use crate::tracker::{CarrierFlow, ReflectingLevels, Tracker};

/// The customary reference height, over the depth.
const REFERENCE_HEIGHT: f64 = 0.05;
/// In units of the depth over the friction velocity. Mixing over the depth takes one or two.
const DURATION: f64 = 24.0;
/// In units of the reference height over the friction velocity; `k/ε` there is about 1.4.
const STEP: f64 = 0.1;
const LONGEST_STEP: f64 = 0.4;

struct OpenChannel {
    flow: OpenChannelFlow,
    /// In wall units.
    reference_height: f64,
    /// One for each condition.
    grains: Vec<Species>,
    conditions: Vec<Condition>,
    schedule: Schedule,
    bins: usize,
    models: Vec<NamedModel>,
}

pub fn read(keys: &mut Keys) -> Result<Box<dyn Simulation>> {
    let models = models::read(keys);
    let density = FluidDensity::read(keys, &models, true);
    let gravity = read_gravitational_acceleration(keys);
    let flow = FlowKeys::read(keys, gravity);
    let foot = ROUSE_RANGE[0] * flow.depth;
    let reference_height = keys.optional("flow.reference_height", POSITIVE);
    if reference_height.is_some_and(|height| height >= foot) {
        keys.refuse("flow.reference_height", "must be less than a tenth of flow.depth");
    }
    let reference_height = reference_height.unwrap_or(REFERENCE_HEIGHT * flow.depth);
    let grains = Species::read(keys, 4000, [0.0, -gravity, 0.0]);
    let time = Time::read(keys);
    let bins = read_bins_or(keys, 16);
    let references = References::read(keys, grains.len());
    keys.finish()?;

    if let Some(grain) = grains.iter().find(|grain| 0.5 * grain.diameter > reference_height) {
        return Err(Error::case(format!(
            "at {} a grain's radius exceeds flow.reference_height, {reference_height:.3e} m",
            grain.label
        )));
    }
    let flow = flow.load()?;
    let models = density.convert(&models, Some(flow.units))?;
    let reference_height = reference_height / flow.units.length;
    let time = time.over(flow.units.time());
    let end = (DURATION * flow.depth).max(2.0 * time.average_from.unwrap_or(0.0));
    let schedule = time.schedule(end, STEP * reference_height, f64::INFINITY)?;
    let conditions = grains
        .iter()
        .enumerate()
        .map(|(index, grain)| Ok(grain.condition(schedule, load_reference(&references, index)?)));
    let conditions = conditions.collect::<Result<_>>()?;
    Ok(Box::new(OpenChannel { flow, reference_height, grains, conditions, schedule, bins, models }))
}

impl Simulation for OpenChannel {
    fn run(&self, progress: &dyn Progress) -> Result<Report> {
        let run = |index: usize, model: &NamedModel, listener: &dyn Fn(f64)| {
            self.run_one(&self.grains[index], model, listener)
        };
        let mut report = compare(&self.conditions, &self.models, &PLOTS, progress, run)?;
        report.tables.extend(self.flow.mean.table(Some(self.flow.units)));
        Ok(report)
    }

    fn profile(&self) -> Option<&Profile> {
        self.flow.mean.profile()
    }
}

impl OpenChannel {
    fn run_one(&self, grain: &Species, model: &NamedModel, progress: &dyn Fn(f64)) -> Result<Run> {
        let Self { flow, schedule, .. } = self;
        let (integrator, schedule) = (&model.integrator, *schedule);
        let carrier = &flow.mean.carrier(flow.depth, integrator);
        let particle = grain.properties(flow.units);
        let span = [self.reference_height, flow.depth - 0.5 * particle.diameter];
        let walls = &ReflectingLevels::new(span);
        let release = |id| {
            let position = [0.0, walls.0.even_height(id), 0.0];
            (position, carrier.mean_velocity(position, 0.0))
        };
        let slabs = ChannelSampler { carrier, bins: Bins::between(span, self.bins), schedule };
        let sampler = SuspensionSampler { slabs, depth: flow.depth };
        let tracker = Tracker { integrator, carrier, walls, particle, schedule };
        let cloud = tracker.run(grain.cloud.count, release, &sampler, progress)?;
        let speed = still_settling_velocity(integrator, &particle, 1.0)?;
        let mut run = report(&cloud, flow, speed.copysign(-particle.acceleration[1]));
        let longest = LONGEST_STEP * self.reference_height;
        run.warnings.extend(step_warning(schedule, longest, Some(flow.units)));
        Ok(run)
    }
}
