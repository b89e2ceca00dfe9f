//! Making the velocity free of divergence, by a direct solve for the change in pressure.

use std::mem::swap;

use super::band::{self, Band, Modes};
use super::columns::Columns;
use super::poisson::{Pivots, Poisson};
use super::transform::{self, Transform};
use super::tridiagonal::Factor;
use crate::dns::boundary::{close_row, close_sides, fill_halos, fill_upper_halo_of_v};
use crate::dns::domain::{COLUMNS, Domain, Grid, Plane, Store, X, Y, Z, sum};
use crate::dns::flow::{Ends, Flow, inner};
use crate::error::Result;
use crate::simd::vectorized;

/// What the next step must know of a flow.
#[derive(Debug, Clone, Default)]
pub struct Survey {
    /// The Courant number of a unit step.
    pub rate: f64,
    /// The mean of `|u|²/2` over the cells. It is not finite if some velocity is not.
    pub energy: f64,
    /// Empty without a band.
    pub modes: Modes,
}

pub struct Projector {
    pub transform: Transform,
    poisson: Poisson,
    columns: Columns,
    /// Of the divergence, and then of the potential. The first is the halo below.
    pub spectra: Vec<Plane>,
    pub workers: Vec<Worker>,
    pivots: Vec<Vec<Pivots>>,
    /// Each plane's sum of u.
    fluxes: Vec<f64>,
    surveys: Vec<Survey>,
}

/// One thread's scratch space.
pub struct Worker {
    pub room: transform::Room,
    /// The potential, whose gradient is taken from the velocity.
    potential: Plane,
    potential_below: Plane,
    tally: Tally,
}

/// A plane's survey while it is being taken, for each x.
struct Tally {
    rates: Vec<f64>,
    energies: Vec<f64>,
    band_rows: Vec<f64>,
}

impl Projector {
    pub fn bytes(grid: &Grid, slab: usize, threads: usize) -> u64 {
        let per_column = size_of::<Factor>() / size_of::<f64>() + 3;
        Store::bytes(slab + 1 + per_column + threads, Transform::length_for(grid.cells))
            + Store::bytes(2 * threads, grid.plane_length() + slab * COLUMNS)
    }

    pub fn new(domain: &Domain, band: Option<&Band>) -> Result<Self> {
        let (grid, slab, threads) = (&domain.grid, domain.slab.len(), domain.team.threads());
        let transform = Transform::new(grid);
        let mut spectra = Store::new(slab + 1, transform.length())?;
        let mut planes = Store::new(2 * threads, grid.plane_length())?;
        let worker = |_| {
            let row = vec![0.0; grid.cells[X]];
            let tally = Tally {
                rates: row.clone(),
                energies: row,
                band_rows: band.map(Band::rows).unwrap_or_default(),
            };
            Ok(Worker {
                room: transform.room()?,
                potential: planes.plane(),
                potential_below: planes.plane(),
                tally,
            })
        };
        let poisson = Poisson::new(domain, &transform);
        let modes = band.map(Band::plane_modes).unwrap_or_default();
        Ok(Self {
            workers: (0..threads).map(worker).collect::<Result<_>>()?,
            pivots: vec![poisson.scratch(); threads],
            columns: Columns::new(domain, transform.length())?,
            spectra: (0..=slab).map(|_| spectra.plane()).collect(),
            fluxes: vec![0.0; slab],
            surveys: vec![Survey { modes, ..Survey::default() }; slab],
            poisson,
            transform,
        })
    }

    /// Projects a flow whose ghosts and halos may be stale, and makes them valid. The potential
    /// times `per_dt` joins the pressure. A `bulk_velocity` is met as well, by a change in the mean
    /// gradient. The planes are surveyed on the way, for [`Projector::conclude`].
    pub fn project(
        &mut self,
        domain: &Domain,
        flow: &mut Flow,
        per_dt: f64,
        bulk_velocity: Option<f64>,
        band: Option<&Band>,
    ) {
        fill_upper_halo_of_v(domain, flow);
        self.transform_divergence(domain, flow, bulk_velocity.is_some());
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
        fill_halos(domain, flow);
    }

