//! Sampling, against time, how far particles have moved since the window began.

use std::array::from_fn;

use super::sampler::{CloudSampler, LARGEST_BLOCK};
use super::vector_sums::{VectorSums, variance};
use crate::io::case_file::Schedule;
use crate::statistics::{Estimate, Replicates};
use crate::tracker::block::{ParticleBlock, TrackerStep};
use crate::tracker::trajectories::TrajectoryPoint;

/// The most instants after the first.
const INSTANTS: u64 = 100;

/// For a flow without walls, where a block keeps its particles in order.
pub struct DisplacementSampler {
    /// The mean flow. Sums are taken in its frame, so that they lose no digits.
    pub stream: [f64; 3],
    pub schedule: Schedule,
}

#[derive(Default)]
pub struct DisplacementSums {
    origins: Vec<[f64; 3]>,
    /// The time, the displacements and the velocities.
    instants: Vec<(f64, [VectorSums; 2])>,
}

/// The cloud at one instant, along each axis.
pub struct Spread {
    /// Since the window began.
    pub time: f64,
    /// Of the displacements.
    pub variance: [Estimate; 3],
    pub velocity_mean: [Estimate; 3],
    pub velocity_rms: [Estimate; 3],
}

impl CloudSampler for DisplacementSampler {
    type Sums = DisplacementSums;
    type Snapshot = ();
    type Statistics = Vec<Spread>;

    fn bytes_per_block(&self) -> usize {
        LARGEST_BLOCK as usize * size_of::<[f64; 3]>()
            + 2 * INSTANTS as usize * size_of::<(f64, [VectorSums; 2])>()
    }

    fn start(&self, block: &ParticleBlock) -> DisplacementSums {
        let mut sums = DisplacementSums::default();
        self.add_instant(&mut sums, block, 0);
        sums
    }

    fn add(
        &self,
        sums: &mut DisplacementSums,
        block: &ParticleBlock,
        _: &[[f64; 3]],
        step: &TrackerStep,
    ) {
        self.add_instant(sums, block, step.index + 1);
    }

    fn snapshot(&self, _: &[ParticleBlock], _: f64) {}

    fn statistics(&self, sums: &[DisplacementSums], _: &[TrajectoryPoint]) -> Vec<Spread> {
        let spread = |instant: usize| {
            let [displacements, velocities]: [[Replicates<3>; 3]; 2] = from_fn(|kind| {
                from_fn(|axis| sums.iter().map(|it| it.instants[instant].1[kind].0[axis]).collect())
            });
            Spread {
                time: sums[0].instants[instant].0,
                variance: displacements.map(|sums| sums.estimate(variance)),
                velocity_mean: from_fn(|axis| {
                    velocities[axis].estimate(|[count, sum, _]| self.stream[axis] + sum / count)
                }),
                velocity_rms: velocities.map(|sums| sums.estimate(|sums| variance(sums).sqrt())),
            }
        };
        (0..sums[0].instants.len()).map(spread).collect()
    }
}

impl DisplacementSampler {
    /// Samples a block after this many steps, if that is one of the instants.
    fn add_instant(&self, sums: &mut DisplacementSums, block: &ParticleBlock, steps: u64) {
        let Some(since) = steps.checked_sub(self.schedule.settling_steps) else { return };
        let window = self.schedule.steps - self.schedule.settling_steps;
        if since == 0 {
            sums.origins.clone_from(&block.positions);
        }
        if since == window || since.is_multiple_of(window.div_ceil(INSTANTS)) {
            let time = self.schedule.time(since);
            let pairs = block.positions.iter().zip(&sums.origins);
            let moved: Vec<_> =
                pairs.map(|(now, then)| from_fn(|axis| now[axis] - then[axis])).collect();
            let [mut displacements, mut velocities] = [VectorSums::default(); 2];
            displacements.add(&moved, self.stream.map(|speed| speed * time));
            velocities.add(&block.velocities, self.stream);
            sums.instants.push((time, [displacements, velocities]));
        }
    }
}
