//! One step of the integrator, from a host's fields and back.

use super::adams_bashforth::{self, History};
use super::dispersion::stochastic_force::StochasticForce;
use super::dispersion::{Dispersion, with_dispersion};
use super::equation::{Equation, Surroundings};
use super::exponential;
use super::motion::{Load, Motion, Outcome, OwnState};
use super::settings::{DispersionName, Scheme, Stepping, WallContact};
use crate::batch::{Kernel, Quantities, Quantity, Row, Signature};
use crate::error::{Error, Result};
use crate::model::Flag;
use crate::model::parts::{
    ForceLaw, Inputs, LocalFlow, Preset, Route, Settings, UNCOMMON_FIELDS, Wall, acceleration,
    density_ratio, initial_state, misuse_flags, saturate, with_preset,
};
use crate::model::presets::paper::Paper;
use crate::physics::response::{ADDED_MASS_COEFFICIENT, own_share, response_rate};
use crate::simd::{Bits, Portable, Real, Vector};

/// The default model of dispersion, under the default preset.
type Published<R> = StochasticForce<Paper<R>>;

const UPDATED: [Quantity; 3] = [Quantity::Position, Quantity::Velocity, Quantity::State];
const FURTHER_OUTPUTS: [Quantity; 2] = [Quantity::SeenVelocity, Quantity::AddedMass];
const LOADS: [Quantity; 3] = [Quantity::Force, Quantity::FluctuatingForce, Quantity::DragPerSlip];

#[derive(Debug, Clone)]
pub struct Advance {
    /// With what the choice of dispersion overrules.
    law: ForceLaw,
    pub stepping: Stepping,
}

impl Advance {
    pub fn new(model: &Settings, stepping: Stepping) -> Self {
        let name = stepping.dispersion;
        let settings = with_dispersion!(name, model.preset, D => {
            <D<Portable> as Dispersion<Portable>>::restrict(name, model.clone())
        });
        Self { law: ForceLaw::new(settings), stepping }
    }

    pub fn signature(&self) -> Signature {
        use Quantity::*;
        let mut signature = (self.law.settings.signature("the integrator"))
            .require(&[Id, Step, Dt, FluidVelocity, ParticleDensity])
            .require(&UPDATED)
            .read(&[Acceleration])
            .write(&UPDATED)
            .write(&LOADS)
            .write(&FURTHER_OUTPUTS)
            .write(&[Flags])
            .tolerate(&[History, EddyTime, RandomWalkDrift]);
        if self.stepping.scheme == Scheme::AdamsBashforth {
            signature =
                signature.require_for("scheme adams-bashforth", &[History]).write(&[History]);
        }
        if self.stepping.wall_contact != WallContact::Host {
            signature =
                signature.require_for("the option wall_contact", &[WallDistance, WallNormal]);
        }
        with_dispersion!(self.stepping.dispersion, self.law.settings.preset, D => {
            <D<Portable> as Dispersion<Portable>>::signature(&self.stepping, signature)
        })
    }

    /// The default model and scheme in isotropic turbulence, with its choices as constants.
    #[inline(always)]
    fn as_default<R: Real>(&self, row: &impl Row<R>) -> Option<Stepping> {
        let (dispersion, scheme) = (DispersionName::StochasticForce, Scheme::Exponential);
        let wall_contact = WallContact::Host;
        let default = self.law.is_paper(row)
            && self.stepping.wall_contact == wall_contact
            && self.stepping.dispersion == dispersion
            && self.stepping.scheme == scheme;
        default.then_some(Stepping { dispersion, scheme, wall_contact, ..self.stepping })
    }

    #[inline(always)]
    fn check_outlined<R: Real, D: Dispersion<R>>(&self, row: &mut impl Row<R>) {
        R::outlined(
            #[inline(always)]
            || {
                let start = Start::<R, D>::read(&self.law.settings, self.stepping, row);
                if start.history.is_some() {
                    let (dispersion, surroundings, motion) =
                        start.prepare(&self.law, &self.law.settings, self.stepping, row);
                    adams_bashforth::require_stability(
                        &dispersion,
                        &surroundings,
                        motion,
                        start.dt,
                        row,
                    );
                }
            },
        );
    }

    #[inline(always)]
    fn apply_outlined<R: Real, D: Dispersion<R>>(&self, route: Route<R>, row: &mut impl Row<R>) {
        R::outlined(
            #[inline(always)]
            || {
                let row = &mut row.without(route.hidden);
                self.apply_with::<R, D>(&self.law.settings, self.stepping, route, row);
            },
        );
    }

