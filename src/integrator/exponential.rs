//! The default scheme: exact while the coefficients stay as they are, and so stable at any step.

use super::dispersion::Dispersion;
use super::equation::{Equation, Surroundings};
use super::motion::{Load, Motion, Outcome, OwnState};
use super::substeps;
use super::transition::{STIFFEST, Transition};
use crate::model::Flag;
use crate::noise::stream;
use crate::simd::{Bits, Mask, Real, Vector};

/// Sub-steps through `dt`. `flags_of` sees the coefficients at its start; the mean force is
/// added to `load`, if it is wanted.
#[inline(always)]
pub fn advance<R: Real, D: Dispersion<R>>(
    dispersion: &D,
    surroundings: &Surroundings<R>,
    mut motion: Motion<R, D::Own>,
    dt: R,
    mut load: Option<&mut Load<R>>,
    flags_of: impl Fn(&Equation<R>) -> R::Bits,
) -> Outcome<R, D::Own> {
    let mut flags = R::Bits::splat(0);
    // Even a step of zero takes one pass, for its force.
    let (mut remaining, mut active) = (dt, dt.ge(0.0));
    for done in 0..surroundings.stepping.max_substeps {
        let stream = stream::STEP + 2 * done;
        dispersion.renew(surroundings, &mut motion, active, stream);
        let now = dispersion.equation(surroundings, &motion);
        if done == 0 {
            flags = flags_of(&now);
        }
        let limits = dispersion.limits(surroundings, &now, &motion, remaining);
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
        motion = Motion::select(
            remaining.gt(0.0),
            &response.apply(surroundings, &now, &motion, substep.length),
            &motion,
        );
        remaining = remaining - substep.length;
        active = remaining.gt(0.0);
        if !active.any() {
            break;
        }
    }
    Outcome { motion, flags }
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
        let modes = &now.modes;
        let relaxations =
            (now.drag.factor * surroundings.response_rate * length).clamp(0.0, STIFFEST);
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
        let (mut components, mut centre) = (modes.split(state), None);
        if let Some(drift) = surroundings.flow.turbulence.drift {
            let mean = modes.centre(drift);
            (components, centre) = (components - mean, Some(mean));
        }
        for mode in 0..3 {
            if mode > 0 && modes.are_distinct() {
                transition = Transition::new(decays[mode].clamp(0.0, STIFFEST), relaxations);
            }
            let end = transition.draw(components[mode], [first[mode], second[mode], third[mode]]);
            (components[mode], responses.velocity[mode], responses.displacement[mode]) =
                (end.forcing, end.velocity, end.displacement);
        }
        if let Some(centre) = centre {
            components = components + centre;
            responses.velocity = centre.mul_add(constant.velocity, responses.velocity);
            responses.displacement = centre.mul_add(constant.displacement, responses.displacement);
        }
        // Laminar flow keeps the state for when the particle meets turbulence again.
        responses.state =
            Vector::select(surroundings.flow.scales.turbulent, modes.join(components), state);
        responses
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
        let kick = now.slip.mul_add(self.relaxations, surroundings.acceleration * length);
        let per_forcing = self.relaxations / now.drag.factor;
        let gained =
            surroundings.forcing(now, self.velocity).mul_add(per_forcing, kick * self.constant.0);
        let mean_gained = surroundings
            .forcing(now, self.displacement)
            .mul_add(per_forcing, kick * self.constant.1);
        Motion {
            displacement: (motion.velocity + mean_gained).mul_add(length, motion.displacement),
            velocity: motion.velocity + gained,
            state: self.state,
            own: motion.own.after(length),
        }
    }

    /// The fluid's force, from the momentum that it gave.
    #[inline(always)]
    fn load(&self, surroundings: &Surroundings<R>, now: &Equation<R>, length: R) -> Load<R> {
        let mean_slip =
            now.slip * self.constant.0 - surroundings.acceleration * (length * self.constant.1);
        Load {
            total: mean_slip.mul_add(now.drag.factor, surroundings.forcing(now, self.velocity)),
            fluctuating: surroundings
                .forcing(now, self.displacement.mul_add(self.relaxations, self.velocity)),
            drag_factor: now.drag.factor,
        }
    }
}
