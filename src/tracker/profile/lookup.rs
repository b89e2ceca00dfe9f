//! The profile as particles meet it: over the whole channel, and without a search.

use super::shape::Station;

/// Cells per unit of √y+. They are 0.06 wide at y+ 1, and 0.6 at y+ 100.
const RESOLUTION: f64 = 32.0;

/// The flow at one height, in the channel's axes.
#[derive(Debug, Clone, Copy)]
pub struct Local {
    /// To the nearest wall.
    pub distance: f64,
    /// Along x.
    pub velocity: f64,
    /// xx, yy, zz and xy.
    pub stress: [f64; 4],
    /// The dissipation rate.
    pub epsilon: f64,
    /// The x and y of the stress's divergence.
    pub stress_divergence: [f64; 2],
    /// The derivatives of `uv/σ_x` and `σ_y` along y.
    pub walk_drift: [f64; 2],
}

/// `U`, the three `σ`, `uv/σ_x` and `ε`, each a straight line in the distance from the wall.
#[derive(Debug, Clone, Copy)]
struct Cell {
    start: f64,
    values: [f64; 6],
    slopes: [f64; 6],
}

/// Stresses are products of those lines. So they are realizable everywhere, and their
/// derivatives are exact: a tracer stays well mixed only if the drift matches the stress.
#[derive(Debug, Clone)]
pub struct Lookup {
    height: f64,
    cells_per_root: f64,
    cells: Vec<Cell>,
}

impl Lookup {
    /// Tabulates a flow from the wall to the centre at `height`.
    pub fn new(height: f64, flow: impl Fn(f64) -> Station) -> Self {
        let count = (RESOLUTION * height.sqrt()).ceil();
        let node = |index: usize| {
            let y = height * (index as f64 / count).powi(2);
            let Station { velocity, rms: [along, across, spanwise], shear, epsilon } = flow(y);
            (y, [velocity, along, across, spanwise, shear, epsilon])
        };
        let cell = |index: usize| {
            let ((start, values), (end, next)) = (node(index), node(index + 1));
            let slopes = std::array::from_fn(|line| (next[line] - values[line]) / (end - start));
            Cell { start, values, slopes }
        };
        let cells = (0..count as usize).map(cell).collect();
        Self { height, cells_per_root: count / height.sqrt(), cells }
    }

    /// The flow at `y`, from 0 on one wall to twice the half-height on the other.
    #[inline(always)]
    pub fn at(&self, y: f64) -> Local {
        let side = 1f64.copysign(self.height - y);
        let distance = (self.height - (self.height - y).abs()).abs();
        let index = (distance.sqrt() * self.cells_per_root) as u32 as usize;
        let Cell { start, values, slopes } = &self.cells[index.min(self.cells.len() - 1)];
        let [velocity, along, across, spanwise, shear, epsilon] =
            std::array::from_fn(|line| values[line] + slopes[line] * (distance - start));
        let [_, along_slope, across_slope, _, shear_slope, _] = *slopes;
        // In the upper half both uv and d/dy change sign.
        Local {
            distance,
            velocity,
            stress: [along * along, across * across, spanwise * spanwise, side * shear * along],
            epsilon,
            stress_divergence: [
                shear_slope * along + shear * along_slope,
                side * 2.0 * across * across_slope,
            ],
            walk_drift: [shear_slope, side * across_slope],
        }
    }
}