    /// Takes the lanes if they are the preset's common case, and otherwise returns their route.
    #[inline(always)]
    fn apply_if_common<R: Real, P: Preset<R>>(&self, row: &mut impl Row<R>) -> Option<Route<R>> {
        let route = Route::new::<P>(self.law.has_common_formulas, row);
        let scheme = Scheme::Exponential;
        if !(P::HAS_WALL_LAYER && route.is_common && self.stepping.scheme == scheme) {
            return Some(route);
        }
        R::outlined(
            #[inline(always)]
            || {
                let (stepping, row) =
                    (Stepping { scheme, ..self.stepping }, &mut row.without(UNCOMMON_FIELDS));
                self.apply_with::<R, StochasticForce<P::Inlined>>(P::COMMON, stepping, route, row);
            },
        );
        None
    }

    #[inline(always)]
    fn apply_with<R: Real, D: Dispersion<R>>(
        &self,
        settings: &Settings,
        stepping: Stepping,
        route: Route<R>,
        row: &mut impl Row<R>,
    ) {
        let mut start = Start::<R, D>::read(settings, stepping, row);
        if let Some(idle) = route.idle {
            start.dt = R::select(idle, 0.0, start.dt);
        }
        let (dispersion, surroundings, motion) = start.prepare(&self.law, settings, stepping, row);
        let wants_flags = row.has(Quantity::Flags);
        let flags_of = {
            #[inline(always)]
            |now: &Equation<R>| {
                if wants_flags {
                    dispersion.flags(&surroundings, now, &self.law.bounds)
                } else {
                    R::Bits::splat(0)
                }
            }
        };

        let mut saturated = R::Bits::splat(0);
        let wants_load = row.has(LOADS[0]) || row.has(LOADS[1]) || row.has(LOADS[2]);
        let mut load = Load::zero();
        let Outcome { motion, flags, unfinished } = match start.history {
            None => exponential::advance(
                &dispersion,
                &surroundings,
                motion,
                start.dt,
                wants_load.then_some(&mut load),
                row.can_defer(),
                flags_of,
            ),
            Some(mut history) => {
                let outcome = adams_bashforth::advance(
                    &dispersion,
                    &surroundings,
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

        if let Some((lanes, substeps)) = unfinished {
            row.defer(lanes, route.region, substeps);
        }
        let position = start.position + motion.displacement;
        row.set_vector(Quantity::Position, position);
        row.set_vector(Quantity::Velocity, motion.velocity);
        row.set_vector(Quantity::State, motion.state);
        let squares = position.dot(position)
            + motion.velocity.dot(motion.velocity)
            + motion.state.dot(motion.state);
        saturated = saturated | saturate(row, squares, &UPDATED);
        motion.own.write(row);
        if wants_load {
            let stokes_drag = surroundings.flow.scales.stokes_drag;
            let (mut total, mut fluctuating) =
                (load.total * stokes_drag, load.fluctuating * stokes_drag);
            if D::HAS_ADDED_MASS {
                // Part of the load went into accelerating the added mass.
                let own_share = own_share(start.density_ratio);
                let weight = start.acceleration * start.inputs.added_mass(true);
                let taken = total.mul_add(-own_share + 1.0, weight * own_share);
                (total, fluctuating) = (total - taken, fluctuating - taken);
            }
            let drag_per_slip = load.drag_factor * stokes_drag;
            row.set_vector(Quantity::Force, total);
            row.set_vector(Quantity::FluctuatingForce, fluctuating);
            row.set(Quantity::DragPerSlip, 0, drag_per_slip);
            let squares = drag_per_slip
                .mul_add(drag_per_slip, total.dot(total) + fluctuating.dot(fluctuating));
            saturated = saturated | saturate(row, squares, &LOADS);
        }
        if row.has(Quantity::SeenVelocity) || row.has(Quantity::AddedMass) {
            let seen = start.fluid_velocity + dispersion.seen_velocity(&surroundings, &motion);
            let added_mass = start.inputs.added_mass(D::HAS_ADDED_MASS);
            row.set_vector(Quantity::SeenVelocity, seen);
            row.set(Quantity::AddedMass, 0, added_mass);
            let squares = added_mass.mul_add(added_mass, seen.dot(seen));
            saturated = saturated | saturate(row, squares, &FURTHER_OUTPUTS);
        }
        if wants_flags {
            let lost =
                lost_displacement(position, motion.displacement, row.is_single(Quantity::Position));
            let misuse = misuse_flags(row, motion.state, surroundings.has_langevin_state);
            row.set(Quantity::Flags, 0, R::from_bits(flags | saturated | lost | misuse));
        }
    }
}

/// A particle at the start of its step, as the host describes it.
struct Start<R: Real, D: Dispersion<R>> {
    dt: R,
    inputs: Inputs<R>,
    density_ratio: R,
    fluid_velocity: Vector<R>,
    acceleration: Vector<R>,
    wall: Option<Wall<R>>,
    dispersion: D,
    position: Vector<R>,
    motion: Motion<R, D::Own>,
    /// Only for Adams–Bashforth.
    history: Option<History<R>>,
}

impl<R: Real, D: Dispersion<R>> Start<R, D> {
    #[inline(always)]
    fn read(settings: &Settings, stepping: Stepping, row: &mut impl Row<R>) -> Self {
        let dt = row.non_negative(Quantity::Dt);
        let inputs = Inputs::read(settings, row);
        let density_ratio = density_ratio(&inputs, row);
        let (fluid_velocity, acceleration) =
            (row.vector(Quantity::FluidVelocity), acceleration(row));
        let (dispersion, own) = D::read(&inputs, row);
        Self {
            dt,
            inputs,
            density_ratio,
            fluid_velocity,
            acceleration,
            wall: if stepping.wall_contact == WallContact::Host {
                None
            } else {
                Some(Wall::read_given(row))
            },
            dispersion,
            position: row.vector(Quantity::Position),
            motion: Motion {
                displacement: Vector::splat(0.0),
                velocity: row.vector(Quantity::Velocity),
                state: row.vector(Quantity::State),
                own,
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
    ) -> (D, Surroundings<'a, R>, Motion<R, D::Own>) {
        let Self { density_ratio, fluid_velocity, mut dispersion, mut motion, .. } = *self;
        let (mut inertia, mut acceleration) = (density_ratio, self.acceleration);
        if D::HAS_ADDED_MASS {
            inertia = inertia + ADDED_MASS_COEFFICIENT;
            acceleration = acceleration * own_share(density_ratio);
        }
        let flow = LocalFlow::new(settings, self.inputs);
        let mut surroundings = Surroundings {
            response_rate: response_rate(flow.scales.viscous_rate, inertia),
            flow,
            stepping,
            density_ratio,
            fluid_velocity,
            acceleration,
            wall: self.wall,
            noise: law.noise(row),
            has_langevin_state: D::has_langevin_state(settings),
        };
        dispersion.prepare(&mut surroundings);
        if surroundings.has_langevin_state {
            motion.state = initial_state(motion.state, &surroundings.noise);
        }
        (dispersion, surroundings, motion)
    }
}

/// The flag of a displacement that is within the position's round-off along some axis. One that
/// is a thousandth of the whole does not count.
#[inline(always)]
fn lost_displacement<R: Real>(
    position: Vector<R>,
    displacement: Vector<R>,
    single: bool,
) -> R::Bits {
    let spacing = if single { f32::EPSILON.into() } else { f64::EPSILON };
    let (least, mut flags) = (displacement.taxicab_norm() * 1e-3, R::Bits::splat(0));
    for axis in 0..3 {
        let length = displacement[axis].abs();
        let lost = length.gt(least) & length.lt(position[axis].abs() * (2.0 * spacing));
        flags = flags | Flag::LostDisplacement.raised::<R>(lost);
    }
    flags
}

impl Kernel for Advance {
    fn check_fields(&self, _: Quantities) -> Result<()> {
        let Stepping { scheme, wall_contact, .. } = self.stepping;
        if scheme == Scheme::AdamsBashforth && wall_contact != WallContact::Host {
            let message = "option wall_contact must be host under the scheme adams-bashforth, \
                           which has no sub-steps";
            return Err(Error::Option(message.into()));
        }
        Ok(())
    }

    fn check_draws_noise(&self) -> bool {
        self.stepping.scheme == Scheme::AdamsBashforth
    }

    #[inline(always)]
    fn check<R: Real>(&self, row: &mut impl Row<R>) {
        match self.as_default(row) {
            Some(stepping) => {
                Start::<R, Published<R>>::read(&Settings::PAPER, stepping, row);
            }
            None => with_dispersion!(self.stepping.dispersion, self.law.settings.preset, D => {
                self.check_outlined::<R, D<R>>(row)
            }),
        }
    }

    #[inline(always)]
    fn apply<R: Real>(&self, row: &mut impl Row<R>) {
        if let Some(stepping) = self.as_default(row) {
            return self.apply_with::<R, Published<R>>(
                &Settings::PAPER,
                stepping,
                Route::PLAIN,
                row,
            );
        }
        let preset = self.law.settings.preset;
        if let Some(route) = with_preset!(preset, P => self.apply_if_common::<R, P<R>>(row)) {
            with_dispersion!(self.stepping.dispersion, preset, D => {
                self.apply_outlined::<R, D<R>>(route, row)
            });
        }
    }
}
