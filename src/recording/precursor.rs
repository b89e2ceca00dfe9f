//! The precursor at a sphere, as a control that narrows the mean and the rms of its force.
//!
//! Most of their error is the luck of which eddies met the sphere. A point particle in its place in
//! the precursor has the same luck, and what it should have felt is known from the whole box, since
//! the precursor is homogeneous.

use super::averages::Averages;
use super::control_variate::{ForceMoments, controlled, point_force};
use super::lattice;
use super::sampler::Recorded;
use crate::dns::{Engine, Precursor, Records, SphereState};

/// The [`powers`] of the force on the sphere, on that point, and on a point on average.
const POWERS: Averages = Averages::new("control");

/// Until it enters, a sphere waits where it will start.
pub fn sphere_state(engine: &Engine) -> Option<SphereState> {
    let position = engine.setup().sphere()?.position;
    Some(engine.sphere().unwrap_or(SphereState { position, ..SphereState::default() }))
}

pub fn precursor(engine: &Engine) -> Option<Precursor> {
    Some(engine.setup().spheres.as_ref()?.fringe?.precursor)
}

/// The precursor's, at the sphere's centre.
pub fn precursor_velocity(engine: &Engine) -> Option<[f64; 3]> {
    if let Precursor::Uniform(speed) = precursor(engine)? {
        return Some([speed, 0.0, 0.0]);
    }
    let mut values = [[0.0; 4]];
    let sampled = engine.background_sample(&[sphere_state(engine)?.position], &mut values);
    let [[u, v, w, _]] = values;
    Some(sampled.map_or([f64::NAN; 3], |()| [u, v, w]))
}

/// The drag, its square, and the mean square of the lateral components.
fn powers([x, y, z]: [f64; 3]) -> [f64; 3] {
    [x, x * x, 0.5 * (y * y + z * z)]
}

pub fn sample(engine: &Engine, reynolds: f64, records: &mut Records) {
    let on_point = |velocity| powers(point_force(velocity, reynolds));
    let mut values = [[0.0; 3]; 3];
    if let Some((sphere, velocity)) = engine.sphere().zip(precursor_velocity(engine)) {
        let everywhere: Vec<_> = lattice::velocities(engine).into_iter().map(on_point).collect();
        let sum = |power: usize| everywhere.iter().map(|powers| powers[power]).sum::<f64>();
        let expected = [0, 1, 2].map(|power| sum(power) / everywhere.len() as f64);
        values = [powers(sphere.load.linear), on_point(velocity), expected];
    }
    POWERS.offer(records, engine.time(), values.as_flattened(), &[]);
}

pub fn moments(recorded: &Recorded) -> ForceMoments {
    type Power<'a> = &'a dyn Fn([f64; 3]) -> f64;
    let estimate = |of_sphere: Power, of_point: Power| {
        controlled(&POWERS, recorded, |means| {
            let (means, _) = means.as_chunks();
            [of_sphere(means[0]), of_point(means[1]) - of_point(means[2])]
        })
    };
    let drag = estimate(&|[drag, ..]| drag, &|[drag, ..]| drag);
    let about = |mean: f64| move |[drag, square, _]: [f64; 3]| square - mean * (2.0 * drag - mean);
    let point_drag = POWERS.window(recorded.records, recorded.average_from).means()[6];
    let lateral = |[.., square]: [f64; 3]| square;
    let variances =
        [estimate(&about(drag.value), &about(point_drag)), estimate(&lateral, &lateral)];
    let [drag_rms, lateral_rms] = variances.map(|variance| variance.map(f64::sqrt));
    ForceMoments { drag, drag_rms, lateral_rms }
}
