//! The few Fourier modes that are forced, found and rebuilt without a full transform.
//!
//! The basis is real and orthonormal: along each axis a constant, then a cosine and a sine for
//! each wavenumber. It works on indices, so staggering plays no part.

use std::f64::consts::TAU;

use crate::dns::domain::{Grid, Plane, Store, X, Y, Z, dot};
use crate::error::Result;
use crate::simd::{Real, Span, WIDEST};

/// How many rows are analysed or built at a time.
pub const ROWS: usize = 4;

pub struct Band {
    cells: [usize; 3],
    /// How many functions each axis has.
    counts: [usize; 3],
    /// One function after another, each padded to `width`.
    along_x: Vec<f64>,
    /// All functions at one plane, then at the next.
    along_y: Vec<f64>,
    /// The same for each group of rows.
    along_z: Vec<[f64; ROWS]>,
    width: usize,
    /// For each mode of one component: whether it lies in the band.
    inside: Vec<bool>,
    /// The box's shortest side over each of its sides.
    aspects: [f64; 3],
}

fn basis(cells: usize, function: usize, cell: f64) -> f64 {
    let cells = cells as f64;
    let phase = TAU * (function.div_ceil(2) as f64 * cell).rem_euclid(cells) / cells;
    match function {
        0 => (1.0 / cells).sqrt(),
        _ if function % 2 == 1 => (2.0 / cells).sqrt() * phase.cos(),
        _ => (2.0 / cells).sqrt() * phase.sin(),
    }
}

/// A mode's function along each axis.
fn functions(counts: [usize; 3], mode: usize) -> [usize; 3] {
    [mode % counts[X], mode / counts[X] / counts[Z], mode / counts[X] % counts[Z]]
}

/// In units of `2π` over the box's shortest side.
fn squared_wavenumber(functions: [usize; 3], aspects: [f64; 3]) -> f64 {
    [X, Y, Z].map(|axis| (functions[axis].div_ceil(2) as f64 * aspects[axis]).powi(2)).iter().sum()
}

impl Band {
    /// The highest wavenumber along each axis, where the band ends at `limit·2π/L_min`.
    pub fn reach(size: [f64; 3], limit: f64) -> [usize; 3] {
        let shortest = size.into_iter().fold(f64::INFINITY, f64::min);
        size.map(|side| (limit * side / shortest * (1.0 + 1e-9)) as usize)
    }

    fn counts(grid: &Grid, limit: f64) -> [usize; 3] {
        Self::reach(grid.size, limit).map(|reach| 2 * reach + 1)
    }

    /// With the coefficients of each plane and of the box, and each thread's rows.
    pub fn bytes(grid: &Grid, limit: f64, slab: usize, threads: usize) -> u64 {
        let counts = Self::counts(grid, limit);
        let functions: usize = (0..3).map(|axis| counts[axis] * (grid.cells[axis] + WIDEST)).sum();
        let modes = 3 * counts[X] * counts[Z] * (slab + threads + 7 * counts[Y]);
        Store::bytes(1, functions + modes + 6 * threads * counts[Z] * grid.padded_row())
    }

    pub fn new(grid: &Grid, limit: f64) -> Self {
        let counts = Self::counts(grid, limit);
        let basis =
            |axis: usize, function, cell: usize| basis(grid.cells[axis], function, cell as f64);
        let group = |at: usize| {
            let rows = std::array::from_fn(|row| at / counts[Z] * ROWS + row);
            rows.map(|row| if row < grid.cells[Z] { basis(Z, at % counts[Z], row) } else { 0.0 })
        };
        let width = grid.padded_row();
        let shortest = grid.size.into_iter().fold(f64::INFINITY, f64::min);
        // A wave longer than the shortest side has too few partners to pass its energy to. If it is
        // forced, it takes all of k, and the flow is no longer turbulent.
        let aspects = grid.size.map(|side| shortest / side);
        let inside = |mode: usize| {
            let square = squared_wavenumber(functions(counts, mode), aspects);
            (1.0 - 1e-9..=limit * limit * (1.0 + 1e-9)).contains(&square)
        };
        Self {
            cells: grid.cells,
            counts,
            along_x: (0..counts[X] * width).map(|at| basis(X, at / width, at % width)).collect(),
            along_y: (0..grid.cells[Y] * counts[Y])
                .map(|at| basis(Y, at % counts[Y], at / counts[Y]))
                .collect(),
            along_z: (0..grid.cells[Z].div_ceil(ROWS) * counts[Z]).map(group).collect(),
            width,
            inside: (0..counts.iter().product()).map(inside).collect(),
            aspects,
        }
    }

    /// There is a coefficient for each component, and each function along y, z and x. The last
    /// varies fastest.
    pub fn mode_count(&self) -> usize {
        3 * self.inside.len()
    }

