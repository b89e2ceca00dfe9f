//! The means and the covariances of that step.
//!
//! The closed forms divide by `a − b`, and their variances lose all digits at small steps. Here
//! a Taylor series covers a short fraction of the step, and that is doubled up to the whole. The
//! doubling only adds positive terms, so it is accurate for every `a` and `b`.

use crate::simd::{Mask, Real};

/// The series takes `a` and `b` up to this.
const SERIES_LIMIT: f64 = 0.5;
/// Enough for 1e-11 in the displacement's variance, which starts at the fifth term.
const TERMS: usize = 18;
/// Up to this, the same accuracy takes fewer terms.
const SHORT_LIMIT: f64 = 1.0 / 16.0;
const SHORT_TERMS: usize = 11;

const INVERSE_FACTORIALS: [f64; TERMS + 1] = {
    let mut inverses = [1.0; TERMS + 1];
    let mut n = 1;
    while n <= TERMS {
        inverses[n] = inverses[n - 1] / n as f64;
        n += 1;
    }
    inverses
};

/// A value for each of the forcing, the velocity and the displacement.
#[derive(Clone, Copy)]
pub struct Triple<R> {
    pub forcing: R,
    pub velocity: R,
    pub displacement: R,
}

/// The mean response over a step.
#[derive(Clone, Copy)]
pub struct Response<R> {
    /// To a forcing that starts at one and decays. Its first member is `e^−a`.
    pub decaying: Triple<R>,
    /// To a forcing that stays at one. Its first member is the integral of the decaying one.
    pub constant: Triple<R>,
}

/// The covariances of the three, over `2a`.
#[derive(Clone, Copy)]
pub struct Covariance<R> {
    pub with_forcing: Triple<R>,
    pub velocity: R,
    pub velocity_displacement: R,
    pub displacement: R,
}

#[inline(always)]
pub fn moments<R: Real>(a: R, b: R) -> (Response<R>, Covariance<R>) {
    let fastest = a.max(b);
    let long = fastest.gt(SHORT_LIMIT);
    if !long.any() {
        return Series::new(a, b).finish();
    }
    R::outlined(
        #[inline(always)]
        move || long_moments(a, b),
    )
}

#[inline(always)]
fn long_moments<R: Real>(a: R, b: R) -> (Response<R>, Covariance<R>) {
    let fastest = a.max(b);
    let mut fraction = R::splat(1.0);
    loop {
        let too_long = (fastest * fraction).gt(SERIES_LIMIT);
        if !too_long.any() {
            break;
        }
        fraction = R::select(too_long, fraction * 0.5, fraction);
    }
    let (mut a, mut b) = (a * fraction, b * fraction);
    let mut series = Series::new(a, b);
    for &inverse in INVERSE_FACTORIALS[SHORT_TERMS + 1..].iter().rev() {
        series.add(R::select(fastest.gt(SHORT_LIMIT), inverse, 0.0));
    }
    let (mut response, mut covariance) = series.finish();
    loop {
        let short = fraction.lt(1.0);
        if !short.any() {
            return (response, covariance);
        }
        // A lane that is complete computes on, and keeps nothing.
        (a, b, fraction) = (a + a, b + b, fraction + fraction);
        covariance.double(short, &response, b * 0.5);
        response.double(short, a, b * 0.5);
    }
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
    fn finish(mut self) -> (Response<R>, Covariance<R>) {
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
        (
            Response { decaying, constant },
            Covariance {
                velocity: half.velocity * 2.0,
                displacement: half.displacement * 2.0,
                ..half
            },
        )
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

impl<R: Real> Response<R> {
    /// Where a step without noise carries these three.
    #[inline(always)]
    fn carry(&self, b: R, start: Triple<R>) -> Triple<R> {
        let coasting = self.constant.velocity;
        let displacement = coasting.mul_add(start.velocity, start.displacement);
        Triple {
            forcing: self.decaying.forcing * start.forcing,
            velocity: self
                .decaying
                .velocity
                .mul_add(start.forcing, (-b).mul_add(coasting, 1.0) * start.velocity),
            displacement: self.decaying.displacement.mul_add(start.forcing, displacement),
        }
    }

    /// Two such steps, in units of their joint length.
    #[inline(always)]
    fn double(&mut self, lanes: R::Mask, doubled_a: R, b: R) {
        let decaying = self.carry(b, self.decaying);
        let coasted = self.carry(b, Triple { forcing: R::splat(0.0), ..self.constant });
        let integral = self.constant.forcing * self.decaying.forcing.mul_add(0.5, 0.5);
        // Near one, squaring `e^−a` again and again would double its error each time.
        let memory = R::select(
            decaying.forcing.lt(0.5),
            decaying.forcing,
            (-doubled_a).mul_add(integral, 1.0),
        );
        let constant = self.constant;
        for (value, doubled) in [
            (&mut self.constant.forcing, integral),
            (&mut self.constant.velocity, (constant.velocity + coasted.velocity) * 0.5),
            (
                &mut self.constant.displacement,
                (constant.displacement + coasted.displacement) * 0.25,
            ),
            (&mut self.decaying.forcing, memory),
            (&mut self.decaying.velocity, decaying.velocity * 0.5),
            (&mut self.decaying.displacement, decaying.displacement * 0.25),
        ] {
            *value = R::select(lanes, doubled, *value);
        }
    }
}

impl<R: Real> Covariance<R> {
    /// `C + M C Mᵀ`, in units of two steps, where `M` is [`Response::carry`].
    #[inline(always)]
    fn double(&mut self, lanes: R::Mask, response: &Response<R>, b: R) {
        let with = self.with_forcing;
        let shared = self.velocity_displacement;
        let first = response.carry(b, with);
        let second = response.carry(
            b,
            Triple { forcing: with.velocity, velocity: self.velocity, displacement: shared },
        );
        let third = response.carry(
            b,
            Triple {
                forcing: with.displacement,
                velocity: shared,
                displacement: self.displacement,
            },
        );
        let velocity = response.carry(
            b,
            Triple {
                forcing: first.velocity,
                velocity: second.velocity,
                displacement: third.velocity,
            },
        );
        let displacement = response.carry(
            b,
            Triple {
                forcing: first.displacement,
                velocity: second.displacement,
                displacement: third.displacement,
            },
        );

        for (value, carried, scale) in [
            (&mut self.with_forcing.forcing, response.decaying.forcing * first.forcing, 1.0 / 2.0),
            (&mut self.with_forcing.velocity, velocity.forcing, 1.0 / 4.0),
            (&mut self.with_forcing.displacement, displacement.forcing, 1.0 / 8.0),
            (&mut self.velocity, velocity.velocity, 1.0 / 8.0),
            (&mut self.velocity_displacement, displacement.velocity, 1.0 / 16.0),
            (&mut self.displacement, displacement.displacement, 1.0 / 32.0),
        ] {
            *value = R::select(lanes, (*value + carried) * scale, *value);
        }
    }
}
