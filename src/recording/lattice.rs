//! The flow that has no sphere, at points that are spread through the whole box.

use std::array::from_fn;

use crate::dns::Engine;

/// The points along each axis. An odd number meets no short wave of a usual grid in phase.
const POINTS: usize = 11;

/// The velocity at each point.
pub fn velocities(engine: &Engine) -> Vec<[f64; 3]> {
    let size = engine.grid().size;
    let place = |index: usize, axis: usize| (index / POINTS.pow(axis as u32) % POINTS) as f64;
    let point = |index| from_fn(|axis| size[axis] * place(index, axis) / POINTS as f64);
    let points: Vec<[f64; 3]> = (0..POINTS.pow(3)).map(point).collect();
    let mut values = vec![[0.0; 4]; points.len()];
    if engine.background_sample(&points, &mut values).is_err() {
        values.fill([f64::NAN; 4]);
    }
    values.into_iter().map(|[u, v, w, _]| [u, v, w]).collect()
}
