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

/// The acceleration by gravity less buoyancy.
pub fn less_buoyancy(gravity: [f64; 3], density_ratio: f64) -> [f64; 3] {
    gravity.map(|part| part * (1.0 - density_ratio.recip()))
}

/// Where a height lands between two walls `span` apart, and whether it then moves the other way.
/// A long step may cross the channel several times.
pub fn reflected(height: f64, span: f64) -> (f64, bool) {
    let beyond_top = height.rem_euclid(2.0 * span) - span;
    (span - beyond_top.abs(), beyond_top > 0.0)
}
