//! Sums along a row, in an order that vectorises and is the same on every processor.

const LANES: usize = 16;

#[inline(always)]
fn sum_pairs(first: &[f64], second: &[f64], add: impl Fn(f64, f64, f64) -> f64) -> f64 {
    let (first, first_rest) = first.as_chunks::<LANES>();
    let (second, second_rest) = second.as_chunks::<LANES>();
    let mut lanes = [0.0; LANES];
    for (first, second) in first.iter().zip(second) {
        for lane in 0..LANES {
            lanes[lane] = add(lanes[lane], first[lane], second[lane]);
        }
    }
    // Without this, the optimiser picks its vectors to suit the last sum and not the loop.
    let lanes = std::hint::black_box(lanes);
    let quarter =
        |lane: usize| (lanes[lane] + lanes[lane + 4]) + (lanes[lane + 8] + lanes[lane + 12]);
    let mut total = (quarter(0) + quarter(2)) + (quarter(1) + quarter(3));
    for (&first, &second) in first_rest.iter().zip(second_rest) {
        total = add(total, first, second);
    }
    total
}

#[inline(always)]
pub fn sum(values: &[f64]) -> f64 {
    sum_pairs(values, values, |total, value, _| total + value)
}

#[inline(always)]
pub fn dot(first: &[f64], second: &[f64]) -> f64 {
    sum_pairs(first, second, |total, first, second| total + first * second)
}

#[inline(always)]
pub fn squared_distance(first: &[f64], second: &[f64]) -> f64 {
    sum_pairs(first, second, |total, first, second| total + (first - second) * (first - second))
}
