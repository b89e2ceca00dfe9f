//! The mean and the rms of the velocity of free particles.

use super::averages::{Averages, block_interval};
use super::sampler::Recorded;
use crate::dns::{Engine, Records};
use crate::statistics::Interval;

/// The sums over the particles of one, of the velocity, and of its components' squares.
const SUMS: Averages = Averages::new("velocities");

/// In units of the stream's speed.
pub struct VelocityStatistics {
    pub means: [Interval; 3],
    pub rms: [Interval; 3],
    /// Of the three components together.
    pub pooled_rms: Interval,
}

impl VelocityStatistics {
    /// Samples one species of point particles.
    pub fn sample_points(engine: &Engine, species: usize, records: &mut Records) {
        let points = engine.points().into_iter().flatten().filter(|it| it.species() == species);
        let mut sums = sums(points.map(|point| point.velocity));
        engine.ranks().sum(&mut sums);
        SUMS.offer(records, engine.time(), &sums, &[]);
    }

    /// Samples the resolved spheres instead.
    pub fn sample_spheres(engine: &Engine, records: &mut Records) {
        let sums = sums(engine.spheres().iter().map(|sphere| sphere.motion.linear));
        SUMS.offer(records, engine.time(), &sums, &[]);
    }

    /// Of those samples.
    pub fn of_samples(recorded: &Recorded) -> Self {
        let window = SUMS.window(recorded.records, recorded.average_from);
        let mean = |sums: &[f64], axis: usize| sums[1 + axis] / sums[0];
        let variance =
            |sums: &[f64], axis: usize| sums[4 + axis] / sums[0] - mean(sums, axis).powi(2);
        let rms = |axes: &[usize]| {
            let total = |sums: &[f64]| axes.iter().map(|&axis| variance(sums, axis)).sum::<f64>();
            block_interval(window.estimate(|sums| (total(sums) / axes.len() as f64).abs().sqrt()))
        };
        Self {
            means: [0, 1, 2].map(|axis| block_interval(window.estimate(|sums| mean(sums, axis)))),
            rms: [0, 1, 2].map(|axis| rms(&[axis])),
            pooled_rms: rms(&[0, 1, 2]),
        }
    }
}

fn sums(velocities: impl Iterator<Item = [f64; 3]>) -> [f64; 7] {
    velocities.fold([0.0; 7], |sums, [u, v, w]| {
        let terms = [1.0, u, v, w, u * u, v * v, w * w];
        std::array::from_fn(|term| sums[term] + terms[term])
    })
}
