//! A random force on the band, free of divergence, in the manner of Eswaran & Pope (1988).
//!
//! It is a function of the seed and the time alone, so a checkpoint holds nothing of it.

use std::f64::consts::{FRAC_PI_2, PI};

use super::domain::Grid;
use super::solver::Band;
use crate::noise::{Key, Noise};
use crate::simd::Portable;

/// Its integral time, over the box's shortest side by the rms velocity: a fifth of a turnover.
const MEMORY: f64 = 0.08;

pub struct Stirring {
    key: Key,
    /// The integral time.
    memory: f64,
    spacing: [f64; 3],
    /// The coefficients of the force's vector potential.
    potential: Vec<f64>,
}

impl Stirring {
    pub fn new(grid: &Grid, band: &Band, seed: u64, kinetic_energy: f64) -> Self {
        let side = grid.size.into_iter().fold(f64::INFINITY, f64::min);
        Self {
            key: Key::new(seed),
            memory: MEMORY * side / (kinetic_energy / 1.5).sqrt(),
            spacing: grid.spacing,
            potential: vec![0.0; band.mode_count()],
        }
    }

    /// Sets `force` to one that gives about `power` on average. It travels with the `mean_flow`.
    pub fn stir(
        &mut self,
        band: &Band,
        time: f64,
        mean_flow: [f64; 3],
        power: f64,
        force: &mut [f64],
    ) {
        // It turns from one independent field to the next, with the integral time `8/π²` of a turn.
        let turns = time / self.memory * 8.0 / (PI * PI);
        let (sine, cosine) = (turns.fract() * FRAC_PI_2).sin_cos();
        let modes = self.potential.len() / 3;
        self.potential.fill(0.0);
        for (mode, wavenumber) in band.wavenumbers() {
            let [earlier, later] = [0, 1].map(|next| {
                let noise =
                    Noise::<Portable> { key: self.key, id: mode as u64, step: turns as u64 + next };
                noise.draw(0)[0]
            });
            for component in 0..3 {
                // The force then falls as `1/κ²`, and most of the power goes to the longest waves.
                self.potential[component * modes + mode] = (cosine * earlier[component].get()
                    + sine * later[component].get())
                    / wavenumber.powi(3);
            }
        }
        let cells = [0, 1, 2].map(|axis| mean_flow[axis] * time / self.spacing[axis]);
        band.shift(&mut self.potential, cells, force);
        band.curl(&self.potential, self.spacing, force);

        // A force that is brief beside the eddies gives its mean square times its integral time.
        let scale = (power.max(0.0) / (2.0 * band.energies(force)[1] * self.memory)).sqrt();
        force.iter_mut().for_each(|mode| *mode *= scale);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dns::domain::{Boundaries, Shape};

    #[test]
    fn the_force_has_no_divergence_on_the_grid_and_travels_with_the_stream() {
        let shape =
            Shape { cells: [12, 8, 6], size: [3.0, 2.0, 2.4], boundaries: Boundaries::Periodic };
        let grid = Grid::new(shape);
        let band = Band::new(&grid, 2.0);
        let force_in = |stream| {
            let mut force = vec![0.0; band.mode_count()];
            Stirring::new(&grid, &band, 1, 1.5).stir(&band, 0.5, stream, 1.0, &mut force);
            force
        };
        let (still, carried) = (force_in([0.0; 3]), force_in([0.6, -0.2, 1.0]));
        let point = [0.3, 1.1, 0.9];
        let mut divergence = 0.0;
        for axis in 0..3 {
            let at = |cells: f64| {
                let mut face = point;
                face[axis] += cells * grid.spacing[axis];
                band.value(&grid, &still, axis, face)
            };
            divergence += (at(0.5) - at(-0.5)) / grid.spacing[axis];
            let later = band.value(&grid, &carried, axis, [0.6, 1.0, 1.4]);
            assert!(at(0.0).abs() > 0.01 && (later - at(0.0)).abs() < 1e-12, "{later}");
        }
        assert!(divergence.abs() < 1e-12, "{divergence}");
    }
}
