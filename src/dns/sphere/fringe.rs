//! Blending the flow with its precursor, so that the sphere never meets its own wake.
//!
//! The predicted velocities are blended, so the projection then makes the mixture solenoidal, and
//! two flows that are the same stay the same.

use std::f64::consts::PI;

use super::settings::{FringeSettings, Precursor, WIDTH, Zone};
use crate::dns::domain::{Domain, Grid, X, Y, Z};
use crate::dns::flow::{Flow, inner};
use crate::simd::prefetch;

/// The share of the zone over which its weight rises: Wang & Hu's.
const RAMP: f64 = 0.75;

/// The precursor's share at one coordinate. `at` and `centre` are in sides of the box.
fn weight(zone: Zone, axis: usize, at: f64, centre: f64) -> f64 {
    let depth = match zone {
        // The side x = 0 is also the end.
        Zone::Outlet if axis == X => 1.0 - (-at).rem_euclid(1.0) / WIDTH,
        Zone::Opposite(axes) if axes[axis] => {
            1.0 - ((at - centre).rem_euclid(1.0) - 0.5).abs() / (0.5 * WIDTH)
        }
        _ => 0.0,
    };
    0.5 * (1.0 - (PI * (depth / RAMP).clamp(0.0, 1.0)).cos())
}

pub struct Fringe {
    settings: FringeSettings,
    /// The flow's own share, for each axis at its centres and then at its faces.
    kept: [[Vec<f64>; 2]; 3],
    /// The cells along x that are blended in every row.
    cells: Vec<usize>,
}

impl Fringe {
    pub fn new(grid: &Grid, settings: FringeSettings) -> Self {
        let kept = grid.cells.map(|cells| [vec![1.0; cells], vec![1.0; cells]]);
        Self { settings, kept, cells: Vec::with_capacity(grid.cells[X]) }
    }

    fn place(&mut self, grid: &Grid, centre: [f64; 3]) {
        for (axis, kept) in self.kept.iter_mut().enumerate() {
            for (kept, shift) in kept.iter_mut().zip([0.5, 0.0]) {
                for (cell, kept) in kept.iter_mut().enumerate() {
                    let at = (cell as f64 + shift) / grid.cells[axis] as f64;
                    *kept =
                        1.0 - weight(self.settings.zone, axis, at, centre[axis] / grid.size[axis]);
                }
            }
        }
        let [centres, faces] = &self.kept[X];
        self.cells.clear();
        self.cells.extend((0..grid.cells[X]).filter(|&cell| centres[cell].min(faces[cell]) < 1.0));
    }

    /// `precursor` is the concurrent one, where there is one.
    pub fn blend(
        &mut self,
        domain: &Domain,
        flow: &mut Flow,
        precursor: Option<&Flow>,
        centre: [f64; 3],
    ) {
        let grid = &domain.grid;
        self.place(grid, centre);
        let stream =
            if let Precursor::Uniform(speed) = self.settings.precursor { speed } else { 0.0 };
        domain.team.each(inner(&mut flow.velocity).iter_mut().enumerate(), |(index, velocity)| {
            for (component, values) in velocity.iter_mut().enumerate() {
                let [along_x, along_y, along_z] =
                    [X, Y, Z].map(|axis| &self.kept[axis][usize::from(axis == component)]);
                let other = precursor.map(|precursor| &*precursor.velocity[index + 1][component]);
                let (values, uniform) = (&mut **values, [stream, 0.0, 0.0][component]);
                for (row, along_z) in along_z.iter().enumerate() {
                    let (start, across) =
                        (grid.row_start(row), along_y[domain.slab.start + index] * along_z);
                    for ahead in self
                        .cells
                        .iter()
                        .step_by(8)
                        .chain(self.cells.last())
                        .map(|cell| start + 4 * grid.stride + cell)
                    {
                        prefetch(values.as_ptr().wrapping_add(ahead));
                        other.inspect(|other| prefetch(other.as_ptr().wrapping_add(ahead)));
                    }
                    let blend = |cell: usize| {
                        let target = other.map_or(uniform, |other| other[start + cell]);
                        values[start + cell] =
                            target + across * along_x[cell] * (values[start + cell] - target);
                    };
                    if across < 1.0 {
                        (0..grid.cells[X]).for_each(blend)
                    } else {
                        self.cells.iter().copied().for_each(blend)
                    }
                }
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_outlet_zone_is_the_papers() {
        // It starts at 0.91 of the box, and is whole from 0.9775.
        for (at, expected) in
            [(0.01, 0.0), (0.91, 0.0), (0.9325, 0.25), (0.94375, 0.5), (0.9775, 1.0), (0.0, 1.0)]
        {
            assert!((weight(Zone::Outlet, X, at, 0.25) - expected).abs() < 1e-12, "{at}");
        }
    }
}
