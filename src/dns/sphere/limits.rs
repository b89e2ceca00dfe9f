//! The spheres that the method cannot hold.

use super::pairs::{Arrangement, Partner};
use super::placement::random_centres;
use super::settings::{Sphere, Spheres, WIDTH, Zone};
use crate::dns::domain::{Boundaries, Grid, Shape, X, Y, Z};
use crate::dns::mobility::Mobility;

/// A lighter sphere would need its velocity solved together with the fluid's.
pub const LEAST_DENSITY_RATIO: f64 = 0.5;
/// Below this the kernel is nearly as wide as the sphere.
pub const LEAST_CELLS_PER_DIAMETER: f64 = 4.0;
/// Every rank holds the state of each.
pub const MOST_SPHERES: usize = 100_000;
/// Spheres whose places were rounded may overlap by this share of the smaller radius.
const MOST_OVERLAP: f64 = 0.01;
/// No denser arrangement is random.
const MOST_RANDOM_FRACTION: f64 = 0.6;

impl Spheres {
    /// Why they cannot lie in this box, wherever they are placed.
    pub(crate) fn fault(&self, shape: Shape) -> Option<String> {
        let spacing = [X, Y, Z].map(|axis| shape.size[axis] / shape.cells[axis] as f64);
        let is_periodic = shape.boundaries == Boundaries::Periodic;
        Some(match shape.boundaries {
            Boundaries::Channel { stretching, wall_velocity }
                if stretching != 0.0 || wall_velocity != 0.0 =>
            {
                "spheres in a channel need an even grid that does not move".into()
            }
            _ if spacing.iter().any(|width| (width / spacing[X] - 1.0).abs() > 1e-9) => {
                format!("a sphere needs cubic cells, and these measure {spacing:?}")
            }
            _ if self.list.len() > MOST_SPHERES => {
                format!("{} spheres are too many; the most is {MOST_SPHERES}", self.list.len())
            }
            _ if self.fringe.is_some() && !(is_periodic && self.list.len() == 1) => {
                "a precursor needs one sphere in a periodic box".into()
            }
            _ => {
                let fault = |(at, sphere)| Some((at + 1, self.fault_of(sphere, shape)?));
                let (number, cause): (usize, _) = self.list.iter().enumerate().find_map(fault)?;
                if self.list.len() > 1 { format!("sphere {number}: {cause}") } else { cause }
            }
        })
    }

    fn fault_of(
        &self,
        sphere: &Sphere,
        Shape { cells, size, boundaries }: Shape,
    ) -> Option<String> {
        let &Sphere { diameter, position, mobility, .. } = sphere;
        let spacing = size[X] / cells[X] as f64;
        let is_open = matches!(boundaries, Boundaries::Open { .. });
        let (resolution, reach) = (diameter / spacing, 0.5 * diameter + 2.0 * spacing);
        let fits = |axis: usize| match is_open {
            true => (reach..=size[axis] - reach).contains(&position[axis]),
            false => 2.0 * reach <= size[axis] && position[axis].is_finite(),
        };
        // It could otherwise touch two images of one neighbour.
        let is_narrow = |axis: usize| {
            (axis != Y || boundaries == Boundaries::Periodic) && size[axis] < diameter + 2.0 * reach
        };
        Some(match mobility {
            _ if resolution < LEAST_CELLS_PER_DIAMETER * (1.0 - 1e-9) => format!(
                "the sphere is {resolution:.2} cells across, and needs at least {LEAST_CELLS_PER_DIAMETER}"
            ),
            _ if !(0..3).all(fits) => format!(
                "a sphere of diameter {diameter} at {position:?} does not fit in a box of {size:?} with two cells around it"
            ),
            _ if self.list.len() > 1 && !is_open && (0..3).any(is_narrow) => format!(
                "several spheres need periodic sides of two diameters and four cells, and the box is {size:?}"
            ),
            Mobility::Free { density_ratio, .. } if density_ratio < LEAST_DENSITY_RATIO => format!(
                "a free sphere is stable from a density ratio of {LEAST_DENSITY_RATIO}, and this one has {density_ratio}"
            ),
            Mobility::Free { .. } if is_open => {
                "a free sphere needs a periodic box or a channel".into()
            }
            _ if self.fringe.is_some_and(|fringe| reaches(fringe.zone, sphere, size, reach)) => {
                "the sphere would touch the precursor's blending zone; move it, or enlarge the box"
                    .into()
            }
            _ => return None,
        })
    }

    /// Places them if that is left to chance, and says why their places cannot be.
    pub(in crate::dns) fn arrange(&mut self, grid: &Grid) -> Result<(), String> {
        let radii: Vec<_> = self.list.iter().map(|sphere| 0.5 * sphere.diameter).collect();
        if let Some(seed) = self.placement_seed {
            let fraction = self.volume() / grid.size.iter().product::<f64>();
            let centres =
                (fraction <= MOST_RANDOM_FRACTION).then(|| random_centres(grid, &radii, seed));
            let centres = centres.flatten().ok_or(format!(
                "the spheres fill {fraction:.2} of the box, and find no room without overlap"
            ))?;
            self.list.iter_mut().zip(centres).for_each(|(sphere, centre)| sphere.position = centre);
        }
        let centres = self.list.iter().map(|sphere| sphere.position).collect();
        let spheres = Arrangement { grid, radii: &radii, centres };
        let smallest = radii.iter().copied().fold(f64::INFINITY, f64::min);
        match spheres.pairs(-MOST_OVERLAP * smallest).first() {
            None => Ok(()),
            Some((sphere, Partner::Sphere(other))) => {
                Err(format!("spheres {} and {} overlap", sphere + 1, other + 1))
            }
            Some((sphere, _)) => Err(format!("sphere {} reaches into a wall", sphere + 1)),
        }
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
