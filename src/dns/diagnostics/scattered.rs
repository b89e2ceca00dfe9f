//! Samples at points that each rank chooses for itself. A point goes to the rank that holds it.

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use super::sample::{check_points, sample, sample_held};
use crate::dns::domain::{Domain, Ranks, Y};
use crate::dns::flow::Flow;
use crate::error::Result;
use crate::memory::filled;

/// `u, v, w, p` at this rank's points, which may lie anywhere in the box.
pub fn sample_scattered(
    domain: &Domain,
    flow: &Flow,
    points: &[[f64; 3]],
    values: &mut [[f64; 4]],
) -> Result<()> {
    let Domain { grid, ranks, .. } = domain;
    if ranks.count() == 1 {
        return sample(domain, flow, points, values);
    }
    ranks.agree(check_points(grid, points))?;
    let holder = |point| ranks.holder(grid.cells[Y], grid.plane_of(point));
    let (mut own, mut others) = (vec![0.0; ranks.count()], vec![0.0; ranks.count()]);
    points.iter().for_each(|&point| own[holder(point)] += 1.0);
    let one_each = |rank| rank..rank + 1;
    ranks.all_to_all((&own, one_each), (&mut others, one_each));
    let (own, others) = (starts(&own), starts(&others));

    let held = others[ranks.count()];
    let workspace = || Ok((zeros(points.len())?, zeros(held)?, zeros(held)?, zeros(points.len())?));
    let (mut sorted, mut asked, mut answers, mut returned) = ranks.agree(workspace())?;
    let places = || {
        points.iter().scan(own.clone(), |next, &point| {
            let next = &mut next[holder(point)];
            Some(std::mem::replace(next, *next + 1))
        })
    };
    places().zip(points).for_each(|(place, &point)| sorted[place] = point);
    deliver::<[f64; 3]>(ranks, (&sorted, &own), (&mut asked, &others));
    for (answer, &point) in answers.iter_mut().zip(&asked) {
        *answer = sample_held(domain, flow, point);
    }
    deliver::<[f64; 4]>(ranks, (&answers, &others), (&mut returned, &own));
    places().zip(values).for_each(|(place, values)| *values = returned[place]);
    Ok(())
}

/// Where each rank's part of a list starts, and where the last ends.
fn starts(counts: &[f64]) -> Vec<usize> {
    let ends = counts.iter().scan(0, |end, &count| {
        *end += count as usize;
        Some(*end)
    });
    [0].into_iter().chain(ends).collect()
}

fn zeros<T: Pod>(count: usize) -> Result<Vec<T>> {
    filled(T::zeroed(), count, "the samples")
}

fn deliver<T: Pod>(ranks: &Ranks, sent: (&[T], &[usize]), received: (&mut [T], &[usize])) {
    let numbers = size_of::<T>() / size_of::<f64>();
    let part = |starts: &[usize], rank: usize| numbers * starts[rank]..numbers * starts[rank + 1];
    ranks.all_to_all(
        (cast_slice(sent.0), |rank| part(sent.1, rank)),
        (cast_slice_mut(received.0), |rank| part(received.1, rank)),
    );
}
