//! The default scheme: exact while the coefficients stay as they are, and so stable at any step.

use super::brownian;
use super::contact::Contact;
use super::dispersion::Dispersion;
use super::equation::{Equation, Surroundings};
use super::motion::{Load, Motion, Outcome, OwnState};
use super::substeps;
use super::transition::{STIFFEST, Transition};
use crate::model::Flag;
use crate::model::parts::FreeMotion;
use crate::noise::stream;
use crate::simd::{Bits, Mask, Real, Vector};

/// Sub-steps through `dt`. `flags_of` sees the coefficients at its start; the mean force is
/// added to `load`, if it is wanted. With `can_defer`, lanes that hold up the others are given up.
#[inline(always)]
pub fn advance<R: Real, D: Dispersion<R>>(
    dispersion: &D,
    surroundings: &Surroundings<R>,
    mut motion: Motion<R, D::Own>,
    dt: R,
    mut load: Option<&mut Load<R>>,
    can_defer: bool,
    flags_of: impl Fn(&Equation<R>) -> R::Bits,
) -> Outcome<R, D::Own> {
    let mut flags = R::Bits::splat(0);
    // Even a step of zero takes one pass, for its force.
    let (mut remaining, mut active) = (dt, dt.ge(0.0));
    for done in 0..surroundings.stepping.max_substeps {
        let stream = stream::STEP + 2 * done;
        let shortest = substeps::shortest(remaining, done, surroundings.stepping.max_substeps);
        dispersion.renew(surroundings, &mut motion, active, stream, shortest);
        let now = dispersion.equation(surroundings, &motion, remaining);
        if done == 0 {
            flags = flags_of(&now);
        }
        let mut limits = dispersion.limits(surroundings, &now, &motion, remaining);
        let contact = Contact::new(surroundings, &now, &motion);
        if let Some(contact) = &contact {
            limits = Some(contact.limit(limits, motion.velocity, remaining));
        }
        let substep = substeps::next(limits, remaining, done, surroundings.stepping.max_substeps);
        flags = flags | Flag::SubstepLimit.raised::<R>(active & substep.stretched);

        let response = Responses::draw(surroundings, &now, motion.state, substep.length, stream);
        if let Some(load) = &mut load {
            load.add(
                active,
                &response.load(surroundings, &now, substep.length),
                R::select(dt.gt(0.0), substep.length / dt, 1.0),
            );
        }
        let mut end = response.apply(surroundings, &now, &motion, substep.length);
        brownian::add(surroundings, &now, substep.length, stream, &mut end);
        let (moving, mut length) = (remaining.gt(0.0), substep.length);
        if let Some(contact) = &contact {
            let fall = response.constant.1 * length * length;
            let deposited = contact.resolve(surroundings, &motion, &mut end, fall) & active;
            flags = flags | Flag::Deposited.raised::<R>(deposited);
            length = R::select(deposited, remaining, length);
        }
        motion = Motion::select(moving, &end, &motion);
        remaining = remaining - length;
        active = remaining.gt(0.0);
        if !active.any() {
            break;
        }
        if can_defer {
            let most = (surroundings.stepping.max_substeps - done) as f64;
            let left = R::select(active, (remaining / length).clamp(1.0, most), 0.0);
            if substeps::are_cheaper_apart(left, done + 1) {
                let unfinished = Some((active, left + (done + 1) as f64));
                return Outcome { motion, flags, unfinished };
            }
        }
    }
    Outcome { motion, flags, unfinished: None }
}

/// A sub-step's [`Transition`], drawn for each mode.
struct Responses<R> {
    /// The sub-step in units of `τ_p/f`.
    relaxations: R,
    /// The velocity and the displacement that a constant forcing of one gives.
    constant: (R, R),
    state: Vector<R>,
    velocity: Vector<R>,
    displacement: Vector<R>,
}

