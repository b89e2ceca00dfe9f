//! The kernel that ties a marker to the grid (Roma, Peskin & Berger 1999).

/// The cell that is nearest to a place, both in cells.
#[inline(always)]
pub fn nearest(place: f64) -> i64 {
    (place + 0.5).floor() as i64
}

/// Of the nearest cell and its two neighbours, for a marker that is `shift` cells above it.
#[inline(always)]
pub fn weights(shift: f64) -> [f64; 3] {
    let root = (1.0 - 3.0 * shift * shift).sqrt();
    let sixth = 6f64.recip();
    [
        (2.0 - 3.0 * shift - root) * sixth,
        (2.0 + 2.0 * root) * sixth,
        (2.0 + 3.0 * shift - root) * sixth,
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_kernel_has_romas_three_moments() {
        for shift in [-0.5, -0.31, 0.0, 0.2, 0.5] {
            let [below, middle, above] = weights(shift);
            assert!((below + middle + above - 1.0).abs() < 1e-15);
            assert!((above - below - shift).abs() < 1e-15);
            assert!((below * below + middle * middle + above * above - 0.5).abs() < 1e-15);
        }
    }
}
