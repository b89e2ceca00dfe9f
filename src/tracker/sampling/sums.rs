//! What is added up over the particles in a channel, and where each sum lies.

use super::bins::Bins;

/// The samples, then those in the core, for each half of the window.
pub const EARLY: usize = 0;
pub const LATE: usize = 2;
/// The particles that the walls took in the window, then the time that all spent airborne.
pub const DEPOSITION: usize = 4;
/// Then, for each slab: the samples, `U`, `u'`, `v`, `w`, the squares of those three, and `u'v`.
/// `u'` is `u − U(y)`, so that the mean shear across a slab does not count as fluctuation.
pub const FIRST_SLAB: usize = 6;
pub const SLAB: usize = 9;

pub fn count(bins: &Bins) -> usize {
    FIRST_SLAB + SLAB * bins.count()
}

/// One particle at `y`, where the fluid's mean velocity is `mean`. `half` is [`EARLY`] or [`LATE`].
#[inline(always)]
pub fn add(sums: &mut [f64], bins: &Bins, half: usize, y: f64, [u, v, w]: [f64; 3], mean: f64) {
    let (bin, side) = bins.locate(y);
    let (u, v) = (u - mean, side * v);
    let terms: [f64; SLAB] = [1.0, mean, u, v, w, u * u, v * v, w * w, u * v];
    let slab = &mut sums[FIRST_SLAB + SLAB * bin..][..SLAB];
    slab.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
    sums[half] += 1.0;
    sums[half + 1] += f64::from(bins.is_core(y));
}

/// For sums that were all taken as early.
pub fn move_to_late(sums: &mut [f64]) {
    sums[EARLY..DEPOSITION].rotate_left(LATE - EARLY);
}
