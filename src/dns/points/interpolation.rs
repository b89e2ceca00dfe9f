//! The velocity at a point, from a cubic through four values along each axis: of fourth order.
//!
//! Next to a wall the wall is one of the four, and v leaves it as y², as continuity demands. A v that
//! is linear there would carry particles into the wall.

use std::array::from_fn;

use crate::dns::domain::{Boundaries, Domain, Grid, Plane, Store, X, Y, Z};
use crate::dns::flow::Flow;
use crate::error::Result;

/// The second halo on each side of the slab, which the flow itself has no use for.
pub struct Interpolator {
    below: [Plane; 3],
    above: [Plane; 3],
}

/// Four values in a row, and their weights.
#[derive(Clone, Copy)]
struct Stencil {
    first: isize,
    weights: [f64; 4],
}

impl Interpolator {
    const PLANES: usize = 6;

    pub fn bytes(grid: &Grid) -> u64 {
        Store::bytes(Self::PLANES, grid.plane_length())
    }

    pub fn new(grid: &Grid) -> Result<Self> {
        let mut store = Store::new(Self::PLANES, grid.plane_length())?;
        Ok(Self { below: store.planes(), above: store.planes() })
    }

    /// Every rank calls it once the flow has changed.
    pub fn refresh(&mut self, Domain { slab, ranks, .. }: &Domain, flow: &Flow) {
        for component in [X, Y, Z] {
            ranks.pass_up(&flow.velocity[slab.len() - 1][component], &mut self.below[component]);
            ranks.pass_down(&flow.velocity[2][component], &mut self.above[component]);
        }
    }

    /// The position must lie in this rank's slab.
    pub fn velocity(&self, domain: &Domain, flow: &Flow, position: [f64; 3]) -> [f64; 3] {
        let values = stencils::<false>(&domain.grid, position);
        from_fn(|component| {
            let stencils = from_fn(|axis| values[axis][usize::from(axis == component)]);
            self.combine(domain, flow, component, stencils, true)
        })
    }

    /// The curl of that velocity.
    pub fn vorticity(&self, domain: &Domain, flow: &Flow, position: [f64; 3]) -> [f64; 3] {
        let values = stencils::<false>(&domain.grid, position);
        let slopes = stencils::<true>(&domain.grid, position);
        let slope = |component: usize, along: usize| {
            let pick = |axis: usize| if axis == along { &slopes } else { &values };
            let stencils = from_fn(|axis| pick(axis)[axis][usize::from(axis == component)]);
            self.combine(domain, flow, component, stencils, along == Y)
        };
        [(Y, Z), (Z, X), (X, Y)].map(|(next, last)| slope(last, next) - slope(next, last))
    }

    /// A slope along a wall does not count the wall's own velocity, which is uniform.
    #[inline(always)]
    fn combine(
        &self,
        Domain { grid, slab, .. }: &Domain,
        flow: &Flow,
        component: usize,
        [columns, levels, rows]: [Stencil; 3],
        counts_wall: bool,
    ) -> f64 {
        levels.sum(|level| {
            let is_wall = !(0..grid.cells[Y] as isize).contains(&level);
            if let (Boundaries::Channel { wall_velocity, .. }, true) = (grid.boundaries, is_wall) {
                return if counts_wall && component == X { wall_velocity } else { 0.0 };
            }
            let planes = match usize::try_from(level - slab.start as isize + 1) {
                Ok(index) => flow.velocity.get(index).unwrap_or(&self.above),
                Err(_) => &self.below,
            };
            in_plane(grid, &planes[component], columns, rows)
        })
    }
}

/// For each axis, through its centres and through its faces. A curl takes no slope through faces,
/// so those are always for values.
#[inline(always)]
fn stencils<const SLOPE: bool>(grid: &Grid, position: [f64; 3]) -> [[Stencil; 2]; 3] {
    let (y, plane) = (grid.wrapped(position, Y), grid.plane_of(position));
    let along = |axis: usize| {
        let at = position[axis];
        [around::<SLOPE>(grid, axis, at, false), around::<false>(grid, axis, at, true)]
    };
    [along(X), [across_centres::<SLOPE>(grid, y, plane), across_faces(grid, y, plane)], along(Z)]
}

