//! Transforming a plane along x and z, into the eigenvectors of the pressure's second difference.
//!
//! Two real rows share one complex transform. A spectrum holds a line of complex numbers along z
//! for each wavenumber from 0 to `nx/2`. An open box has cosine transforms, made from Fourier ones
//! by reordering and rotating (Makhoul 1980).

use std::f64::consts::PI;
use std::sync::Arc;

use bytemuck::{cast_slice, cast_slice_mut};
use num_complex::Complex64;
use rustfft::{Fft, FftPlanner};

use super::cosine::{self, Rotations};
use crate::dns::domain::{Grid, Plane, X, Z};
use crate::error::Result;
use crate::simd::{WIDEST, prefetch};

/// Rows are turned into lines this many at a time, which fills whole cache lines.
const ROWS: usize = 8;

pub struct PlaneTransform {
    cells: [usize; 3],
    spacing: [f64; 3],
    /// Along x and z.
    forward: [Arc<dyn Fft<f64>>; 2],
    inverse: [Arc<dyn Fft<f64>>; 2],
    cosine: Option<[Rotations; 2]>,
}

/// One thread's scratch space.
pub struct TransformWorkspace {
    /// The plane, transformed along x alone. Each line is padded to a multiple of `ROWS`.
    lines: Plane,

    packed: Plane,
    transformed: Plane,
    scratch: Plane,
}

impl PlaneTransform {
    pub fn new(grid: &Grid) -> Self {
        let (mut planner, counts) = (FftPlanner::new(), [grid.cells[X], grid.cells[Z]]);
        Self {
            cells: grid.cells,
            spacing: grid.spacing,
            forward: counts.map(|count| planner.plan_fft_forward(count)),
            inverse: counts.map(|count| planner.plan_fft_inverse(count)),
            cosine: (!grid.is_periodic(X)).then(|| counts.map(Rotations::new)),
        }
    }

    /// How many real numbers a plane's spectrum holds, padding included.
    pub fn length_for(cells: [usize; 3]) -> usize {
        (2 * (cells[X] / 2 + 1) * cells[Z]).next_multiple_of(WIDEST)
    }

    pub fn length(&self) -> usize {
        Self::length_for(self.cells)
    }

    /// What a forward and an inverse transform multiply a plane by.
    pub fn gain(&self) -> f64 {
        2.0 * self.cells[X] as f64 * self.cells[Z] as f64
    }

    /// Of `∂²/∂x² + ∂²/∂z²`, for one real number of a spectrum.
    pub fn eigenvalue(&self, index: usize) -> f64 {
        let (mut along_x, along_z) = (index / 2 / self.cells[Z], index / 2 % self.cells[Z]);
        if self.cosine.is_some() && index % 2 == 1 {
            along_x = self.cells[X].abs_diff(along_x);
        }
        let half_turn = if self.cosine.is_some() { 0.5 * PI } else { PI };
        let of = |mode: usize, axis: usize| {
            (2.0 * (half_turn * mode as f64 / self.cells[axis] as f64).sin() / self.spacing[axis])
                .powi(2)
        };
        if index / 2 / self.cells[Z] > self.cells[X] / 2 {
            -1.0
        } else {
            -of(along_x, X) - of(along_z, Z)
        }
    }

    /// An odd number of cache lines, so that a column of them spreads over the cache.
    fn line_stride(&self) -> usize {
        self.cells[Z].next_multiple_of(ROWS) + 4
    }

    pub fn workspace(&self) -> Result<TransformWorkspace> {
        let plans = self.forward.iter().chain(&self.inverse);
        let scratch = plans
            .map(|plan| plan.get_outofplace_scratch_len().max(plan.get_immutable_scratch_len()));
        let band = ROWS * self.cells[X].max(self.cells[Z]);
        Ok(TransformWorkspace {
            lines: Plane::new(2 * (self.cells[X] / 2 + 1) * self.line_stride())?,

            packed: Plane::new(band)?,
            transformed: Plane::new(band)?,
            scratch: Plane::new(2 * scratch.max().unwrap_or(0))?,
        })
    }

    /// `fill` writes two rows at a time, as the real and imaginary parts.
    #[inline(always)]
    pub fn forward(
        &self,
        workspace: &mut TransformWorkspace,
        mut fill: impl FnMut([usize; 2], &mut [Complex64]),
        spectrum: &mut [f64],
    ) {
        let ([count, _, rows], stride) = (self.cells, self.line_stride());
        let lines: &mut [Complex64] = cast_slice_mut(&mut workspace.lines);
        let packed: &mut [Complex64] = cast_slice_mut(&mut workspace.packed);
        let transformed: &mut [Complex64] = cast_slice_mut(&mut workspace.transformed);
        let scratch = cast_slice_mut(&mut workspace.scratch);

        for first in (0..rows).step_by(ROWS) {
            for (pair, transformed) in
                transformed.chunks_exact_mut(count).take(ROWS / 2).enumerate()
            {
                let (mut input, spare) = packed.split_at_mut(count);
                fill([0, 1].map(|part| (first + 2 * pair + part).min(rows - 1)), input);
                if self.cosine.is_some() {
                    cosine::reorder(input, &mut spare[..count]);
                    input = &mut spare[..count];
                }
                self.forward[0].process_outofplace_with_scratch(input, transformed, scratch);
            }
            separate(transformed, count, &mut lines[first..], stride);
        }
        let spectrum = cast_slice_mut::<_, Complex64>(spectrum).chunks_exact_mut(rows);
        for (mode, (line, spectrum)) in lines.chunks_exact_mut(stride).zip(spectrum).enumerate() {
            prefetch_next(spectrum);
            let (line, spare) = (&mut line[..rows], &mut packed[..rows]);
            let Some([along_x, along_z]) = &self.cosine else {
                self.forward[1].process_outofplace_with_scratch(line, spectrum, scratch);
                continue;
            };
            line.iter_mut().for_each(|value| *value *= along_x.at(mode));
            cosine::reorder(line, spare);
            self.forward[1].process_outofplace_with_scratch(spare, line, scratch);
            along_z.to_cosines(line, spectrum);
        }
    }