impl<R: Real> Responses<R> {
    #[inline(always)]
    fn draw(
        surroundings: &Surroundings<R>,
        now: &Equation<R>,
        state: Vector<R>,
        length: R,
        stream: u64,
    ) -> Self {
        let modes = &now.terms.modes;
        let relaxations =
            (now.terms.drag.factor * surroundings.response_rate * length).clamp(0.0, STIFFEST);
        let decays = modes.rates() * length;
        let mut transition = Transition::new(decays[0].clamp(0.0, STIFFEST), relaxations);
        let constant = transition.response.constant;
        let zero = Vector::splat(0.0);
        let mut responses = Self {
            relaxations,
            constant: (constant.velocity, constant.displacement),
            state,
            velocity: zero,
            displacement: zero,
        };
        if !surroundings.has_langevin_state {
            return responses;
        }

        let [first, second] = surroundings.noise.draw(stream);
        let [more, most] = surroundings.noise.draw(stream + 1);
        // Two of the second block's three pairs are enough.
        let third = Vector([more[0], most[0], more[1]]);
        let (first, second, third) = (modes.split(first), modes.split(second), modes.split(third));
        let mut components = modes.split(state);
        if let Some(centre) = now.terms.centre {
            components = components - centre;
        }
        let start = components;
        for mode in 0..3 {
            if modes.has_new_rate(mode) {
                transition = Transition::new(decays[mode].clamp(0.0, STIFFEST), relaxations);
            }
            let end = transition.draw(components[mode], [first[mode], second[mode], third[mode]]);
            (components[mode], responses.velocity[mode], responses.displacement[mode]) =
                (end.forcing, end.velocity, end.displacement);
        }
        if let Some(free) = &now.terms.free {
            responses.add_inertia(free, start, components);
        }
        if let Some(mut centre) = now.terms.centre {
            components = components + centre;
            if let Some(free) = &now.terms.free {
                centre = centre.scaled_by(free.gains);
            }
            responses.velocity = centre.mul_add(constant.velocity, responses.velocity);
            responses.displacement = centre.mul_add(constant.displacement, responses.displacement);
        }
        // Laminar flow keeps the state for when the particle meets turbulence again.
        responses.state =
            Vector::select(surroundings.flow.scales.turbulent, modes.join(components), state);
        responses
    }

    /// From the response to `ξ` to that to `Gξ + bτ dξ/dt`: less `bξ`, the velocity answers
    /// `(G − b)ξ` through the drag alone.
    #[inline(always)]
    fn add_inertia(&mut self, free: &FreeMotion<R>, start: Vector<R>, end: Vector<R>) {
        let (share, mean) =
            (free.inertial_share, self.displacement.mul_add(self.relaxations, self.velocity));
        let dragged = free.gains - Vector::splat(share);
        let direct = R::select(self.relaxations.gt(1e-150), share / self.relaxations, 0.0);
        self.velocity = (end - start).mul_add(
            direct,
            start.mul_add(share * self.constant.0, self.velocity.scaled_by(dragged)),
        );
        self.displacement = (mean - start).mul_add(
            direct,
            start.mul_add(share * self.constant.1, self.displacement.scaled_by(dragged)),
        );
    }

    #[inline(always)]
    fn apply<O: OwnState<R>>(
        &self,
        surroundings: &Surroundings<R>,
        now: &Equation<R>,
        motion: &Motion<R, O>,
        length: R,
    ) -> Motion<R, O> {
        // What the steady forces would add to the velocity, if they kept their first value.
        let kick = now.slip.mul_add(self.relaxations, now.acceleration * length);
        let per_forcing = self.relaxations / now.terms.drag.factor;
        let gained =
            surroundings.forcing(now, self.velocity).mul_add(per_forcing, kick * self.constant.0);
        let mean_gained = surroundings
            .forcing(now, self.displacement)
            .mul_add(per_forcing, kick * self.constant.1);
        let mut mean_velocity = motion.velocity + mean_gained;
        if let Some(free) = &now.terms.free {
            mean_velocity = mean_velocity + free.drift_velocity;
        }
        Motion {
            displacement: mean_velocity.mul_add(length, motion.displacement),
            velocity: motion.velocity + gained,
            state: self.state,
            own: motion.own.after(length),
        }
    }

    /// The fluid's force, from the momentum that it gave.
    #[inline(always)]
    fn load(&self, surroundings: &Surroundings<R>, now: &Equation<R>, length: R) -> Load<R> {
        let mean_slip = now.slip * self.constant.0 - now.acceleration * (length * self.constant.1);
        Load {
            total: mean_slip
                .mul_add(now.terms.drag.factor, surroundings.forcing(now, self.velocity)),
            fluctuating: surroundings
                .forcing(now, self.displacement.mul_add(self.relaxations, self.velocity)),
            drag_factor: now.terms.drag.factor,
        }
        .with_steady_forces(&now.terms)
    }
}
