//! The velocities of the free particles, beside the model's.

use serde_json::json;

use crate::Integrator;
use crate::cases::closures::{Groups, response_time};
use crate::cases::cloud::trajectory_table;
use crate::cases::dns::free_statistics::{Body, Velocities};
use crate::cases::dns::intervals::{Finding, block_interval};
use crate::cases::dns::kind::Past;
use crate::cases::dns::recording::{Averages, Paths};
use crate::dns::{Engine, MOST_POINTS, Mobility, Records, Species};
use crate::io::case_file::{Count, Keys, Number, Vector};
use crate::io::report::Run;
use crate::physics::response::stokes_number;

/// Their place among the species, after the probes.
const FREE: usize = 1;
pub const SHOWN: [&str; 1] = ["pooled_rms"];

/// The sums over the particles of one, of the velocity, and of its components' squares.
const SUMS: Averages = Averages::new("velocities");

#[derive(Clone, Copy)]
pub struct Free {
    count: usize,
    body: Body,
}

impl Free {
    pub fn read(keys: &mut Keys) -> Option<Self> {
        let count = keys.or("particles.count", Count(0, MOST_POINTS as u64), 1000) as usize;
        let density_ratio = keys.or("particles.density_ratio", Number(1e-6, 1e12), 1000.0);
        let body = Body { density_ratio, gravity: keys.or("flow.gravity", Vector, [0.0; 3]) };
        (count > 0).then_some(Self { count, body })
    }

    pub fn species(self) -> Species {
        let Body { density_ratio, gravity } = self.body;
        Species {
            count: self.count,
            diameter: 1.0,
            mobility: Mobility::Free { density_ratio, gravity },
        }
    }

    pub fn response_time(self, reynolds: f64, intensity: f64) -> f64 {
        response_time(self.body.density_ratio, reynolds, intensity)
    }

    pub fn conclude(
        self,
        past: &Past,
        groups: Groups,
        integrator: &Integrator,
        run: &mut Run,
    ) -> Vec<Finding> {
        let window = SUMS.window(past.records, past.average_from);
        let mean = |sums: &[f64], axis: usize| sums[1 + axis] / sums[0];
        let variance =
            |sums: &[f64], axis: usize| sums[4 + axis] / sums[0] - mean(sums, axis).powi(2);
        let rms = |axes: &[usize]| {
            let total = |sums: &[f64]| axes.iter().map(|&axis| variance(sums, axis)).sum::<f64>();
            block_interval(window.estimate(|sums| (total(sums) / axes.len() as f64).abs().sqrt()))
        };
        let velocities = Velocities {
            means: [0, 1, 2].map(|axis| block_interval(window.estimate(|sums| mean(sums, axis)))),
            rms: [0, 1, 2].map(|axis| rms(&[axis])),
            pooled_rms: rms(&[0, 1, 2]),
        };
        let stokes = stokes_number(self.body.density_ratio, groups.size_ratio);
        run.put("stokes", json!(stokes));
        run.tables.push(("trajectories", trajectory_table(&Paths::of_species(past.records, FREE))));
        velocities.findings(self.body, groups, integrator, run)
    }
}

pub fn sample(engine: &Engine, records: &mut Records) {
    let mut sums = [0.0; 7];
    for point in engine.points().unwrap_or_default().iter().filter(|it| it.species() == FREE) {
        let [u, v, w] = point.velocity;
        sums.iter_mut()
            .zip([1.0, u, v, w, u * u, v * v, w * w])
            .for_each(|(sum, term)| *sum += term);
    }
    engine.ranks().sum(&mut sums);
    SUMS.offer(records, engine.time(), &sums, &[]);
    Paths::offer(engine, records);
}
