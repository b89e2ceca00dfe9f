//! Sampling the velocity and the spread of particles in homogeneous turbulence.

use std::array::from_fn;

use super::sampler::{CloudSampler, FEWEST_BLOCKS, position_variance};
use super::vector_sums::{VectorSums, variance};
use crate::io::case_file::Schedule;
use crate::statistics::{Estimate, History, Length, Replicates, Statistics};
use crate::tracker::block::{ParticleBlock, TrackerStep};
use crate::tracker::trajectories::TrajectoryPoint;

pub struct DispersionSampler {
    /// The mean flow. Sums are taken in its frame, so that they lose no digits.
    pub stream: [f64; 3],
    pub schedule: Schedule,
}

#[derive(Default)]
pub struct DispersionSums {
    /// Over the window.
    velocities: VectorSums,
    /// At its two ends.
    first_positions: VectorSums,
    last_positions: VectorSums,
}

pub struct DispersionSnapshot {
    pub time: f64,
    /// Of the positions along each axis.
    pub variances: [f64; 3],
}

/// Along each axis.
pub struct DispersionStatistics {
    pub velocity_mean: [Estimate; 3],
    pub velocity_rms: [Estimate; 3],
    /// Half the rate at which the variance of the positions grows over the window.
    pub diffusivity: [Estimate; 3],
    /// Whether the velocities lack errors, since the particles are few and their record short.
    pub is_too_short: bool,
}

impl CloudSampler for DispersionSampler {
    type Sums = DispersionSums;
    type Snapshot = DispersionSnapshot;
    type Statistics = DispersionStatistics;

    fn start(&self, block: &ParticleBlock) -> DispersionSums {
        let mut sums = DispersionSums::default();
        self.add_positions(&mut sums, block, 0);
        sums
    }

    fn add(
        &self,
        sums: &mut DispersionSums,
        block: &ParticleBlock,
        _: &[[f64; 3]],
        step: &TrackerStep,
    ) {
        if step.is_averaged && step.is_sampled {
            sums.velocities.add(&block.velocities, self.stream);
        }
        self.add_positions(sums, block, step.index + 1);
    }

    fn snapshot(&self, blocks: &[ParticleBlock], time: f64) -> DispersionSnapshot {
        DispersionSnapshot { time, variances: from_fn(|axis| position_variance(blocks, axis)) }
    }

    fn statistics(
        &self,
        sums: &[DispersionSums],
        trajectories: &[TrajectoryPoint],
    ) -> DispersionStatistics {
        let velocities: [Replicates<3>; 3] =
            from_fn(|axis| sums.iter().map(|sums| sums.velocities.0[axis]).collect());
        let mut mean: [Estimate; 3] = from_fn(|axis| {
            velocities[axis].estimate(|[count, sum, _]| self.stream[axis] + sum / count)
        });
        let mut rms = velocities.map(|sums| sums.estimate(|sums| variance(sums).sqrt()));
        let are_few = (sums.len() as u64) < FEWEST_BLOCKS;
        if are_few {
            // Each block is then one particle.
            for axis in 0..3 {
                let errors = self.errors_of_one_particle(trajectories, axis);
                [mean[axis].error, rms[axis].error] =
                    errors.map(|error| error / (sums.len() as f64).sqrt());
            }
        }
        DispersionStatistics {
            velocity_mean: mean,
            velocity_rms: rms,
            diffusivity: from_fn(|axis| self.diffusivity(sums, axis)),
            is_too_short: are_few && mean.iter().chain(&rms).any(|it| it.error.is_nan()),
        }
    }
}

impl DispersionSampler {
    /// Notes the positions after this many steps, if the window starts or ends there.
    fn add_positions(&self, sums: &mut DispersionSums, block: &ParticleBlock, steps: u64) {
        let origin = self.stream.map(|speed| speed * self.schedule.time(steps));
        if steps == self.schedule.settling_steps {
            sums.first_positions.add(&block.positions, origin);
        } else if steps == self.schedule.steps {
            sums.last_positions.add(&block.positions, origin);
        }
    }

    fn diffusivity(&self, sums: &[DispersionSums], axis: usize) -> Estimate {
        let ends = sums.iter().map(|sums| {
            let [count, first, first_squares] = sums.first_positions.0[axis];
            let [_, last, last_squares] = sums.last_positions.0[axis];
            [count, first, first_squares, last, last_squares]
        });
        Replicates::from_iter(ends).estimate(|[count, first, first_squares, last, last_squares]| {
            let growth =
                variance([count, last, last_squares]) - variance([count, first, first_squares]);
            // The variance about a sample's own mean is low by one part in its count.
            growth * count / (count - 1.0) / (2.0 * self.schedule.window())
        })
    }

    /// The errors of one particle's mean and rms velocity, from its own record. A few particles
    /// are too few for their spread to give them.
    fn errors_of_one_particle(&self, trajectories: &[TrajectoryPoint], axis: usize) -> [f64; 2] {
        let start = self.schedule.time(self.schedule.settling_steps);
        let points = trajectories.iter().filter(|point| point.particle == 0 && point.time > start);
        let history =
            History::new(points.map(|point| (point.time, [point.velocity[axis], 0.0, 0.0])));
        let Statistics { mean, rms, length, .. } =
            Statistics::of(&[history.unwrap_or_default()], &[0]);
        match length {
            Length::Enough { .. } => [mean.error(), rms.error()],
            Length::Unknown if rms.value == 0.0 => [0.0; 2],
            _ => [f64::NAN; 2],
        }
    }
}