impl Stencil {
    #[inline(always)]
    fn sum(self, value: impl Fn(isize) -> f64) -> f64 {
        (0..4).map(|node| self.weights[node] * value(self.first + node as isize)).sum()
    }

    /// Lagrange's, for the values that lie at `place(first)` and on, or those of its slope.
    fn through<const SLOPE: bool>(first: isize, place: impl Fn(isize) -> f64, at: f64) -> Self {
        let nodes: [f64; 4] = from_fn(|node| place(first + node as isize));
        let weights = from_fn(|node| {
            let product =
                |at: f64| (1..4).map(|ahead| at - nodes[(node + ahead) % 4]).product::<f64>();
            let factor = |ahead: usize| at - nodes[(node + ahead) % 4];
            let slope = || factor(1) * (factor(2) + factor(3)) + factor(2) * factor(3);
            (if SLOPE { slope() } else { product(at) }) / product(nodes[node])
        });
        Self { first, weights }
    }
}

#[inline(always)]
fn in_plane(grid: &Grid, plane: &[f64], columns: Stencil, rows: Stencil) -> f64 {
    let wrapped = |index: usize, count: usize| if index < count { index } else { index - count };
    let (first, mut sums) = (columns.first as usize, [0.0; 4]);
    for (node, weight) in rows.weights.into_iter().enumerate() {
        let row = &plane[grid.row(wrapped(rows.first as usize + node, grid.cells[Z]))];
        let around_the_end = || from_fn(|node| row[wrapped(first + node, row.len())]);
        let values: [f64; 4] = row[first..].first_chunk().copied().unwrap_or_else(around_the_end);
        sums = from_fn(|node| sums[node] + weight * values[node]);
    }
    (0..4).map(|node| columns.weights[node] * sums[node]).sum()
}

/// Along x or z. Its first value lies in the box.
fn around<const SLOPE: bool>(grid: &Grid, axis: usize, at: f64, is_faced: bool) -> Stencil {
    let place = at / grid.spacing[axis] - if is_faced { 0.0 } else { 0.5 };
    let lower = place.floor();
    let weights = Stencil::through::<SLOPE>(-1, |node| node as f64, place - lower).weights;
    let weights = if SLOPE { weights.map(|it| it / grid.spacing[axis]) } else { weights };
    Stencil { first: ((lower - 1.0) as isize).rem_euclid(grid.cells[axis] as isize), weights }
}

/// For u and w. In a channel, the walls are the levels before the first and after the last.
fn across_centres<const SLOPE: bool>(grid: &Grid, y: f64, plane: usize) -> Stencil {
    let planes = grid.cells[Y] as isize;
    let centre = |level: isize| match level {
        _ if grid.is_periodic(Y) => (level as f64 + 0.5) * grid.spacing[Y],
        ..0 => 0.0,
        _ if level >= planes => grid.size[Y],
        _ => grid.faces()[level as usize] + 0.5 * grid.height(level as usize),
    };
    let first = plane as isize - 1 - isize::from(y < centre(plane as isize));
    Stencil::through::<SLOPE>(
        if grid.is_periodic(Y) { first } else { first.clamp(-1, planes - 3) },
        centre,
        y,
    )
}

/// For v.
fn across_faces(grid: &Grid, y: f64, plane: usize) -> Stencil {
    let (first, last_first) = (plane as isize - 1, grid.cells[Y] as isize - 3);
    if grid.is_periodic(Y) {
        return Stencil::through::<false>(first, |level| level as f64 * grid.spacing[Y], y);
    }
    let face = |level: isize| grid.faces()[level as usize];
    let mut stencil = Stencil::through::<false>(first.clamp(0, last_first), face, y);
    if stencil.first == 0 || stencil.first == last_first {
        // The wall's node gives one power of the distance from it, and this the second.
        let wall = if stencil.first == 0 { 0.0 } else { face(last_first + 3) };
        for (level, weight) in (stencil.first..).zip(&mut stencil.weights) {
            *weight *= if face(level) == wall { 0.0 } else { (y - wall) / (face(level) - wall) };
        }
    }
    stencil
}
