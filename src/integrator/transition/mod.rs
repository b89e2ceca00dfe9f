//! The exact step of a particle with linear drag, under an Ornstein–Uhlenbeck forcing.
//!
//! With time in steps, `a = dt/T` and `b = dt/τ`:
//!
//! ```text
//! dξ = −aξ dt + √(2a) dW      dV = (ξ − bV) dt      dX = V dt
//! ```

mod closed_form;
mod moments;
mod series;
#[cfg(test)]
mod tests;

use crate::simd::{Mask, Real};
use moments::{Moments, Response, Triple};

/// Beyond this, a relaxation is instantaneous to round-off.
pub const STIFFEST: f64 = 1e15;

#[derive(Clone, Copy)]
pub struct Transition<R> {
    pub response: Response<R>,
    /// The Cholesky factor of the covariance: what each of three deviates adds.
    first: Triple<R>,
    second: [R; 2],
    third: R,
}

impl<R: Real> Transition<R> {
    /// `a` and `b` are from zero to [`STIFFEST`].
    #[inline(always)]
    pub fn new(a: R, b: R) -> Self {
        let Moments { response, covariance } = moments(a, b);
        let with_forcing = covariance.with_forcing;
        // Each variable is regressed on those before it. A slaved velocity leaves only round-off.
        let inverse = with_forcing.forcing.recip();
        let (velocity_slope, displacement_slope) =
            (with_forcing.velocity * inverse, with_forcing.displacement * inverse);
        let velocity_rest = (covariance.velocity - velocity_slope * with_forcing.velocity)
            .max(covariance.velocity * 1e-15);
        let shared_rest =
            covariance.velocity_displacement - velocity_slope * with_forcing.displacement;
        let rest_slope = shared_rest / velocity_rest;
        let displacement_rest = covariance.displacement
            - displacement_slope * with_forcing.displacement
            - rest_slope * shared_rest;

        let strength = a + a;
        let (first, second) =
            ((with_forcing.forcing * strength).sqrt(), (velocity_rest * strength).sqrt());
        Self {
            response,
            first: Triple {
                forcing: first,
                velocity: first * velocity_slope,
                displacement: first * displacement_slope,
            },
            second: [second, second * rest_slope],
            third: (displacement_rest.max(0.0) * strength).sqrt(),
        }
    }

    /// The three at the end of the step, from a forcing of `start` and a particle at rest.
    #[inline(always)]
    pub fn draw(&self, start: R, [first, second, third]: [R; 3]) -> Triple<R> {
        let mean = &self.response.decaying;
        let displacement_noise = self.second[1].mul_add(second, self.third * third);
        Triple {
            forcing: mean.forcing.mul_add(start, self.first.forcing * first),
            velocity: mean
                .velocity
                .mul_add(start, self.first.velocity.mul_add(first, self.second[0] * second)),
            displacement: mean
                .displacement
                .mul_add(start, self.first.displacement.mul_add(first, displacement_noise)),
        }
    }
}

#[inline(always)]
fn moments<R: Real>(a: R, b: R) -> Moments<R> {
    let long = a.max(b).gt(series::LIMIT);
    if !long.any() {
        return series::moments(a, b);
    }
    R::outlined(
        #[inline(always)]
        move || {
            let mut moments = closed_form::moments(a, b);
            if !long.all() {
                moments.replace(!long, series::moments(a, b));
            }
            moments
        },
    )
}
