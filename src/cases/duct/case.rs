//! Reading the case, and running each model on each size of particle.

use super::correlation::GREATEST_DEPOSITION;
use super::flow::{Duct, FlowKeys};
use super::report::{self, Aerosol};
use crate::cases::cloud::{
    FluidDensity, K_ALONE, Simulation, Species, brownian_diffusivity, compare, longest_wall_step,
    rans, step_warning, still_settling_velocity,
};
use crate::io::case_file::models::{self, NamedModel, is_general};
use crate::io::case_file::{Keys, References, Schedule, Time};
use crate::io::report::{Condition, Reference, Report, Run};
use crate::io::{Error, Progress, Result};
use crate::physics::response::stokes_number;
use crate::tracker::sampling::DepositionSampler;
use crate::tracker::{CarrierFlow, DuctFlow, DuctSection, DuctShape, DuctWalls, Tracker};

/// The t+ in which the concentration in the viscous sublayer settles.
const SUBLAYER_TIME: f64 = 1500.0;
/// The default end, over the start of the averaging.
const DURATION: f64 = 4.0;
const STEP: f64 = 5.0;
/// The fewest steps before the averaging, by default.
const FEWEST_STEPS: f64 = 20.0;

struct DuctCase {
    duct: Duct,
    carrier: DuctFlow,
    /// One for each condition.
    particles: Vec<(Species, Schedule)>,
    conditions: Vec<Condition>,
    reference: Option<Reference>,
    models: Vec<NamedModel>,
}

pub fn read(keys: &mut Keys) -> Result<Box<dyn Simulation>> {
    let models = models::read(keys);
    let density = FluidDensity::read(keys, &models, true);
    let flow = FlowKeys::read(keys);
    let species = Species::read(keys, 10_000, flow.gravity);
    let time = Time::read(keys);
    let references = References::read(keys, 1);
    keys.finish()?;

    let duct = flow.solve()?;
    let models = density.convert(&models, Some(duct.units))?;
    let (mut particles, mut conditions) = (Vec::new(), Vec::new());
    for species in species {
        let aerosol = aerosol(&duct, &species, &models[0])?;
        let schedule = schedule(&duct, &aerosol, time.over(duct.units.time()))?;
        conditions.push(species.condition(schedule, None));
        particles.push((species, schedule));
    }
    let reference = references.load(0, &report::REFERENCE_COLUMNS)?;
    let carrier = DuctFlow::new(duct.section, |y| duct.solution.at(y));
    Ok(Box::new(DuctCase { duct, carrier, particles, conditions, reference, models }))
}

fn aerosol(duct: &Duct, species: &Species, model: &NamedModel) -> Result<Aerosol> {
    let particle = species.properties(duct.units);
    let settling = still_settling_velocity(&model.integrator, &particle, 1.0)?;
    let cause = if particle.diameter >= duct.section.half_width {
        "is at least half as wide as the duct"
    } else if particle.acceleration[0] < 0.0 && settling > 0.5 * duct.solution.bulk_velocity() {
        "settles against the flow at more than half its speed"
    } else {
        let stokes = stokes_number(particle.density_ratio, particle.diameter);
        let sinking = settling.copysign(-particle.acceleration[1]) * f64::from(duct.is_horizontal);
        return Ok(Aerosol {
            diameter: species.diameter,
            stokes,
            settling,
            sinking,
            schmidt: brownian_diffusivity(&model.integrator, &particle, 1.0)?.recip(),
        });
    };
    Err(Error::case(format!("at {} a particle {cause}", species.label)))
}

/// Averaging starts once the concentration has its lasting shape, but before most particles are lost.
fn schedule(duct: &Duct, aerosol: &Aerosol, time: Time) -> Result<Schedule> {
    let half_width = duct.section.half_width;
    let loss_time = 0.5 * half_width / GREATEST_DEPOSITION;
    let developed = loss_time.max(SUBLAYER_TIME).max(2.0 * aerosol.stokes);
    let start = developed.min(0.5 * half_width / aerosol.sinking.abs());
    let end = (DURATION * start).max(2.0 * time.average_from.unwrap_or(0.0));
    time.schedule(end, STEP.min(start / FEWEST_STEPS), start)
}

impl Simulation for DuctCase {
    fn run(&self, progress: &dyn Progress) -> Result<Report> {
        let run = |index: usize, model: &NamedModel, listener: &dyn Fn(f64)| {
            self.run_one(&self.particles[index], model, listener)
        };
        let mut report = compare(&self.conditions, &self.models, &[], progress, run)?;
        if !self.models.iter().all(|model| is_general(&model.integrator)) {
            report.warnings.insert(0, K_ALONE.into());
        }
        report::add_curves(&mut report, &self.duct, self.reference.as_ref());
        report.tables.push(rans::table(&self.duct.solution, Some(self.duct.units)));
        Ok(report)
    }
}

impl DuctCase {
    fn run_one(
        &self,
        (species, schedule): &(Species, Schedule),
        model: &NamedModel,
        progress: &dyn Fn(f64),
    ) -> Result<Run> {
        let (carrier, integrator, schedule) = (&self.carrier, &model.integrator, *schedule);
        let (particle, section) = (species.properties(self.duct.units), self.duct.section);
        let reach =
            DuctSection { half_width: section.half_width - 0.5 * particle.diameter, ..section };
        let release = |id| {
            let position = reach.even_position(id);
            (position, carrier.mean_velocity(position, 0.0))
        };
        let tracker =
            Tracker { integrator, carrier, walls: &DuctWalls { reach }, particle, schedule };
        let cloud = tracker.run(species.cloud.count, release, &DepositionSampler, progress)?;
        let aerosol = &aerosol(&self.duct, species, model)?;
        let mut run = report::report(&cloud, &self.duct, aerosol);
        // In a corner, a longer step carries a particle along one wall into the other.
        let longest = match section.shape {
            DuctShape::Square => STEP,
            DuctShape::Round => longest_wall_step(integrator, aerosol.stokes),
        };
        run.warnings.extend(step_warning(schedule, longest, Some(self.duct.units)));
        Ok(run)
    }
}
