//! The paths of the first few particles.

use super::block::ParticleBlock;

/// How many particles have their path recorded.
pub const TRACED_PARTICLES: u64 = 4;

/// One particle at one time.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TrajectoryPoint {
    pub time: f64,
    pub particle: u64,
    pub position: [f64; 3],
    pub velocity: [f64; 3],
}

/// The present point of each traced particle in a block.
pub fn traced_points(block: &ParticleBlock, time: f64) -> impl Iterator<Item = TrajectoryPoint> {
    let traced = block.ids.iter().enumerate().filter(|&(_, &id)| id < TRACED_PARTICLES);
    traced.map(move |(index, &particle)| TrajectoryPoint {
        time,
        particle,
        position: block.positions[index],
        velocity: block.velocities[index],
    })
}
