//! What the point particles of a simulation are given.

use crate::dns::domain::{Boundaries, Grid, Shape, X, Y, Z};
use crate::dns::mobility::Mobility;

/// Of all species together.
pub const MOST_POINTS: usize = 10_000_000;

/// The inverse powers of the root of `g⁴ = g + 1`. Their multiples fill a cube evenly, however few
/// are taken.
const STRIDES: [f64; 3] =
    [0.819_172_513_396_164_5, 0.671_043_606_703_789_3, 0.549_700_477_901_970_3];

/// Point particles, in a periodic box or a channel.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct PointSettings {
    /// Each is spread evenly through the box.
    pub species: Vec<Species>,
    /// They enter with the first step from this time on, and free ones at the fluid's velocity.
    pub release_time: f64,
    /// A particle that touches a wall stays there. Otherwise it rebounds.
    pub has_absorbing_walls: bool,
    /// Whether free particles feel the lift of the shear around them.
    pub has_lift: bool,
}

/// Particles of one size and density.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Species {
    /// How many.
    pub count: usize,
    /// A particle touches a wall when its centre is half of this from it.
    pub diameter: f64,
    /// A fixed one is a probe of the flow.
    pub mobility: Mobility,
}

impl PointSettings {
    pub(in crate::dns) fn count(&self) -> usize {
        self.species.iter().fold(0, |sum, species| sum.saturating_add(species.count))
    }

    /// Why they cannot be in this box.
    pub(in crate::dns) fn fault(&self, shape: Shape) -> Option<String> {
        let is_walled = matches!(shape.boundaries, Boundaries::Channel { .. });
        if matches!(shape.boundaries, Boundaries::Open { .. }) {
            Some("an open box takes no point particles".into())
        } else if shape.cells.iter().any(|&cells| cells < 4) {
            Some("point particles need 4 cells along each axis".into())
        } else if self.count() > MOST_POINTS {
            Some(format!(
                "{} point particles are too many; the most is {MOST_POINTS}",
                self.count()
            ))
        } else {
            let too_wide =
                self.species.iter().find(|it| is_walled && it.diameter >= shape.size[Y])?;
            Some(format!("a particle of diameter {} does not fit the channel", too_wide.diameter))
        }
    }
}

impl Species {
    /// How near a centre comes to the box's lower and upper side.
    pub(super) fn margin(&self, grid: &Grid) -> f64 {
        if grid.is_periodic(Y) { 0.0 } else { 0.5 * self.diameter }
    }

    /// Where the particle with this index is released.
    pub fn start(&self, grid: &Grid, index: usize) -> [f64; 3] {
        let margins = [0.0, self.margin(grid), 0.0];
        [X, Y, Z].map(|axis| {
            let share = (0.5 + index as f64 * STRIDES[axis]).fract();
            margins[axis] + share * (grid.size[axis] - 2.0 * margins[axis])
        })
    }
}