    /// One component of the field that has these coefficients, at any point.
    pub fn value(&self, grid: &Grid, modes: &[f64], component: usize, point: [f64; 3]) -> f64 {
        let along = |axis: usize, function: usize| {
            let cell = point[axis] / grid.spacing[axis] - if axis == component { 0.0 } else { 0.5 };
            basis(grid.cells[axis], function, cell)
        };
        let modes = modes[component * self.inside.len()..][..self.inside.len()].iter().enumerate();
        let term = |(index, mode)| {
            let [x, y, z] = functions(self.counts, index);
            mode * along(X, x) * along(Y, y) * along(Z, z)
        };
        modes.filter(|(index, _)| self.inside[*index]).map(term).sum()
    }

    /// Room for one plane's coefficients: by component, and function along z and x.
    pub fn plane_modes(&self) -> Vec<f64> {
        vec![0.0; 3 * self.counts[Z] * self.counts[X]]
    }

    /// Room for a row along x, for each component and function along z.
    pub fn rows(band: Option<&Self>) -> Result<Plane> {
        Plane::new(band.map_or(0, |band| 3 * band.counts[Z] * band.width))
    }

    /// The kinetic energy of the mean flow, and of the band.
    pub fn energies(&self, modes: &[f64]) -> [f64; 2] {
        let mut sums = [0.0; 2];
        for component in modes.chunks_exact(self.inside.len()) {
            sums[0] += component[0].powi(2);
            let inside = component.iter().zip(&self.inside).filter(|(_, inside)| **inside);
            sums[1] += inside.map(|(mode, _)| mode * mode).sum::<f64>();
        }
        sums.map(|sum| 0.5 * sum / self.cell_count())
    }

    /// Each mode of one component that lies in the band, with its wavenumber over the least.
    pub fn wavenumbers(&self) -> impl Iterator<Item = (usize, f64)> {
        let modes = (0..self.inside.len()).filter(|&mode| self.inside[mode]);
        modes.map(|mode| {
            (mode, squared_wavenumber(functions(self.counts, mode), self.aspects).sqrt())
        })
    }

    pub fn mean_flow(&self, modes: &[f64]) -> [f64; 3] {
        [X, Y, Z].map(|component| modes[component * self.inside.len()] / self.cell_count().sqrt())
    }

    /// The mean over the box of the scalar product of two fields.
    pub fn mean_product(&self, first: &[f64], second: &[f64]) -> f64 {
        first.iter().zip(second).map(|(one, other)| one * other).sum::<f64>() / self.cell_count()
    }

    fn cell_count(&self) -> f64 {
        self.cells.iter().map(|&cells| cells as f64).product()
    }

    /// The coefficient of `mode`, once one component's field has moved `cells` along `axis`.
    fn moved(&self, field: &[f64], mode: usize, axis: usize, cells: f64) -> f64 {
        let function = functions(self.counts, mode)[axis];
        let stride = [1, self.counts[X] * self.counts[Z], self.counts[X]][axis];
        let turns = (function.div_ceil(2) as f64 * cells / self.cells[axis] as f64).fract();
        let (sine, cosine) = (TAU * turns).sin_cos();
        match function {
            0 => field[mode],
            _ if function % 2 == 1 => cosine * field[mode] - sine * field[mode + stride],
            _ => cosine * field[mode] + sine * field[mode - stride],
        }
    }

    /// Moves a field by so many cells along each axis.
    pub fn shift(&self, modes: &mut [f64], cells: [f64; 3], room: &mut [f64]) {
        let length = self.inside.len();
        for field in modes.chunks_exact_mut(length) {
            for axis in [X, Y, Z] {
                for (mode, moved) in room[..length].iter_mut().enumerate() {
                    *moved = self.moved(field, mode, axis, cells[axis]);
                }
                field.copy_from_slice(&room[..length]);
            }
        }
    }

    /// The curl by forward differences, whose divergence on the staggered grid is zero.
    pub fn curl(&self, potential: &[f64], spacing: [f64; 3], curl: &mut [f64]) {
        let length = self.inside.len();
        let slope = |component: usize, axis: usize, mode: usize| {
            let field = &potential[component * length..];
            (self.moved(field, mode, axis, -1.0) - field[mode]) / spacing[axis]
        };
        for (index, value) in curl.iter_mut().enumerate() {
            let (mode, next, last) =
                (index % length, (index / length + 1) % 3, (index / length + 2) % 3);
            *value = slope(last, next, mode) - slope(next, last, mode);
        }
    }

    /// The band's part of `modes`, times `factor`.
    pub fn filter(&self, modes: &[f64], factor: f64, filtered: &mut [f64]) {
        for ((filtered, mode), &inside) in
            filtered.iter_mut().zip(modes).zip(self.inside.iter().cycle())
        {
            *filtered = if inside { factor * mode } else { 0.0 };
        }
    }

    /// The functions along z at the `ROWS` rows from `first`, which is a multiple of that.
    #[inline(always)]
    fn weights(&self, first: usize) -> &[[f64; ROWS]] {
        &self.along_z[first / ROWS * self.counts[Z]..][..self.counts[Z]]
    }

