//! Reading the case, and running each model in each flow.

use super::flow::Stream;
use super::report::{PLOTS, REFERENCE_COLUMNS, put_settling, report};
use crate::cases::cloud::{CloudKeys, FluidDensity, Simulation, compare, still_settling_velocity};
use crate::io::case_file::models::{self, NamedModel};
use crate::io::case_file::{Keys, OneOf, References, Schedule, Time};
use crate::io::report::{Condition, Report};
use crate::io::{Progress, Result};

struct FreeParticle {
    /// One for each condition.
    flows: Vec<(Stream, Schedule)>,
    conditions: Vec<Condition>,
    particles: CloudKeys,
    density: FluidDensity,
    models: Vec<NamedModel>,
}

pub fn read(keys: &mut Keys) -> Result<Box<dyn Simulation>> {
    let is_si = keys.or("units", OneOf(&["particle", "si"]), "particle") == "si";
    let models = models::read(keys);
    let density = FluidDensity::read(keys, &models, is_si);
    let flows = Stream::read(keys, is_si);
    let particles = CloudKeys::read(keys, 2000, 10.0);
    let time = Time::read(keys);
    let references = References::read(keys, flows.len());
    keys.finish()?;

    let mut case =
        FreeParticle { flows: Vec::new(), conditions: Vec::new(), particles, density, models };
    for (index, flow) in flows.into_iter().enumerate() {
        let particle = particles.properties(1.0, flow.units);
        let (mut shorter, mut longer) = (f64::INFINITY, 0.0f64);
        for model in density.convert(&case.models, flow.units)? {
            let [response, force_time] = flow.time_scales(&model.integrator, &particle)?;
            shorter = shorter.min(response).min(force_time);
            longer = longer.max(response).max(force_time);
        }
        // The integrator needs no step below the shorter scale; that only makes smoother plots.
        let dt = (shorter / 10.0).max(longer / 100.0);
        let time = time.over(flow.units.map_or(1.0, |units| units.time()));
        let end = (200.0 * longer).max(2.0 * time.average_from.unwrap_or(0.0));
        let schedule = time.schedule(end, dt, f64::INFINITY)?;
        case.conditions.push(Condition {
            label: flow.label.clone(),
            tag: (index + 1).to_string(),
            work: schedule.steps as f64,
            reference: references.load(index, &REFERENCE_COLUMNS)?,
        });
        case.flows.push((flow, schedule));
    }
    Ok(Box::new(case))
}

impl Simulation for FreeParticle {
    fn run(&self, progress: &dyn Progress) -> Result<Report> {
        let run = |index: usize, model: &NamedModel, listener: &dyn Fn(f64)| {
            let (flow, schedule) = &self.flows[index];
            let model = &self.density.convert(std::slice::from_ref(model), flow.units)?[0];
            let (count, particle) =
                (self.particles.count, self.particles.properties(1.0, flow.units));
            let cloud = flow.track(&model.integrator, particle, count, *schedule, listener)?;
            let [response_time, _] = flow.time_scales(&model.integrator, &particle)?;
            let mut run = report(&cloud, flow, response_time);
            if let Some(units) = flow.units {
                let viscosity = flow.reynolds.recip();
                let still = still_settling_velocity(&model.integrator, &particle, viscosity)?;
                put_settling(&mut run, &cloud, &particle, still, units);
            }
            Ok(run)
        };
        compare(&self.conditions, &self.models, &PLOTS, progress, run)
    }
}
