//! One step of the particles in a channel, in wall units.

use super::bins::Bins;
use super::sums::{self, DEPOSITION, EARLY, LATE};
use crate::io::Result;
use crate::physics::walls::reflected;
use crate::tracker::profile::Lookup;
use crate::tracker::{Block, Motion, Step, spread};
use crate::{Field, Integrator, Quantity};

pub struct ChannelMotion<'a> {
    pub integrator: &'a Integrator,
    pub lookup: &'a Lookup,
    pub has_stresses: bool,
    /// The share of a step that the flow is looked up ahead of a particle. A scheme that freezes
    /// the flow is of second order with the flow of the step's middle.
    pub lead: f64,
    pub diameter: f64,
    pub density_ratio: f64,
    pub acceleration: [f64; 3],
    pub absorbs: bool,
    pub bins: Bins,
    /// The first step in the second half of the window.
    pub halfway: u64,
}

/// The flow at each particle of a block.
#[derive(Default)]
pub struct Surroundings {
    velocity: Vec<[f64; 3]>,
    k: Vec<f64>,
    stress: Vec<[f64; 6]>,
    epsilon: Vec<f64>,
    divergence: Vec<[f64; 3]>,
    distance: Vec<f64>,
    walk_drift: Vec<[f64; 3]>,
}

impl Motion for ChannelMotion<'_> {
    type Scratch = Surroundings;

    fn sums(&self) -> usize {
        sums::count(&self.bins)
    }

    /// Multiples of the golden ratio spread every run of ids, and so every block, evenly.
    fn release(&self, id: u64) -> ([f64; 3], [f64; 3]) {
        let share = (0.3 + id as f64 * 0.618_033_988_749_894_9).fract();
        let y = self.bins.radius + 2.0 * self.bins.reach() * share;
        ([0.0, y, 0.0], [self.lookup.at(y).velocity, 0.0, 0.0])
    }

    fn advance(&self, block: &mut Block, step: &Step, flow: &mut Surroundings) -> Result<()> {
        let airborne = block.ids.len();
        self.look_up(block, step.dt, flow);
        block.advance(self.integrator, step, self.fields(flow))?;
        self.meet_walls(block);
        if step.is_averaged {
            block.sums[DEPOSITION] += (airborne - block.ids.len()) as f64;
            block.sums[DEPOSITION + 1] += 0.5 * (airborne + block.ids.len()) as f64 * step.dt;
            if step.is_sampled {
                self.sample(block, if step.index < self.halfway { EARLY } else { LATE });
            }
        }
        Ok(())
    }

    fn census(&self, blocks: &[Block]) -> Vec<(&'static str, f64)> {
        let positions = || blocks.iter().flat_map(|block| &block.positions);
        let airborne = positions().count() as f64;
        let in_core = positions().filter(|position| self.bins.is_core(position[1])).count() as f64;
        vec![
            ("airborne", airborne),
            ("core_concentration", in_core / airborne / self.bins.core_share()),
            ("x_variance", spread(blocks, 0)),
            ("z_variance", spread(blocks, 2)),
        ]
    }
}

impl ChannelMotion<'_> {
    fn look_up(&self, block: &Block, dt: f64, flow: &mut Surroundings) {
        let count = block.ids.len();
        let (lowest, highest) = (self.bins.radius, self.bins.height + self.bins.reach());
        let (velocity, k) = (sized(&mut flow.velocity, count), sized(&mut flow.k, count));
        let (stress, epsilon) = (sized(&mut flow.stress, count), sized(&mut flow.epsilon, count));
        let (divergence, distance) =
            (sized(&mut flow.divergence, count), sized(&mut flow.distance, count));
        let walk_drift = sized(&mut flow.walk_drift, count);
        for index in 0..count {
            let y = block.positions[index][1] + self.lead * dt * block.velocities[index][1];
            let local = self.lookup.at(y.clamp(lowest, highest));
            velocity[index][0] = local.velocity;
            k[index] = 1.5 * local.stress[0];
            stress[index][..4].copy_from_slice(&local.stress);
            epsilon[index] = local.epsilon;
            divergence[index][..2].copy_from_slice(&local.stress_divergence);
            distance[index] = local.distance;
            walk_drift[index][..2].copy_from_slice(&local.walk_drift);
        }
    }

    fn fields<'a>(&'a self, flow: &'a Surroundings) -> [Field<'a>; 12] {
        [
            Field::uniform(Quantity::Diameter, &self.diameter),
            Field::uniform(Quantity::FluidDensity, &1.0),
            Field::uniform(Quantity::KinematicViscosity, &1.0),
            Field::uniform(Quantity::FrictionVelocity, &1.0),
            Field::uniform(Quantity::ParticleDensity, &self.density_ratio),
            Field::uniform(Quantity::Acceleration, &self.acceleration),
            Field::input(Quantity::FluidVelocity, &flow.velocity),
            if self.has_stresses {
                Field::input(Quantity::ReynoldsStress, &flow.stress)
            } else {
                Field::input(Quantity::K, &flow.k)
            },
            Field::input(Quantity::Epsilon, &flow.epsilon),
            Field::input(Quantity::StressDivergence, &flow.divergence),
            Field::input(Quantity::WallDistance, &flow.distance),
            Field::input(Quantity::RandomWalkDrift, &flow.walk_drift),
        ]
    }

    /// A particle touches a wall when its centre is one radius from it.
    fn meet_walls(&self, block: &mut Block) {
        let (centre, reach) = (self.bins.height, self.bins.reach());
        for index in (0..block.ids.len()).rev() {
            let offset = block.positions[index][1] - centre;
            if offset.abs() <= reach {
                continue;
            }
            if self.absorbs {
                block.remove(index);
                continue;
            }
            let (height, is_turned) = reflected(offset + reach, 2.0 * reach);
            block.positions[index][1] = self.bins.radius + height;
            if is_turned {
                block.mirror(index);
            }
        }
    }

    fn sample(&self, block: &mut Block, half: usize) {
        for (&[_, y, _], &velocity) in block.positions.iter().zip(&block.velocities) {
            sums::add(&mut block.sums, &self.bins, half, y, velocity, self.lookup.at(y).velocity);
        }
    }
}

/// `values` at this length. The components that a channel lacks stay zero.
fn sized<T: Default + Clone>(values: &mut Vec<T>, count: usize) -> &mut [T] {
    values.resize(count, T::default());
    &mut values[..count]
}