    fn transform_divergence(&mut self, domain: &Domain, flow: &Flow, needs_flux: bool) {
        let (grid, transform) = (&domain.grid, &self.transform);
        let planes = self.spectra[1..].iter_mut().zip(&mut self.fluxes).enumerate();
        domain.team.each_with(&mut self.workers, planes, |worker, (index, (spectrum, flux))| {
            let ([u, v, w], above) = (&flow.velocity[index + 1], &flow.velocity[index + 2][Y]);
            let widths = [grid.spacing[X], grid.height(domain.slab.start + index), grid.spacing[Z]];
            let weights = widths.map(|width| 1.0 / (width * transform.gain()));
            *flux = 0.0;
            vectorized(
                #[inline(always)]
                || {
                    transform.forward(
                        &mut worker.room,
                        #[inline(always)]
                        |row, divergence| {
                            divergence_row(
                                grid,
                                weights,
                                [u, v, w, above],
                                &flow.ends[index],
                                row,
                                divergence,
                            );
                            if needs_flux {
                                *flux += sum(&u[grid.row(row)]);
                            }
                        },
                        spectrum,
                    );
                },
            );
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
        let (grid, share) = (&domain.grid, domain.planes_per_thread());
        let (transform, spectra, ends) = (&self.transform, &self.spectra, &flow.ends);
        let fields = inner(&mut flow.velocity)
            .chunks_mut(share)
            .zip(inner(&mut flow.pressure).chunks_mut(share));
        let parts = fields.zip(self.surveys.chunks_mut(share)).zip(&mut self.workers).enumerate();
        domain.team.each(parts, |(part, (((velocity, pressure), surveys), worker))| {
            let Worker { room, potential, potential_below, tally } = worker;
            find_potential(grid, transform, room, &spectra[part * share], potential_below);
            for (index, ((velocity, pressure), survey)) in
                (part * share..).zip(velocity.iter_mut().zip(pressure).zip(surveys))
            {
                let plane = domain.slab.start + index;
                find_potential(grid, transform, room, &spectra[index + 1], potential);
                let across_wall = plane == 0 && !grid.is_periodic(Y);
                let along_y = if across_wall { 0.0 } else { 1.0 / grid.gap(plane) };
                let gradient = Gradient {
                    weights: [1.0 / grid.spacing[X], along_y, 1.0 / grid.spacing[Z]],
                    per_dt,
                    shift,
                };
                vectorized(
                    #[inline(always)]
                    || {
                        for row in 0..grid.cells[Z] {
                            let [u, v, w] =
                                velocity.each_mut().map(|plane| &mut plane[grid.row(row)]);
                            correct_row(
                                grid,
                                gradient,
                                [potential, potential_below],
                                row,
                                u,
                                v,
                                w,
                                &mut pressure[grid.row(row)],
                            );
                            tally.add_row(grid, plane, velocity, row, band);
                            for (component, plane) in velocity.iter_mut().enumerate() {
                                close_row(grid, plane, row, Some(component), &ends[index]);
                            }
                            close_row(grid, pressure, row, None, &[]);
                        }
                        tally.finish(survey, band);
                    },
                );
                for (component, plane) in velocity.iter_mut().enumerate() {
                    close_sides(grid, plane, Some(component));
                }
                close_sides(grid, pressure, None);
                swap(potential, potential_below);
            }
        });
    }

    /// Surveys the planes as a projection would, and changes nothing.
    pub fn inspect(&mut self, domain: &Domain, flow: &Flow, band: Option<&Band>) {
        let planes = domain.slab.clone().zip(&flow.velocity[1..]).zip(&mut self.surveys);
        domain.team.each_with(&mut self.workers, planes, |worker, ((plane, velocity), survey)| {
            vectorized(
                #[inline(always)]
                || {
                    for row in 0..domain.grid.cells[Z] {
                        worker.tally.add_row(&domain.grid, plane, velocity, row, band);
                    }
                    worker.tally.finish(survey, band);
                },
            );
        });
    }

    /// Joins the planes' surveys, in their order and so with the same bits on any threads.
    pub fn conclude(
        &self,
        Domain { grid, slab, ranks, .. }: &Domain,
        band: Option<&Band>,
        whole: &mut Survey,
    ) {
        whole.rate = ranks.max(self.surveys.iter().map(|survey| survey.rate).fold(0.0, f64::max));
        let mut energy = [self.surveys.iter().map(|survey| survey.energy).sum()];
        ranks.sum(&mut energy);
        whole.energy = energy[0] / grid.count() as f64;
        if let Some(band) = band {
            whole.modes.fill(0.0);
            for (plane, survey) in slab.clone().zip(&self.surveys) {
                band.add_plane(plane, &survey.modes, &mut whole.modes);
            }
            ranks.sum(&mut whole.modes);
        }
    }
}

#[inline(always)]
fn divergence_row(
    grid: &Grid,
    weights: [f64; 3],
    [u, v, w, above]: [&[f64]; 4],
    ends: &[Ends],
    row: usize,
    divergence: &mut [f64],
) {
    // The row after the last is the first: its image if z is periodic, and zero like it if not.
    let next = if row + 1 == grid.cells[Z] { 0 } else { row + 1 };
    let (start, count) = (grid.row_start(row), grid.cells[X]);
    let (east, north) = (&u[start + 1..][..count], &w[grid.row_start(next)..][..count]);
    let [u, v, w, above] = [u, v, w, above].map(|plane| &plane[start..][..count]);
    let divergence = &mut divergence[..count];
    let at = |cell: usize, east: f64| {
        weights[X].mul_add(
            east - u[cell],
            weights[Y].mul_add(above[cell] - v[cell], weights[Z] * (north[cell] - w[cell])),
        )
    };
    for cell in 0..count {
        divergence[cell] = at(cell, east[cell]);
    }
    divergence[count - 1] = at(count - 1, ends.get(row).map_or(u[0], |ends| ends.outflow[X]));
}

fn find_potential(
    grid: &Grid,
    transform: &Transform,
    room: &mut transform::Room,
    spectrum: &[f64],
    potential: &mut [f64],
) {
    vectorized(
        #[inline(always)]
        || {
            transform.inverse(
                room,
                spectrum,
                #[inline(always)]
                |row, values| {
                    potential[grid.row(row)].copy_from_slice(values);
                    close_row(grid, potential, row, None, &[]);
                },
            );
        },
    );
    close_sides(grid, potential, None);
}

#[derive(Clone, Copy)]
struct Gradient {
    weights: [f64; 3],
    per_dt: f64,
    shift: f64,
}

#[inline(always)]
#[allow(clippy::too_many_arguments)]
fn correct_row(
    grid: &Grid,
    Gradient { weights, per_dt, shift }: Gradient,
    [potential, below]: [&[f64]; 2],
    row: usize,
    u: &mut [f64],
    v: &mut [f64],
    w: &mut [f64],
    pressure: &mut [f64],
) {
    let (start, count) = (grid.row_start(row), grid.cells[X]);
    let [here, west, south] =
        [start, start - 1, start - grid.stride].map(|at| &potential[at..][..count]);
    let below = &below[start..][..count];
    let (u, v, w, pressure) =
        (&mut u[..count], &mut v[..count], &mut w[..count], &mut pressure[..count]);
    for cell in 0..count {
        u[cell] = weights[X].mul_add(west[cell] - here[cell], u[cell] + shift);
        v[cell] = weights[Y].mul_add(below[cell] - here[cell], v[cell]);
        w[cell] = weights[Z].mul_add(south[cell] - here[cell], w[cell]);
        pressure[cell] = per_dt.mul_add(here[cell], pressure[cell]);
    }
}

impl Tally {
    #[inline(always)]
    fn add_row(
        &mut self,
        grid: &Grid,
        plane: usize,
        velocity: &[Plane; 3],
        row: usize,
        band: Option<&Band>,
    ) {
        let (start, count) = (grid.row_start(row), grid.cells[X]);
        let weights = [grid.spacing[X], grid.gap(plane), grid.spacing[Z]].map(f64::recip);
        let [u, v, w] = velocity.each_ref().map(|plane| &plane[start..][..count]);
        tally_row(weights, [u, v, w], &mut self.rates[..count], &mut self.energies[..count]);
        let ends_group = (row + 1).is_multiple_of(band::ROWS) || row + 1 == grid.cells[Z];
        if let Some(band) = band.filter(|_| ends_group) {
            for (component, plane) in velocity.iter().enumerate() {
                band.gather_rows(
                    grid,
                    plane,
                    component,
                    row - row % band::ROWS,
                    &mut self.band_rows,
                );
            }
        }
    }

    #[inline(always)]
    fn finish(&mut self, survey: &mut Survey, band: Option<&Band>) {
        survey.rate = self.rates.iter().copied().fold(0.0, f64::max);
        survey.energy = 0.5 * sum(&self.energies);
        self.rates.fill(0.0);
        self.energies.fill(0.0);
        if let Some(band) = band {
            band.finish_plane(&mut self.band_rows, &mut survey.modes);
        }
    }
}

#[inline(always)]
fn tally_row(weights: [f64; 3], [u, v, w]: [&[f64]; 3], rates: &mut [f64], energies: &mut [f64]) {
    for cell in 0..rates.len() {
        let (u, v, w) = (u[cell], v[cell], w[cell]);
        let rate = weights[X].mul_add(u.abs(), weights[Y].mul_add(v.abs(), weights[Z] * w.abs()));
        rates[cell] = if rate > rates[cell] { rate } else { rates[cell] };
        energies[cell] += u.mul_add(u, v.mul_add(v, w * w));
    }
}
