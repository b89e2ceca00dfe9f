//! The steady flow along a duct, in wall units. It depends only on the distance from the nearest
//! wall, so a square duct has no secondary flow.

use super::flow::CarrierFlow;
use crate::tracker::duct::DuctSection;
use crate::tracker::profile::{Lookup, Station};
use crate::{Field, Quantity};

pub struct DuctFlow {
    section: DuctSection,
    lookup: Lookup,
}

impl DuctFlow {
    /// From isotropic turbulence at each distance from the wall.
    pub fn new(section: DuctSection, flow: impl Fn(f64) -> Station) -> Self {
        Self { section, lookup: Lookup::new(section.half_width, flow) }
    }
}

/// The flow at each particle of a block.
#[derive(Default)]
pub struct DuctBuffers {
    velocity: Vec<[f64; 3]>,
    k: Vec<f64>,
    k_gradient: Vec<[f64; 3]>,
    epsilon: Vec<f64>,
    distance: Vec<f64>,
    normal: Vec<[f64; 3]>,
}

impl CarrierFlow for DuctFlow {
    type Buffers = DuctBuffers;
    const HAS_WALL: bool = true;

    fn fields<'a>(
        &'a self,
        positions: impl ExactSizeIterator<Item = [f64; 3]>,
        _: f64,
        flow: &'a mut DuctBuffers,
    ) -> Vec<Field<'a>> {
        [&mut flow.k, &mut flow.epsilon, &mut flow.distance].into_iter().for_each(Vec::clear);
        [&mut flow.velocity, &mut flow.k_gradient, &mut flow.normal]
            .into_iter()
            .for_each(Vec::clear);
        for position in positions {
            let (distance, normal) = self.section.nearest_wall(position);
            let local = self.lookup.at(distance);
            flow.velocity.push([local.velocity, 0.0, 0.0]);
            flow.k.push(1.5 * local.stress[0]);
            flow.k_gradient.push(normal.map(|part| 1.5 * local.stress_divergence[1] * part));
            flow.epsilon.push(local.epsilon);
            flow.distance.push(local.distance);
            flow.normal.push(normal);
        }
        vec![
            Field::uniform(Quantity::KinematicViscosity, &1.0),
            Field::uniform(Quantity::FrictionVelocity, &1.0),
            Field::input(Quantity::FluidVelocity, &flow.velocity),
            Field::input(Quantity::K, &flow.k),
            Field::input(Quantity::KGradient, &flow.k_gradient),
            Field::input(Quantity::Epsilon, &flow.epsilon),
            Field::input(Quantity::WallDistance, &flow.distance),
            Field::input(Quantity::WallNormal, &flow.normal),
        ]
    }

    fn mean_velocity(&self, position: [f64; 3], _: f64) -> [f64; 3] {
        [self.lookup.at(self.section.nearest_wall(position).0).velocity, 0.0, 0.0]
    }
}
