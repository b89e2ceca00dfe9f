//! The means and the covariances of that step.

use crate::simd::Real;

const TERMS: usize = 18;

pub const INVERSE_FACTORIALS: [f64; TERMS + 1] = {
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

#[derive(Clone, Copy)]
pub struct Moments<R> {
    pub response: Response<R>,
    pub covariance: Covariance<R>,
}

impl<R: Real> Moments<R> {
    /// Takes the values of `other` in these lanes.
    #[inline(always)]
    pub fn replace(&mut self, lanes: R::Mask, mut other: Self) {
        let others = other.numbers();
        for (own, other) in self.numbers().into_iter().zip(others) {
            *own = R::select(lanes, *other, *own);
        }
    }

    #[inline(always)]
    fn numbers(&mut self) -> [&mut R; 12] {
        let Self { response: Response { decaying, constant }, covariance } = self;
        [
            &mut decaying.forcing,
            &mut decaying.velocity,
            &mut decaying.displacement,
            &mut constant.forcing,
            &mut constant.velocity,
            &mut constant.displacement,
            &mut covariance.with_forcing.forcing,
            &mut covariance.with_forcing.velocity,
            &mut covariance.with_forcing.displacement,
            &mut covariance.velocity,
            &mut covariance.velocity_displacement,
            &mut covariance.displacement,
        ]
    }
}
