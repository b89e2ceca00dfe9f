//! The three processes: the direction, the rate and the force of each.

use super::coefficients::LangevinCoefficients;
use super::directional::Directional;
use crate::simd::{Mask, Matrix, Real, Vector, cold_path};

/// The drift moves the mean of `ξ` by at most this. It is about one in a channel, and unbounded
/// only where an interpolated variance vanishes and its gradient does not.
const LARGEST_MEAN: f64 = 5.0;

#[derive(Clone, Copy)]
pub enum Modes<R> {
    /// One law along every direction.
    Isotropic(LangevinCoefficients<R>),
    Directional(Directional<R>),
}

impl<R: Real> Modes<R> {
    /// No fluctuation.
    #[inline(always)]
    pub fn none() -> Self {
        Self::Isotropic(LangevinCoefficients { rate: R::splat(0.0), amplitude: R::splat(0.0) })
    }

    /// The fluid's velocity, with one rate along `slip` and another across it. `stress_root` is
    /// `None` in isotropic turbulence.
    #[inline(always)]
    pub fn around_slip(
        slip: Vector<R>,
        [along, across]: [R; 2],
        rms_velocity: R,
        stress_root: &Option<Matrix<R>>,
    ) -> Self {
        let directions = Matrix::axes_along(slip);
        let mut forcings = directions;
        for mode in 0..3 {
            forcings.0[mode] = match stress_root {
                Some(root) => root.combine(directions.0[mode]),
                None => directions.0[mode] * rms_velocity,
            };
        }
        let rates = Vector([along, across, across]);
        Self::Directional(Directional { directions, rates, forcings })
    }

    /// Whether the rate of `mode` is not that of the one before it, in any lane.
    #[inline(always)]
    pub fn has_new_rate(&self, mode: usize) -> bool {
        match self {
            Self::Directional(Directional { rates, .. }) if mode > 0 => {
                !rates[mode].eq(rates[mode - 1]).all()
            }
            _ => false,
        }
    }

    /// `1/T` [1/s].
    #[inline(always)]
    pub fn rates(&self) -> Vector<R> {
        match self {
            Self::Isotropic(law) => Vector::splat(law.rate),
            Self::Directional(modes) => modes.rates,
        }
    }

    /// The components along the modes of a vector in the host's frame.
    #[inline(always)]
    pub fn split(&self, vector: Vector<R>) -> Vector<R> {
        match self {
            Self::Isotropic(_) => vector,
            Self::Directional(modes) => modes.directions.project(vector),
        }
    }

    /// The inverse of [`Self::split`].
    #[inline(always)]
    pub fn join(&self, components: Vector<R>) -> Vector<R> {
        match self {
            Self::Isotropic(_) => components,
            Self::Directional(modes) => modes.directions.combine(components),
        }
    }

    /// The force of these components over `3πρνD`, in the host's frame [m/s].
    #[inline(always)]
    pub fn forcing(&self, components: Vector<R>) -> Vector<R> {
        match self {
            Self::Isotropic(law) => components * law.amplitude,
            Self::Directional(modes) => modes.forcings.combine(components),
        }
    }

    /// The variance of each mode's forcing [m²/s²].
    #[inline(always)]
    pub fn variances(&self) -> Vector<R> {
        match self {
            Self::Isotropic(law) => Vector::splat(law.amplitude * law.amplitude),
            Self::Directional(modes) => {
                let [first, second, third] = modes.forcings.0;
                Vector([first.dot(first), second.dot(second), third.dot(third)])
            }
        }
    }

    /// What each component relaxes to, under a drift of `ξ`.
    #[inline(always)]
    pub fn centre(&self, drift: Vector<R>) -> Vector<R> {
        let (mut centre, rates) = (self.split(drift), self.rates());
        for mode in 0..3 {
            centre[mode] = (centre[mode] / rates[mode]).clamp(-1e100, 1e100);
        }
        let square = centre.dot(centre);
        if square.le(LARGEST_MEAN * LARGEST_MEAN).all() {
            return centre;
        }
        cold_path();
        centre * (R::splat(LARGEST_MEAN) / square.sqrt().max(LARGEST_MEAN))
    }
}
