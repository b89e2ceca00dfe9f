//! Advancing one plane, a band of rows at a time: the force, the momentum equation, the sweeps.

use super::band::Band;
use super::changes::{BAND, Changes};
use super::momentum::{Around, MomentumStencil, Outputs, StepConstants, advance_row};
use super::viscous::Sweeps;
use crate::dns::boundary::advance_outflow;
use crate::dns::domain::{Boundaries, Grid, Plane, X, Y, Z};
use crate::dns::flow::Ends;
use crate::error::Result;
use crate::simd::{InstructionSet, Real, Task};

/// A body force: a band, and its coefficients.
pub type Force<'a> = Option<(&'a Band, &'a [f64])>;

/// One thread's scratch space.
pub struct Workspace {
    changes: Changes,
    /// A band of rows for each component.
    force: Plane,
    force_modes: Vec<f64>,
    force_rows: Plane,
}

impl Workspace {
    pub fn new(grid: &Grid, band: Option<&Band>) -> Result<Self> {
        Ok(Self {
            changes: Changes::new(grid)?,
            force: Plane::new(3 * BAND * grid.padded_row())?,
            force_modes: band.map(Band::plane_modes).unwrap_or_default(),
            force_rows: Band::rows(band)?,
        })
    }
}

/// What is the same for every plane.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub grid: &'a Grid,
    pub step: StepConstants,
    pub force: Force<'a>,
    /// Only under Crank–Nicolson.
    pub sweeps: Option<&'a [Sweeps; 3]>,
    pub pressure_gradient: f64,
}

/// What one plane reads and writes.
pub struct PlaneUpdate<'a> {
    pub context: Context<'a>,
    pub plane: usize,
    pub around: Around<'a>,
    /// The old plane below, which becomes the new one here.
    pub result: &'a mut [Plane; 3],
    pub history: &'a mut [Plane; 3],
    pub ends: &'a mut [Ends],
    pub workspace: &'a mut Workspace,
}

/// The kernel, with its two choices as constants.
struct Variant<'a, const IMPLICIT: bool, const FORCED: bool>(PlaneUpdate<'a>);

impl PlaneUpdate<'_> {
    pub fn run(self) {
        let set = InstructionSet::fastest();
        match (self.context.sweeps.is_some(), self.context.force.is_some()) {
            (false, false) => set.run(Variant::<false, false>(self)),
            (false, true) => set.run(Variant::<false, true>(self)),
            (true, false) => set.run(Variant::<true, false>(self)),
            (true, true) => set.run(Variant::<true, true>(self)),
        }
    }
}

impl<const IMPLICIT: bool, const FORCED: bool> Task for Variant<'_, IMPLICIT, FORCED> {
    type Output = ();

    #[inline(always)]
    fn run<R: Real, const BLOCK: usize>(mut self) {
        let Context { grid, step, force, sweeps, pressure_gradient } = self.0.context;
        let (force, sweeps) = (force.filter(|_| FORCED), sweeps.filter(|_| IMPLICIT));
        let stencil = |component| {
            MomentumStencil::new(grid, step, component, self.0.plane, pressure_gradient, IMPLICIT)
        };
        let stencils = [X, Y, Z].map(stencil);
        if let Some((band, modes)) = force {
            let Workspace { force_modes, force_rows, .. } = self.0.workspace;
            band.start_plane(self.0.plane, modes, force_modes, force_rows);
        }
        for first in (0..grid.cells[Z]).step_by(BAND) {
            if let Some((band, _)) = force {
                let Workspace { force, force_rows, .. } = self.0.workspace;
                for (component, force) in force.chunks_mut(BAND * grid.padded_row()).enumerate() {
                    band.spread_rows::<R>(force_rows, component, first, force);
                }
            }
            for row in first..grid.cells[Z].min(first + BAND) {
                // v goes first, because it reads u and w in the plane that they then overwrite.
                self.advance::<R, Y>(&stencils[Y], row);
                self.advance::<R, X>(&stencils[X], row);
                self.advance::<R, Z>(&stencils[Z], row);
            }
            if let Some(sweeps) = sweeps {
                self.0.workspace.changes.sweep_band(sweeps, grid, first);
            }
        }
        if let Some(sweeps) = sweeps {
            self.0.workspace.changes.finish::<R>(sweeps, grid, self.0.result);
        }
    }
}

impl<const IMPLICIT: bool, const FORCED: bool> Variant<'_, IMPLICIT, FORCED> {
    #[inline(always)]
    fn advance<R: Real, const COMPONENT: usize>(&mut self, stencil: &MomentumStencil, row: usize) {
        let PlaneUpdate { context, around, result, history, ends, workspace, .. } = &mut self.0;
        let (Context { grid, step, .. }, start) = (*context, context.grid.row_start(row));
        let order = [COMPONENT, (COMPONENT + 2) % 3, (COMPONENT + 1) % 3];
        let [result, before, after] = result.get_disjoint_mut(order).expect("three components");
        let force = &workspace.force[(COMPONENT * BAND + row % BAND) * grid.padded_row()..];
        let around = Around { below: [before, &[], after], force, ..*around };
        let (result, history) = (&mut result[start..], &mut history[COMPONENT][start..]);
        let change = workspace.changes.row(grid, COMPONENT, row);
        let outputs = Outputs { result, history, change };
        advance_row::<R, COMPONENT, IMPLICIT, FORCED>(grid, stencil, row, around, outputs);

        if let Boundaries::Open { speed } = grid.boundaries {
            let (old, width) = (&around.here[COMPONENT][grid.row(row)], grid.spacing[X]);
            let beyond =
                advance_outflow(&mut ends[row], COMPONENT, old, speed / width, step.weights);
            if IMPLICIT {
                let diffusion = 0.5 * step.viscosity * step.dt / (width * width);
                change[grid.cells[X] - 1] += diffusion * beyond;
            }
        }
    }
}
