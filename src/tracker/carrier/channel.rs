//! The steady flow between two walls, in wall units, from a profile.

use super::flow::CarrierFlow;
use crate::tracker::profile::{Lookup, Station};
use crate::{Field, Quantity};

/// It runs along x, with one wall at y = 0 and the other at twice the half-height.
pub struct ChannelFlow {
    lookup: Lookup,
    height: f64,
    has_stresses: bool,
}

impl ChannelFlow {
    /// From the flow at each distance from the wall, up to `height`.
    pub fn new(height: f64, has_stresses: bool, flow: impl Fn(f64) -> Station) -> Self {
        Self { lookup: Lookup::new(height, flow), height, has_stresses }
    }
}

/// The flow at each particle of a block.
#[derive(Default)]
pub struct ChannelBuffers {
    velocity: Vec<[f64; 3]>,
    k: Vec<f64>,
    stress: Vec<[f64; 6]>,
    epsilon: Vec<f64>,
    divergence: Vec<[f64; 3]>,
    distance: Vec<f64>,
    normal: Vec<[f64; 3]>,
    walk_drift: Vec<[f64; 3]>,
}

impl CarrierFlow for ChannelFlow {
    type Buffers = ChannelBuffers;
    const HAS_WALL: bool = true;

    fn fields<'a>(
        &'a self,
        positions: impl ExactSizeIterator<Item = [f64; 3]>,
        _: f64,
        flow: &'a mut ChannelBuffers,
    ) -> Vec<Field<'a>> {
        let count = positions.len();
        let (velocity, k) = (sized(&mut flow.velocity, count), sized(&mut flow.k, count));
        let (stress, epsilon) = (sized(&mut flow.stress, count), sized(&mut flow.epsilon, count));
        let (divergence, distance) =
            (sized(&mut flow.divergence, count), sized(&mut flow.distance, count));
        let (walk_drift, normal) =
            (sized(&mut flow.walk_drift, count), sized(&mut flow.normal, count));
        for (index, [_, y, _]) in (0..count).zip(positions) {
            let local = self.lookup.at(y);
            velocity[index][0] = local.velocity;
            k[index] = 1.5 * local.stress[0];
            stress[index][..4].copy_from_slice(&local.stress);
            epsilon[index] = local.epsilon;
            divergence[index][..2].copy_from_slice(&local.stress_divergence);
            distance[index] = local.distance;
            normal[index][1] = 1f64.copysign(self.height - y);
            walk_drift[index][..2].copy_from_slice(&local.walk_drift);
        }
        vec![
            Field::uniform(Quantity::KinematicViscosity, &1.0),
            Field::uniform(Quantity::FrictionVelocity, &1.0),
            Field::input(Quantity::FluidVelocity, &flow.velocity),
            if self.has_stresses {
                Field::input(Quantity::ReynoldsStress, &flow.stress)
            } else {
                Field::input(Quantity::K, &flow.k)
            },
            Field::input(Quantity::Epsilon, &flow.epsilon),
            Field::input(Quantity::StressDivergence, &flow.divergence),
            Field::input(Quantity::WallDistance, &flow.distance),
            Field::input(Quantity::WallNormal, &flow.normal),
            Field::input(Quantity::RandomWalkDrift, &flow.walk_drift),
        ]
    }

    #[inline(always)]
    fn mean_velocity(&self, [_, y, _]: [f64; 3], _: f64) -> [f64; 3] {
        [self.lookup.at(y).velocity, 0.0, 0.0]
    }
}

/// `values` at this length. The components that a channel lacks stay zero.
fn sized<T: Default + Clone>(values: &mut Vec<T>, count: usize) -> &mut [T] {
    values.resize(count, T::default());
    &mut values[..count]
}
