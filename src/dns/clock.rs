//! The time, the length of the next step, and noticing that a run has diverged.

use super::domain::{Grid, X, Y, Z};
use super::flow::Diagnostics;
use super::setup::{Setup, TimeStep, ViscousScheme};
use super::solver::StepConstants;
use crate::error::{Error, Result};

/// Adams–Bashforth diffuses stably while `dt` times the fastest decay rate is below 1.
const EXPLICIT_MARGIN: f64 = 0.8;
/// A step is at most this many times the last, which keeps the extrapolation mild.
const MOST_GROWTH: f64 = 1.2;
/// No stable run reaches this Courant number.
const HOPELESS_COURANT: f64 = 20.0;
/// Nor does one speed up so much that its step shrinks by this factor.
const HOPELESS_SHRINKING: f64 = 1e3;

#[derive(Debug, Clone, Copy, Default)]
pub struct Clock {
    pub steps: u64,
    pub time: f64,
    /// Zero where there is no history to extrapolate from.
    pub last_dt: f64,
    /// The step when the velocity was last set.
    pub first_dt: f64,
    /// The Courant number of that step.
    pub courant: f64,
}

/// The longest step at which explicit viscosity is stable.
pub fn viscous_limit(grid: &Grid, viscosity: f64) -> f64 {
    let widths = [grid.spacing[X], grid.height(0).min(grid.spacing[Y]), grid.spacing[Z]];
    1.0 / (4.0 * viscosity * widths.iter().map(|width| width.powi(-2)).sum::<f64>())
}

impl Clock {
    /// `rate` is the Courant number of a unit step.
    pub fn next_dt(&self, setup: &Setup, grid: &Grid, rate: f64) -> f64 {
        match setup.time_step {
            TimeStep::Fixed(dt) => dt,
            TimeStep::Courant { number, longest } => {
                let mut dt = longest.min(number / rate);
                if setup.viscous_scheme == ViscousScheme::Explicit {
                    dt = dt.min(EXPLICIT_MARGIN * viscous_limit(grid, setup.viscosity));
                }
                if self.last_dt > 0.0 { dt.min(MOST_GROWTH * self.last_dt) } else { dt }
            }
        }
    }

    /// Counts a step, and gives its constants.
    pub fn tick(&mut self, setup: &Setup, grid: &Grid, rate: f64) -> StepConstants {
        let dt = self.next_dt(setup, grid, rate);
        let step = StepConstants::new(dt, self.last_dt, setup.viscosity);
        if self.last_dt == 0.0 {
            (self.first_dt, self.courant) = (dt, rate * dt);
        }
        self.steps += 1;
        self.last_dt = dt;
        // Equal steps are multiplied, so that their sum gathers no rounding.
        let is_multiple = self.time == (self.steps - 1) as f64 * dt;
        self.time = if is_multiple { self.steps as f64 * dt } else { self.time + dt };
        step
    }

    pub fn check(&self, setup: &Setup, grid: &Grid, diagnostics: &Diagnostics) -> Result<()> {
        let has_collapsed = self.last_dt * HOPELESS_SHRINKING < self.first_dt;
        if diagnostics.energy.is_finite()
            && diagnostics.rate * self.last_dt < HOPELESS_COURANT
            && !has_collapsed
        {
            return Ok(());
        }
        let limit = viscous_limit(grid, setup.viscosity);
        let cause = match setup.time_step {
            TimeStep::Fixed(dt)
                if setup.viscous_scheme == ViscousScheme::Explicit && dt > limit =>
            {
                format!(
                    "explicit viscosity needs time.dt below {limit:.3e}, and it is {dt:.3e}; \
                 lower it, or use crank-nicolson"
                )
            }
            TimeStep::Fixed(dt) => format!(
                "time.dt = {dt:.3e} is too long for this flow: the Courant number was {:.2} at the start, \
                 and should stay below about 0.7; lower it, or give time.courant in its place",
                self.courant
            ),
            TimeStep::Courant { number, .. } => format!(
                "time.courant = {number} is too high for so little viscosity on this grid; \
                 lower it, or use more cells"
            ),
        };
        let (steps, time) = (self.steps, self.time);
        Err(Error::Diverged(format!(
            "the flow diverged at step {steps}, time {time:.6}. Most likely, {cause}"
        )))
    }
}
