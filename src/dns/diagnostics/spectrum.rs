//! The energy spectrum of a periodic box.

use std::f64::consts::TAU;

use bytemuck::cast_slice;
use num_complex::Complex64;
use rustfft::FftPlanner;

use crate::dns::domain::{Domain, X, Y, Z};
use crate::dns::flow::Flow;
use crate::dns::solver::Projector;
use crate::simd::vectorized;

/// The energy in each shell, over the shells' width. Shell `n` is centred on `n` widths, and the
/// last reaches the corner of the grid's wavenumbers. The mean flow is left out.
pub fn spectrum(domain: &Domain, projector: &mut Projector, flow: &Flow) -> Vec<f64> {
    let Domain { grid, slab, team, ranks, .. } = domain;
    let [count, planes, rows] = grid.cells;
    let width = grid.shell_width();
    let squared = |axis: usize, mode: usize| {
        (TAU * mode.min(grid.cells[axis] - mode) as f64 / grid.size[axis]).powi(2)
    };
    let shell = |squared: f64| grid.shell(squared.sqrt());
    let mut energies =
        vec![0.0; shell((0..3).map(|axis| squared(axis, grid.cells[axis] / 2)).sum()) + 1];
    let along_y: Vec<_> = (0..planes).map(|mode| squared(Y, mode)).collect();

    let plan = FftPlanner::new().plan_fft_forward(planes);
    let mut scratch = vec![Complex64::ZERO; plan.get_inplace_scratch_len()];
    let mut column = vec![Complex64::ZERO; planes];
    let (mut sent, mut received) = (Vec::new(), vec![0.0; 2 * rows * planes]);
    let transform = &projector.transform;
    for component in [X, Y, Z] {
        let own = projector.spectra[1..].iter_mut().zip(&flow.velocity[1..]);
        team.each_with(&mut projector.workers, own, |worker, (spectrum, velocity)| {
            let fill = |rows: [usize; 2], packed: &mut [Complex64]| {
                let [even, odd] = rows.map(|row| &velocity[component][grid.row(row)]);
                packed
                    .iter_mut()
                    .zip(even.iter().zip(odd))
                    .for_each(|(to, (&re, &im))| *to = Complex64 { re, im });
            };
            vectorized(
                #[inline(always)]
                || transform.forward(&mut worker.workspace, fill, spectrum),
            );
        });
        // Each rank takes one wavenumber along x at a time, through every plane.
        for first in (0..=count / 2).step_by(ranks.count()) {
            sent.clear();
            for mode in (first..first + ranks.count()).map(|mode| mode.min(count / 2)) {
                projector.spectra[1..]
                    .iter()
                    .for_each(|spectrum| sent.extend(&spectrum[2 * mode * rows..][..2 * rows]));
            }
            let part = 2 * rows * slab.len();
            let slab_of = |rank| {
                2 * rows * ranks.share(planes, rank).start..2 * rows * ranks.share(planes, rank).end
            };
            ranks.all_to_all(
                (&sent, |rank| rank * part..(rank + 1) * part),
                (&mut received, slab_of),
            );
            let (mode, lines) = (first + ranks.rank(), cast_slice::<_, Complex64>(&received));
            // The transform doubles each mode, and omits the conjugates.
            let weight = if mode == 0 || 2 * mode == count { 0.125 } else { 0.25 };
            for row in (0..rows).filter(|_| mode <= count / 2) {
                column
                    .iter_mut()
                    .zip(lines[row..].iter().step_by(rows))
                    .for_each(|(to, from)| *to = *from);
                plan.process_with_scratch(&mut column, &mut scratch);
                if mode == 0 && row == 0 {
                    column[0] = Complex64::ZERO;
                }
                let sideways = squared(X, mode) + squared(Z, row);
                for (value, along_y) in column.iter().zip(&along_y) {
                    let shell = shell(sideways + along_y).min(energies.len() - 1);
                    energies[shell] += weight * value.norm_sqr();
                }
            }
        }
    }
    ranks.sum(&mut energies);
    energies.iter().map(|energy| energy / (grid.count() as f64).powi(2) / width).collect()
}
