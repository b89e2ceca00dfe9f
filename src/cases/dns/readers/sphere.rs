//! The keys that the cases with a sphere share: its box, its markers and the step.

use super::stream::read_stream;
use crate::dns::{
    Boundaries, LEAST_CELLS_PER_DIAMETER, LEAST_DENSITY_RATIO, MOST_CELLS_ALONG_AXIS, Mobility,
    Setup, Shape, Sphere,
};
use crate::io::case_file::{Count, Keys, Number, PerAxis, Vector};

/// Wang & Hu's box, their cells in a diameter, and their sphere's distance from the inlet.
const SIZE: [f64; 3] = [20.0, 10.0, 10.0];
const RESOLUTION: f64 = 20.0;
const UPSTREAM: f64 = 5.0;

/// A periodic box of cubic cells, each side rounded to a whole number of them, and the centre.
pub fn read_box(keys: &mut Keys) -> (Shape, [f64; 3]) {
    let resolution =
        keys.or("grid.cells_per_diameter", Number(LEAST_CELLS_PER_DIAMETER, 1e3), RESOLUTION);
    let size = keys.or("grid.size", PerAxis(Number(2.0, 1e3)), SIZE);
    let cells = size.map(|side| (side * resolution).round() as usize);
    if cells.iter().any(|&cells| cells > MOST_CELLS_ALONG_AXIS) {
        let cause = format!("gives {cells:?} cells, and an axis takes {MOST_CELLS_ALONG_AXIS}");
        keys.refuse("grid.cells_per_diameter", cause);
    }
    let size = cells.map(|cells| cells as f64 / resolution);
    let usual = [UPSTREAM.min(0.25 * size[0]), 0.5 * size[1], 0.5 * size[2]];
    let position = keys.optional("sphere.position", Vector).unwrap_or(usual);
    if !position.iter().zip(size).all(|(at, side)| (0.0..=side).contains(at)) {
        keys.refuse("sphere.position", format!("must lie in the box, from zero to {size:?}"));
    }
    (Shape { cells, size, boundaries: Boundaries::Periodic }, position)
}

/// A fixed sphere that is there from the start.
pub fn read_sphere(keys: &mut Keys, position: [f64; 3]) -> Sphere {
    Sphere {
        diameter: 1.0,
        position,
        mobility: Mobility::Fixed,
        insertion_time: 0.0,
        // Breugem's (2012), which makes the drag converge at second order.
        retraction: keys.or("sphere.retraction", Number(0.0, 1.0), 0.3),
        passes: keys.or("sphere.passes", Count(1, 100), 3) as usize,
        fringe: None,
    }
}

pub fn read_density_ratio(keys: &mut Keys, default: f64) -> f64 {
    let key = "particles.density_ratio";
    let ratio = keys.or(key, Number(1e-6, 1e12), default);
    if ratio < LEAST_DENSITY_RATIO {
        let cause =
            format!("is {ratio}, and a free sphere is stable only from {LEAST_DENSITY_RATIO}");
        keys.refuse(key, cause);
        return default;
    }
    ratio
}

/// The sphere in a stream of unit speed. `diffusion` bounds `ν·dt/h²`.
pub fn in_stream(
    keys: &mut Keys,
    shape: Shape,
    sphere: Sphere,
    reynolds: f64,
    diffusion: f64,
) -> Setup {
    Setup { sphere: Some(sphere), ..read_stream(keys, shape, reynolds, diffusion) }
}
