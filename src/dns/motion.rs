//! What moves a particle, resolved or not, beside the flow.

/// Whether a particle moves.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Motion {
    /// It neither moves nor turns.
    Fixed,
    /// It starts with the mean motion of the fluid that it replaces.
    Free {
        /// Its density over the fluid's.
        density_ratio: f64,
        /// It feels this, less its buoyancy.
        gravity: [f64; 3],
    },
}
