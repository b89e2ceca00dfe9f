//! The equation of motion under each model of dispersion, with the flow frozen for a step.

use super::motion::Motion;
use super::random_walk::{self, Wall};
use super::settings::{Dispersion, Stepping};
use crate::batch::{Quantity, Row};
use crate::model::parts::*;
use crate::noise::Noise;
use crate::physics::response::{response_rate, response_time, settling_velocity};
use crate::simd::{Mask, Real, Vector};

/// What the host says of a particle and its surroundings.
#[derive(Clone, Copy)]
pub struct Surroundings<R> {
    pub inputs: Inputs<R>,
    /// Of the particle over the fluid.
    pub density_ratio: R,
    fluid_velocity: Vector<R>,
    acceleration: Vector<R>,
    mean_slip: Option<Vector<R>>,
    stress_divergence: Option<Vector<R>>,
    walk_drift: Option<Vector<R>>,
    wall: Option<Wall<R>>,
}

impl<R: Real> Surroundings<R> {
    #[inline(always)]
    pub fn read(settings: &Settings, dispersion: Dispersion, row: &mut impl Row<R>) -> Self {
        let inputs = Inputs::read(settings, row);
        let mut surroundings = Self {
            inputs,
            density_ratio: row.positive(Quantity::ParticleDensity) / inputs.fluid_density,
            fluid_velocity: row.vector(Quantity::FluidVelocity),
            acceleration: row.optional_vector(Quantity::Acceleration).unwrap_or(Vector::splat(0.0)),
            mean_slip: None,
            stress_divergence: None,
            walk_drift: None,
            wall: None,
        };
        let walks = dispersion == Dispersion::ContinuousRandomWalk;
        if walks || settings.corrects_walls() {
            surroundings.stress_divergence = Some(stress_divergence(&inputs, row));
            surroundings.mean_slip = row.optional_vector(Quantity::MeanSlip);
            surroundings.walk_drift = row.optional_vector(Quantity::RandomWalkDrift);
        }
        if walks && row.has(Quantity::WallDistance) {
            let distance = row.non_negative(Quantity::WallDistance);
            surroundings.wall = Some(Wall {
                distance,
                friction_velocity: row.positive(Quantity::FrictionVelocity),
            });
        }
        surroundings
    }
}

/// What stays the same through the sub-steps.
pub struct Dynamics<'a, R: Real> {
    pub settings: &'a Settings,
    pub stepping: Stepping,
    pub inputs: Inputs<R>,
    pub scales: Scales<R>,
    /// `1/τ_p` [1/s].
    pub response_rate: R,
    pub acceleration: Vector<R>,
    pub noise: Noise<R>,
    fluid_velocity: Vector<R>,
    mean_slip: Option<Vector<R>>,
    pub turbulence: Turbulence<R>,
    /// `1/τ_L`, in the continuous random walk.
    walk_rate: R,
}

/// The equation at one instant: `dv/dt = (f·slip + weight·forcing(ξ))/τ_p + a`.
pub struct Coefficients<R> {
    pub slip: Vector<R>,
    pub groups: Groups<R>,
    pub drag: MeanDrag<R>,
    pub modes: Modes<R>,
    /// One for a force; `f` for a fluid velocity, which acts through the drag.
    pub weight: R,
}

impl<'a, R: Real> Dynamics<'a, R> {
    #[inline(always)]
    pub fn new(
        settings: &'a Settings,
        stepping: Stepping,
        surroundings: &Surroundings<R>,
        noise: Noise<R>,
    ) -> Self {
        let Surroundings { inputs, acceleration, fluid_velocity, mean_slip, .. } = *surroundings;
        let scales = Scales::new(&inputs);
        let response_rate = response_rate(scales.viscous_rate, surroundings.density_ratio);
        let mut turbulence =
            Turbulence::new(settings, &inputs, &scales, surroundings.stress_divergence);
        let mut walk_rate = R::splat(0.0);
        if stepping.dispersion == Dispersion::ContinuousRandomWalk {
            walk_rate = random_walk::lagrangian_rate(&inputs, surroundings.wall);
            // An inertial particle takes `1/(1 + τ_p/τ_L)` of a tracer's drift (Bocksell & Loth 2006).
            if let Some(drift) = surroundings.walk_drift.or(turbulence.drift) {
                turbulence.drift = Some(drift * (response_rate / (response_rate + walk_rate)));
            }
        }
        Self {
            settings,
            stepping,
            inputs,
            scales,
            response_rate,
            acceleration,
            noise,
            fluid_velocity,
            mean_slip,
            turbulence,
            walk_rate,
        }
    }

