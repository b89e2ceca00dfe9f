//! From the means of a channel's planes to its profiles in wall units.

use crate::dns::{Boundaries, Engine, Levels};

/// The columns of `profiles.csv`.
pub const COLUMNS: [&str; 10] =
    ["y_plus", "u_mean", "u_rms", "v_rms", "w_rms", "uv", "k", "epsilon", "shear", "total_stress"];

pub type ProfileRow = [f64; COLUMNS.len()];

/// What is averaged for each plane and its lower face: U, W, uu, ww and the squared gradients of
/// the first, then vv, uv, the shear and the squared gradients of the second.
type Level = [f64; 9];

/// The y+ over which a wall damps the fluctuations across it.
const DAMPING: f64 = 10.0;

/// The levels from a wall to the centre, with the two halves folded together.
pub fn folded(levels: &Levels) -> Vec<f64> {
    let planes = levels.centres.len();
    let fold = |index: usize| -> Level {
        let half = |centre: usize, face: usize, sign: f64| -> Level {
            let (centre, face) = (levels.centres[centre], levels.faces[face]);
            let (uv, shear) = (sign * face.uv, sign * face.shear);
            [
                centre.u,
                centre.w,
                centre.uu,
                centre.ww,
                centre.gradients,
                face.vv,
                uv,
                shear,
                face.gradients,
            ]
        };
        let (near, far) = (half(index, index, 1.0), half(planes - 1 - index, planes - index, -1.0));
        std::array::from_fn(|part| 0.5 * (near[part] + far[part]))
    };
    (0..=planes.div_ceil(2)).flat_map(fold).collect()
}

/// From the means of [`folded`] over time.
pub fn friction_velocity(engine: &Engine, means: &[f64]) -> f64 {
    let [.., shear, _]: Level = means.as_chunks().0[0];
    (engine.setup().viscosity * shear.abs()).sqrt()
}

/// A row at the wall, one at the centre of each cell, and one at the channel's centre.
pub fn rows(engine: &Engine, means: &[f64]) -> Vec<ProfileRow> {
    let (grid, viscosity) = (engine.grid(), engine.setup().viscosity);
    let Boundaries::Channel { wall_velocity, .. } = grid.boundaries else { return Vec::new() };
    let (levels, friction): (&[Level], _) = (means.as_chunks().0, friction_velocity(engine, means));
    let (length, energy, rate) =
        (viscosity / friction, friction.powi(2), friction.powi(2) / viscosity);
    let at_faces = |[.., vv, uv, shear, gradients]: Level| {
        [vv / energy, uv / energy, shear / rate, (gradients - shear * shear) / (rate * rate)]
    };
    let row = |y: f64, [u, w, uu, ww, gradients, ..]: Level, [vv, uv, shear, others]: [f64; 4]| {
        let variances = [(uu - u * u) / energy, vv, (ww - w * w) / energy];
        let [u_rms, v_rms, w_rms] = variances.map(|variance| variance.abs().sqrt());
        let (k, epsilon) =
            (0.5 * variances.iter().sum::<f64>(), gradients / (rate * rate) + others);
        let mean = (u - wall_velocity) / friction;
        [y / length, mean, u_rms, v_rms, w_rms, uv, k.abs(), epsilon.abs(), shear, shear - uv]
    };

    let [.., at_wall] = at_faces(levels[0]);
    let mut rows = vec![[0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, at_wall.abs(), 1.0, 1.0]];
    for (pair, faces) in levels.windows(2).zip(grid.faces().windows(2)) {
        let (below, above) = (at_faces(pair[0]), at_faces(pair[1]));
        let y = faces[0].midpoint(faces[1]);
        // vv and uv leave a wall as y⁴ and y³, where a plain mean of two faces is far too large.
        let damping = |y: f64| -(-y.min(2.0 - y) / length / DAMPING).exp_m1();
        let between = |part: usize| {
            let power = [4, 3, 0, 0][part];
            let undamped = |value: f64, face: f64| value * (damping(y) / damping(face)).powi(power);
            let upper = undamped(above[part], faces[1]);
            if faces[0] == 0.0 && power > 0 {
                upper
            } else {
                upper.midpoint(undamped(below[part], faces[0]))
            }
        };
        rows.push(row(y, pair[0], std::array::from_fn(between)));
    }
    if grid.cells[1].is_multiple_of(2) {
        let centre = levels[levels.len() - 1];
        rows.push(row(1.0, centre, at_faces(centre)));
    }
    rows
}
