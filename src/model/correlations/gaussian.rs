//! Schiller–Naumann drag averaged exactly over a Gaussian slip. The paper only fits these.
//!
//! With `μ = 1/I` and `p = 0.687`, let `M(q, d)` be the mean of `|μe + z|^q` for a standard normal
//! `z` in `d` dimensions: `2^(q/2)·Γ((d+q)/2)/Γ(d/2)·₁F₁(−q/2; d/2; −x)`, where `x = μ²/2`. Then
//!
//! ```text
//! f₁ = M(p, 5)/μ^p      f₂² = M(2p+2, 3) − 2·M(2p, 5) − μ²·M(p, 5)²      f₄² = M(2p, 5)
//! ```

use crate::model::scales::Groups;
use crate::physics::drag::DRAG_EXPONENT as P;
use crate::simd::{Mask, Real, exp, polynomial};

/// Above this `x` the asymptotic series is exact to round-off; below it, the convergent one is.
const CROSSOVER: f64 = 32.0;
const CONVERGENT_TERMS: usize = 96;
const ASYMPTOTIC_TERMS: usize = 24;

#[derive(Clone, Copy)]
pub struct Factors<R> {
    /// `f₁ − 1`.
    pub mean_excess: R,
    /// `f₂`.
    pub drag_rms: R,
    /// `f₄`.
    pub lateral_rms: R,
}

/// `e^x·M` in powers of `x`. After Kummer's transformation, every term is positive.
const fn convergent(q: f64, d: f64, at_zero: f64) -> [f64; CONVERGENT_TERMS] {
    let mut terms = [at_zero; CONVERGENT_TERMS];
    let mut index = 1;
    while index < CONVERGENT_TERMS {
        let n = (index - 1) as f64;
        terms[index] = terms[index - 1] * ((d + q) / 2.0 + n) / ((d / 2.0 + n) * (n + 1.0));
        index += 1;
    }
    terms
}

/// `x·(M/μ^q − 1)` in powers of `1/x`: the leading one is left out, because it cancels.
const fn asymptotic(q: f64, d: f64) -> [f64; ASYMPTOTIC_TERMS] {
    let mut terms = [0.0; ASYMPTOTIC_TERMS];
    let (mut term, mut index) = (1.0, 0);
    while index < ASYMPTOTIC_TERMS {
        let n = index as f64;
        term *= (n - q / 2.0) * (n + 1.0 - (d + q) / 2.0) / (n + 1.0);
        terms[index] = term;
        index += 1;
    }
    terms
}

/// `M(p, 5)`, `M(2p, 5)` and `M(2p+2, 3)`, each with its value at `μ = 0`.
static CONVERGENT: [[f64; CONVERGENT_TERMS]; 3] = [
    convergent(P, 5.0, 1.6604399011337279),
    convergent(2.0 * P, 5.0, 2.8978241637444975),
    convergent(2.0 * P + 2.0, 3.0, 8.693472491233493),
];
static ASYMPTOTIC: [[f64; ASYMPTOTIC_TERMS]; 3] =
    [asymptotic(P, 5.0), asymptotic(2.0 * P, 5.0), asymptotic(2.0 * P + 2.0, 3.0)];

#[inline(always)]
pub fn factors<R: Real>(groups: &Groups<R>) -> Factors<R> {
    let (intensity, ln_intensity) = (groups.intensity(), groups.ln_intensity());
    R::outlined(
        #[inline(always)]
        || {
            let inverse_x = intensity * intensity * 2.0;
            let mu_to_the_p = exp(ln_intensity * -P);
            let weak = inverse_x.lt(CROSSOVER.recip());
            let asymptotic = weak_turbulence(inverse_x, mu_to_the_p);
            if weak.all() {
                return asymptotic;
            }
            let convergent = strong_turbulence(inverse_x.recip(), mu_to_the_p);
            Factors {
                mean_excess: R::select(weak, asymptotic.mean_excess, convergent.mean_excess),
                drag_rms: R::select(weak, asymptotic.drag_rms, convergent.drag_rms),
                lateral_rms: R::select(weak, asymptotic.lateral_rms, convergent.lateral_rms),
            }
        },
    )
}

#[inline(always)]
fn strong_turbulence<R: Real>(x: R, mu_to_the_p: R) -> Factors<R> {
    let damping = exp(-x);
    let [mean, lateral, whole] = each_series(x, &CONVERGENT);
    let (mean, lateral, whole) = (mean * damping, lateral * damping, whole * damping);
    Factors {
        mean_excess: mean / mu_to_the_p - 1.0,
        drag_rms: (whole - (lateral + x * mean * mean) * 2.0).sqrt(),
        lateral_rms: lateral.sqrt(),
    }
}

#[inline(always)]
fn weak_turbulence<R: Real>(inverse_x: R, mu_to_the_p: R) -> Factors<R> {
    let [mean, lateral, whole] = each_series(inverse_x, &ASYMPTOTIC);
    let mean_excess = mean * inverse_x;
    let lateral = lateral.mul_add(inverse_x, 1.0);
    Factors {
        mean_excess,
        drag_rms: ((whole - lateral - mean * (mean_excess + 2.0)) * 2.0).sqrt() * mu_to_the_p,
        lateral_rms: lateral.sqrt() * mu_to_the_p,
    }
}

#[inline(always)]
fn each_series<R: Real, const N: usize>(x: R, series: &[[f64; N]; 3]) -> [R; 3] {
    let mut sums = [x; 3];
    for (sum, terms) in sums.iter_mut().zip(series) {
        *sum = polynomial(x, terms);
    }
    sums
}
