//! Advancing the velocity with the last step's pressure.
//!
//! Each thread climbs its planes in order. A new plane is written over the old one below it, which
//! the cache still holds, and then takes its own place in the field by a swap.

use std::mem::swap;

use super::band::Band;
use super::columns::Columns;
use super::momentum::{Around, Stencil, Step, advance_row};
use super::viscous::{BAND, Sweeps, solve_along_x};
use crate::dns::boundary::{advance_outflow, pin};
use crate::dns::domain::{Boundaries, Domain, Grid, Plane, Store, X, Y, Z, sum};
use crate::dns::flow::{Ends, Flow, inner};
use crate::error::Result;
use crate::simd::vectorized;

/// A body force: a band, and its coefficients.
pub type Force<'a> = Option<(&'a Band, &'a [f64])>;

pub struct Predictor {
    workers: Vec<Worker>,
    /// Only under Crank–Nicolson.
    implicit: Option<([Sweeps; 3], Columns)>,
    dissipation: Vec<f64>,
}

/// One thread's scratch space.
struct Worker {
    below: [Plane; 3],
    /// The old plane above the thread's last.
    above: [Plane; 3],
    room: Room,
}

struct Room {
    changes: [Plane; 3],
    turned: [Vec<[f64; BAND]>; 3],
    force: Vec<f64>,
    force_modes: Vec<f64>,
    force_rows: Vec<f64>,
    sums: Vec<f64>,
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
    pub fn bytes(grid: &Grid, threads: usize) -> u64 {
        Store::bytes(9 * threads + 2, grid.plane_length() + BAND * grid.stride)
    }

