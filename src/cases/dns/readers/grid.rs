//! `grid.cells`.

use crate::dns::MOST_CELLS_ALONG_AXIS;
use crate::io::case_file::{Count, Keys, PerAxis};

/// A transform is fast when its length has no larger prime factor.
const LARGEST_FAST_FACTOR: usize = 13;

pub fn read_cells(keys: &mut Keys, default: [u64; 3]) -> [usize; 3] {
    let rule = PerAxis(Count(4, MOST_CELLS_ALONG_AXIS as u64));
    keys.or("grid.cells", rule, default).map(|cells| cells as usize)
}

/// A warning for each count of cells that transforms slowly. Steps transform along x and z.
pub fn slow_sizes([along_x, _, along_z]: [usize; 3]) -> Vec<String> {
    let mut counts = vec![along_x, along_z];
    counts.dedup();
    counts.retain(|&count| largest_factor(count) > LARGEST_FAST_FACTOR);
    let warning = |count: usize| {
        let is_good = |&count: &usize| is_fast_size(count);
        let (below, above) = ((4..count).rfind(is_good), (count..2 * count).find(is_good));
        format!(
            "{count} cells transform slowly, since {count} has the prime factor {}; \
             {} or {} would be faster",
            largest_factor(count),
            below.unwrap_or(count),
            above.unwrap_or(count)
        )
    };
    counts.into_iter().map(warning).collect()
}

pub fn is_fast_size(cells: usize) -> bool {
    cells.is_multiple_of(2) && largest_factor(cells) <= 5
}

fn largest_factor(number: usize) -> usize {
    let smallest = (2..=number.isqrt()).find(|&factor| number.is_multiple_of(factor));
    smallest.map_or(number, |factor| largest_factor(number / factor))
}
