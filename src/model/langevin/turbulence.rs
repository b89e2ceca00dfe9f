//! What the modes take from the flow, whatever the slip.

use super::coefficients::{LangevinCoefficients, TimeScaleRule};
use super::directional::Directional;
use super::modes::Modes;
use super::principal::{Principal, well_mixed_drift};
use crate::model::direction::Direction;
use crate::model::inputs::Inputs;
use crate::model::scales::{Groups, Scales};
use crate::model::settings::{Anisotropy, Fluctuation, Settings};
use crate::simd::{Matrix, Real, Vector};

#[derive(Clone, Copy)]
pub struct Turbulence<R> {
    /// `None` where one law serves all directions.
    principal: Option<Principal<R>>,
    /// Of `ξ` [1/s].
    pub drift: Option<Vector<R>>,
}

impl<R: Real> Turbulence<R> {
    pub const ISOTROPIC: Self = Self { principal: None, drift: None };

    #[inline(always)]
    pub fn new(
        settings: &Settings,
        inputs: &Inputs<R>,
        scales: &Scales<R>,
        stress_divergence: Option<Vector<R>>,
    ) -> Self {
        let mut turbulence = Self::ISOTROPIC;
        let anisotropic = inputs.stress.is_some() && settings.anisotropy != Anisotropy::Isotropic;
        if anisotropic || settings.fluctuation == Fluctuation::Separate {
            turbulence.principal = Some(Principal::new(settings.anisotropy, inputs, scales));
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
        groups: &Groups<R>,
        slip: Vector<R>,
        rule: impl TimeScaleRule<R>,
    ) -> Modes<R> {
        match &self.principal {
            None => Modes::Isotropic(LangevinCoefficients::new(
                settings,
                Direction::Drag,
                scales,
                groups,
                &rule.time_scale_groups(groups),
                scales.rms_velocity,
            )),
            Some(principal) => Modes::Directional(Directional::new(
                settings, scales, principal, groups, slip, rule,
            )),
        }
    }

    /// The modes of the fluid's own velocity, if it forgets itself at this rate.
    #[inline(always)]
    pub fn velocity_modes(&self, scales: &Scales<R>, rate: R) -> Modes<R> {
        match &self.principal {
            None => Modes::Isotropic(LangevinCoefficients { rate, amplitude: scales.rms_velocity }),
            Some(principal) => Modes::Directional(Directional::along(
                principal,
                Vector::splat(rate),
                principal.rms_velocities,
            )),
        }
    }

    /// The fluid's velocity for a unit of `ξ` along each of the host's axes, which is the root of
    /// the stress tensor. `None` where it is the rms velocity times the identity.
    #[inline(always)]
    pub fn stress_root(&self) -> Option<Matrix<R>> {
        let Principal { axes, rms_velocities } = self.principal?;
        let mut root = Matrix::identity();
        for axis in 0..3 {
            root.0[axis] = axes.combine(axes.project(root.0[axis]).scaled_by(rms_velocities));
        }
        Some(root)
    }
}
