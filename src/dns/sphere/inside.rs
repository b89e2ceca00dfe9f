//! The fluid inside the sphere, whose change of momentum is no part of the load.

use super::rigid::Rigid;
use crate::dns::domain::{Domain, X, Y, Z};
use crate::dns::flow::Flow;
use crate::dns::solver::Band;

/// The rigid motion with the momentum and angular momentum of the fluid inside.
///
/// Cells count by their share of the sphere. Dividing by the sum of the shares, and not by the true
/// volume, keeps a moving sphere from feeling each cell that it crosses.
pub fn mean_motion(
    Domain { grid, slab, ranks, .. }: &Domain,
    flow: &Flow,
    centre: [f64; 3],
    radius: f64,
) -> Rigid {
    let spacing = grid.spacing[X];
    // For each component: its sums of 1, u, r, u·r and r², each times the share.
    let mut sums = [[[0.0; 3]; 5]; 3];
    for (component, [shares, momentum, moment, swirl, inertia]) in sums.iter_mut().enumerate() {
        let along = |axis: usize| {
            let middle = centre[axis].rem_euclid(grid.size[axis]) / spacing
                - if axis == component { 0.0 } else { 0.5 };
            let cells = (middle - radius / spacing - 0.5).ceil() as i64
                ..=(middle + radius / spacing + 0.5).floor() as i64;
            cells.map(move |cell| {
                (
                    cell.rem_euclid(grid.cells[axis] as i64) as usize,
                    (cell as f64 - middle) * spacing,
                )
            })
        };
        for (plane, y) in along(Y).filter(|(plane, _)| slab.contains(plane)) {
            for (row, z) in along(Z) {
                let values = &flow.velocity[plane - slab.start + 1][component][grid.row(row)];
                for (cell, x) in along(X) {
                    let share =
                        (0.5 + (radius - (x * x + y * y + z * z).sqrt()) / spacing).clamp(0.0, 1.0);
                    for (axis, arm) in [x, y, z].into_iter().enumerate() {
                        shares[axis] += share;
                        momentum[axis] += share * values[cell];
                        moment[axis] += share * arm;
                        swirl[axis] += share * arm * values[cell];
                        inertia[axis] += share * arm * arm;
                    }
                }
            }
        }
    }
    ranks.sum(sums.as_flattened_mut().as_flattened_mut());
    // The slope of a straight line fitted to one component along one axis.
    let slope = |component: usize, axis: usize| {
        let [shares, momentum, moment, swirl, inertia] = sums[component].map(|sums| sums[axis]);
        (shares * swirl - moment * momentum) / (shares * inertia - moment * moment)
    };
    Rigid::from_gradient(sums.map(|[shares, momentum, ..]| momentum[X] / shares[X]), slope)
}

/// The same for the turbulence forcing, from six points that integrate a cubic exactly.
pub fn mean_forcing(
    domain: &Domain,
    band: &Band,
    modes: &[f64],
    centre: [f64; 3],
    radius: f64,
) -> Rigid {
    let arm = radius * 0.6f64.sqrt();
    let values = [X, Y, Z].map(|component| {
        [X, Y, Z].map(|axis| {
            [-arm, arm].map(|arm| {
                let mut point = centre;
                point[axis] += arm;
                band.value(&domain.grid, modes, component, point)
            })
        })
    });
    let mean = values.map(|values| values.as_flattened().iter().sum::<f64>() / 6.0);
    Rigid::from_gradient(mean, |component, axis| {
        0.5 * (values[component][axis][1] - values[component][axis][0]) / arm
    })
}
