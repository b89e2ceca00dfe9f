//! Sampling the particles between two walls.

use super::bins::Bins;
use super::profiles::ChannelStatistics;
use super::sampler::{CloudSampler, position_variance};
use super::sums::{self, DEPOSITION, EARLY, LATE};
use crate::io::case_file::Schedule;
use crate::tracker::block::{ParticleBlock, TrackerStep};
use crate::tracker::carrier::CarrierFlow;
use crate::tracker::trajectories::TrajectoryPoint;

pub struct ChannelSampler<'a, C> {
    /// Fluctuations count from its mean velocity.
    pub carrier: &'a C,
    pub bins: Bins,
    pub schedule: Schedule,
}

/// The particles in a channel at one instant.
pub struct ChannelSnapshot {
    pub time: f64,
    /// How many have not deposited.
    pub airborne: f64,
    /// In the middle half of the channel, over the bulk concentration.
    pub core_concentration: f64,
    pub x_variance: f64,
    pub z_variance: f64,
}

impl<C: CarrierFlow> CloudSampler for ChannelSampler<'_, C> {
    type Sums = Vec<f64>;
    type Snapshot = ChannelSnapshot;
    type Statistics = ChannelStatistics;

    fn bytes_per_block(&self) -> usize {
        sums::count(&self.bins) * size_of::<f64>()
    }

    fn start(&self, _: &ParticleBlock) -> Vec<f64> {
        vec![0.0; sums::count(&self.bins)]
    }

    fn add(
        &self,
        sums: &mut Vec<f64>,
        block: &ParticleBlock,
        deposits: &[[f64; 3]],
        step: &TrackerStep,
    ) {
        if !step.is_averaged {
            return;
        }
        sums[DEPOSITION] += deposits.len() as f64;
        sums[DEPOSITION + 1] += 0.5 * (2 * block.ids.len() + deposits.len()) as f64 * step.dt;
        if step.is_sampled {
            let halfway = self.schedule.settling_steps.midpoint(self.schedule.steps);
            let half = if step.index < halfway { EARLY } else { LATE };
            for (&position, &velocity) in block.positions.iter().zip(&block.velocities) {
                let [mean, ..] = self.carrier.mean_velocity(position, step.end());
                sums::add(sums, &self.bins, half, position[1], velocity, mean);
            }
        }
    }

    fn snapshot(&self, blocks: &[ParticleBlock], time: f64) -> ChannelSnapshot {
        let positions = || blocks.iter().flat_map(|block| &block.positions);
        let airborne = positions().count() as f64;
        let in_core = positions().filter(|position| self.bins.is_core(position[1])).count() as f64;
        ChannelSnapshot {
            time,
            airborne,
            core_concentration: in_core / airborne / self.bins.core_share(),
            x_variance: position_variance(blocks, 0),
            z_variance: position_variance(blocks, 2),
        }
    }

    fn statistics(&self, sums: &[Vec<f64>], _: &[TrajectoryPoint]) -> ChannelStatistics {
        ChannelStatistics::new(sums, &self.bins)
    }
}
