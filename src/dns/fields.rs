//! Giving an engine its fields, and copying them out.

use std::ops::Range;

use super::boundary::pin;
use super::domain::{X, Y, Z};
use super::eddies::add_eddies;
use super::engine::Engine;
use super::flow::{Flow, inner};
use super::setup::Drive;

use super::diagnostics::sample_scattered;
use crate::error::{Error, Result};

/// The largest magnitude that a field takes: its square times any grid's cells is still finite.
const LARGEST_VALUE: f64 = 1e100;

/// One of the four fields.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Variable {
    /// Along x, on each cell's lower x face.
    U,
    /// Along y, on its lower y face.
    V,
    /// Along z, on its lower z face.
    W,
    /// Over the density, at its centre, half a step back. The mean gradient is no part of it.
    Pressure,
}

impl Variable {
    /// The axis across whose faces it lies.
    pub fn faced(self) -> Option<usize> {
        (self != Self::Pressure).then_some(self as usize)
    }
}

impl Engine {
    pub(super) fn start(&mut self) -> Result<()> {
        let Self { setup, domain, projector, flow, .. } = self;
        let (grid, function) = (&domain.grid, &setup.start.velocity);
        let planes = domain.slab.clone().zip(inner(&mut flow.velocity)).zip(&mut flow.ends);
        domain.team.each(planes, |((plane, velocity), ends)| {
            for (component, values) in velocity.iter_mut().enumerate() {
                let position = |cell, row| grid.position(Some(component), [cell, plane, row]);
                for row in 0..grid.cells[Z] {
                    for (cell, value) in values[grid.row(row)].iter_mut().enumerate() {
                        *value = function(component, position(cell, row));
                    }
                }
                for (row, ends) in ends.iter_mut().enumerate() {
                    if [false, plane == 0, row == 0][component] {
                        continue;
                    }
                    ends.inflow[component] =
                        function(component, [0.0, position(0, row)[Y], position(0, row)[Z]]);
                    ends.outflow[component] = function(component, position(grid.cells[X], row));
                }
            }
        });
        if let Some(eddies) = &setup.start.eddies {
            add_eddies(domain, projector, flow, eddies)?;
        }
        if let Drive::PressureGradient(gradient) = setup.drive {
            flow.pressure_gradient = gradient;
        }
        self.adopt_velocity();
        Ok(())
    }

    /// Projects a velocity that came from outside, and starts the time scheme afresh.
    fn adopt_velocity(&mut self) {
        let Self { setup, domain, projector, flow, forcing, spheres, clock, .. } = self;
        let band = forcing.as_ref().map(|forcing| &forcing.band);
        flow.balance_outflow(domain);
        pin(domain, flow);
        projector.project(domain, flow, 0.0, setup.drive.bulk_velocity(), band);

        flow.history.iter_mut().flatten().for_each(|history| history.fill(0.0));
        flow.ends.iter_mut().flatten().for_each(|ends| ends.history = [0.0; 3]);
        (clock.last_dt, clock.first_dt) = (0.0, 0.0);
        spheres.iter_mut().for_each(|spheres| spheres.restart(domain, flow));
        let dissipation = self.forcing.is_some().then(|| self.background_totals().dissipation);
        if let Some((forcing, dissipation)) = self.forcing.as_mut().zip(dissipation) {
            forcing.dissipation = dissipation;
        }
    }

    /// Rebuilds all that follows from the fields.
    pub(super) fn rebuild_derived_state(&mut self) {
        let band = self.forcing.as_ref().map(|forcing| &forcing.band);
        for flow in [&mut self.flow].into_iter().chain(&mut self.precursor) {
            self.projector.diagnose(&self.domain, flow, band);
        }
    }

    /// The planes along y that this rank holds.
    pub fn slab(&self) -> Range<usize> {
        self.domain.slab.clone()
    }

    /// The values along x at one y and z. The plane must lie in this rank's slab.
    pub fn row(&self, variable: Variable, plane: usize, row: usize) -> &[f64] {
        self.row_of(&self.flow, variable, plane, row)
    }

    /// The same in the flow that has no sphere: the concurrent precursor, or else the only one.
    pub fn background_row(&self, variable: Variable, plane: usize, row: usize) -> &[f64] {
        self.row_of(self.background(), variable, plane, row)
    }