    /// Leaves the plane's ghosts stale.
    #[inline(always)]
    pub fn inverse(
        &self,
        workspace: &mut TransformWorkspace,
        grid: &Grid,
        spectrum: &[f64],
        plane: &mut [f64],
    ) {
        let ([count, _, rows], stride) = (self.cells, self.line_stride());
        let lines: &mut [Complex64] = cast_slice_mut(&mut workspace.lines);
        let packed: &mut [Complex64] = cast_slice_mut(&mut workspace.packed);
        let transformed: &mut [Complex64] = cast_slice_mut(&mut workspace.transformed);
        let scratch = cast_slice_mut(&mut workspace.scratch);
        let spectrum = cast_slice::<_, Complex64>(spectrum).chunks_exact(rows);
        for (mode, (line, spectrum)) in lines.chunks_exact_mut(stride).zip(spectrum).enumerate() {
            prefetch_next(spectrum);
            let ((line, padding), spare) = (line.split_at_mut(rows), &mut packed[..rows]);
            // An odd last row shares its transform with the padding, and would share its rounding.
            padding[0] = Complex64::ZERO;
            let Some([along_x, along_z]) = &self.cosine else {
                self.inverse[1].process_immutable_with_scratch(spectrum, line, scratch);
                continue;
            };
            along_z.to_exponentials(spectrum, line);
            self.inverse[1].process_outofplace_with_scratch(line, spare, scratch);
            cosine::restore_order(spare, line);
            line.iter_mut().for_each(|value| *value *= along_x.at(mode).conj());
        }

        for first in (0..rows).step_by(ROWS) {
            combine(&lines[first..], stride, transformed, count);
            let pairs = (first..rows).step_by(2).take(ROWS / 2);
            for (row, transformed) in pairs.zip(transformed.chunks_exact_mut(count)) {
                let mut output = &mut packed[..count];
                self.inverse[0].process_outofplace_with_scratch(transformed, output, scratch);
                if self.cosine.is_some() {
                    cosine::restore_order(output, transformed);
                    output = transformed;
                }
                // An odd last row's partner lands in the ghosts.
                let (even, odd) = plane[grid.row_start(row)..].split_at_mut(grid.stride);
                for ((packed, even), odd) in output.iter().zip(even).zip(odd) {
                    (*even, *odd) = (packed.re, packed.im);
                }
            }
        }
    }
}

/// Splits the transforms of pairs of rows into twice each row's own, and turns them into lines.
#[inline(always)]
fn separate(pairs: &[Complex64], count: usize, lines: &mut [Complex64], stride: usize) {
    let pairs: [_; ROWS / 2] = std::array::from_fn(|pair| &pairs[pair * count..][..count]);
    for mode in 0..count / 2 + 1 {
        let opposite = if mode == 0 { 0 } else { count - mode };
        let line = &mut lines[mode * stride..][..ROWS];
        prefetch(line.as_ptr().wrapping_add(ROWS).cast::<[Complex64; ROWS]>());
        for pair in 0..ROWS / 2 {
            let (own, mirror) = (pairs[pair][mode], pairs[pair][opposite]);
            line[2 * pair] = Complex64 { re: own.re + mirror.re, im: own.im - mirror.im };
            line[2 * pair + 1] = Complex64 { re: own.im + mirror.im, im: mirror.re - own.re };
        }
    }
}

/// The way back from lines to the transforms of pairs of rows.
#[inline(always)]
fn combine(lines: &[Complex64], stride: usize, pairs: &mut [Complex64], count: usize) {
    let mut pairs = pairs.chunks_exact_mut(count);
    let pairs: [_; ROWS / 2] = std::array::from_fn(|_| pairs.next().expect("room for a band"));
    for mode in 0..count / 2 + 1 {
        let opposite = if mode == 0 { 0 } else { count - mode };
        let line = &lines[mode * stride..][..ROWS];
        prefetch(line.as_ptr().wrapping_add(ROWS).cast::<[Complex64; ROWS]>());
        for pair in 0..ROWS / 2 {
            let (even, odd) = (line[2 * pair], line[2 * pair + 1]);
            pairs[pair][opposite] = Complex64 { re: even.re + odd.im, im: odd.re - even.im };
            pairs[pair][mode] = Complex64 { re: even.re - odd.im, im: odd.re + even.im };
        }
    }
}

/// The next line of a spectrum comes from main memory while this one is transformed.
#[inline(always)]
fn prefetch_next(line: &[Complex64]) {
    for index in (line.len()..2 * line.len()).step_by(4) {
        prefetch(line.as_ptr().wrapping_add(index));
    }
}
