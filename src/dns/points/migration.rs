//! Passing point particles to the rank whose slab they have entered.

use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

use super::point::Point;
use crate::dns::domain::{Domain, Ranks, Y};

/// Each round takes a particle one rank nearer, by the shorter way around.
pub fn migrate(Domain { grid, slab, ranks, .. }: &Domain, points: &mut Vec<Point>) {
    let planes = grid.cells[Y];
    let is_above = |point: &Point| {
        let plane = grid.plane_of(point.position);
        (plane + planes - slab.end) % planes <= (slab.start + planes - 1 - plane) % planes
    };
    while ranks.count() > 1 {
        let has_left = |point: &mut Point| !slab.contains(&grid.plane_of(point.position));
        let (rising, falling): (Vec<_>, Vec<_>) =
            points.extract_if(.., has_left).partition(is_above);
        if !ranks.any(rising.len() + falling.len() > 0) {
            return;
        }
        pass(ranks, Ranks::pass_up, &rising, points);
        pass(ranks, Ranks::pass_down, &falling, points);
    }
}

fn pass(
    ranks: &Ranks,
    way: fn(&Ranks, &[f64], &mut [f64]),
    sent: &[Point],
    points: &mut Vec<Point>,
) {
    let (held, mut arriving) = (points.len(), [0.0]);
    way(ranks, &[sent.len() as f64], &mut arriving);
    points.resize(held + arriving[0] as usize, Point::zeroed());
    way(ranks, cast_slice(sent), cast_slice_mut(&mut points[held..]));
}

/// The particles of every rank, on each of them, in the order of the ranks.
pub fn gather(ranks: &Ranks, own: &[Point]) -> Vec<Point> {
    let mut counts = vec![0.0; ranks.count()];
    counts[ranks.rank()] = own.len() as f64;
    ranks.sum(&mut counts);
    let before = |rank: usize| counts[..rank].iter().sum::<f64>() as usize;
    let mut all = vec![Point::zeroed(); before(ranks.count())];
    all[before(ranks.rank())..][..own.len()].copy_from_slice(own);
    ranks.sum(cast_slice_mut(&mut all));
    all
}
