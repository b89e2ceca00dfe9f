//! One step of the integrator, from a host's fields and back.

use super::adams_bashforth::{self, History};
use super::dynamics::{Coefficients, Dynamics, Surroundings};
use super::exponential;
use super::motion::{Load, Motion, Outcome};
use super::settings::{Dispersion, Scheme, Stepping};
use crate::batch::{Kernel, Quantity, Row, Signature};
use crate::model::Flag;
use crate::model::parts::{ForceLaw, Settings, born, saturate};
use crate::simd::{Bits, Real, Vector, exp};

/// Below this, added mass and history matter, and the model has neither.
const LEAST_DENSITY_RATIO: f64 = 10.0;

const UPDATED: [Quantity; 3] = [Quantity::Position, Quantity::Velocity, Quantity::State];
const LOADS: [Quantity; 3] = [Quantity::Force, Quantity::FluctuatingForce, Quantity::DragPerSlip];

#[derive(Debug, Clone)]
pub struct Advance {
    /// With what the choice of dispersion overrules.
    pub law: ForceLaw,
    pub stepping: Stepping,
}

impl Advance {
    pub fn signature(&self) -> Signature {
        use Quantity::*;
        let mut signature = (self.law.settings.signature("the integrator"))
            .require(&[Id, Step, Dt, FluidVelocity, ParticleDensity])
            .require(&UPDATED)
            .read(&[Acceleration])
            .write(&UPDATED)
            .write(&LOADS)
            .write(&[Flags])
            .tolerate(&[History, EddyTime, WallDistance, FrictionVelocity, RandomWalkDrift]);
        if self.law.settings.corrects_walls() {
            signature =
                signature.require_for("preset wall-corrected", &[KGradient]).read(&[MeanSlip]);
        }
        if self.stepping.scheme == Scheme::AdamsBashforth {
            signature =
                signature.require_for("scheme adams-bashforth", &[History]).write(&[History]);
        }
        match self.stepping.dispersion {
            Dispersion::ContinuousRandomWalk => signature
                .require_for("the continuous random walk", &[KGradient])
                .read(&[WallDistance, FrictionVelocity, RandomWalkDrift]),
            Dispersion::DiscreteRandomWalk => {
                signature.require_for("the discrete random walk", &[EddyTime]).write(&[EddyTime])
            }
            _ => signature,
        }
    }

    /// The default model and scheme in isotropic turbulence, with its choices as constants.
    #[inline(always)]
    fn as_default<R: Real>(&self, row: &impl Row<R>) -> Option<Stepping> {
        let (dispersion, scheme) = (Dispersion::StochasticForce, Scheme::Exponential);
        let default = self.law.is_paper(row)
            && self.stepping.dispersion == dispersion
            && self.stepping.scheme == scheme;
        default.then_some(Stepping { dispersion, scheme, ..self.stepping })
    }

    #[inline(always)]
    fn apply_with<R: Real>(&self, settings: &Settings, stepping: Stepping, row: &mut impl Row<R>) {
        let start = Start::read(settings, stepping, row);
        let (dynamics, motion) = start.prepare(&self.law, settings, stepping, row);
        let wants_flags = row.has(Quantity::Flags);
        let density_ratio = start.surroundings.density_ratio;
        let flags_of = {
            #[inline(always)]
            |now: &Coefficients<R>| {
                if wants_flags {
                    self.flags(&dynamics, now, density_ratio)
                } else {
                    R::Bits::splat(0)
                }
            }
        };

        let mut saturated = R::Bits::splat(0);
        let wants_load = row.has(LOADS[0]) || row.has(LOADS[1]) || row.has(LOADS[2]);
        let mut load = Load::zero();
        let Outcome { motion, flags } = match start.history {
            None => exponential::advance(
                &dynamics,
                motion,
                start.dt,
                wants_load.then_some(&mut load),
                flags_of,
            ),
            Some(mut history) => {
                let outcome = adams_bashforth::advance(
                    &dynamics,
                    motion,
                    start.dt,
                    &mut history,
                    &mut load,
                    flags_of,
                );
                history.write(row);
                saturated = saturate(row, R::splat(f64::INFINITY), &[Quantity::History]);
                outcome
            }
        };

        let position = start.position + motion.displacement;
        row.set_vector(Quantity::Position, position);
        row.set_vector(Quantity::Velocity, motion.velocity);
        row.set_vector(Quantity::State, motion.state);
        let squares = position.dot(position)
            + motion.velocity.dot(motion.velocity)
            + motion.state.dot(motion.state);
        saturated = saturated | saturate(row, squares, &UPDATED);
        if dynamics.has_eddies() {
            row.set(Quantity::EddyTime, 0, motion.eddy_time.min(row.ceiling()));
        }
        if wants_load {
            let stokes_drag = dynamics.scales.stokes_drag;
            let (total, fluctuating) = (load.total * stokes_drag, load.fluctuating * stokes_drag);
            let drag_per_slip = load.drag_factor * stokes_drag;
            row.set_vector(Quantity::Force, total);
            row.set_vector(Quantity::FluctuatingForce, fluctuating);
            row.set(Quantity::DragPerSlip, 0, drag_per_slip);
            let squares = drag_per_slip
                .mul_add(drag_per_slip, total.dot(total) + fluctuating.dot(fluctuating));
            saturated = saturated | saturate(row, squares, &LOADS);
        }
        row.set(Quantity::Flags, 0, R::from_bits(flags | saturated));
    }

