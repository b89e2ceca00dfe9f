//! A particle's weight in a fluid.

/// The acceleration by gravity less buoyancy, over the particle's own mass.
pub fn less_buoyancy(gravity: [f64; 3], density_ratio: f64) -> [f64; 3] {
    gravity.map(|part| part * (1.0 - density_ratio.recip()))
}
