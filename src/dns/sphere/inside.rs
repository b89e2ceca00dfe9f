//! The fluid inside a sphere, whose change of momentum is no part of the load.

use super::rigid::{Rigid, SphereState};
use crate::dns::domain::{Boundaries, Domain, X, Y, Z};
use crate::dns::flow::Flow;
use crate::dns::solver::Band;

/// For each component, the sums of 1, u, r, u·r and r² along each axis, each times the cell's share.
type InsideSums = [[[f64; 3]; 5]; 3];

/// For each sphere, the rigid motion with the momentum and angular momentum of the fluid inside.
///
/// Cells count by their share of the sphere. Dividing by the sum of the shares, and not by the true
/// volume, keeps a moving sphere from feeling each cell that it crosses.
pub fn mean_motions(
    domain: &Domain,
    flow: &Flow,
    states: &[SphereState],
    radii: &[f64],
) -> Vec<Rigid> {
    let mut sums = vec![InsideSums::default(); states.len()];
    domain.team.each(sums.iter_mut().zip(states).zip(radii), |((sums, state), &radius)| {
        *sums =
            [X, Y, Z].map(|component| own_sums(domain, flow, component, state.position, radius));
    });
    domain.ranks.sum(bytemuck::cast_slice_mut(&mut sums));
    sums.into_iter().map(fitted_motion).collect()
}

/// Over this rank's slab.
fn own_sums(
    Domain { grid, slab, .. }: &Domain,
    flow: &Flow,
    component: usize,
    centre: [f64; 3],
    radius: f64,
) -> [[f64; 3]; 5] {
    let spacing = grid.spacing[X];
    let along = |axis: usize| -> Vec<(usize, f64)> {
        let middle =
            grid.wrapped(centre, axis) / spacing - if axis == component { 0.0 } else { 0.5 };
        let (count, reach) = (grid.cells[axis] as i64, radius / spacing + 0.5);
        let is_walled = axis == Y && matches!(grid.boundaries, Boundaries::Channel { .. });
        ((middle - reach).ceil() as i64..=(middle + reach).floor() as i64)
            .filter(|cell| !is_walled || (0..count).contains(cell))
            .map(|cell| (cell.rem_euclid(count) as usize, (cell as f64 - middle) * spacing))
            .collect()
    };
    let ([cells, planes, rows], mut sums) = ([X, Y, Z].map(along), [[0.0; 3]; 5]);
    for &(plane, y) in planes.iter().filter(|(plane, _)| slab.contains(plane)) {
        for &(row, z) in
            rows.iter().filter(|(_, z)| (y * y + z * z).sqrt() < radius + 0.5 * spacing)
        {
            let values = &flow.velocity[plane - slab.start + 1][component][grid.row(row)];
            let mut in_row = [0.0; 5];
            let half_chord = ((radius + 0.5 * spacing).powi(2) - y * y - z * z).max(0.0).sqrt();
            let chord = cells.partition_point(|(_, x)| *x < -half_chord)
                ..cells.partition_point(|(_, x)| *x <= half_chord);
            for &(cell, x) in &cells[chord] {
                let depth = radius - (x * x + y * y + z * z).sqrt();
                let (share, value) =
                    ((0.5 + depth * spacing.recip()).clamp(0.0, 1.0), values[cell]);
                let terms = [1.0, value, x, x * value, x * x];
                in_row.iter_mut().zip(terms).for_each(|(sum, term)| *sum += share * term);
            }
            let [shares, momentum, ..] = in_row;
            let across =
                |arm: f64| [shares, momentum, arm * shares, arm * momentum, arm * arm * shares];
            for (axis, terms) in [in_row, across(y), across(z)].into_iter().enumerate() {
                sums.iter_mut().zip(terms).for_each(|(sums, term)| sums[axis] += term);
            }
        }
    }
    sums
}

fn fitted_motion(sums: InsideSums) -> Rigid {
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
