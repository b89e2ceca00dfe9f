//! The cross-section of a straight duct along x, with its axis at y = z = 0.

/// Both have the same area at a given distance from the wall, over the perimeter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DuctShape {
    Round,
    Square,
}

#[derive(Debug, Clone, Copy)]
pub struct DuctSection {
    pub shape: DuctShape,
    /// The radius, or half the side.
    pub half_width: f64,
}

impl DuctSection {
    /// The distance from the nearest wall, which is negative outside, and that wall's inward normal.
    #[inline(always)]
    pub fn nearest_wall(&self, [_, y, z]: [f64; 3]) -> (f64, [f64; 3]) {
        let radius = (y * y + z * z).sqrt();
        let (offset, normal) = match self.shape {
            DuctShape::Round if radius > 0.0 => (radius, [0.0, -y / radius, -z / radius]),
            _ if y.abs() >= z.abs() => (y.abs(), [0.0, -y.signum(), 0.0]),
            _ => (z.abs(), [0.0, 0.0, -z.signum()]),
        };
        (self.half_width - offset, normal)
    }

    /// A point of a sequence that covers the section evenly in every run of ids. Its steps are the
    /// inverse powers of the plastic number.
    pub fn even_position(&self, id: u64) -> [f64; 3] {
        let [first, second] = [0.754_877_666_246_692_7, 0.569_840_290_998_053_2]
            .map(|step| (0.3 + id as f64 * step).fract());
        let [y, z] = match self.shape {
            DuctShape::Square => [2.0 * first - 1.0, 2.0 * second - 1.0],
            DuctShape::Round => {
                let (sine, cosine) = (std::f64::consts::TAU * second).sin_cos();
                [first.sqrt() * cosine, first.sqrt() * sine]
            }
        };
        [0.0, y * self.half_width, z * self.half_width]
    }
}
