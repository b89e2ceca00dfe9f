//! The box in which forced turbulence has a given `D/η`, and its cells.

use crate::cases::dns::readers::{is_fast_size, read_cells};
use crate::dns::{Boundaries, MOST_CELLS_ALONG_AXIS, Shape};
use crate::io::case_file::{Keys, Number, PerAxis};

/// In a box of shortest side `L`, `ε L/u³` is near `INERTIAL + VISCOUS·ν/(u L)`. These fit the
/// resolved runs of Wang & Hu's Appendix A.
const INERTIAL: f64 = 2.25;
const VISCOUS: f64 = 180.0;
/// Along the shortest side, however large η is, so that the forced eddies are well drawn.
const FEWEST_CELLS: usize = 32;

/// `reynolds` is `u_rms D/ν`. Like Wang & Hu's, the box is twice as long as it is wide.
pub fn read_box(keys: &mut Keys, reynolds: f64, size_ratio: f64) -> Shape {
    // The root of `(D/η)⁴ L² = INERTIAL·Re³·L + VISCOUS·Re²`, in diameters.
    let (half, fourth) = (0.5 * INERTIAL * reynolds.powi(3), size_ratio.powi(4));
    let side = (half + (half * half + VISCOUS * reynolds * reynolds * fourth).sqrt()) / fourth;
    let size = keys.or("grid.size", PerAxis(Number(1e-12, 1e30)), [2.0 * side, side, side]);

    let spacing = keys.or("grid.spacing_over_kolmogorov", Number(0.01, 100.0), 1.5) / size_ratio;
    let shortest = size.into_iter().fold(f64::INFINITY, f64::min);
    let least = ((shortest / spacing).ceil() as usize).max(FEWEST_CELLS);
    let across =
        (least..=MOST_CELLS_ALONG_AXIS).find(|&cells| is_fast_size(cells)).unwrap_or(least);
    let cells = read_cells(keys, size.map(|side| (side / shortest * across as f64).round() as u64));
    if cells.iter().any(|&cells| cells > MOST_CELLS_ALONG_AXIS) {
        let cause = format!("needs {cells:?} cells, and an axis takes {MOST_CELLS_ALONG_AXIS}");
        keys.refuse("flow.size_ratio", cause);
    }
    Shape { cells, size, boundaries: Boundaries::Periodic }
}
