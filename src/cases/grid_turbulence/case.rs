//! Reading the case, and running each model on each kind of particle.

use super::report::{PLOTS, REFERENCE_COLUMNS, report};
use crate::cases::cloud::{
    FluidDensity, SiUnits, Simulation, Species, compare, step_warning, still_settling_velocity,
};
use crate::io::case_file::models::{self, NamedModel};
use crate::io::case_file::{Keys, Number, POSITIVE, References, Schedule, Time, Vector};
use crate::io::report::{Condition, Report};
use crate::io::{Error, Progress, Result};
use crate::tracker::sampling::DisplacementSampler;
use crate::tracker::{DecayingFlow, NoWalls, Tracker};

/// The default end and step, in units of `k/ε` at x = 0.
const DURATION: f64 = 2.0;
const STEP: f64 = 0.01;
const LONGEST_STEP: f64 = 0.2;

struct GridTurbulence {
    flow: DecayingFlow,
    /// How far upstream of x = 0 the particles start [m].
    release_distance: f64,
    /// One for each condition.
    particles: Vec<(Species, Schedule)>,
    conditions: Vec<Condition>,
    models: Vec<NamedModel>,
}

pub fn read(keys: &mut Keys) -> Result<Box<dyn Simulation>> {
    let models = models::read(keys);
    let density = FluidDensity::read(keys, &models, true);
    let [velocity, k, epsilon, viscosity] =
        ["flow.velocity", "flow.k", "flow.epsilon", "flow.kinematic_viscosity"]
            .map(|key| keys.required(key, POSITIVE, "grid turbulence"));
    let decay_exponent = keys.or("flow.decay_exponent", Number(0.5, 3.0), 1.2);
    let flow = DecayingFlow { velocity, viscosity, k, epsilon, decay_exponent };
    let gravity = keys.or("flow.gravity", Vector, [0.0; 3]);
    let species = Species::read(keys, 10_000, gravity);
    let release_distance = keys.or("particles.release_distance", Number(0.0, POSITIVE.1), 0.0);
    if release_distance >= flow.origin_distance() {
        let origin = flow.origin_distance();
        let cause = format!("must be less than {origin:.3e} m, where this decay would begin");
        keys.refuse("particles.release_distance", cause);
    }
    keys.exclude(&["time.average_from"], "in grid turbulence, which is sampled against time");
    let time = Time::read(keys);
    let references = References::read(keys, species.len());
    keys.finish()?;

    let models = density.convert(&models, None)?;
    let from_origin = Time { steps: None, ..time };
    let window = from_origin.schedule(DURATION * k / epsilon, STEP * k / epsilon, 0.0)?;
    let (mut particles, mut conditions) = (Vec::new(), Vec::new());
    for (index, species) in species.into_iter().enumerate() {
        let particle = species.properties(SiUnits::ONE);
        let settling = still_settling_velocity(&models[0].integrator, &particle, viscosity)?;
        let along = particle.acceleration[0] / particle.weight().max(f64::MIN_POSITIVE);
        let speed = velocity + settling * along;
        if speed <= 0.0 {
            return Err(Error::case(format!(
                "at {} a particle settles at {settling:.3} m/s, against a slower stream",
                species.label
            )));
        }
        // The window opens when the particles reach x = 0.
        let lead = (release_distance / speed / window.dt).round();
        let end = (lead + window.steps as f64) * window.dt;
        let whole = Time { end: None, dt: None, average_from: None, ..time };
        let whole = whole.schedule(end, window.dt, f64::INFINITY)?;
        let schedule = Schedule { settling_steps: (lead as u64).min(whole.steps - 1), ..whole };
        conditions.push(species.condition(schedule, references.load(index, &REFERENCE_COLUMNS)?));
        particles.push((species, schedule));
    }
    Ok(Box::new(GridTurbulence { flow, release_distance, particles, conditions, models }))
}

impl Simulation for GridTurbulence {
    fn run(&self, progress: &dyn Progress) -> Result<Report> {
        let run = |index: usize, model: &NamedModel, listener: &dyn Fn(f64)| {
            let (species, schedule) = &self.particles[index];
            let (carrier, integrator, schedule) = (&self.flow, &model.integrator, *schedule);
            let (particle, stream) =
                (species.properties(SiUnits::ONE), [carrier.velocity, 0.0, 0.0]);
            let tracker = Tracker { integrator, carrier, walls: &NoWalls, particle, schedule };
            let release = |_| ([-self.release_distance, 0.0, 0.0], stream);
            let sampler = DisplacementSampler { stream, schedule };
            let cloud = tracker.run(species.cloud.count, release, &sampler, listener)?;
            let settling = still_settling_velocity(integrator, &particle, carrier.viscosity)?;
            let mut run = report(&cloud, carrier, settling);
            let longest = LONGEST_STEP * carrier.k / carrier.epsilon;
            run.warnings.extend(step_warning(schedule, longest, Some(SiUnits::ONE)));
            Ok(run)
        };
        compare(&self.conditions, &self.models, &PLOTS, progress, run)
    }
}
