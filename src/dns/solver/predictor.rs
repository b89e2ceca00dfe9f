//! Advancing the velocity with the last step's pressure.
//!
//! Each thread climbs a run of planes in order. A new plane is written over the old one below it,
//! which the cache still holds, and then takes its own place in the field by a swap.

use std::mem::swap;

use super::advance::{Context, Force, PlaneUpdate, Workspace};
use super::band::Band;
use super::changes::BAND;
use super::columns::Columns;
use super::momentum::{Around, StepConstants};
use super::viscous::Sweeps;
use crate::dns::boundary::pin;
use crate::dns::domain::{Domain, Grid, Plane, Store, X, Y, Z};
use crate::dns::flow::{Flow, inner};
use crate::error::Result;

pub struct Predictor {
    halos: Vec<RunHalos>,
    workspaces: Vec<Workspace>,
    /// Only under Crank–Nicolson.
    implicit: Option<([Sweeps; 3], Columns)>,
}

/// Copies of the old planes on both sides of a run.
struct RunHalos {
    below: [Plane; 3],
    above: [Plane; 3],
}

impl Predictor {
    pub fn bytes(grid: &Grid, runs: usize, threads: usize) -> u64 {
        Store::bytes(6 * runs + 3 * threads + 2, grid.plane_length() + BAND * grid.stride)
    }

    pub fn new(domain: &Domain, is_implicit: bool, band: Option<&Band>) -> Result<Self> {
        let Domain { grid, runs, team, .. } = domain;
        let mut planes = Store::new(6 * runs.count(), grid.plane_length())?;
        let halo = |_| RunHalos { below: planes.planes(), above: planes.planes() };
        let columns = is_implicit.then(|| Columns::new(domain, grid.plane_length())).transpose()?;
        let sweeps = || [X, Y, Z].map(|component| Sweeps::new(domain, component));
        Ok(Self {
            halos: runs.iter().map(halo).collect(),
            workspaces: (0..team.threads())
                .map(|_| Workspace::new(grid, band))
                .collect::<Result<_>>()?,
            implicit: columns.map(|columns| (sweeps(), columns)),
        })
    }

    /// Leaves ghosts and halos stale.
    pub fn predict(
        &mut self,
        domain: &Domain,
        flow: &mut Flow,
        step: StepConstants,
        force: Force<'_>,
    ) {
        if let Some((sweeps, _)) = &mut self.implicit {
            for (component, sweeps) in sweeps.iter_mut().enumerate() {
                sweeps.factor(domain, component, 0.5 * step.viscosity * step.dt);
            }
        }
        self.copy_halos(domain, flow);
        self.advance_planes(domain, flow, step, force);
        if let Some((sweeps, columns)) = &mut self.implicit {
            // A vector of nothing takes no memory.
            let scratch = &mut vec![(); domain.team.threads()];
            for (component, sweeps) in sweeps.iter().enumerate() {
                let planes = inner(&mut flow.velocity);
                columns.solve(domain, sweeps, scratch, planes, |plane| &mut plane[component]);
            }
        }
        pin(domain, flow);
    }

    fn copy_halos(&mut self, Domain { team, runs, .. }: &Domain, Flow { velocity, .. }: &Flow) {
        team.each(runs.iter().zip(&mut self.halos), |(run, halo)| {
            for component in [X, Y, Z] {
                halo.below[component].copy_from_slice(&velocity[run.start][component]);
                halo.above[component].copy_from_slice(&velocity[run.end + 1][component]);
            }
        });
    }

    fn advance_planes(
        &mut self,
        domain: &Domain,
        flow: &mut Flow,
        step: StepConstants,
        force: Force<'_>,
    ) {
        let Domain { grid, slab, runs, team, .. } = domain;
        let Flow { velocity, pressure, history, ends, pressure_gradient, .. } = flow;
        let sweeps = self.implicit.as_ref().map(|implicit| &implicit.0);
        let context = Context { grid, step, force, sweeps, pressure_gradient: *pressure_gradient };
        let fields = runs.split(inner(velocity)).zip(runs.split(history)).zip(runs.split(ends));
        let parts = runs.iter().zip(&mut self.halos).zip(fields);
        team.each_with(&mut self.workspaces, parts, |workspace, ((run, halo), fields)| {
            let ((velocity, history), ends) = fields;
            for (index, (history, ends)) in history.iter_mut().zip(ends).enumerate() {
                let above = velocity.get(index + 1).unwrap_or(&halo.above);
                let around = Around {
                    here: velocity[index].each_ref().map(|plane| &**plane),
                    above: above.each_ref().map(|plane| &**plane),
                    pressure: &pressure[run.start + index + 1],
                    pressure_below: &pressure[run.start + index],
                    ..Around::default()
                };
                let (plane, result) = (slab.start + run.start + index, &mut halo.below);
                PlaneUpdate { context, plane, around, result, history, ends, workspace }.run();
                swap(&mut velocity[index], &mut halo.below);
            }
        });
    }
}
