//! The flow around a particle, and the terms of the force that a preset makes of it.

use super::correlations::MeanDrag;
use super::direction::{ByDirection, Direction};
use super::flags::Flag;
use super::inputs::Inputs;
use super::langevin::{LangevinCoefficients, Modes, TimeScaleRule, Turbulence};
use super::scales::{Groups, Scales};
use super::settings::Settings;
use crate::physics::drag_law::{Accuracy, terminal_share};
use crate::physics::response::{
    ADDED_MASS_COEFFICIENT, drag_share, followed_share, inertial_share, response_rate,
    response_time, settling_velocity,
};
use crate::physics::turbulence::LAGRANGIAN_TIME;
use crate::simd::{Real, Vector};

/// What stays fixed through a step, whatever the slip.
#[derive(Clone, Copy)]
pub struct LocalFlow<'a, R: Real> {
    pub settings: &'a Settings,
    pub inputs: Inputs<R>,
    pub scales: Scales<R>,
    pub turbulence: Turbulence<R>,
}

/// The force at one instant: `F = 3πρνD·(f·s + weight·forcing(ξ))`.
#[derive(Clone, Copy)]
pub struct ForceTerms<R> {
    /// Where the correlations were evaluated.
    pub groups: Groups<R>,
    pub drag: MeanDrag<R>,
    pub modes: Modes<R>,
    /// About one for a force; `f` for a fluid velocity, which acts through the drag.
    pub weight: R,
    /// What the components of `ξ` relax to, if it has a drift.
    pub centre: Option<Vector<R>>,
    pub free: Option<FreeMotion<R>>,
}

/// The further terms of a particle that moves with the eddies. The modes are then the fluid's
/// velocity `u'`, and `dv/dt = (s + G u')/τ + b du'/dt + a`.
#[derive(Clone, Copy)]
pub struct FreeMotion<R> {
    /// `G`, for each mode.
    pub gains: Vector<R>,
    /// `b`.
    pub inertial_share: R,
    /// `1/τ` under Stokes's drag, with the added mass [1/s].
    pub stokes_rate: R,
    /// The mean velocity at the particle, less the host's.
    pub velocity_change: Vector<R>,
    /// By lift and by the fluid's mean acceleration.
    pub acceleration: Vector<R>,
    /// Moves the particle, to keep a long step well mixed.
    pub drift_velocity: Vector<R>,
    pub followed_share: R,
    /// The weight of the fixed sphere's closures.
    pub fixed_share: R,
    pub limits: Limits<R>,
}

/// How long the terms hold [s].
#[derive(Clone, Copy)]
pub struct Limits<R> {
    /// For a particle that has settled into its surroundings. It applies to sub-step after sub-step.
    pub steady: R,
    /// For what ends by itself, such as a relaxation or an eddy.
    pub transient: R,
}

/// What the closures call reports: each direction's law, with the rms velocity from k.
pub struct PointClosures<R> {
    pub terms: ForceTerms<R>,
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
        let (modes, weight) = (Modes::none(), drag.correction);
        ForceTerms { groups, drag, modes, weight, centre: None, free: None }
    }

    /// A mean force, with Wang & Hu's fluctuation.
    #[inline(always)]
    pub fn with_fluctuation(
        &self,
        mean: ForceTerms<R>,
        slip: Vector<R>,
        rule: impl TimeScaleRule<R>,
    ) -> ForceTerms<R> {
        let Self { settings, scales, turbulence, .. } = self;
        self.with_modes(mean, turbulence.force_modes(settings, scales, &mean.groups, slip, rule))
    }

    /// A mean force, with these modes under the flow's drift.
    #[inline(always)]
    pub fn with_modes(&self, mean: ForceTerms<R>, modes: Modes<R>) -> ForceTerms<R> {
        let mut terms = ForceTerms { modes, ..mean };
        if let Some(drift) = self.turbulence.drift {
            terms.centre = Some(modes.centre(drift));
        }
        terms
    }

    /// The velocity through still fluid at which the drag balances `acceleration`, and the
    /// response time there.
    #[inline(always)]
    pub fn terminal_velocity(
        &self,
        acceleration: Vector<R>,
        stokes_rate: R,
        accuracy: Accuracy,
    ) -> (Vector<R>, R) {
        let stokes_time = stokes_rate.recip();
        let stokes_reynolds =
            acceleration.norm() * (stokes_time * self.scales.reynolds_per_velocity);
        let time = terminal_share(&self.inputs.drag, stokes_reynolds, accuracy) * stokes_time;
        (settling_velocity(acceleration, time), time)
    }

    /// `1/T_L` [1/s]. In laminar flow it is some large number.
    #[inline(always)]
    pub fn lagrangian_rate(&self) -> R {
        let rate = self.inputs.epsilon / (self.inputs.k * LAGRANGIAN_TIME);
        R::select(self.scales.turbulent, rate, 1e150).clamp(1e-150, 1e150)
    }

    /// An estimate of the share of its eddy that a particle follows, under a drag of `f`.
    #[inline(always)]
    pub fn followed_share(&self, density_ratio: R, drag_factor: R) -> R {
        let rate = response_rate(self.scales.viscous_rate, density_ratio + ADDED_MASS_COEFFICIENT);
        let drag_share = drag_share(self.lagrangian_rate(), response_time(rate, drag_factor));
        followed_share(drag_share, inertial_share(density_ratio))
    }

    /// The flag of a particle that a fixed sphere's force does not suit.
    #[inline(always)]
    pub fn follows_eddies(&self, density_ratio: R, drag_factor: R) -> R::Bits {
        let follows = self.followed_share(density_ratio, drag_factor).gt(0.5);
        Flag::FollowsEddies.raised::<R>(self.scales.turbulent & follows)
    }

    /// Both of Wang & Hu's laws, beside this mean force.
    #[inline(always)]
    pub fn closures(&self, mean: &ForceTerms<R>, rule: impl TimeScaleRule<R>) -> PointClosures<R> {
        let groups = mean.groups;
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
        PointClosures { terms: *mean, laws }
    }
}
