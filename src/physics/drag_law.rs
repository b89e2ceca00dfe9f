//! The drag in still fluid on what is not a rigid sphere in a continuum, and the terminal velocity.

use super::drag::{NEWTON_SLOPE, Reynolds, inertial_drag, slope, standard_factor};
use crate::options::choice;
use crate::simd::{Real, exp, exp_both, polynomial};

choice! {
    DragLaw {
        Sphere = "sphere",
        NonSpherical = "non-spherical" | "haider-levenspiel",
        Bubble = "bubble" | "mei",
    }
}

/// A drag law, with what it needs to know of one particle.
#[derive(Clone, Copy)]
pub struct ParticleDrag<R> {
    pub law: DragLaw,
    pub sphericity: R,
    /// `Δρ g D²` over the surface tension; zero for what keeps its shape.
    pub eotvos: R,
    /// Cunningham's factor.
    pub slip_correction: R,
}

/// The drag over Stokes's, `f`, and the slope of `f·s` with the slip `s`.
#[derive(Clone, Copy)]
pub struct Drag<R> {
    pub factor: R,
    pub slope: R,
}

impl<R: Real> Drag<R> {
    /// On a rigid sphere in a continuum, unless `particle` says otherwise.
    #[inline(always)]
    pub fn new(particle: &Option<ParticleDrag<R>>, reynolds: Reynolds<R>) -> Self {
        match *particle {
            None => Self::of_sphere(reynolds),
            Some(particle) => R::outlined(
                #[inline(always)]
                move || particle.drag(reynolds),
            ),
        }
    }

    #[inline(always)]
    fn of_sphere(reynolds: Reynolds<R>) -> Self {
        let factor = standard_factor(reynolds.value, inertial_drag(reynolds));
        Self { factor, slope: slope(reynolds.value, factor) }
    }

    /// Haider & Levenspiel (1989): `C_D = 24/Re (1 + a Re^b) + c/(1 + d/Re)`.
    #[inline(always)]
    fn of_non_spherical(reynolds: Reynolds<R>, sphericity: R) -> Self {
        let b = sphericity.mul_add(0.5565, 0.0964);
        let power = exp(reynolds.ln.mul_add(b, polynomial(sphericity, &[2.3288, -6.4581, 2.4486])));
        let [c, d] = exp_both(
            polynomial(sphericity, &[4.905, -13.8944, 18.4222, -10.2599]),
            polynomial(sphericity, &[1.4681, 12.2584, -20.7322, 15.8855]),
        );
        let onset = reynolds.value / (reynolds.value + d);
        let newton = c * onset * reynolds.value * 24f64.recip();
        let factor = power + newton + 1.0;
        Self { factor, slope: power.mul_add(b, newton.mul_add(-onset + 2.0, factor)) }
    }

    /// A clean spherical bubble (Mei, Klausner & Lawrence 1994):
    /// `C_D = 16/Re [1 + 1/(8/Re + (1 + 3.315/√Re)/2)]`.
    #[inline(always)]
    fn of_bubble(reynolds: Reynolds<R>) -> Self {
        let inverse = reynolds.value.recip();
        let (viscous, layer) = (inverse * 8.0, inverse.sqrt() * (3.315 / 2.0));
        let excess = (viscous + layer + 0.5).recip();
        let factor = (excess + 1.0) * (2.0 / 3.0);
        let growth = layer.mul_add(0.5, viscous) * excess * excess;
        Self { factor, slope: growth.mul_add(2.0 / 3.0, factor) }
    }
}

impl<R: Real> ParticleDrag<R> {
    #[inline(always)]
    fn drag(&self, reynolds: Reynolds<R>) -> Drag<R> {
        let rigid = match self.law {
            DragLaw::Sphere => Drag::of_sphere(reynolds),
            DragLaw::NonSpherical => Drag::of_non_spherical(reynolds, self.sphericity),
            DragLaw::Bubble => Drag::of_bubble(reynolds),
        };
        // Tomiyama et al. (1998): once deformed, `C_D = (8/3) Eo/(Eo + 4)`.
        let deformed = reynolds.value * (self.eotvos / (self.eotvos + 4.0)) * 9f64.recip();
        let is_deformed = deformed.gt(rigid.factor);
        Drag {
            factor: R::select(is_deformed, deformed, rigid.factor) / self.slip_correction,
            slope: R::select(is_deformed, deformed + deformed, rigid.slope) / self.slip_correction,
        }
    }
}

/// Cunningham's factor, with the constants of Davies (1945).
#[inline(always)]
pub fn slip_correction<R: Real>(mean_free_path: f64, diameter: R) -> R {
    let knudsen = (R::splat(2.0 * mean_free_path) / diameter).clamp(1e-100, 1e100);
    exp(knudsen.recip() * -1.1).mul_add(0.4, 1.257).mul_add(knudsen, 1.0)
}

/// Abraham's (1970) drag is `f = (1 + √Re/ABRAHAM)²`.
const ABRAHAM: f64 = 9.06;

/// A first guess at a sphere's `f`, which needs no power.
#[inline(always)]
pub fn rough_factor<R: Real>(reynolds: R) -> R {
    let root = reynolds.sqrt().mul_add(ABRAHAM.recip(), 1.0);
    root * root
}

/// How many of Newton's steps a sphere's terminal velocity takes.
#[derive(Clone, Copy)]
pub enum Accuracy {
    /// To 0.2%, for the coefficients of a step.
    Quick = 1,
    Full = 2,
}

/// `1/f` at the terminal velocity, from the Reynolds number that Stokes's drag would give it.
#[inline(always)]
pub fn terminal_share<R: Real>(
    particle: &Option<ParticleDrag<R>>,
    stokes_reynolds: R,
    accuracy: Accuracy,
) -> R {
    let stokes = stokes_reynolds.clamp(Reynolds::<R>::SMALLEST, Reynolds::<R>::LARGEST);
    // Under Abraham's law, `Re·f` is a quadratic in `√Re`. Under Newton's, it is a square.
    let stokes_root = stokes.sqrt();
    let root = stokes_root.mul_add(ABRAHAM.recip(), 0.25).sqrt() + 0.5;
    let mut reynolds = (stokes / (root * root)).min(stokes_root * NEWTON_SLOPE.sqrt().recip());
    // Newton's method. The guess is within a tenth for a sphere, and far off for the others.
    let mut share = R::splat(1.0);
    for _ in 0..if particle.is_none() { accuracy as usize } else { 12 } {
        let drag = Drag::new(particle, Reynolds::new(reynolds));
        share = (drag.slope - drag.factor).mul_add(reynolds / stokes, 1.0) / drag.slope;
        reynolds = share * stokes;
    }
    share
}
