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
        let mut sums = [0.0; 7];
        for point in engine.points().unwrap_or_default().iter().filter(|it| it.species() == species)
        {
            let [u, v, w] = point.velocity;
            sums.iter_mut()
                .zip([1.0, u, v, w, u * u, v * v, w * w])
                .for_each(|(sum, term)| *sum += term);
        }
        engine.ranks().sum(&mut sums);
        SUMS.offer(records, engine.time(), &sums, &[]);
    }

    /// Of those samples.
    pub fn of_points(recorded: &Recorded) -> Self {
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
