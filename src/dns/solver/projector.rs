//! Making the velocity free of divergence, by a direct solve for the change in pressure.

use std::mem::swap;

use super::band::Band;
use super::columns::{COLUMNS, Columns};
use super::correction::Correction;
use super::divergence::transform_divergence;
use super::poisson::{Pivots, Poisson};
use super::transform::{PlaneTransform, TransformWorkspace};
use super::tridiagonal::Factor;
use crate::dns::boundary::{close_row, close_sides, fill_halos, fill_upper_halo_of_v};
use crate::dns::domain::{Domain, Grid, Plane, Store, X, Y, Z, sum};
use crate::dns::flow::{Diagnostics, Flow, inner};
use crate::error::Result;
use crate::simd::{InstructionSet, vectorized};

pub struct Projector {
    pub transform: PlaneTransform,
    poisson: Poisson,
    columns: Columns,
    /// Of the divergence, and then of the potential. The first is the halo below.
    pub spectra: Vec<Plane>,
    pub workers: Vec<Worker>,
    pivots: Vec<Pivots>,
    /// Each plane's sum of u.
    fluxes: Vec<f64>,
    plane_diagnostics: Vec<Diagnostics>,
}

/// One thread's scratch space.
pub struct Worker {
    pub workspace: TransformWorkspace,
    /// The potential, whose gradient is taken from the velocity.
    pub potential: Plane,
    potential_below: Plane,
    band_rows: Plane,
}

impl Projector {
    pub fn bytes(grid: &Grid, slab: usize, threads: usize) -> u64 {
        let per_column = size_of::<Factor>() / size_of::<f64>() + 3;
        Store::bytes(slab + 1 + per_column + threads, PlaneTransform::length_for(grid.cells))
            + Store::bytes(2 * threads, grid.plane_length() + slab * COLUMNS)
    }

    pub fn new(domain: &Domain, band: Option<&Band>) -> Result<Self> {
        let (grid, slab, threads) = (&domain.grid, domain.slab.len(), domain.team.threads());
        let transform = PlaneTransform::new(grid);
        let mut spectra = Store::new(slab + 1, transform.length())?;
        let mut planes = Store::new(2 * threads, grid.plane_length())?;
        let worker = |_| {
            Ok(Worker {
                workspace: transform.workspace()?,
                potential: planes.plane(),
                potential_below: planes.plane(),
                band_rows: Band::rows(band)?,
            })
        };
        let poisson = Poisson::new(domain, &transform);
        let modes = band.map(Band::plane_modes).unwrap_or_default();
        Ok(Self {
            workers: (0..threads).map(worker).collect::<Result<_>>()?,
            pivots: (0..threads).map(|_| poisson.scratch()).collect::<Result<_>>()?,
            columns: Columns::new(domain, transform.length())?,
            spectra: (0..=slab).map(|_| spectra.plane()).collect(),
            fluxes: vec![0.0; slab],
            plane_diagnostics: vec![Diagnostics { modes, ..Diagnostics::default() }; slab],
            poisson,
            transform,
        })
    }

    /// Projects a flow whose ghosts and halos may be stale, and makes them valid. The potential
    /// times `per_dt` joins the pressure. A `bulk_velocity` is met as well, by a change in the mean
    /// gradient. The flow's diagnostics are found on the way.
    pub fn project(
        &mut self,
        domain: &Domain,
        flow: &mut Flow,
        per_dt: f64,
        bulk_velocity: Option<f64>,
        band: Option<&Band>,
    ) {
        fill_upper_halo_of_v(domain, flow);
        self.transform_planes(domain, flow, bulk_velocity.is_some());
        self.columns.solve(
            domain,
            &self.poisson,
            &mut self.pivots,
            &mut self.spectra[1..],
            |plane| plane,
        );
        let [below, .., last] = &mut self.spectra[..] else { unreachable!("a slab has planes") };
        domain.ranks.pass_up(last, below);

        let shift = bulk_velocity.map_or(0.0, |target| target - self.bulk_velocity(domain));
        flow.pressure_gradient += shift * per_dt;
        self.correct(domain, flow, per_dt, shift, band);
    }

