//! The fluctuation as three independent Ornstein–Uhlenbeck processes of unit variance.
//!
//! The state `ξ` stays in the host's frame. Each variant of the model only chooses the directions
//! along which it decays, how fast, and the force that each exerts. All three are functions of
//! tensors, so nothing jumps when two principal stresses cross or the slip turns.

use super::direction::Direction;
use super::directional::Directional;
use super::inputs::Inputs;
use super::law::{Arguments, Law};
use super::principal::{Principal, well_mixed_drift};
use super::scales::Scales;
use super::settings::{Anisotropy, Fluctuation, Settings};
use crate::simd::{Real, Vector};

/// The drift moves the mean of `ξ` by at most this. It is about one in a channel, and unbounded
/// only where an interpolated variance vanishes and its gradient does not.
const LARGEST_MEAN: f64 = 5.0;

/// What the modes take from the flow, whatever the slip.
#[derive(Clone, Copy)]
pub struct Turbulence<R> {
    /// `None` where one law serves all directions.
    principal: Option<Principal<R>>,
    /// Of `ξ` [1/s].
    pub drift: Option<Vector<R>>,
}

impl<R: Real> Turbulence<R> {
    #[inline(always)]
    pub fn new(
        settings: &Settings,
        inputs: &Inputs<R>,
        scales: &Scales<R>,
        stress_divergence: Option<Vector<R>>,
    ) -> Self {
        let mut turbulence = Self { principal: None, drift: None };
        let anisotropic = inputs.stress.is_some() && settings.anisotropy() != Anisotropy::Isotropic;
        if anisotropic || settings.fluctuation == Fluctuation::Separate {
            turbulence.principal = Some(Principal::new(settings.anisotropy(), inputs, scales));
        }
        if let Some(divergence) = stress_divergence {
            turbulence.drift = Some(match &turbulence.principal {
                Some(principal) => principal.drift(divergence),
                None => well_mixed_drift(divergence, Vector::splat(scales.rms_velocity)),
            });
        }
        turbulence
    }

    /// The modes of the fluctuating force at this slip.
    #[inline(always)]
    pub fn force_modes(
        &self,
        settings: &Settings,
        scales: &Scales<R>,
        arguments: &Arguments<R>,
        slip: Vector<R>,
    ) -> Modes<R> {
        match &self.principal {
            None => Modes::Isotropic(Law::new(
                settings,
                Direction::Drag,
                scales,
                arguments,
                scales.rms_velocity,
            )),
            Some(principal) => {
                Modes::Directional(Directional::new(settings, scales, principal, arguments, slip))
            }
        }
    }

    /// The modes of the fluid's own velocity, if it forgets itself at this rate.
    #[inline(always)]
    pub fn velocity_modes(&self, scales: &Scales<R>, rate: R) -> Modes<R> {
        match &self.principal {
            None => Modes::Isotropic(Law { rate, amplitude: scales.rms_velocity }),
            Some(principal) => Modes::Directional(Directional {
                share_a_rate: true,
                ..Directional::along(principal, Vector::splat(rate), principal.rms_velocities)
            }),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Modes<R> {
    /// One law along every direction.
    Isotropic(Law<R>),
    Directional(Directional<R>),
}

impl<R: Real> Modes<R> {
    /// Whether the three rates can differ.
    #[inline(always)]
    pub fn are_distinct(&self) -> bool {
        matches!(self, Self::Directional(modes) if !modes.share_a_rate)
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
        centre * (R::splat(LARGEST_MEAN) / centre.dot(centre).sqrt().max(LARGEST_MEAN))
    }
}
