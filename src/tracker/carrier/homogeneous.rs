//! Steady, homogeneous and isotropic turbulence in a uniform stream.

use super::flow::CarrierFlow;
use crate::{Field, Quantity};

#[derive(Debug, Clone, Copy)]
pub struct HomogeneousFlow {
    pub velocity: [f64; 3],
    pub viscosity: f64,
    pub k: f64,
    pub epsilon: f64,
}

impl CarrierFlow for HomogeneousFlow {
    type Buffers = ();

    fn fields<'a>(
        &'a self,
        _: impl ExactSizeIterator<Item = [f64; 3]>,
        _: f64,
        (): &'a mut (),
    ) -> Vec<Field<'a>> {
        vec![
            Field::uniform(Quantity::FluidVelocity, &self.velocity),
            Field::uniform(Quantity::KinematicViscosity, &self.viscosity),
            Field::uniform(Quantity::K, &self.k),
            Field::uniform(Quantity::KGradient, &[0.0; 3]),
            Field::uniform(Quantity::Epsilon, &self.epsilon),
        ]
    }

    fn mean_velocity(&self, _: [f64; 3], _: f64) -> [f64; 3] {
        self.velocity
    }
}
