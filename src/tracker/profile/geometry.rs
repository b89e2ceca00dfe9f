//! Where the wall and the centre lie in a table, and its units, from its mean velocity.

use super::curve::{MonotoneCurve, Points};
use super::gather::Column;
use crate::io::Result;

/// The least and the greatest friction Reynolds number.
pub const REYNOLDS_RANGE: (f64, f64) = (10.0, 1e6);

/// Reichardt's (1951) law of the wall: U+ at any y+.
pub fn law_of_the_wall(y: f64) -> f64 {
    (0.41 * y).ln_1p() / 0.41 - 7.8 * ((-y / 11.0).exp_m1() + y / 11.0 * (-y / 3.0).exp())
}

/// A table's coordinate, as a distance from the nearest wall.
#[derive(Debug, Clone, Copy)]
pub struct Geometry {
    wall: f64,
    centre: f64,
    is_whole: bool,
}

impl Geometry {
    pub fn new(velocity: &Column) -> Result<Self> {
        let points = &velocity.points;
        let (first, last) = (points[0], points[points.len() - 1]);
        let fastest = points.iter().fold(0.0, |speed: f64, point| speed.max(point.1.abs()));
        let [slow_first, slow_last] = [first, last].map(|end| end.1.abs() < 0.9 * fastest);
        let is_whole = slow_first && slow_last;
        let (near, far) = if slow_last && !slow_first { (last, first) } else { (first, last) };
        let centre = if is_whole { 0.5 * (near.0 + far.0) } else { far.0 };

        // Without a row on the wall, the coordinate must be the distance from it.
        let starts_near_zero = (0.0..0.5).contains(&(near.0 / centre));
        if near.1.abs() <= 1e-6 * fastest {
            Ok(Self { wall: near.0, centre, is_whole })
        } else if starts_near_zero {
            Ok(Self { wall: 0.0, centre, is_whole })
        } else {
            Err(velocity.refuse_table(
                "the wall's place is not clear: measure y from it, or add its row, with U = 0",
            ))
        }
    }

    pub fn half_height(&self) -> f64 {
        (self.centre - self.wall).abs()
    }

    /// The points off the wall, by their distance from it. The halves of a whole channel are
    /// averaged, the far one multiplied by `parity`.
    pub fn fold(&self, points: &Points, parity: f64) -> Points {
        let (height, direction) = (self.half_height(), (self.centre - self.wall).signum());
        let mut points: Points =
            points.iter().map(|&(y, value)| ((y - self.wall) * direction, value)).collect();
        points.sort_by(|first, second| first.0.total_cmp(&second.0));
        let whole = MonotoneCurve::new(points.clone());
        points.retain(|point| point.0 > 1e-9 * height && point.0 <= height * (1.0 + 1e-6));
        if self.is_whole {
            // Rounding spoils the far half's distances next to its wall, so the near half's are
            // used wherever the two grids mirror each other.
            let far = |y: f64| whole.nearly_at(2.0 * height - y, 1e-4 * height);
            points.iter_mut().for_each(|(y, value)| *value = 0.5 * (*value + parity * far(*y)));
        }
        points
    }
}

/// The friction velocity that puts the first point off the wall on the law of the wall.
pub fn friction_velocity((y, velocity): (f64, f64), viscosity: f64) -> f64 {
    let reynolds = velocity.abs() * y / viscosity;
    let mut y_plus = reynolds.sqrt();
    // Each pass at least halves the error in the logarithm.
    for _ in 0..60 {
        y_plus = (y_plus * reynolds / law_of_the_wall(y_plus)).sqrt();
    }
    y_plus * viscosity / y
}
