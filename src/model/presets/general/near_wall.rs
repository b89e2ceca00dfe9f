//! What a wall changes in a particle's response: the directions of its modes, and how long a step may be.

use super::response::Response;
use crate::model::langevin::{Directional, Modes};
use crate::model::wall_layer::WallFlow;
use crate::simd::{Real, Symmetric, Vector};

/// The modes, with the slower rate along the stream, and the gain of each. `rates` and `gains` are
/// along `slip` and across it.
#[inline(always)]
pub fn modes<R: Real>(
    wall: &WallFlow<R>,
    response: &Response<R>,
    slip: Vector<R>,
    rates: [R; 2],
    gains: [R; 2],
) -> (Modes<R>, Vector<R>) {
    // The squares of the rates add, as tensors. They are scaled so that they cannot overflow.
    let (heading, per_rate) = (slip.direction(), rates[1].recip());
    let square = {
        #[inline(always)]
        |rate: R| (rate * per_rate) * (rate * per_rate)
    };
    let slowing = (square(response.streamwise_rate) - square(response.eddy_rate)).min(0.0);
    let along_slip = Symmetric::outer(heading).scaled(square(rates[0]) - 1.0);
    let along_stream = Symmetric::outer(wall.frame.streamwise).scaled(slowing);
    let (squares, directions) = Symmetric {
        diagonal: along_slip.diagonal + along_stream.diagonal + Vector::splat(1.0),
        shear: along_slip.shear + along_stream.shear,
    }
    .principal();

    let (mut modes, mut mode_gains) =
        (Directional { directions, rates: squares, forcings: directions }, squares);
    for mode in 0..3 {
        let direction = directions.0[mode];
        modes.rates[mode] = squares[mode].max(1e-12).sqrt() * rates[1];
        modes.forcings.0[mode] = wall.root.matrix.combine(direction);
        mode_gains[mode] =
            gains[1].toward(gains[0], heading.dot(direction) * heading.dot(direction));
    }
    (Modes::Directional(modes), mode_gains)
}

/// The drift of `ξ` that makes up for holding `T` through a step of `decays` times `T`, although it
/// grows away from the wall. `memory` is the mean of `e^(−t/T)` over the step.
#[inline(always)]
pub fn held_time_drift<R: Real>(wall: &WallFlow<R>, decays: R, memory: R) -> Vector<R> {
    let share = (decays.min(30.0) + 1.0 - memory.max(30f64.recip()).recip()).clamp(0.0, 1.0);
    wall.root.matrix.project(wall.frame.normal) * (wall.time_slope * share)
}

/// How long the particle takes to reach a flow that differs from this one. `slip` is its own.
#[inline(always)]
pub fn time_limit<R: Real>(
    wall: &WallFlow<R>,
    response: &Response<R>,
    slip: Vector<R>,
    tolerance: f64,
) -> R {
    let reach = wall.length * (0.45 * tolerance).sqrt();
    let usual = response.drag_share.toward(1.0, response.inertial_share).sqrt() * wall.normal_rms;
    let steady = usual.mul_add(2.0, response.usual_slip.dot(wall.frame.normal).abs());
    // A velocity that drag stops within reach, such as a thermal one, does not count.
    let own = slip.dot(wall.frame.normal).abs();
    let speed = steady.max(R::select((own * response.time).gt(reach), own, 0.0));
    (reach / (speed * (-wall.faded + 1.0))).min(f64::MAX)
}
