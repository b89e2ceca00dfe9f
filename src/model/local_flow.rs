//! The flow around a particle, and the terms of the force that a preset makes of it.

use super::correlations::MeanDrag;
use super::direction::{ByDirection, Direction};
use super::inputs::Inputs;
use super::langevin::{LangevinCoefficients, Modes, TimeScaleRule, Turbulence};
use super::scales::{Groups, Scales};
use super::settings::Settings;
use crate::simd::{Real, Vector};

/// What stays fixed through a step, whatever the slip.
pub struct LocalFlow<'a, R: Real> {
    pub settings: &'a Settings,
    pub inputs: Inputs<R>,
    pub scales: Scales<R>,
    pub turbulence: Turbulence<R>,
}

/// The force at one instant: `F = 3πρνD·(f·s + forcing(ξ))`.
pub struct ForceTerms<R> {
    /// Where the correlations were evaluated.
    pub groups: Groups<R>,
    pub drag: MeanDrag<R>,
    pub modes: Modes<R>,
}

/// What the closures call reports: each direction's law, with the rms velocity from k.
pub struct PointClosures<R> {
    pub groups: Groups<R>,
    pub drag: MeanDrag<R>,
    pub laws: ByDirection<LangevinCoefficients<R>>,
}

impl<'a, R: Real> LocalFlow<'a, R> {
    /// The turbulence is isotropic and homogeneous until [`Self::resolve_turbulence`].
    #[inline(always)]
    pub fn new(settings: &'a Settings, inputs: Inputs<R>) -> Self {
        Self { settings, inputs, scales: Scales::new(&inputs), turbulence: Turbulence::ISOTROPIC }
    }

    /// Finds the principal axes of the stresses, and the drift that their divergence asks for.
    #[inline(always)]
    pub fn resolve_turbulence(&mut self, stress_divergence: Option<Vector<R>>) {
        self.turbulence =
            Turbulence::new(self.settings, &self.inputs, &self.scales, stress_divergence);
    }

    /// The mean drag at this slip, with no fluctuation.
    #[inline(always)]
    pub fn mean_force(&self, slip: Vector<R>) -> ForceTerms<R> {
        let groups = self.scales.groups(slip);
        let drag = MeanDrag::new(self.settings, &self.inputs, &groups, slip);
        ForceTerms { groups, drag, modes: Modes::none() }
    }

    /// The modes of Wang & Hu's fluctuating force.
    #[inline(always)]
    pub fn force_modes(
        &self,
        groups: &Groups<R>,
        slip: Vector<R>,
        rule: impl TimeScaleRule<R>,
    ) -> Modes<R> {
        self.turbulence.force_modes(self.settings, &self.scales, groups, slip, rule)
    }

    /// Both of Wang & Hu's laws, beside this mean force.
    #[inline(always)]
    pub fn closures(&self, mean: &ForceTerms<R>, rule: impl TimeScaleRule<R>) -> PointClosures<R> {
        let ForceTerms { groups, drag, .. } = *mean;
        let (scales, for_time_scale) = (self.scales, rule.time_scale_groups(&groups));
        let law = {
            #[inline(always)]
            |direction| {
                LangevinCoefficients::outlined(
                    self.settings,
                    direction,
                    &scales,
                    &groups,
                    &for_time_scale,
                    scales.rms_velocity,
                )
            }
        };
        let laws = ByDirection { drag: law(Direction::Drag), lateral: law(Direction::Lateral) };
        PointClosures { groups, drag, laws }
    }
}
