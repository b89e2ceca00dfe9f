//! Whether a particle, resolved or not, is fixed or free.

/// Whether a particle moves.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Mobility {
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
