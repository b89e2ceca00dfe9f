//! A channel's mean flow at any distance from the wall, in wall units.
//!
//! Each quantity is interpolated after its behaviour at a wall has been divided out: `U`, `σ_x`
//! and `σ_z` grow as y, `σ_y` as y² and `uv` as y³, however coarse the table.

use super::curve::{MonotoneCurve, Points};
use super::friction::law_of_the_wall;

/// Grows as y+ at the wall, and is one beyond the buffer layer.
fn damping(y: f64) -> f64 {
    (y / 10.0).tanh()
}

/// The mean flow at one distance from the wall.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Station {
    /// Along x.
    pub velocity: f64,
    /// The rms velocities along x, y and z.
    pub rms: [f64; 3],
    /// `uv/σ_x`, with y pointing away from the wall. Its size is at most `σ_y`.
    pub shear: f64,
    /// The dissipation rate.
    pub epsilon: f64,
}

impl Station {
    /// The turbulent kinetic energy.
    pub fn k(&self) -> f64 {
        0.5 * self.rms.iter().map(|rms| rms * rms).sum::<f64>()
    }
}

/// The fluctuations, as tables give them.
pub enum Fluctuations {
    /// `√(2k/3)`.
    Isotropic(Points),
    /// The three rms velocities, and `uv` if it is known.
    Stresses([Points; 3], Option<Points>),
}

impl Fluctuations {
    pub fn rms(&self) -> [&Points; 3] {
        match self {
            Self::Isotropic(rms) => [rms; 3],
            Self::Stresses(rms, _) => rms.each_ref(),
        }
    }

    pub fn uv(&self) -> Option<&Points> {
        match self {
            Self::Isotropic(_) => None,
            Self::Stresses(_, uv) => uv.as_ref(),
        }
    }
}

/// The mean flow from the wall to the centre.
#[derive(Debug, Clone)]
pub struct HalfChannel {
    /// The half-height of the tables.
    pub height: f64,
    velocity: MonotoneCurve,
    rms: [MonotoneCurve; 3],
    /// Whether the stresses are known, or only k.
    pub has_stresses: bool,
    correlation: Option<MonotoneCurve>,
    ln_epsilon: MonotoneCurve,
}

impl HalfChannel {
    /// Takes points off the wall, at least one of each quantity.
    pub fn new(
        height: f64,
        velocity: &Points,
        fluctuations: &Fluctuations,
        epsilon: &Points,
    ) -> Self {
        let curve = |points: &Points, reduce: &dyn Fn(f64, f64) -> f64| {
            MonotoneCurve::new(points.iter().map(|&(y, value)| (y, reduce(y, value))).collect())
        };
        let (rms, uv) = (fluctuations.rms(), fluctuations.uv());
        let has_stresses = matches!(fluctuations, Fluctuations::Stresses(..));
        let mut shape = Self {
            height,
            velocity: curve(velocity, &|y, velocity| velocity / law_of_the_wall(y)),
            rms: [0, 1, 2]
                .map(|axis| curve(rms[axis], &|y, rms| rms / wall_factor(has_stresses, axis, y))),
            has_stresses,
            correlation: None,
            ln_epsilon: curve(epsilon, &|_, epsilon| epsilon.max(1e-30).ln()),
        };
        shape.correlation = uv.map(|uv| {
            let coefficient = |y: f64, uv: f64| {
                let [along, across, _] = shape.at(y, height).rms;
                (uv / (along * across).max(f64::MIN_POSITIVE)).clamp(-1.0, 1.0)
            };
            // uv is odd about the centre, where a table of cell centres has no row.
            let inside = uv.iter().filter(|point| point.0 < height);
            MonotoneCurve::new(
                inside.map(|&(y, uv)| (y, coefficient(y, uv))).chain([(height, 0.0)]).collect(),
            )
        });
        shape
    }

    /// The flow at `y` in a channel of half-height `height`. If that is not the tables' own, the
    /// flow keeps its wall scaling next to the wall and its outer scaling at the centre.
    pub fn at(&self, y: f64, height: f64) -> Station {
        let outer = y / height;
        let stretch = (self.height / height).powf(outer * (2.0 - outer));
        let source = y * stretch;
        let rms = [0, 1, 2]
            .map(|axis| self.rms[axis].at(source) * wall_factor(self.has_stresses, axis, source));
        Station {
            velocity: self.velocity.at(source) * law_of_the_wall(y),
            rms,
            shear: self.correlation.as_ref().map_or(0.0, |curve| curve.at(source) * rms[1]),
            epsilon: self.ln_epsilon.at(source).exp() * stretch,
        }
    }
}

fn wall_factor(has_stresses: bool, axis: usize, y: f64) -> f64 {
    damping(y).powi(if has_stresses && axis == 1 { 2 } else { 1 })
}