    /// Whether the state is an Ornstein–Uhlenbeck process.
    #[inline(always)]
    pub fn fluctuates(&self) -> bool {
        self.settings.fluctuation != Fluctuation::None
    }

    /// Whether that process is the fluid's velocity, and not the force.
    #[inline(always)]
    pub fn walks(&self) -> bool {
        self.stepping.dispersion == Dispersion::ContinuousRandomWalk
    }

    #[inline(always)]
    pub fn has_eddies(&self) -> bool {
        self.stepping.dispersion == Dispersion::DiscreteRandomWalk
    }

    #[inline(always)]
    pub fn coefficients(&self, motion: &Motion<R>) -> Coefficients<R> {
        let (settings, scales) = (self.settings, &self.scales);
        let mut slip = self.fluid_velocity - motion.velocity;
        if self.has_eddies() {
            slip = slip + motion.state;
        }
        let walks = self.walks();
        let mut modes = Modes::Isotropic(Law { rate: R::splat(0.0), amplitude: R::splat(0.0) });
        let mut felt = slip;
        if walks {
            modes = self.turbulence.velocity_modes(scales, self.walk_rate);
            felt = slip + settings.axes.keep(modes.forcing(modes.split(motion.state)));
        }
        let groups = scales.groups(felt);
        let drag = MeanDrag::new(settings, &self.inputs, &groups, felt);
        if self.fluctuates() && !walks {
            let mut mean_slip = None;
            if settings.corrects_walls() {
                // Unless the host knows better, particles settle at their terminal velocity.
                let settling = settling_velocity(
                    self.acceleration,
                    response_time(self.response_rate, drag.factor),
                );
                mean_slip = Some(self.mean_slip.unwrap_or(settling));
            }
            modes = self.turbulence.force_modes(
                settings,
                scales,
                &Arguments::new(scales, groups, mean_slip),
                slip,
            );
        }
        Coefficients {
            slip,
            groups,
            drag,
            modes,
            weight: if walks { drag.factor } else { R::splat(1.0) },
        }
    }

    /// The force of these components of the modes, over `3πρνD`.
    #[inline(always)]
    pub fn forcing(&self, coefficients: &Coefficients<R>, components: Vector<R>) -> Vector<R> {
        self.settings.axes.keep(coefficients.modes.forcing(components)) * coefficients.weight
    }

    /// In the discrete random walk, gives a new eddy to each particle that has left its last one.
    #[inline(always)]
    pub fn renew_eddies(&self, motion: &mut Motion<R>, stream: u64) {
        let turbulent = self.scales.turbulent;
        let expired = motion.eddy_time.le(0.0) | !turbulent;
        if !expired.any() {
            return;
        }
        let modes = self.turbulence.velocity_modes(&self.scales, R::splat(0.0));
        let eddy = self.settings.axes.keep(modes.forcing(modes.split(self.noise.draw(stream)[0])));
        let slip = self.fluid_velocity + eddy - motion.velocity;
        let drag = MeanDrag::new(self.settings, &self.inputs, &self.scales.groups(slip), slip);
        let (lifetime, speed) = (self.stepping.eddy_lifetime, slip.dot(slip).sqrt());
        let time = random_walk::interaction_time(
            &self.inputs,
            lifetime,
            speed,
            drag.factor * self.response_rate,
        );
        motion.state = Vector::select(expired, eddy, motion.state);
        motion.eddy_time = R::select(expired, R::select(turbulent, time, 0.0), motion.eddy_time);
    }
}
