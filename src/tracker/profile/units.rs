//! The scales of the flow next to a wall.

/// One wall unit of each kind, in SI.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct WallUnits {
    /// The friction velocity [m/s].
    pub velocity: f64,
    /// The kinematic viscosity [m²/s].
    pub viscosity: f64,
}

impl WallUnits {
    /// For values that are in wall units already.
    pub const ONE: Self = Self { velocity: 1.0, viscosity: 1.0 };

    /// In metres.
    pub fn length(&self) -> f64 {
        self.viscosity / self.velocity
    }

    /// In seconds.
    pub fn time(&self) -> f64 {
        self.length() / self.velocity
    }
}
