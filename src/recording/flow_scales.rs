//! The energy and the dissipation of a flow's fluctuations, and the scales that they give.

use super::averages::Window;
use crate::dns::{Boundaries, Engine, Levels, Totals};
use crate::physics::turbulence::kolmogorov_length;
use crate::statistics::Estimate;

/// The means over the box. A channel's are in the walls' frame, and its energy and dissipation
/// leave out those of each plane's mean flow.
pub fn totals(engine: &Engine) -> Totals {
    totals_of(engine, engine.levels())
}

pub fn totals_of(engine: &Engine, mut levels: Levels) -> Totals {
    let (grid, viscosity) = (engine.grid(), engine.setup().viscosity);
    let whole = levels.totals(grid, viscosity);
    let Boundaries::Channel { wall_velocity, .. } = grid.boundaries else { return whole };
    for centre in &mut levels.centres {
        (centre.uu, centre.u) = (centre.uu - centre.u * centre.u, 0.0);
        (centre.ww, centre.w) = (centre.ww - centre.w * centre.w, 0.0);
    }
    for face in &mut levels.faces {
        face.gradients = (face.gradients - face.shear * face.shear).max(0.0);
    }
    let [u, v, w] = whole.velocity;
    Totals { velocity: [u - wall_velocity, v, w], ..levels.totals(grid, viscosity) }
}

/// Of a channel, from the shear at both walls.
pub fn friction_reynolds(engine: &Engine, Levels { faces, .. }: &Levels) -> f64 {
    let shear = 0.5 * (faces[0].shear - faces[faces.len() - 1].shear);
    0.5 * engine.grid().size[1] * (shear.abs() / engine.setup().viscosity).sqrt()
}

#[derive(Clone, Copy)]
pub struct FlowScales {
    pub kinetic_energy: f64,
    pub dissipation: f64,
    pub viscosity: f64,
    /// The widest side of a cell.
    pub spacing: f64,
}

impl FlowScales {
    pub fn new(engine: &Engine, kinetic_energy: f64, dissipation: f64) -> Self {
        let spacing = engine.grid().spacing.into_iter().fold(0.0, f64::max);
        Self { kinetic_energy, dissipation, viscosity: engine.setup().viscosity, spacing }
    }

    /// Of the flow as it is.
    pub fn of(engine: &Engine) -> Self {
        let totals = totals(engine);
        Self::new(engine, totals.kinetic_energy, totals.dissipation)
    }

    /// `u_rms λ/ν`, with `λ² = 15 ν u_rms²/ε`.
    pub fn taylor_reynolds(self) -> f64 {
        self.kinetic_energy * (20.0 / (3.0 * self.viscosity * self.dissipation)).sqrt()
    }

    pub fn kolmogorov_length(self) -> f64 {
        kolmogorov_length(self.viscosity, self.dissipation)
    }

    pub fn spacing_over_kolmogorov(self) -> f64 {
        self.spacing / self.kolmogorov_length()
    }
}

type ScaleOf = fn(FlowScales) -> f64;

/// The scales that are measured, by name.
pub const SCALES: [(&str, ScaleOf); 5] = [
    ("kinetic_energy", |scales| scales.kinetic_energy),
    ("dissipation", |scales| scales.dissipation),
    ("taylor_reynolds", FlowScales::taylor_reynolds),
    ("kolmogorov_length", FlowScales::kolmogorov_length),
    ("spacing_over_kolmogorov", FlowScales::spacing_over_kolmogorov),
];

/// The scales of a flow over a window.
pub struct MeanScales {
    /// Of the mean k and ε.
    pub mean: FlowScales,
    /// Each of the [`SCALES`], with its error.
    pub estimates: [(&'static str, Estimate); SCALES.len()],
}

impl MeanScales {
    /// The window's first two means are k and ε.
    pub fn new(engine: &Engine, window: &Window) -> Self {
        let scales = |means: &[f64]| FlowScales::new(engine, means[0], means[1]);
        Self {
            mean: scales(&window.means()),
            estimates: SCALES.map(|(name, of)| (name, window.estimate(|means| of(scales(means))))),
        }
    }
}
