//! The keys that the cases with a sphere share: its box, its markers and the step.

use super::stream::read_stream;
use crate::dns::{
    Boundaries, ContactSettings, LEAST_CELLS_PER_DIAMETER, LEAST_DENSITY_RATIO,
    MOST_CELLS_ALONG_AXIS, MOST_SPHERES, Mobility, Setup, Shape, Sphere, Spheres, TimeStep,
};
use crate::io::case_file::{Count, Keys, Number, POSITIVE, PerAxis, Vector};

/// Wang & Hu's box, their cells in a diameter, and their sphere's distance from the inlet.
const SIZE: [f64; 3] = [20.0, 10.0, 10.0];
const RESOLUTION: f64 = 20.0;
const UPSTREAM: f64 = 5.0;

/// A collision lasts this many of the longest steps (Costa et al. 2015).
const STEPS_PER_COLLISION: f64 = 8.0;
pub const CONTACT_KEYS: [&str; 4] =
    ["contact.restitution", "contact.friction", "contact.roughness", "contact.collision_time"];

/// A periodic box of cubic cells, each side rounded to a whole number of them. Takes the defaults.
pub fn read_shape(keys: &mut Keys, resolution: f64, size: [f64; 3]) -> Shape {
    let resolution =
        keys.or("grid.cells_per_diameter", Number(LEAST_CELLS_PER_DIAMETER, 1e3), resolution);
    let size = keys.or("grid.size", PerAxis(Number(2.0, 1e3)), size);
    let cells = size.map(|side| (side * resolution).round() as usize);
    if cells.iter().any(|&cells| cells > MOST_CELLS_ALONG_AXIS) {
        let cause = format!("gives {cells:?} cells, and an axis takes {MOST_CELLS_ALONG_AXIS}");
        keys.refuse("grid.cells_per_diameter", cause);
    }
    let size = cells.map(|cells| cells as f64 / resolution);
    Shape { cells, size, boundaries: Boundaries::Periodic }
}

/// Wang & Hu's box by default, and the centre of its sphere.
pub fn read_box(keys: &mut Keys) -> (Shape, [f64; 3]) {
    let shape @ Shape { size, .. } = read_shape(keys, RESOLUTION, SIZE);
    let usual = [UPSTREAM.min(0.25 * size[0]), 0.5 * size[1], 0.5 * size[2]];
    let position = keys.optional("sphere.position", Vector).unwrap_or(usual);
    if !position.iter().zip(size).all(|(at, side)| (0.0..=side).contains(at)) {
        keys.refuse("sphere.position", format!("must lie in the box, from zero to {size:?}"));
    }
    (shape, position)
}

/// One sphere that is there from the start.
pub fn read_sphere(keys: &mut Keys, position: [f64; 3], mobility: Mobility) -> Spheres {
    Spheres {
        list: vec![Sphere { diameter: 1.0, position, mobility, motion: None }],
        placement_seed: None,
        contact: ContactSettings::lasting(1.0),
        insertion_time: 0.0,
        // Breugem's (2012), which makes the drag converge at second order.
        retraction: keys.or("sphere.retraction", Number(0.0, 1.0), 0.3),
        passes: keys.or("sphere.passes", Count(1, 100), 3) as usize,
        fringe: None,
    }
}

pub fn read_count(keys: &mut Keys, default: u64) -> usize {
    keys.or("sphere.count", Count(1, MOST_SPHERES as u64), default) as usize
}

/// Makes `count` spheres of the first one's kind, to be placed at random.
pub fn scatter(keys: &mut Keys, spheres: &mut Spheres, count: usize) {
    spheres.list = vec![spheres.list[0]; count];
    spheres.placement_seed = Some(keys.or("sphere.seed", Count(0, u32::MAX.into()), 1));
}

/// The `[contact]` table.
pub fn read_contact(keys: &mut Keys, time_step: TimeStep) -> ContactSettings {
    let (TimeStep::Fixed(longest) | TimeStep::Courant { longest, .. }) = time_step;
    let usual = ContactSettings::lasting(STEPS_PER_COLLISION * longest);
    let [restitution, friction, roughness, time] = CONTACT_KEYS;
    ContactSettings {
        restitution: keys.or(restitution, Number(0.01, 1.0), usual.restitution),
        friction: keys.or(friction, Number(0.0, 10.0), usual.friction),
        roughness: keys.or(roughness, Number(1e-5, 0.1), usual.roughness),
        collision_time: keys.optional(time, POSITIVE).unwrap_or(usual.collision_time),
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

/// The spheres in a stream of unit speed. `diffusion` bounds `ν·dt/h²`.
pub fn in_stream(
    keys: &mut Keys,
    shape: Shape,
    spheres: Spheres,
    reynolds: f64,
    diffusion: f64,
) -> Setup {
    Setup { spheres: Some(spheres), ..read_stream(keys, shape, reynolds, diffusion) }
}
