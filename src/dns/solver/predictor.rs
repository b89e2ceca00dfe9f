//! Advancing the velocity with the last step's pressure.
//!
//! Each thread climbs its planes in order. A new plane is written over the old one below it, which
//! the cache still holds, and then takes its own place in the field by a swap.

use std::mem::swap;

use super::band::Band;
use super::changes::{BAND, Changes};
use super::columns::Columns;
use super::momentum::{Around, Outputs, Stencil, Step, advance_row};
use super::viscous::Sweeps;
use crate::dns::boundary::{advance_outflow, pin};
use crate::dns::domain::{Boundaries, Domain, Grid, Plane, Store, X, Y, Z, sum};
use crate::dns::flow::{Ends, Flow, inner};
use crate::error::Result;
use crate::simd::{self, InstructionSet, Real};

/// A body force: a band, and its coefficients.
pub type Force<'a> = Option<(&'a Band, &'a [f64])>;

pub struct Predictor {
    seams: Vec<Seam>,
    rooms: Vec<Room>,
    /// Only under Crank–Nicolson.
    implicit: Option<([Sweeps; 3], Columns)>,
    dissipation: Vec<f64>,
}

/// Copies of the old planes on both sides of a run.
struct Seam {
    below: [Plane; 3],
    above: [Plane; 3],
}

/// One thread's scratch space.
struct Room {
    changes: Changes,
    /// A band of rows for each component.
    force: Plane,
    force_modes: Vec<f64>,
    force_rows: Plane,
    sums: Plane,
}

/// What is the same for every plane.
#[derive(Clone, Copy)]
struct Context<'a> {
    grid: &'a Grid,
    step: Step,
    force: Force<'a>,
    sweeps: Option<&'a [Sweeps; 3]>,
    pressure_gradient: f64,
}

/// What one plane reads and writes.
struct Task<'a> {
    plane: usize,
    around: Around<'a>,
    result: &'a mut [Plane; 3],
    history: &'a mut [Plane; 3],
    ends: &'a mut [Ends],
}

impl Predictor {
    pub fn bytes(grid: &Grid, runs: usize, threads: usize) -> u64 {
        Store::bytes(6 * runs + 3 * threads + 2, grid.plane_length() + BAND * grid.stride)
    }

    pub fn new(domain: &Domain, is_implicit: bool, band: Option<&Band>) -> Result<Self> {
        let grid = &domain.grid;
        let mut planes = Store::new(6 * domain.runs.count(), grid.plane_length())?;
        let room = |_| {
            Ok(Room {
                changes: Changes::new(grid)?,
                force: Plane::new(3 * BAND * grid.padded_row())?,
                force_modes: band.map(Band::plane_modes).unwrap_or_default(),
                force_rows: Band::rows(band)?,
                sums: Plane::new(grid.padded_row())?,
            })
        };
        let columns = is_implicit.then(|| Columns::new(domain, grid.plane_length())).transpose()?;
        Ok(Self {
            seams: domain
                .runs
                .iter()
                .map(|_| Seam { below: planes.planes(), above: planes.planes() })
                .collect(),
            rooms: (0..domain.team.threads()).map(room).collect::<Result<_>>()?,
            implicit: columns.map(|columns| (Default::default(), columns)),
            dissipation: vec![0.0; domain.slab.len()],
        })
    }

    /// Leaves ghosts and halos stale.
    pub fn predict(&mut self, domain: &Domain, flow: &mut Flow, step: Step, force: Force<'_>) {
        if let Some((sweeps, _)) = &mut self.implicit {
            for (component, sweeps) in sweeps.iter_mut().enumerate() {
                sweeps.factor(domain, component, 0.5 * step.viscosity * step.dt);
            }
        }
        self.advance_planes(domain, flow, step, force);
        if let Some((sweeps, columns)) = &mut self.implicit {
            // A vector of nothing takes no memory.
            let scratch = &mut vec![(); domain.team.threads()];
            for (component, sweeps) in sweeps.iter().enumerate() {
                columns.solve(domain, sweeps, scratch, inner(&mut flow.velocity), |plane| {
                    &mut plane[component]
                });
            }
        }
        pin(domain, flow);
        if force.is_some() {
            let mut total = [self.dissipation.iter().sum()];
            domain.ranks.sum(&mut total);
            flow.dissipation = total[0] / domain.grid.count() as f64;
        }
    }