    fn transform_planes(&mut self, domain: &Domain, flow: &Flow, needs_flux: bool) {
        let planes = self.spectra[1..].iter_mut().zip(&mut self.fluxes).enumerate();
        domain.team.each_with(&mut self.workers, planes, |worker, (index, (spectrum, flux))| {
            transform_divergence(
                domain,
                &self.transform,
                &mut worker.workspace,
                flow,
                index,
                spectrum,
            );
            if needs_flux {
                let (grid, u) = (&domain.grid, &flow.velocity[index + 1][X]);
                *flux = (0..grid.cells[Z]).map(|row| sum(&u[grid.row(row)])).sum();
            }
        });
    }

    fn bulk_velocity(&self, Domain { grid, slab, ranks, .. }: &Domain) -> f64 {
        let mut total =
            [slab.clone().zip(&self.fluxes).map(|(plane, flux)| grid.height(plane) * flux).sum()];
        ranks.sum(&mut total);
        total[0] / (grid.size[Y] * (grid.cells[X] * grid.cells[Z]) as f64)
    }

    fn correct(
        &mut self,
        domain: &Domain,
        flow: &mut Flow,
        per_dt: f64,
        shift: f64,
        band: Option<&Band>,
    ) {
        let Domain { grid, runs, .. } = domain;
        let (transform, spectra, ends) = (&self.transform, &self.spectra, &flow.ends);
        let fields =
            runs.split(inner(&mut flow.velocity)).zip(runs.split(inner(&mut flow.pressure)));
        let parts = runs.iter().zip(fields).zip(runs.split(&mut self.plane_diagnostics));
        domain.team.each_with(
            &mut self.workers,
            parts,
            |worker, ((run, (velocity, pressure)), plane_diagnostics)| {
                let Worker { workspace, potential, potential_below, band_rows } = worker;
                find_potential(grid, transform, workspace, &spectra[run.start], potential_below);
                for (index, ((velocity, pressure), diagnostics)) in
                    run.zip(velocity.iter_mut().zip(pressure).zip(plane_diagnostics))
                {
                    find_potential(grid, transform, workspace, &spectra[index + 1], potential);
                    InstructionSet::fastest().run(Correction {
                        grid,
                        plane: domain.slab.start + index,
                        potential: [potential, potential_below],
                        per_dt,
                        shift,
                        velocity,
                        pressure,
                        ends: &ends[index],
                        band: band.map(|band| (band, &mut **band_rows)),
                        diagnostics,
                    });
                    swap(potential, potential_below);
                }
            },
        );
        fill_halos(domain, flow);
        self.gather_diagnostics(domain, band, &mut flow.diagnostics);
    }

    /// Makes the ghosts and halos valid, and finds the diagnostics as a projection would: it takes
    /// the gradient of a potential of zero.
    pub fn diagnose(&mut self, domain: &Domain, flow: &mut Flow, band: Option<&Band>) {
        self.spectra.iter_mut().for_each(|spectrum| spectrum.fill(0.0));
        self.correct(domain, flow, 0.0, 0.0, band);
    }

    /// Joins the planes' diagnostics, in their order and so with the same bits on any threads.
    fn gather_diagnostics(
        &self,
        Domain { grid, slab, ranks, .. }: &Domain,
        band: Option<&Band>,
        whole: &mut Diagnostics,
    ) {
        whole.rate =
            ranks.max(self.plane_diagnostics.iter().map(|plane| plane.rate).fold(0.0, f64::max));
        let mut energy = [self.plane_diagnostics.iter().map(|plane| plane.energy).sum()];
        ranks.sum(&mut energy);
        whole.energy = energy[0] / grid.count() as f64;
        if let Some(band) = band {
            whole.modes.clear();
            whole.modes.resize(band.mode_count(), 0.0);
            for (plane, diagnostics) in slab.clone().zip(&self.plane_diagnostics) {
                band.add_plane(plane, &diagnostics.modes, &mut whole.modes);
            }
            ranks.sum(&mut whole.modes);
        }
    }
}

fn find_potential(
    grid: &Grid,
    transform: &PlaneTransform,
    workspace: &mut TransformWorkspace,
    spectrum: &[f64],
    potential: &mut [f64],
) {
    vectorized(
        #[inline(always)]
        || transform.inverse(workspace, grid, spectrum, potential),
    );
    (0..grid.cells[Z]).for_each(|row| close_row(grid, potential, row, None, &[]));
    close_sides(grid, potential, None);
}
