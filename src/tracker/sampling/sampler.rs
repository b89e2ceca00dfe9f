//! What the tracker asks of a measurement.

use crate::statistics::Moments;
use crate::tracker::block::{ParticleBlock, TrackerStep};
use crate::tracker::trajectories::TrajectoryPoint;

/// The fewest replicates that give an error. Fewer particles than this make a block each.
pub const FEWEST_BLOCKS: u64 = 16;
/// The most particles in a block.
pub const LARGEST_BLOCK: u64 = 512;

/// Accumulates sums block by block, and gives typed results. It knows nothing of reports.
pub trait CloudSampler: Sync {
    /// What one block adds up.
    type Sums: Send;
    /// The whole cloud at one instant.
    type Snapshot;
    /// The results of the averaging window.
    type Statistics;

    /// The memory that one block's sums take.
    fn bytes_per_block(&self) -> usize {
        size_of::<Self::Sums>()
    }

    /// The sums of a block that has just been released.
    fn start(&self, block: &ParticleBlock) -> Self::Sums;

    /// Sees a block after each step, and where the particles that it lost in the step deposited.
    fn add(
        &self,
        sums: &mut Self::Sums,
        block: &ParticleBlock,
        deposits: &[[f64; 3]],
        step: &TrackerStep,
    );

    fn snapshot(&self, blocks: &[ParticleBlock], time: f64) -> Self::Snapshot;

    /// From the sums of every block, which are independent replicates.
    fn statistics(&self, sums: &[Self::Sums], trajectories: &[TrajectoryPoint])
    -> Self::Statistics;
}

/// The variance of the particles' positions along an axis.
pub fn position_variance(blocks: &[ParticleBlock], axis: usize) -> f64 {
    let positions = blocks.iter().flat_map(|block| &block.positions);
    Moments::of(positions.map(|position| position[axis])).variance()
}
