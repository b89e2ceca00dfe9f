//! The slabs that a channel's statistics are taken in.

/// Slabs over the heights that a particle's centre can reach, thinnest at the walls.
#[derive(Debug, Clone, Copy)]
pub struct Bins {
    /// The channel's half-height.
    pub height: f64,
    /// The particle's.
    pub radius: f64,
    per_half: usize,
    /// Whether the upper half counts as the image of the lower. Gravity along y forbids it.
    is_folded: bool,
}

impl Bins {
    pub fn new(height: f64, radius: f64, per_half: usize, is_folded: bool) -> Self {
        Self { height, radius, per_half, is_folded }
    }

    /// Slabs from one height to another, thinnest at both.
    pub fn between([low, high]: [f64; 2], per_half: usize) -> Self {
        Self::new(low.midpoint(high), low, per_half, false)
    }

    pub fn count(&self) -> usize {
        self.per_half * if self.is_folded { 1 } else { 2 }
    }

    /// How far a particle's centre can be from the channel's.
    pub fn reach(&self) -> f64 {
        self.height - self.radius
    }

    /// The slab at `y`, and the sign that a wall-normal velocity takes in it.
    #[inline(always)]
    pub fn locate(&self, y: f64) -> (usize, f64) {
        let depth = 1.0 - (y - self.height).abs() / self.reach();
        let from_wall =
            ((depth.abs().sqrt() * self.per_half as f64) as usize).min(self.per_half - 1);
        if self.is_folded || y <= self.height {
            (from_wall, 1f64.copysign(self.height - y))
        } else {
            (2 * self.per_half - 1 - from_wall, 1.0)
        }
    }

    /// The lower edge of a slab.
    pub fn edge(&self, index: usize) -> f64 {
        let from_centre =
            |index: usize| self.reach() * (1.0 - (index as f64 / self.per_half as f64).powi(2));
        if index <= self.per_half {
            self.height - from_centre(index)
        } else {
            self.height + from_centre(2 * self.per_half - index)
        }
    }

    pub fn middle(&self, bin: usize) -> f64 {
        self.edge(bin).midpoint(self.edge(bin + 1))
    }

    /// The share of evenly spread particles that a slab holds.
    pub fn share(&self, bin: usize) -> f64 {
        (self.edge(bin + 1) - self.edge(bin)) / (self.edge(self.count()) - self.radius)
    }

    /// Whether `y` lies in the middle half of the channel.
    #[inline(always)]
    pub fn is_core(&self, y: f64) -> bool {
        (y - self.height).abs() < 0.5 * self.height
    }

    /// [`Self::share`], for the core.
    pub fn core_share(&self) -> f64 {
        0.5 * self.height / self.reach()
    }
}
