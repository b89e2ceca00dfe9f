//! What the tracker asks of a flow.

use crate::Field;

/// A mean flow and its turbulence, which may vary in space and in time. Its density is 1.
pub trait CarrierFlow: Sync {
    /// Room for the flow at each particle of a block. It is reused from step to step.
    type Buffers: Default;
    /// Whether its fields include the distance and the normal of the nearest wall.
    const HAS_WALL: bool = false;

    /// The integrator's inputs that describe the flow at these positions: at least the velocity,
    /// the viscosity, k or the stresses, and ε. Any other input may follow, such as a gradient or
    /// the distance to a wall.
    fn fields<'a>(
        &'a self,
        positions: impl ExactSizeIterator<Item = [f64; 3]>,
        time: f64,
        buffers: &'a mut Self::Buffers,
    ) -> Vec<Field<'a>>;

    /// The mean velocity alone, for releasing and for sampling particles.
    fn mean_velocity(&self, position: [f64; 3], time: f64) -> [f64; 3];
}