    pub fn new(domain: &Domain, is_implicit: bool, band: Option<&Band>) -> Result<Self> {
        let (grid, threads) = (&domain.grid, domain.team.threads());
        let mut planes = Store::new(6 * threads, grid.plane_length())?;
        let mut changes = Store::new(3 * threads, grid.plane_length() + BAND * grid.stride)?;
        let worker = |_| Worker {
            below: planes.planes(),
            above: planes.planes(),
            room: Room {
                changes: changes.planes(),
                turned: [X, Y, Z].map(|_| vec![[0.0; BAND]; grid.cells[X]]),
                force: Band::padded_row(grid),
                force_modes: band.map(Band::plane_modes).unwrap_or_default(),
                force_rows: band.map(Band::rows).unwrap_or_default(),
                sums: vec![0.0; grid.cells[X]],
            },
        };
        let columns = is_implicit.then(|| Columns::new(domain, grid.plane_length())).transpose()?;
        Ok(Self {
            workers: (0..threads).map(worker).collect(),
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
    }

    /// The mean dissipation of the flow that the last forced prediction started from.
    pub fn dissipation(&self, domain: &Domain) -> f64 {
        let mut total = [self.dissipation.iter().sum()];
        domain.ranks.sum(&mut total);
        total[0] / domain.grid.count() as f64
    }

    fn advance_planes(&mut self, domain: &Domain, flow: &mut Flow, step: Step, force: Force<'_>) {
        let (share, slab) = (domain.planes_per_thread(), domain.slab.len());
        let (velocity, pressure) = (&flow.velocity, &flow.pressure);
        domain.team.each((0..slab).step_by(share).zip(&mut self.workers), |(first, worker)| {
            for component in [X, Y, Z] {
                worker.below[component].copy_from_slice(&velocity[first][component]);
                worker.above[component]
                    .copy_from_slice(&velocity[slab.min(first + share) + 1][component]);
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
        let fields =
            inner(&mut flow.velocity).chunks_mut(share).zip(flow.history.chunks_mut(share));
        let extras = flow.ends.chunks_mut(share).zip(self.dissipation.chunks_mut(share));
        let parts = fields.zip(extras).zip(&mut self.workers).enumerate();
        domain.team.each(parts, |(part, (((velocity, history), (ends, dissipation)), worker))| {
            for index in 0..velocity.len() {
                let in_slab = part * share + index;
                let around = Around {
                    here: velocity[index].each_ref().map(|plane| &**plane),
                    above: velocity
                        .get(index + 1)
                        .unwrap_or(&worker.above)
                        .each_ref()
                        .map(|plane| &**plane),
                    below: [&[]; 3],
                    pressure: &pressure[in_slab + 1],
                    pressure_below: &pressure[in_slab],
                    force: &[],
                };
                let (plane, result) = (domain.slab.start + in_slab, &mut worker.below);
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
                dissipation[index] = advance(context, task, &mut worker.room);
                swap(&mut velocity[index], &mut worker.below);
            }
        });
    }
}

/// Returns the plane's summed dissipation, where it is `FORCED`.
fn advance_plane<const IMPLICIT: bool, const FORCED: bool>(
    context: Context<'_>,
    mut task: Task<'_>,
    room: &mut Room,
) -> f64 {
    let Context { grid, step, force, sweeps, pressure_gradient } = context;
    let stencils = [X, Y, Z].map(|component| {
        let implicit = sweeps.map(|sweeps| sweeps[component].rows[task.plane]).unwrap_or_default();
        Stencil::new(grid, step, component, task.plane, pressure_gradient, implicit)
    });
    vectorized(
        #[inline(always)]
        || {
            room.sums.fill(0.0);
            if let Some((band, modes)) = force.filter(|_| FORCED) {
                band.start_plane(task.plane, modes, &mut room.force_modes, &mut room.force_rows);
            }
            let sweeps = sweeps.filter(|_| IMPLICIT);
            for first in (0..grid.cells[Z]).step_by(BAND) {
                let rows = first..grid.cells[Z].min(first + BAND);
                for row in rows.clone() {
                    // v goes first, because it reads u and w in the plane that they then overwrite.
                    advance_component::<Y, IMPLICIT, FORCED>(
                        context,
                        stencils[Y],
                        row,
                        &mut task,
                        room,
                    );
                    advance_component::<X, IMPLICIT, FORCED>(
                        context,
                        stencils[X],
                        row,
                        &mut task,
                        room,
                    );
                    advance_component::<Z, IMPLICIT, FORCED>(
                        context,
                        stencils[Z],
                        row,
                        &mut task,
                        room,
                    );
                }
                let Some(sweeps) = sweeps else { continue };
                let bands =
                    room.changes.each_mut().map(|changes| &mut changes[grid.row_start(first)..]);
                solve_along_x(sweeps, grid, bands, &mut room.turned);
                for (sweeps, changes) in sweeps.iter().zip(&mut room.changes) {
                    for row in rows.clone() {
                        sweeps.forward_along_z(grid, changes, row);
                    }
                }
            }
            let dissipation = sum(&room.sums);
            for (component, sweeps) in sweeps.into_iter().flatten().enumerate() {
                sweeps.finish_along_z(
                    grid,
                    &mut room.changes[component],
                    &mut room.sums,
                    &mut task.result[component],
                );
            }
            dissipation
        },
    )
}

#[inline(always)]
fn advance_component<const COMPONENT: usize, const IMPLICIT: bool, const FORCED: bool>(
    Context { grid, step, force, .. }: Context<'_>,
    stencil: Stencil,
    row: usize,
    task: &mut Task<'_>,
    room: &mut Room,
) {
    if let Some((band, _)) = force.filter(|_| FORCED) {
        band.spread_row(&room.force_rows, COMPONENT, row, &mut room.force);
    }
    let [result, first, second] = task
        .result
        .get_disjoint_mut([COMPONENT, (COMPONENT + 2) % 3, (COMPONENT + 1) % 3])
        .expect("three components");
    let around = Around { below: [first, &[], second], force: &room.force, ..task.around };
    let change = &mut room.changes[COMPONENT][grid.row(row)];
    let (result, history) =
        (&mut result[grid.row(row)], &mut task.history[COMPONENT][grid.row(row)]);
    advance_row::<COMPONENT, IMPLICIT, FORCED>(
        grid,
        stencil,
        row,
        around,
        result,
        history,
        change,
        &mut room.sums,
    );

    if let Boundaries::Open { speed } = grid.boundaries {
        let (old, width) = (&task.around.here[COMPONENT][grid.row(row)], grid.spacing[X]);
        let beyond =
            advance_outflow(&mut task.ends[row], COMPONENT, old, speed / width, step.weights);
        if IMPLICIT {
            change[grid.cells[X] - 1] += 0.5 * step.viscosity * step.dt / (width * width) * beyond;
        }
    }
}
