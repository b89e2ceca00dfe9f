//! A random velocity with a chosen spectrum (Kraichnan 1970), whose discrete divergence is zero
//! (Saad et al. 2017). Its modes fit the box, so each plane is one inverse transform.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use num_complex::Complex64;
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use super::domain::{Domain, Grid, X, Y, Z};
use super::flow::{Flow, inner};
use super::setup::{Eddies, Spectrum};
use super::solver::Projector;
use crate::error::{Error, Result};

/// How many wavevectors are tried in each shell.
const DRAWS: usize = 1000;

/// The velocity `Re(amplitude·exp(iκ·x))`.
struct Mode {
    /// Whole waves across the box; that along x is not negative.
    waves: [i64; 3],
    amplitude: [Complex64; 3],
}

impl Spectrum {
    /// E(κ), up to a factor.
    fn shape(&self, wavenumber: f64) -> f64 {
        match self {
            Self::VonKarmanPao { peak, kolmogorov_length } => {
                // Without the viscous factor, the greatest value is at √(12/5) of the bend.
                let squared = 2.4 * (wavenumber / peak).powi(2);
                squared.powi(2)
                    * (1.0 + squared).powf(-17.0 / 6.0)
                    * (-2.0 * (wavenumber * kolmogorov_length).powi(2)).exp()
            }
            Self::PassotPouquet { peak } => {
                (wavenumber / peak).powi(4) * (-2.0 * (wavenumber / peak).powi(2)).exp()
            }
            Self::Table(points) => {
                let around =
                    points.windows(2).find(|pair| (pair[0][0]..=pair[1][0]).contains(&wavenumber));
                around.map_or(0.0, |pair| {
                    let ([low, first], [high, second]) = (pair[0], pair[1]);
                    first * (second / first).powf((wavenumber / low).ln() / (high / low).ln())
                })
            }
        }
    }
}

fn wavevector(grid: &Grid, waves: [i64; 3]) -> [f64; 3] {
    [X, Y, Z].map(|axis| TAU * waves[axis] as f64 / grid.size[axis])
}

fn length(vector: [f64; 3]) -> f64 {
    vector.iter().map(|part| part * part).sum::<f64>().sqrt()
}

/// The most that the modes take, in a list that has doubled.
pub fn bytes(grid: &Grid) -> u64 {
    (2 * grid.last_whole_shell() * DRAWS * size_of::<Mode>()) as u64
}

fn draw_modes(grid: &Grid, eddies: &Eddies) -> Result<Vec<Mode>> {
    let mut generator = Xoshiro256PlusPlus::seed_from_u64(eddies.seed);
    let mut uniform = || (generator.next_u64() >> 11) as f64 / (1u64 << 53) as f64;
    let direction = |height: f64, turn: f64| {
        let (height, (sine, cosine)) = (2.0 * height - 1.0, (TAU * turn).sin_cos());
        [height, (1.0 - height * height).sqrt() * cosine, (1.0 - height * height).sqrt() * sine]
    };
    let width = grid.shell_width();
    let (mut modes, mut total) = (Vec::new(), 0.0);
    for shell in 1..=grid.last_whole_shell() {
        let mut chosen = BTreeSet::new();
        for _ in 0..DRAWS {
            let (radius, towards) =
                (width * (shell as f64 + uniform() - 0.5), direction(uniform(), uniform()));
            let waves = [X, Y, Z]
                .map(|axis| (radius * towards[axis] * grid.size[axis] / TAU).round() as i64);
            let is_resolved =
                (0..3).all(|axis| 2 * waves[axis].unsigned_abs() < grid.cells[axis] as u64);
            if is_resolved && grid.shell(length(wavevector(grid, waves))) == shell {
                chosen.insert(waves.max(waves.map(|waves| -waves)));
            }
        }
        let energy = eddies.spectrum.shape(width * shell as f64) / chosen.len() as f64;
        for waves in chosen {
            // The wavevector that the grid's differences see.
            let wavevector = wavevector(grid, waves);
            let seen = [X, Y, Z].map(|axis| {
                (0.5 * wavevector[axis] * grid.spacing[axis]).sin() / grid.spacing[axis]
            });
            let any = direction(uniform(), uniform());
            let across = [(Y, Z), (Z, X), (X, Y)]
                .map(|(next, last)| seen[next] * any[last] - seen[last] * any[next]);
            let phasor =
                Complex64::from_polar(2.0 * energy.sqrt() / length(across), TAU * uniform());
            modes.push(Mode { waves, amplitude: across.map(|part| part * phasor) });
            total += energy;
        }
    }
    let scale = (eddies.kinetic_energy / total).sqrt();
    if !scale.is_finite() {
        return Err(Error::Case(
            "the initial spectrum has no energy at the wavenumbers that the grid holds".into(),
        ));
    }
    modes.iter_mut().flat_map(|mode| &mut mode.amplitude).for_each(|part| *part *= scale);
    Ok(modes)
}

/// Adds the eddies to a flow that is periodic along x and z. Ghosts and halos become stale.
pub fn add_eddies(
    domain: &Domain,
    projector: &mut Projector,
    flow: &mut Flow,
    eddies: &Eddies,
) -> Result<()> {
    let (grid, transform) = (&domain.grid, &projector.transform);
    let modes = draw_modes(grid, eddies)?;
    let planes = domain.slab.clone().zip(inner(&mut flow.velocity)).zip(&mut projector.spectra);
    domain.team.each_with(
        &mut projector.workers,
        planes,
        |worker, ((plane, velocity), spectrum)| {
            for (component, values) in velocity.iter_mut().enumerate() {
                let corner = grid.position(Some(component), [0, plane, 0]);
                spectrum.fill(0.0);
                let lines: &mut [Complex64] = bytemuck::cast_slice_mut(spectrum);
                let place = |waves: i64| waves.rem_euclid(grid.cells[Z] as i64) as usize;
                for Mode { waves, amplitude } in &modes {
                    let phase = wavevector(grid, *waves)
                        .iter()
                        .zip(corner)
                        .map(|(wave, at)| wave * at)
                        .sum();
                    let half = 0.5 * amplitude[component] * Complex64::cis(phase);
                    lines[waves[X] as usize * grid.cells[Z] + place(waves[Z])] += half;
                    // The transform supplies the conjugate of every line but the first.
                    if waves[X] == 0 {
                        lines[place(-waves[Z])] += half.conj();
                    }
                }
                let from_centre = 2.0 * corner[Y] / grid.size[Y] - 1.0;
                let taper = if grid.is_periodic(Y) { 1.0 } else { 1.0 - from_centre.powi(16) };
                transform.inverse(&mut worker.workspace, grid, spectrum, &mut worker.potential);
                values
                    .iter_mut()
                    .zip(&*worker.potential)
                    .for_each(|(value, eddy)| *value += taper * eddy);
            }
        },
    );
    Ok(())
}