    fn advance_planes(&mut self, domain: &Domain, flow: &mut Flow, step: Step, force: Force<'_>) {
        let runs = &domain.runs;
        let (velocity, pressure) = (&flow.velocity, &flow.pressure);
        domain.team.each(runs.iter().zip(&mut self.seams), |(run, seam)| {
            for component in [X, Y, Z] {
                seam.below[component].copy_from_slice(&velocity[run.start][component]);
                seam.above[component].copy_from_slice(&velocity[run.end + 1][component]);
            }
        });

        let sweeps = self.implicit.as_ref().map(|implicit| &implicit.0);
        let context = Context {
            grid: &domain.grid,
            step,
            force,
            sweeps,
            pressure_gradient: flow.pressure_gradient,
        };
        let fields = runs.split(inner(&mut flow.velocity)).zip(runs.split(&mut flow.history));
        let extras = runs.split(&mut flow.ends).zip(runs.split(&mut self.dissipation));
        let parts = runs.iter().zip(&mut self.seams).zip(fields.zip(extras));
        domain.team.each_with(&mut self.rooms, parts, |room, ((run, seam), fields)| {
            let ((velocity, history), (ends, dissipation)) = fields;
            for index in 0..velocity.len() {
                let in_slab = run.start + index;
                let around = Around {
                    here: velocity[index].each_ref().map(|plane| &**plane),
                    above: velocity
                        .get(index + 1)
                        .unwrap_or(&seam.above)
                        .each_ref()
                        .map(|plane| &**plane),
                    below: [&[]; 3],
                    pressure: &pressure[in_slab + 1],
                    pressure_below: &pressure[in_slab],
                    force: &[],
                };
                let (plane, result) = (domain.slab.start + in_slab, &mut seam.below);
                let task = Task {
                    plane,
                    around,
                    result,
                    history: &mut history[index],
                    ends: &mut ends[index],
                };
                let advance = match (sweeps.is_some(), force.is_some()) {
                    (false, false) => advance_plane::<false, false>,
                    (false, true) => advance_plane::<false, true>,
                    (true, false) => advance_plane::<true, false>,
                    (true, true) => advance_plane::<true, true>,
                };
                dissipation[index] = advance(context, task, room);
                swap(&mut velocity[index], &mut seam.below);
            }
        });
    }
}

/// Returns the plane's summed dissipation, where it is `FORCED`.
fn advance_plane<const IMPLICIT: bool, const FORCED: bool>(
    context: Context<'_>,
    task: Task<'_>,
    room: &mut Room,
) -> f64 {
    InstructionSet::fastest().run(Job::<IMPLICIT, FORCED> { context, task, room })
}

struct Job<'a, const IMPLICIT: bool, const FORCED: bool> {
    context: Context<'a>,
    task: Task<'a>,
    room: &'a mut Room,
}

impl<const IMPLICIT: bool, const FORCED: bool> simd::Task for Job<'_, IMPLICIT, FORCED> {
    type Output = f64;

    #[inline(always)]
    fn run<R: Real, const BLOCK: usize>(mut self) -> f64 {
        let Context { grid, step, force, sweeps, pressure_gradient } = self.context;
        let (plane, sweeps) = (self.task.plane, sweeps.filter(|_| IMPLICIT));
        let stencils = [X, Y, Z].map(|component| {
            Stencil::new(grid, step, component, plane, pressure_gradient, IMPLICIT)
        });
        self.room.sums.fill(0.0);
        if let Some((band, modes)) = force.filter(|_| FORCED) {
            band.start_plane(plane, modes, &mut self.room.force_modes, &mut self.room.force_rows);
        }
        for first in (0..grid.cells[Z]).step_by(BAND) {
            let rows = first..grid.cells[Z].min(first + BAND);
            if let Some((band, _)) = force.filter(|_| FORCED) {
                let Room { force, force_rows, .. } = self.room;
                for (component, force) in force.chunks_mut(BAND * grid.padded_row()).enumerate() {
                    band.spread_rows::<R>(force_rows, component, first, force);
                }
            }
            for row in rows {
                // v goes first, because it reads u and w in the plane that they then overwrite.
                self.advance::<R, Y>(&stencils[Y], row);
                self.advance::<R, X>(&stencils[X], row);
                self.advance::<R, Z>(&stencils[Z], row);
            }
            if let Some(sweeps) = sweeps {
                self.room.changes.sweep_band(sweeps, grid, first);
            }
        }
        if let Some(sweeps) = sweeps {
            self.room.changes.finish::<R>(sweeps, grid, self.task.result);
        }
        sum(&self.room.sums[..grid.cells[X]]) / if IMPLICIT { step.dt } else { 1.0 }
    }
}

impl<const IMPLICIT: bool, const FORCED: bool> Job<'_, IMPLICIT, FORCED> {
    #[inline(always)]
    fn advance<R: Real, const COMPONENT: usize>(&mut self, stencil: &Stencil, row: usize) {
        let Self { context: Context { grid, step, .. }, task, room } = self;

        let order = [COMPONENT, (COMPONENT + 2) % 3, (COMPONENT + 1) % 3];
        let [result, before, after] =
            task.result.get_disjoint_mut(order).expect("three components");
        let force = &room.force[(COMPONENT * BAND + row % BAND) * grid.padded_row()..];
        let around = Around { below: [before, &[], after], force, ..task.around };
        let start = grid.row_start(row);
        let change = room.changes.row(grid, COMPONENT, row);
        let history = &mut task.history[COMPONENT][start..];
        let outputs =
            Outputs { result: &mut result[start..], history, change, dissipation: &mut room.sums };
        advance_row::<R, COMPONENT, IMPLICIT, FORCED>(grid, stencil, row, around, outputs);

        if let Boundaries::Open { speed } = grid.boundaries {
            let (old, width) = (&task.around.here[COMPONENT][grid.row(row)], grid.spacing[X]);
            let beyond =
                advance_outflow(&mut task.ends[row], COMPONENT, old, speed / width, step.weights);
            if IMPLICIT {
                change[grid.cells[X] - 1] +=
                    0.5 * step.viscosity * step.dt / (width * width) * beyond;
            }
        }
    }
}
