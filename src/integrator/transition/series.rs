//! The moments of a short step, whose closed forms would lose all their digits.

use super::moments::{Covariance, INVERSE_FACTORIALS, Moments, Response, Triple};
use crate::simd::{Mask, Real};

/// With all of [`INVERSE_FACTORIALS`], `a` and `b` up to this give the displacement's variance to
/// 1e-11. It starts at the fifth term.
pub const LIMIT: f64 = 0.5;
/// Up to this, the same accuracy takes fewer terms.
const SHORT_LIMIT: f64 = 1.0 / 16.0;
const SHORT_TERMS: usize = 11;

#[inline(always)]
pub fn moments<R: Real>(a: R, b: R) -> Moments<R> {
    let (mut series, long) = (Series::new(a, b), a.max(b).gt(SHORT_LIMIT));
    if long.any() {
        for &inverse in INVERSE_FACTORIALS[SHORT_TERMS + 1..].iter().rev() {
            series.add(R::select(long, inverse, 0.0));
        }
    }
    series.finish()
}

/// Both Taylor series, summed by Horner's rule from the highest term down.
struct Series<R> {
    a: R,
    b: R,
    /// The velocity's response to the decaying forcing, and its first two integrals.
    responses: [R; 3],
    /// With half the variances of the velocity and the displacement.
    covariance: Covariance<R>,
}

impl<R: Real> Series<R> {
    #[inline(always)]
    fn new(a: R, b: R) -> Self {
        let zero = R::splat(0.0);
        let with_forcing = Triple { forcing: zero, velocity: zero, displacement: zero };
        let covariance = Covariance {
            with_forcing,
            velocity: zero,
            velocity_displacement: zero,
            displacement: zero,
        };
        Self { a, b, responses: [zero; 3], covariance }
    }

    /// Adds the terms that every step takes.
    #[inline(always)]
    fn finish(mut self) -> Moments<R> {
        for &inverse in INVERSE_FACTORIALS[1..=SHORT_TERMS].iter().rev() {
            self.add(R::splat(inverse));
        }

        let Self { responses: [velocity, displacement, integral], covariance: half, a, b } = self;
        let constant = Triple {
            forcing: b.mul_add(displacement, velocity),
            velocity: a.mul_add(displacement, velocity),
            displacement: a.mul_add(integral, displacement),
        };
        let decaying =
            Triple { forcing: (-a).mul_add(constant.forcing, 1.0), velocity, displacement };
        Moments {
            response: Response { decaying, constant },
            covariance: Covariance {
                velocity: half.velocity * 2.0,
                displacement: half.displacement * 2.0,
                ..half
            },
        }
    }

    /// The responses obey `K_n = 1/n! − (a + b)K_(n+1) − ab·K_(n+2)`, and the covariances the
    /// Lyapunov equation.
    #[inline(always)]
    fn add(&mut self, inverse_factorial: R) {
        let (a, b) = (self.a, self.b);
        let [first, second, _] = self.responses;
        self.responses = [
            (-(a + b)).mul_add(first, (-(a * b)).mul_add(second, inverse_factorial)),
            first,
            second,
        ];

        let Covariance { with_forcing: with, velocity, velocity_displacement: shared, .. } =
            self.covariance;
        self.covariance = Covariance {
            with_forcing: Triple {
                forcing: (-(a + a)).mul_add(with.forcing, inverse_factorial),
                velocity: (-(a + b)).mul_add(with.velocity, with.forcing),
                displacement: (-a).mul_add(with.displacement, with.velocity),
            },
            velocity: (-(b + b)).mul_add(velocity, with.velocity),
            velocity_displacement: (-b).mul_add(shared, velocity.mul_add(2.0, with.displacement)),
            displacement: shared,
        };
    }
}
