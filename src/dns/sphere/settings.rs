//! What a simulation is told of its sphere.

use crate::dns::domain::{Boundaries, Shape, X, Y, Z};
use crate::dns::mobility::Mobility;

/// A lighter sphere would need its velocity solved together with the fluid's.
pub const LEAST_DENSITY_RATIO: f64 = 1.2;
/// Below this the kernel is nearly as wide as the sphere.
pub const LEAST_CELLS_PER_DIAMETER: f64 = 4.0;

/// The blending zone's share of the box's side: Wang & Hu's.
pub(super) const WIDTH: f64 = 0.09;

/// A sphere that the grid resolves. The cells must be cubes, and the box periodic or open.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sphere {
    /// Of its true surface.
    pub diameter: f64,
    /// Where its centre starts.
    pub position: [f64; 3],
    /// Whether it moves.
    pub mobility: Mobility,
    /// It enters the flow with the first step that starts at or after this time.
    pub insertion_time: f64,
    /// How far the markers lie inside the surface, in cells. The kernel makes up the difference.
    pub retraction: f64,
    /// How many times a step forces the markers.
    pub passes: usize,
    /// What keeps it out of its own wake, in a periodic box.
    pub fringe: Option<FringeSettings>,
}

/// A zone in which the flow is blended with one that has no sphere (Stevens et al. 2014).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct FringeSettings {
    /// The flow that it is blended with.
    pub precursor: Precursor,
    /// Where.
    pub zone: Zone,
}

/// The flow without the sphere.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Precursor {
    /// A stream of this speed along x, which needs no solve.
    Uniform(f64),
    /// A second flow, copied from the first as the sphere enters. Both take its forcing.
    Concurrent,
}

/// Where the flows are blended.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Zone {
    /// The end of the box along x, as Wang & Hu have it.
    Outlet,
    /// Half a box from the sphere, wherever that is, across each of these axes.
    Opposite([bool; 3]),
}

impl Sphere {
    /// Why it cannot lie in this box.
    pub(crate) fn fault(&self, Shape { cells, size, boundaries }: Shape) -> Option<String> {
        let spacing = [X, Y, Z].map(|axis| size[axis] / cells[axis] as f64);
        let (is_open, resolution) =
            (boundaries != Boundaries::Periodic, self.diameter / spacing[X]);
        let reach = 0.5 * self.diameter + 2.0 * spacing[X];
        let fits = |axis: usize| match is_open {
            true => (reach..=size[axis] - reach).contains(&self.position[axis]),
            false => 2.0 * reach <= size[axis] && self.position[axis].is_finite(),
        };
        Some(match self.mobility {
            _ if matches!(boundaries, Boundaries::Channel { .. }) => {
                "a channel takes no sphere".into()
            }
            _ if spacing.iter().any(|width| (width / spacing[X] - 1.0).abs() > 1e-9) => {
                format!("a sphere needs cubic cells, and these measure {spacing:?}")
            }
            _ if resolution < LEAST_CELLS_PER_DIAMETER * (1.0 - 1e-9) => format!(
                "the sphere is {resolution:.2} cells across, and needs at least {LEAST_CELLS_PER_DIAMETER}"
            ),
            _ if !(0..3).all(fits) => format!(
                "a sphere of diameter {} at {:?} does not fit in a box of {size:?} with two cells around it",
                self.diameter, self.position
            ),
            Mobility::Free { density_ratio, .. } if density_ratio < LEAST_DENSITY_RATIO => format!(
                "a free sphere is stable from a density ratio of {LEAST_DENSITY_RATIO}, and this one has {density_ratio}"
            ),
            Mobility::Free { .. } if is_open => "a free sphere needs a periodic box".into(),
            _ if is_open && self.fringe.is_some() => "an open box takes no precursor".into(),
            _ if self.fringe.is_some_and(|fringe| reaches(fringe.zone, self, size, reach)) => {
                "the sphere would touch the precursor's blending zone; move it, or enlarge the box"
                    .into()
            }
            _ => return None,
        })
    }
}

/// Whether the zone comes within `reach` of the sphere's centre.
fn reaches(zone: Zone, sphere: &Sphere, size: [f64; 3], reach: f64) -> bool {
    match zone {
        Zone::Outlet => !(reach..=(1.0 - WIDTH) * size[X] - reach)
            .contains(&sphere.position[X].rem_euclid(size[X])),
        Zone::Opposite(axes) => {
            (0..3).any(|axis| axes[axis] && reach > 0.5 * (1.0 - WIDTH) * size[axis])
        }
    }
}
