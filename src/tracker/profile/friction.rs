//! The friction velocity that a mean velocity implies, by the law of the wall.

use super::curve::Points;
use crate::physics::wall_layer::mean_velocity;
use crate::simd::{Float, Portable};

/// The first row and the log layer agree to 2% in a DNS. Beyond this factor, they describe two flows.
pub const CLEAR_DISAGREEMENT: f64 = 1.2;
/// Beyond this one, a warning is due.
pub const DISAGREEMENT: f64 = 1.1;

/// Reichardt's (1951) law of the wall: U+ at any y+.
pub fn law_of_the_wall(y: f64) -> f64 {
    // The law is linear here to round-off, where its terms have lost their digits.
    if y < 1e-6 { y } else { mean_velocity(Portable::splat(y)).value.get() }
}

/// What the rows off the wall say, in their own units.
#[derive(Debug, Clone, Copy)]
pub struct WallFit {
    /// From the first row that is a solution.
    pub first_row: f64,
    /// The median over the rows from y+ 30 to 0.4 of the half-height, if there are any.
    pub log_layer: Option<f64>,
    /// Up to this distance the rows only interpolate between the wall and a wall function's cell.
    pub interpolated: Option<f64>,
}

impl WallFit {
    /// Takes at least one point.
    pub fn new(velocity: &Points, half_height: f64, viscosity: f64) -> Self {
        let estimate = |point: &(f64, f64)| friction_velocity(*point, viscosity);
        let inner = velocity.iter().filter(|point| point.0 <= 0.4 * half_height);
        let inner = inner.map(|point| (point.0, estimate(point)));
        let mut estimates: Vec<_> =
            inner.filter(|(y, friction)| y * friction >= 30.0 * viscosity).map(|it| it.1).collect();
        estimates.sort_by(f64::total_cmp);
        let log_layer = estimates.get(estimates.len() / 2).copied();

        // A straight line from the wall that is too shallow for the log layer is no viscous sublayer,
        // if it also goes on beyond y+ 7, where U y/ν is 50.
        let slope = |point: &(f64, f64)| point.1 / point.0;
        let is_in_line =
            |point: &&(f64, f64)| (slope(point) / slope(&velocity[0]) - 1.0).abs() < 0.01;
        let straight = velocity.iter().take_while(is_in_line).count();
        let is_shallow = log_layer.is_some_and(|outer| outer > 1.05 * estimate(&velocity[0]));
        let end = velocity[straight.saturating_sub(1)];
        let is_long = end.0 * end.1.abs() > 50.0 * viscosity;
        let skipped = if (2..velocity.len()).contains(&straight) && is_shallow && is_long {
            straight
        } else {
            0
        };
        let interpolated = (skipped > 0).then(|| end.0.midpoint(velocity[skipped].0));
        Self { first_row: estimate(&velocity[skipped]), log_layer, interpolated }
    }
}

/// Whether two positive numbers differ by more than a factor.
pub fn differ(first: f64, second: f64, factor: f64) -> bool {
    first > factor * second || second > factor * first
}

/// The friction velocity that puts a point on the law of the wall.
fn friction_velocity((y, velocity): (f64, f64), viscosity: f64) -> f64 {
    let reynolds = velocity.abs() * y / viscosity;
    let mut y_plus = reynolds.sqrt();
    // Each pass at least halves the error in the logarithm.
    for _ in 0..60 {
        y_plus = (y_plus * reynolds / law_of_the_wall(y_plus)).sqrt();
    }
    y_plus * viscosity / y
}

/// For a table with both y+ and y whose headings do not say: whether its velocity is nearer to
/// the law of the wall as m/s, with the friction velocity of `ν y+/y`, than as U+.
pub fn is_in_si(by_y_plus: &Points, by_y: &Points, viscosity: f64) -> bool {
    let span = |points: &Points| points[points.len() - 1].0 - points[0].0;
    let friction = viscosity * span(by_y_plus) / span(by_y);
    let mut inner = by_y_plus.iter().filter(|point| point.0 > 0.0 && point.1 != 0.0);
    inner.next().is_some_and(|&(y_plus, velocity)| {
        let ratio = velocity.abs() / law_of_the_wall(y_plus);
        differ(ratio, 1.0, DISAGREEMENT) && (ratio / friction).ln().abs() < ratio.ln().abs()
    })
}
