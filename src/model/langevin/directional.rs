//! Modes that differ: in anisotropic turbulence, or under separate drag and lateral laws.

use super::coefficients::{LangevinCoefficients, TimeScaleRule};
use super::principal::Principal;
use crate::model::direction::Direction;
use crate::model::scales::{Groups, Scales};
use crate::model::settings::{Fluctuation, Settings};
use crate::simd::{Matrix, Real, Symmetric, Vector};

/// A law of its own for each mode.
#[derive(Clone, Copy)]
pub struct Directional<R> {
    pub directions: Matrix<R>,
    pub rates: Vector<R>,
    /// The forcing of a unit of each mode.
    pub forcings: Matrix<R>,
}

impl<R: Real> Directional<R> {
    #[inline(always)]
    pub fn new(
        settings: &Settings,
        scales: &Scales<R>,
        principal: &Principal<R>,
        groups: &Groups<R>,
        slip: Vector<R>,
        rule: impl TimeScaleRule<R>,
    ) -> Self {
        let copies = (*scales, *principal, *groups);
        R::outlined(
            #[inline(always)]
            || {
                let (scales, principal, groups) = &copies;
                let drag =
                    AxisLaws::new(settings, Direction::Drag, scales, principal, groups, rule);
                if settings.fluctuation != Fluctuation::Separate {
                    return Self::along(principal, drag.rates, drag.amplitudes);
                }
                let lateral =
                    AxisLaws::new(settings, Direction::Lateral, scales, principal, groups, rule);
                Self::separate(principal, &drag, &lateral, principal.axes.project(slip.direction()))
            },
        )
    }

    /// Modes along the principal axes.
    #[inline(always)]
    pub fn along(principal: &Principal<R>, rates: Vector<R>, amplitudes: Vector<R>) -> Self {
        let mut forcings = principal.axes;
        for mode in 0..3 {
            forcings.0[mode] = forcings.0[mode] * amplitudes[mode];
        }
        Self { directions: principal.axes, rates, forcings }
    }

    /// The drag law on the projection along `heading`, and the lateral law on the rest. With `P`
    /// that projection and `Q = 1 − P`, the forcing is `g_D P + g_L Q`, and the tensor of rates is
    /// `λ_D^½ P λ_D^½ + λ_L^½ Q λ_L^½`. At zero slip the lateral law acts alone.
    #[inline(always)]
    fn separate(
        principal: &Principal<R>,
        drag: &AxisLaws<R>,
        lateral: &AxisLaws<R>,
        heading: Vector<R>,
    ) -> Self {
        let (mut drag_root, mut lateral_root) = (heading, heading);
        for axis in 0..3 {
            drag_root[axis] = heading[axis] * drag.rates[axis].sqrt();
            lateral_root[axis] = heading[axis] * lateral.rates[axis].sqrt();
        }
        let (added, removed) = (Symmetric::outer(drag_root), Symmetric::outer(lateral_root));
        let diagonal = (lateral.rates - removed.diagonal) + added.diagonal;
        let (mut rates, mut directions) =
            Symmetric { diagonal, shear: added.shear - removed.shear }.principal();

        let excess = heading.scaled_by(drag.amplitudes - lateral.amplitudes);
        let mut forcings = directions;
        for mode in 0..3 {
            let direction = directions.0[mode];
            let forcing =
                excess.mul_add(heading.dot(direction), direction.scaled_by(lateral.amplitudes));
            forcings.0[mode] = principal.axes.combine(forcing);
            directions.0[mode] = principal.axes.combine(direction);
            rates[mode] = rates[mode].max(1e-300);
        }
        Self { directions, rates, forcings }
    }
}

/// One direction's law, with the rms velocity of each principal axis.
struct AxisLaws<R> {
    rates: Vector<R>,
    amplitudes: Vector<R>,
}

impl<R: Real> AxisLaws<R> {
    #[inline(always)]
    fn new(
        settings: &Settings,
        direction: Direction,
        scales: &Scales<R>,
        principal: &Principal<R>,
        groups: &Groups<R>,
        rule: impl TimeScaleRule<R>,
    ) -> Self {
        let mut laws =
            Self { rates: principal.rms_velocities, amplitudes: principal.rms_velocities };
        let mut groups = *groups;
        for axis in 0..3 {
            let rms_velocity = principal.rms_velocities[axis];
            groups.rms = scales.reynolds_of(rms_velocity);
            let law = LangevinCoefficients::outlined(
                settings,
                direction,
                scales,
                &groups,
                &rule.time_scale_groups(&groups),
                rms_velocity,
            );
            (laws.rates[axis], laws.amplitudes[axis]) = (law.rate, law.amplitude);
        }
        laws
    }
}