    /// Adds `ROWS` rows of a plane, or as many as are left, to `rows`. Their padding takes junk.
    #[inline(always)]
    pub fn gather_rows<R: Real>(
        &self,
        grid: &Grid,
        plane: &[f64],
        component: usize,
        first: usize,
        rows: &mut [f64],
    ) {
        let (weights, last) = (self.weights(first), grid.cells[Z] - 1);
        let rows =
            &mut rows[component * weights.len() * self.width..][..weights.len() * self.width];
        let span = Span::<R>::new(grid.cells[X]);
        let values: [_; ROWS] = std::array::from_fn(
            #[inline(always)]
            |row| span.read_bare(&plane[grid.row_start(last.min(first + row))..]),
        );
        for (weights, sums) in weights.iter().zip(rows.chunks_exact_mut(self.width)) {
            let (weights, mut sums) = (*weights, span.write(sums));
            // SAFETY: every row here was cut by this span.
            for at in unsafe { span.places() } {
                let mut sum = sums.at(at);
                for row in 0..ROWS {
                    sum = values[row].at(at).mul_add(weights[row], sum);
                }
                sums.set(at, sum);
            }
        }
    }

    /// Turns the gathered rows into the plane's coefficients, and clears them.
    #[inline(always)]
    pub fn finish_plane(&self, rows: &mut [f64], plane_modes: &mut [f64]) {
        for (row, modes) in
            rows.chunks_exact_mut(self.width).zip(plane_modes.chunks_exact_mut(self.counts[X]))
        {
            for (mode, function) in modes.iter_mut().zip(self.along_x.chunks_exact(self.width)) {
                *mode = dot(&row[..self.cells[X]], &function[..self.cells[X]]);
            }
            row.fill(0.0);
        }
    }

    /// Adds one plane's coefficients to the box's.
    pub fn add_plane(&self, plane: usize, plane_modes: &[f64], modes: &mut [f64]) {
        let length = self.counts[Z] * self.counts[X];
        for (index, modes) in modes.chunks_exact_mut(length).enumerate() {
            let weight = self.along_y[plane * self.counts[Y] + index % self.counts[Y]];
            let own = &plane_modes[index / self.counts[Y] * length..];
            modes.iter_mut().zip(own).for_each(|(mode, own)| *mode += weight * own);
        }
    }

    /// Makes the rows from which [`Band::spread_row`] builds one plane.
    #[inline(always)]
    pub fn start_plane(
        &self,
        plane: usize,
        modes: &[f64],
        plane_modes: &mut [f64],
        rows: &mut [f64],
    ) {
        let length = self.counts[Z] * self.counts[X];
        plane_modes.fill(0.0);
        for (index, modes) in modes.chunks_exact(length).enumerate() {
            let weight = self.along_y[plane * self.counts[Y] + index % self.counts[Y]];
            for (own, mode) in plane_modes[index / self.counts[Y] * length..].iter_mut().zip(modes)
            {
                *own += weight * mode;
            }
        }
        for (row, modes) in
            rows.chunks_exact_mut(self.width).zip(plane_modes.chunks_exact(self.counts[X]))
        {
            superpose(modes, &self.along_x, row);
        }
    }

    /// The `ROWS` rows from `first`, one after another.
    #[inline(always)]
    pub fn spread_rows<R: Real>(
        &self,
        rows: &[f64],
        component: usize,
        first: usize,
        values: &mut [f64],
    ) {
        let (weights, width) = (self.weights(first), self.width);
        let rows = &rows[component * weights.len() * width..][..weights.len() * width];
        for cell in (0..width).step_by(R::LANES) {
            // The first function is the same in every row.
            let mut sums = [R::load(&rows[cell..]) * weights[0][0]; ROWS];
            for (function, weights) in weights.iter().enumerate().skip(1) {
                let value = R::load(&rows[function * width + cell..]);
                for row in 0..ROWS {
                    sums[row] = value.mul_add(weights[row], sums[row]);
                }
            }
            for (row, sum) in sums.into_iter().enumerate() {
                sum.store(&mut values[row * width + cell..]);
            }
        }
    }
}

/// The weighted sum of rows that are as long as `result`.
#[inline(always)]
fn superpose(weights: &[f64], rows: &[f64], result: &mut [f64]) {
    let (rows, result) = (rows.as_chunks::<WIDEST>().0, result.as_chunks_mut::<WIDEST>().0);
    let length = result.len();
    for (index, result) in result.iter_mut().enumerate() {
        let mut sums = [0.0; WIDEST];
        for (row, weight) in weights.iter().enumerate() {
            let values = &rows[row * length + index];
            for lane in 0..WIDEST {
                sums[lane] = weight.mul_add(values[lane], sums[lane]);
            }
        }
        *result = sums;
    }
}
