//! Where the wall and the centre lie in a table, from its mean velocity.

use super::curve::{MonotoneCurve, Points};
use super::gather::Column;
use crate::io::Result;

/// The least and the greatest friction Reynolds number.
pub const REYNOLDS_RANGE: (f64, f64) = (10.0, 1e6);

/// A table's coordinate, as a distance from the nearest wall.
#[derive(Debug, Clone, Copy)]
pub struct Geometry {
    pub wall: f64,
    pub centre: f64,
    pub extent: Extent,
    /// Rows up to this distance from the wall are left out.
    pub ignored: f64,
}

/// How far a table reaches from the wall.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Extent {
    Half,
    /// It stops between the centre and the far wall.
    PastCentre,
    Whole,
}

impl Geometry {
    /// Under a free surface, the greatest velocity may lie anywhere and marks no centre.
    pub fn new(velocity: &Column, has_free_surface: bool) -> Result<Self> {
        let mut speeds: Points = velocity.points.iter().map(|&(y, it)| (y, it.abs())).collect();
        let fastest = speeds.iter().fold(0.0, |speed: f64, point| speed.max(point.1));
        let (first, last) = (speeds[0], speeds[speeds.len() - 1]);
        // The wall is at the slower end, and at the first if both are next to one.
        let is_symmetric =
            first.1.max(last.1) < 0.9 * fastest && (first.1 - last.1).abs() <= 0.1 * fastest;
        if last.1 < first.1 && last.1 < 0.9 * fastest && !is_symmetric {
            speeds.reverse();
        }
        let (near, far) = (speeds[0], speeds[speeds.len() - 1]);
        let middle = 0.5 * (near.0 + far.0);
        let (centre, extent) = match mirrored_centre(&speeds, fastest) {
            _ if has_free_surface => (far.0, Extent::Half),
            Some(centre) if (centre - middle).abs() < 2e-3 * (middle - near.0).abs() => {
                (middle, Extent::Whole)
            }
            Some(centre) if (far.0 - centre) / (centre - near.0) > 0.9 => (centre, Extent::Whole),
            Some(centre) => (centre, Extent::PastCentre),
            None if is_symmetric => (middle, Extent::Whole),
            None => (far.0, Extent::Half),
        };

        // Without a row on the wall, the coordinate is the distance from it, or else two rows in
        // the viscous sublayer point to it.
        let next = speeds[1];
        let wall = if near.1 <= 1e-6 * fastest {
            near.0
        } else if (0.0..0.5).contains(&(near.0 / centre)) {
            0.0
        } else if near.1 < next.1 && next.1 < 0.25 * fastest {
            near.0 - near.1 * (next.0 - near.0) / (next.1 - near.1)
        } else {
            return Err(velocity.refuse_table(
                "the wall's place is not clear: measure y from it, or add its row, with U = 0",
            ));
        };
        Ok(Self { wall, centre, extent, ignored: 0.0 })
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
        let (whole, end) = (MonotoneCurve::new(points.clone()), points[points.len() - 1].0);
        let nearest = self.ignored.max(1e-9 * height);
        points.retain(|point| point.0 > nearest && point.0 <= height * (1.0 + 1e-6));
        if self.extent == Extent::Whole {
            // Rounding spoils the far half's distances next to its wall, so the near half's are
            // used wherever the two grids mirror each other.
            let far = |y: f64| whole.nearly_at(2.0 * height - y, 1e-4 * height);
            let mirrored =
                points.iter_mut().filter(|it| 2.0 * height - it.0 <= end + 1e-4 * height);
            mirrored.for_each(|(y, value)| *value = 0.5 * (*value + parity * far(*y)));
        }
        points
    }
}

/// If the speed falls again towards the last row, the middle between that row and the place before
/// the peak that has the same speed.
fn mirrored_centre(speeds: &Points, fastest: f64) -> Option<f64> {
    let peak = speeds.iter().position(|point| point.1 == fastest)?;
    let (beyond, (end, level)) = (&speeds[peak..], speeds[speeds.len() - 1]);
    // A small fall must be steady, to be told from scatter.
    let is_steady = beyond.len() > 2 && beyond.windows(2).all(|pair| pair[1].1 <= pair[0].1);
    if level >= fastest * if is_steady { 0.999 } else { 0.98 } {
        return None;
    }
    let pair = speeds[..=peak].windows(2).find(|pair| pair[0].1 <= level && level < pair[1].1)?;
    let share = (level - pair[0].1) / (pair[1].1 - pair[0].1);
    Some(0.5 * (pair[0].0 + share * (pair[1].0 - pair[0].0) + end))
}
