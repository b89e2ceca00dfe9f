//! The `free-particle` case: particles released into homogeneous turbulence, each on its own.

mod flow;
mod motion;
mod prediction;

use serde_json::json;

use super::comparison::compare;
use super::simulation::Simulation;
use crate::io::case_file::models::{self, NamedModel};
use crate::io::case_file::{Keys, OneOf, References, Schedule, Time};
use crate::io::report::{Axis, Condition, Plot, Report};
use crate::io::{Progress, Result};
use crate::tracker::{Cloud, Particles};
use flow::Flow;
use motion::FreeMotion;
pub use prediction::predict;

pub const TIME: Axis = Axis::linear("time", "time, t U/D");
const LOG_TIME: Axis = Axis::logarithmic("time", "time, t U/D");
pub const TRAJECTORIES: Plot = Plot {
    name: "trajectories",
    title: "One particle's path",
    panels: &[
        ("trajectories", TIME, Axis::linear("x", "streamwise position, x/D")),
        ("trajectories", TIME, Axis::linear("y", "lateral position, y/D")),
        ("trajectories", TIME, Axis::linear("z", "lateral position, z/D")),
    ],
};
pub const VELOCITIES: Plot = Plot {
    name: "velocities",
    title: "One particle's velocity",
    panels: &[
        ("trajectories", TIME, Axis::linear("u", "streamwise velocity, u/U")),
        ("trajectories", TIME, Axis::linear("v", "lateral velocity, v/U")),
        ("trajectories", TIME, Axis::linear("w", "lateral velocity, w/U")),
    ],
};
const PLOTS: [Plot; 3] = [
    TRAJECTORIES,
    VELOCITIES,
    Plot {
        name: "dispersion",
        title: "Dispersion",
        panels: &[
            ("history", LOG_TIME, Axis::logarithmic("x_variance", "variance of x/D")),
            ("history", LOG_TIME, Axis::logarithmic("y_variance", "variance of y/D")),
            ("history", LOG_TIME, Axis::logarithmic("z_variance", "variance of z/D")),
        ],
    },
];
const REFERENCE_COLUMNS: [&str; 11] =
    ["time", "particle", "x", "y", "z", "u", "v", "w", "x_variance", "y_variance", "z_variance"];

struct FreeParticle {
    /// One for each condition.
    flows: Vec<(Flow, Schedule)>,
    conditions: Vec<Condition>,
    particles: Particles,
    models: Vec<NamedModel>,
}

pub fn read(keys: &mut Keys) -> Result<Box<dyn Simulation>> {
    let is_si = keys.or("units", OneOf(&["particle", "si"]), "particle") == "si";
    let models = models::read(keys);
    let flows = Flow::read(keys, is_si);
    let particles = Particles::read(keys, 2000, 10.0);
    let time = Time::read(keys);
    let references = References::read(keys, flows.len());
    keys.finish()?;

    let mut case = FreeParticle { flows: Vec::new(), conditions: Vec::new(), particles, models };
    for (index, flow) in flows.into_iter().enumerate() {
        let [response, memory] = flow.time_scales(particles.density_ratio)?;
        let (shorter, longer) = (response.min(memory), response.max(memory));
        // The integrator needs no step below the shorter scale; that only makes smoother plots.
        let dt = (shorter / 10.0).max(longer / 100.0);
        let time = time.over(flow.scales.map_or(1.0, |scales| scales.time()));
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
        let Particles { count, density_ratio, .. } = self.particles;
        let run = |index: usize, model: &NamedModel, listener: &dyn Fn(f64)| {
            let (flow, schedule) = &self.flows[index];
            let acceleration = self.particles.acceleration(flow.scales);
            let integrator = &model.integrator;
            let motion =
                FreeMotion { integrator, flow, density_ratio, acceleration, schedule: *schedule };
            let cloud = Cloud::simulate(&motion, count, schedule, flow.scales, listener)?;
            let mut run = motion.conclude(cloud, count);
            run.put("reynolds", json!(flow.reynolds));
            run.put("intensity", json!(flow.intensity));
            run.put("size_ratio", json!(flow.size_ratio));
            let [response, _] = flow.time_scales(density_ratio)?;
            if schedule.time(schedule.settling_steps) < 3.0 * response {
                run.warnings.push(
                    "not steady: averaging began within three response times of the release".into(),
                );
            }
            Ok(run)
        };
        compare(&self.conditions, &self.models, &PLOTS, progress, run)
    }
}