    #[inline(always)]
    fn flags<R: Real>(
        &self,
        dynamics: &Dynamics<R>,
        now: &Coefficients<R>,
        density_ratio: R,
    ) -> R::Bits {
        let k = dynamics.inputs.k;
        let light = Flag::DensityRatioLow.raised::<R>(density_ratio.lt(LEAST_DENSITY_RATIO));
        if !dynamics.stepping.dispersion.uses_the_force_model() {
            return light | Flag::NegativeK.raised::<R>(k.lt(0.0));
        }
        // `τ_p/τ_η` is the density ratio times `(D/η)²/18`.
        let quick = (exp(now.groups.ln_size_ratio * 2.0) * density_ratio).lt(18.0);
        light
            | self.law.bounds.flags(&now.groups, k)
            | Flag::StokesLow.raised::<R>(quick & k.gt(0.0))
    }
}

/// A particle at the start of its step.
struct Start<R> {
    dt: R,
    surroundings: Surroundings<R>,
    position: Vector<R>,
    motion: Motion<R>,
    /// Only for Adams–Bashforth.
    history: Option<History<R>>,
}

impl<R: Real> Start<R> {
    #[inline(always)]
    fn read(settings: &Settings, stepping: Stepping, row: &mut impl Row<R>) -> Self {
        let has_eddies = stepping.dispersion == Dispersion::DiscreteRandomWalk;
        Self {
            dt: row.non_negative(Quantity::Dt),
            surroundings: Surroundings::read(settings, stepping.dispersion, row),
            position: row.vector(Quantity::Position),
            motion: Motion {
                displacement: Vector::splat(0.0),
                velocity: row.vector(Quantity::Velocity),
                state: row.vector(Quantity::State),
                eddy_time: if has_eddies {
                    row.non_negative(Quantity::EddyTime)
                } else {
                    R::splat(0.0)
                },
            },
            history: if stepping.scheme == Scheme::AdamsBashforth {
                Some(History::read(row))
            } else {
                None
            },
        }
    }

    #[inline(always)]
    fn prepare<'a>(
        &self,
        law: &ForceLaw,
        settings: &'a Settings,
        stepping: Stepping,
        row: &impl Row<R>,
    ) -> (Dynamics<'a, R>, Motion<R>) {
        let dynamics = Dynamics::new(settings, stepping, &self.surroundings, law.noise(row));
        let mut motion = self.motion;
        if dynamics.fluctuates() {
            motion.state = born(motion.state, &dynamics.noise);
        }
        (dynamics, motion)
    }
}

impl Kernel for Advance {
    fn check_draws_noise(&self) -> bool {
        self.stepping.scheme == Scheme::AdamsBashforth
    }

    #[inline(always)]
    fn check<R: Real>(&self, row: &mut impl Row<R>) {
        if let Some(stepping) = self.as_default(row) {
            Start::read(&Settings::PAPER, stepping, row);
            return;
        }
        R::outlined(
            #[inline(always)]
            || {
                let start = Start::read(&self.law.settings, self.stepping, row);
                if start.history.is_some() {
                    let (dynamics, motion) =
                        start.prepare(&self.law, &self.law.settings, self.stepping, row);
                    adams_bashforth::require_stability(&dynamics, motion, start.dt, row);
                }
            },
        );
    }

    #[inline(always)]
    fn apply<R: Real>(&self, row: &mut impl Row<R>) {
        match self.as_default(row) {
            Some(stepping) => self.apply_with(&Settings::PAPER, stepping, row),
            None => R::outlined(
                #[inline(always)]
                || self.apply_with(&self.law.settings, self.stepping, row),
            ),
        }
    }
}
