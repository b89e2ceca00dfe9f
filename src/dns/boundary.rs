//! The boundary conditions: ghosts around a plane, halos around a slab, and the outlet.

use super::domain::{Boundaries, Domain, Grid, Plane, X, Y, Z};
use super::flow::{Ends, Flow, inner};

/// Fills the ghosts at the ends of one row. `faced` is the component, or `None` for a pressure.
#[inline(always)]
pub fn close_row(grid: &Grid, plane: &mut [f64], row: usize, faced: Option<usize>, ends: &[Ends]) {
    let (first, beyond) = (grid.row(row).start, grid.row(row).end);
    (plane[first - 1], plane[beyond]) = match faced {
        _ if grid.is_periodic(X) => (plane[beyond - 1], plane[first]),
        None => (plane[first], plane[beyond - 1]),
        Some(component) => {
            let Ends { inflow, outflow, .. } = &ends[row];
            (2.0 * inflow[component] - plane[first], outflow[component])
        }
    };
}

/// Fills the two rows of ghosts, once every row is closed.
pub fn close_sides(grid: &Grid, plane: &mut [f64], faced: Option<usize>) {
    let last = grid.cells[Z] - 1;
    let whole = |row| grid.row(row).start - 1..grid.row(row).end + 1;
    let [before, after] = match faced {
        _ if grid.is_periodic(Z) => [last, 0],
        // The first row of w lies on a side, so it is zero, as the other side must be.
        Some(Z) => [0, 0],
        _ => [0, last],
    };
    plane.copy_within(whole(before), whole(0).start - grid.stride);
    plane.copy_within(whole(after), whole(last + 1).start);
}

/// Restores the velocities that lie on a wall, a side or the inlet, which kernels treat like any.
pub fn pin(Domain { grid, slab, .. }: &Domain, flow: &mut Flow) {
    if !grid.is_periodic(Y) && slab.start == 0 {
        flow.velocity[1][Y].fill(0.0);
    }
    if !grid.is_periodic(X) {
        for (velocity, ends) in inner(&mut flow.velocity).iter_mut().zip(&flow.ends) {
            velocity[Z][grid.row(0)].fill(0.0);
            for (row, ends) in ends.iter().enumerate() {
                velocity[X][grid.row_start(row)] = ends.inflow[X];
            }
        }
    }
}

pub fn fill_halos(domain: &Domain, flow: &mut Flow) {
    for component in [X, Y, Z] {
        let [below, first, last, above] = edges(&mut flow.velocity).map(|at| &mut at[component]);
        fill_halo(domain, Some(component), Side::Above, first, last, above);
        fill_halo(domain, Some(component), Side::Below, last, first, below);
    }
    let [below, first, last, above] = edges(&mut flow.pressure);
    fill_halo(domain, None, Side::Above, first, last, above);
    fill_halo(domain, None, Side::Below, last, first, below);
}

/// The one halo that a divergence reads.
pub fn fill_upper_halo_of_v(domain: &Domain, flow: &mut Flow) {
    let [_, first, last, above] = edges(&mut flow.velocity).map(|at| &mut at[Y]);
    fill_halo(domain, Some(Y), Side::Above, first, last, above);
}

/// The lower halo, the first plane, the last, and the upper halo.
fn edges<T>(planes: &mut [T]) -> [&mut T; 4] {
    let [below, first, .., last, above] = planes else { unreachable!("a slab has two planes") };
    [below, first, last, above]
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Below,
    Above,
}

fn fill_halo(
    Domain { grid, slab, ranks, .. }: &Domain,
    faced: Option<usize>,
    side: Side,
    sent: &Plane,
    beside: &Plane,
    halo: &mut Plane,
) {
    match side {
        Side::Below => ranks.pass_up(sent, halo),
        Side::Above => ranks.pass_down(sent, halo),
    }
    let is_outside = if side == Side::Below { slab.start == 0 } else { slab.end == grid.cells[Y] };
    if grid.is_periodic(Y) || !is_outside {
        return;
    }
    match (faced, grid.boundaries) {
        (Some(Y), _) => halo.fill(0.0),
        (Some(component), Boundaries::Channel { wall_velocity, .. }) => {
            let twice_wall = if component == X { 2.0 * wall_velocity } else { 0.0 };
            halo.iter_mut().zip(beside.iter()).for_each(|(halo, value)| *halo = twice_wall - value);
        }
        _ => halo.copy_from_slice(beside),
    }
}

/// Carries a row's outflow along by `∂/∂t + speed·∂/∂x = 0`, upwind and to second order, and
/// returns the change. The flux through the outlet stays that of the planes before it.
#[inline(always)]
pub fn advance_outflow(
    ends: &mut Ends,
    component: usize,
    row: &[f64],
    rate: f64,
    weights: [f64; 2],
) -> f64 {
    let [.., second_last, last] = *row else { unreachable!("a row has two cells") };
    let tendency = -rate * (1.5 * ends.outflow[component] - 2.0 * last + 0.5 * second_last);
    let change = weights[0] * tendency + weights[1] * ends.history[component];
    ends.outflow[component] += change;
    ends.history[component] = tendency;
    change
}
