//! Counting the particles that deposit in a duct.

use super::sampler::CloudSampler;
use crate::statistics::{Estimate, Replicates};
use crate::tracker::block::{ParticleBlock, TrackerStep};
use crate::tracker::trajectories::TrajectoryPoint;

/// The floor, the side walls and the ceiling are the quarters of the perimeter about −y, ±z and +y.
pub struct DepositionSampler;

/// The deposits on those three, then the distance that all the particles travelled along x.
type Sums = [f64; 4];
const TRAVEL: usize = 3;

/// The share of the passing particles that deposits in a unit of length.
pub struct DepositionRates {
    pub total: Estimate,
    /// If the whole perimeter were like the floor, a side wall, or the ceiling.
    pub by_surface: [Estimate; 3],
    /// How many deposited in the window.
    pub deposits: f64,
    /// The rate that one deposit would give.
    pub resolution: f64,
}

impl CloudSampler for DepositionSampler {
    type Sums = Sums;
    /// The time, and how many particles are airborne.
    type Snapshot = [f64; 2];
    type Statistics = DepositionRates;

    fn start(&self, _: &ParticleBlock) -> Sums {
        Sums::default()
    }

    fn add(
        &self,
        sums: &mut Sums,
        block: &ParticleBlock,
        deposits: &[[f64; 3]],
        step: &TrackerStep,
    ) {
        if !step.is_averaged {
            return;
        }
        for &[_, y, z] in deposits {
            sums[if z.abs() > y.abs() { 1 } else { 2 * usize::from(y > 0.0) }] += 1.0;
        }
        let flux: f64 = block.velocities.iter().map(|velocity| velocity[0]).sum();
        // Those that deposited travelled for half the step, on average.
        let growth = 1.0 + 0.5 * deposits.len() as f64 / block.ids.len().max(1) as f64;
        sums[TRAVEL] += flux * growth * step.dt;
    }

    fn snapshot(&self, blocks: &[ParticleBlock], time: f64) -> [f64; 2] {
        [time, blocks.iter().map(|block| block.ids.len() as f64).sum()]
    }

    fn statistics(&self, sums: &[Sums], _: &[TrajectoryPoint]) -> DepositionRates {
        let replicates: Replicates<4> = sums.iter().copied().collect();
        let deposits = |sums: &Sums| sums[..TRAVEL].iter().sum::<f64>();
        let on = |surface: usize, share: f64| {
            replicates.estimate(|sums| sums[surface] / share / sums[TRAVEL])
        };
        DepositionRates {
            total: replicates.estimate(|sums| deposits(&sums) / sums[TRAVEL]),
            by_surface: [on(0, 0.25), on(1, 0.5), on(2, 0.25)],
            deposits: sums.iter().map(deposits).sum(),
            resolution: sums.iter().map(|sums| sums[TRAVEL]).sum::<f64>().recip(),
        }
    }
}
