//! Isotropic turbulence that decays along a uniform stream, as behind a grid.

use super::flow::CarrierFlow;
use crate::{Field, Quantity};

/// k falls as a power of the distance from a virtual origin, and ε is the rate of its fall.
#[derive(Debug, Clone, Copy)]
pub struct DecayingFlow {
    /// Along x.
    pub velocity: f64,
    pub viscosity: f64,
    /// At x = 0.
    pub k: f64,
    /// At x = 0.
    pub epsilon: f64,
    pub decay_exponent: f64,
}

impl DecayingFlow {
    /// How far upstream of x = 0 the virtual origin lies.
    pub fn origin_distance(&self) -> f64 {
        self.velocity * self.decay_exponent * self.k / self.epsilon
    }

    /// k and ε at `x`.
    pub fn turbulence(&self, x: f64) -> [f64; 2] {
        // Both are infinite at the virtual origin, to which a particle may stray.
        let age = (1.0 + x / self.origin_distance()).max(1e-3);
        let decay = age.powf(-self.decay_exponent);
        [self.k * decay, self.epsilon * decay / age]
    }
}

/// The flow at each particle of a block.
#[derive(Default)]
pub struct DecayingBuffers {
    velocity: [f64; 3],
    k: Vec<f64>,
    epsilon: Vec<f64>,
    k_gradient: Vec<[f64; 3]>,
}

impl CarrierFlow for DecayingFlow {
    type Buffers = DecayingBuffers;

    fn fields<'a>(
        &'a self,
        positions: impl ExactSizeIterator<Item = [f64; 3]>,
        _: f64,
        flow: &'a mut DecayingBuffers,
    ) -> Vec<Field<'a>> {
        flow.velocity = [self.velocity, 0.0, 0.0];
        (flow.k, flow.epsilon) = positions.map(|[x, ..]| self.turbulence(x).into()).unzip();
        flow.k_gradient =
            flow.epsilon.iter().map(|rate| [-rate / self.velocity, 0.0, 0.0]).collect();
        vec![
            Field::uniform(Quantity::FluidVelocity, &flow.velocity),
            Field::uniform(Quantity::KinematicViscosity, &self.viscosity),
            Field::input(Quantity::K, &flow.k),
            Field::input(Quantity::KGradient, &flow.k_gradient),
            Field::input(Quantity::Epsilon, &flow.epsilon),
        ]
    }

    fn mean_velocity(&self, _: [f64; 3], _: f64) -> [f64; 3] {
        [self.velocity, 0.0, 0.0]
    }
}