    fn row_of<'a>(
        &self,
        flow: &'a Flow,
        variable: Variable,
        plane: usize,
        row: usize,
    ) -> &'a [f64] {
        assert!(self.domain.slab.contains(&plane));
        &flow.plane(variable.faced(), plane - self.domain.slab.start + 1)[self.domain.grid.row(row)]
    }

    /// A row at the cells' centres: a velocity is the mean of its two faces.
    pub fn centred_row(
        &self,
        variable: Variable,
        plane: usize,
        row: usize,
    ) -> impl Iterator<Item = f64> {
        let (grid, faced) = (&self.domain.grid, variable.faced());
        let index = plane - self.domain.slab.start + 1 + usize::from(faced == Some(Y));
        let start = grid.row_start(row) + faced.map_or(0, |axis| [1, 0, grid.stride][axis]);
        let upper = &self.flow.plane(faced, index)[start..];
        self.row(variable, plane, row).iter().zip(upper).map(|(lower, upper)| 0.5 * (lower + upper))
    }

    /// As [`Engine::sample`] or [`Engine::background_sample`], but each rank gives its own points.
    pub fn sample_scattered(
        &self,
        of_background: bool,
        points: &[[f64; 3]],
        values: &mut [[f64; 4]],
    ) -> Result<()> {
        let flow = if of_background { self.background() } else { &self.flow };
        sample_scattered(&self.domain, flow, points, values)
    }

    /// Replaces the velocity on this rank's slab with `value(component, cell)`, made free of
    /// divergence. An open box takes its inlet from the first cells. The velocity that the engine
    /// already has changes nothing, not even the time scheme's history.
    pub fn set_velocity(&mut self, value: impl Fn(usize, [usize; 3]) -> f64) -> Result<()> {
        let variables = [Variable::U, Variable::V, Variable::W];
        let value = |variable: Variable, cell| value(variable as usize, cell);
        if self.replace(&variables, value)? {
            let (grid, flow) = (&self.domain.grid, &mut self.flow);
            for (plane, (velocity, ends)) in
                self.domain.slab.clone().zip(flow.velocity[1..].iter().zip(&mut flow.ends))
            {
                for (row, ends) in ends.iter_mut().enumerate() {
                    let is_on_side = [false, plane == 0, row == 0];
                    let at = |cell: usize| {
                        [X, Y, Z]
                            .map(|axis| if is_on_side[axis] { 0.0 } else { velocity[axis][cell] })
                    };
                    (ends.inflow, ends.outflow) =
                        (at(grid.row(row).start), at(grid.row(row).end - 1));
                }
            }
            self.adopt_velocity();
        }
        Ok(())
    }

    /// Replaces the pressure on this rank's slab. The next step corrects it.
    pub fn set_pressure(&mut self, value: impl Fn([usize; 3]) -> f64) -> Result<()> {
        self.replace(&[Variable::Pressure], |_, cell| value(cell))?;
        self.rebuild_derived_state();
        Ok(())
    }

    /// Checks every value, then writes them. Returns whether any has changed, on any rank.
    fn replace(
        &mut self,
        variables: &[Variable],
        value: impl Fn(Variable, [usize; 3]) -> f64,
    ) -> Result<bool> {
        let (slab, [count, _, rows]) = (self.slab(), self.domain.grid.cells);
        let every_row = || {
            variables.iter().flat_map(|&variable| {
                slab.clone().flat_map(move |plane| (0..rows).map(move |row| (variable, plane, row)))
            })
        };
        let fault = every_row().find_map(|(variable, plane, row)| {
            let cell = (0..count).map(|cell| [cell, plane, row]).find(|&cell| !(0.0..=LARGEST_VALUE).contains(&value(variable, cell).abs()))?;
            Some(Error::Argument(format!(
                "{variable:?} is {:e} in cell {cell:?} (counting from 0); it must be a number of at most {LARGEST_VALUE:e}",
                value(variable, cell)
            )))
        });
        self.domain.ranks.agree(fault.map_or(Ok(()), Err))?;
        let mut has_changed = false;
        for (variable, plane, row) in every_row() {
            let values = self.flow.plane_mut(variable.faced(), plane - slab.start + 1);
            for (cell, old) in values[self.domain.grid.row(row)].iter_mut().enumerate() {
                let new = value(variable, [cell, plane, row]);
                has_changed |= std::mem::replace(old, new) != new;
            }
        }
        Ok(self.domain.ranks.any(has_changed))
    }
}
