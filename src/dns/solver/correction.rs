//! Taking a potential's gradient from one plane, and finding its diagnostics in the same pass.

use super::band::{Band, ROWS};
use crate::dns::boundary::{close_row, close_sides};
use crate::dns::domain::{Grid, Plane, X, Y, Z};
use crate::dns::flow::{Diagnostics, Ends};
use crate::simd::{Real, Span, Task, WIDEST};

/// Leaves the plane's ghosts valid.
pub struct Correction<'a> {
    pub grid: &'a Grid,
    pub plane: usize,
    /// In this plane and in the one below.
    pub potential: [&'a [f64]; 2],
    /// Turns the potential into a change of pressure.
    pub per_dt: f64,
    /// Added to u.
    pub shift: f64,
    pub velocity: &'a mut [Plane; 3],
    pub pressure: &'a mut Plane,
    pub ends: &'a [Ends],
    /// With room to gather its rows.
    pub band: Option<(&'a Band, &'a mut [f64])>,
    /// Gets the plane's own sums.
    pub diagnostics: &'a mut Diagnostics,
}

impl Task for Correction<'_> {
    type Output = ();

    #[inline(always)]
    fn run<R: Real, const BLOCK: usize>(mut self) {
        let grid = self.grid;
        let mut tally = [R::splat(0.0); 2];
        for row in 0..grid.cells[Z] {
            self.correct_row(row, &mut tally);
            for (component, plane) in self.velocity.iter_mut().enumerate() {
                close_row(grid, plane, row, Some(component), self.ends);
            }
            close_row(grid, self.pressure, row, None, &[]);
            let ends_group = (row + 1).is_multiple_of(ROWS) || row + 1 == grid.cells[Z];
            if let Some((band, rows)) = self.band.as_mut().filter(|_| ends_group) {
                for (component, plane) in self.velocity.iter().enumerate() {
                    band.gather_rows::<R>(grid, plane, component, row - row % ROWS, rows);
                }
            }
        }
        for (component, plane) in self.velocity.iter_mut().enumerate() {
            close_sides(grid, plane, Some(component));
        }
        close_sides(grid, self.pressure, None);

        let [mut rates, mut squares] = [[0.0; WIDEST]; 2];
        tally[0].store(&mut rates);
        tally[1].store(&mut squares);
        self.diagnostics.rate = rates.into_iter().fold(0.0, f64::max);
        self.diagnostics.energy = 0.5 * squares.iter().sum::<f64>();
        if let Some((band, rows)) = self.band {
            band.finish_plane(rows, &mut self.diagnostics.modes);
        }
    }
}

impl Correction<'_> {
    /// `tally` is the largest rate, and the sum of squared velocities.
    #[inline(always)]
    fn correct_row<R: Real>(&mut self, row: usize, tally: &mut [R; 2]) {
        let Self { grid, plane, potential: [potential, below], per_dt, shift, .. } = *self;
        let [along_x, along_y, along_z] =
            [grid.spacing[X], grid.gap(plane), grid.spacing[Z]].map(f64::recip);
        let upwards = if plane == 0 && !grid.is_periodic(Y) { 0.0 } else { along_y };

        let (start, span) = (grid.row_start(row), Span::<R>::new(grid.cells[X]));
        let (here, below) = (span.read(potential, start), span.read(below, start));
        let south = span.read(potential, start - grid.stride);
        let [u, v, w] = &mut *self.velocity;
        let (mut u, mut v, mut w) =
            (span.write(&mut u[start..]), span.write(&mut v[start..]), span.write(&mut w[start..]));
        let mut pressure = span.write(&mut self.pressure[start..]);
        // SAFETY: every row above was cut by this span.
        for at in unsafe { span.places() } {
            for field in [&u, &v, &w, &pressure] {
                field.prefetch(at, grid.stride);
            }
            let own = here.at(at);
            let new = [
                (here.before(at) - own).mul_add(along_x, u.at(at) + shift),
                (below.at(at) - own).mul_add(upwards, v.at(at)),
                (south.at(at) - own).mul_add(along_z, w.at(at)),
            ];
            u.set(at, new[X]);
            v.set(at, new[Y]);
            w.set(at, new[Z]);
            pressure.set(at, own.mul_add(per_dt, pressure.at(at)));

            let rate = new[X]
                .abs()
                .mul_add(along_x, new[Y].abs().mul_add(along_y, new[Z].abs() * along_z));
            let square = new[X].mul_add(new[X], new[Y].mul_add(new[Y], new[Z] * new[Z]));
            *tally = [
                span.without_padding(at, rate).max(tally[0]),
                span.without_padding(at, square) + tally[1],
            ];
        }
    }
}
