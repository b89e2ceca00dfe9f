//! What turns a Fourier transform into a cosine transform of the same length (Makhoul 1980).

use std::f64::consts::FRAC_PI_2;

use num_complex::Complex64;

/// The even cells upwards, then the odd ones downwards.
#[inline(always)]
pub fn reorder(values: &[Complex64], reordered: &mut [Complex64]) {
    let (even, odd) = reordered.split_at_mut(values.len().div_ceil(2));
    even.iter_mut().zip(values.iter().step_by(2)).for_each(|(to, from)| *to = *from);
    odd.iter_mut().rev().zip(values[1..].iter().step_by(2)).for_each(|(to, from)| *to = *from);
}

#[inline(always)]
pub fn restore_order(reordered: &[Complex64], values: &mut [Complex64]) {
    let (even, odd) = reordered.split_at(values.len().div_ceil(2));
    values.iter_mut().step_by(2).zip(even).for_each(|(to, from)| *to = *from);
    values[1..].iter_mut().step_by(2).zip(odd.iter().rev()).for_each(|(to, from)| *to = *from);
}

/// For real data, mode `k` times its rotation is `cosine[k] − i·cosine[n − k]`.
pub struct Rotations(Vec<Complex64>);

impl Rotations {
    pub fn new(count: usize) -> Self {
        Self(
            (0..count)
                .map(|mode| Complex64::cis(-FRAC_PI_2 * mode as f64 / count as f64))
                .collect(),
        )
    }

    #[inline(always)]
    pub fn at(&self, mode: usize) -> Complex64 {
        self.0[mode]
    }

    /// For complex data, whose two parts are transformed apart.
    #[inline(always)]
    pub fn to_cosines(&self, modes: &[Complex64], cosines: &mut [Complex64]) {
        cosines[0] = modes[0];
        let pairs = modes[1..].iter().zip(modes.iter().rev());
        for ((cosine, rotation), (own, mirror)) in
            cosines[1..].iter_mut().zip(&self.0[1..]).zip(pairs)
        {
            *cosine = 0.5 * (rotation * own + rotation.conj() * mirror);
        }
    }

    #[inline(always)]
    pub fn to_exponentials(&self, cosines: &[Complex64], modes: &mut [Complex64]) {
        modes[0] = cosines[0];
        let pairs = cosines[1..].iter().zip(cosines.iter().rev());
        for ((mode, rotation), (own, mirror)) in modes[1..].iter_mut().zip(&self.0[1..]).zip(pairs)
        {
            *mode = rotation.conj() * Complex64 { re: own.re + mirror.im, im: own.im - mirror.re };
        }
    }
}
