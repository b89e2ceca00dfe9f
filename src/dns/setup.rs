//! What a simulation is given. Any consistent units work; the fluid's density is 1.

use std::sync::Arc;

use super::domain::Shape;
use super::points::PointSettings;
use super::sphere::{Precursor, Sphere, Spheres};

/// Everything that defines a run.
#[derive(Clone)]
pub struct Setup {
    /// The box, its cells and its sides.
    pub shape: Shape,
    /// Kinematic.
    pub viscosity: f64,
    /// How the viscous term advances.
    pub viscous_scheme: ViscousScheme,
    /// How long a step is.
    pub time_step: TimeStep,
    /// What keeps the fluid moving along x.
    pub drive: Drive,
    /// What keeps it turbulent, in a periodic box.
    pub forcing: Option<ForcingSettings>,
    /// The flow at time zero.
    pub start: Start,
    /// Resolved spheres.
    pub spheres: Option<Spheres>,
    /// Point particles, in the flow that has no sphere.
    pub points: Option<PointSettings>,
}

impl Setup {
    /// The first of the resolved spheres.
    pub fn sphere(&self) -> Option<&Sphere> {
        self.spheres.as_ref()?.list.first()
    }

    pub(crate) fn has_concurrent_precursor(&self) -> bool {
        (self.spheres.as_ref())
            .and_then(|spheres| spheres.fringe)
            .is_some_and(|fringe| fringe.precursor == Precursor::Concurrent)
    }
}

/// How the viscous term advances.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ViscousScheme {
    /// Stable at any step.
    CrankNicolson,
    /// Adams–Bashforth, with convection.
    Explicit,
}

/// How long a step is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum TimeStep {
    /// Always this.
    Fixed(f64),
    /// As long as a Courant number allows.
    Courant {
        /// The largest value of `dt·(|u|/dx + |v|/dy + |w|/dz)`.
        number: f64,
        /// The step in a fluid at rest.
        longest: f64,
    },
}

/// What keeps the fluid moving along x.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Drive {
    /// A fixed `−dp/dx`, which may be zero.
    PressureGradient(f64),
    /// Whatever gradient holds the mean of `u` at this value.
    BulkVelocity(f64),
}

impl Drive {
    pub(super) fn bulk_velocity(self) -> Option<f64> {
        match self {
            Self::BulkVelocity(velocity) => Some(velocity),
            Self::PressureGradient(_) => None,
        }
    }
}

/// A force in proportion to the largest eddies, which holds k (Bassenne et al. 2016).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ForcingSettings {
    /// The target.
    pub kinetic_energy: f64,
    /// The rate at which an error in k decays. It is held below `0.5/dt`.
    pub gain: f64,
    /// The largest forced wavenumber, over `2π` by the box's shortest side. The least is 1.
    pub band: f64,
    pub scheme: ForcingScheme,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ForcingScheme {
    /// The wanted power is divided by the band's share of k.
    BandEnergy,
    /// It is divided by all of k, as Wang & Hu do.
    TotalEnergy,
    /// A random force gives most of the power, and the band's own eddies the rest.
    Random { seed: u64 },
}

/// One component of a velocity, at a position.
pub type VelocityFunction = Arc<dyn Fn(usize, [f64; 3]) -> f64 + Send + Sync>;

/// The flow at time zero, before it is made free of divergence. It also gives an inlet its values.
#[derive(Clone)]
pub struct Start {
    /// The part that is not random.
    pub velocity: VelocityFunction,
    /// The random part. An open box has none.
    pub eddies: Option<Eddies>,
}

impl Start {
    /// A uniform stream along x.
    pub fn stream(speed: f64) -> Self {
        Self { velocity: Arc::new(move |component, _| [speed, 0.0, 0.0][component]), eddies: None }
    }
}

/// A sum of random Fourier modes.
#[derive(Debug, Clone, PartialEq)]
pub struct Eddies {
    /// How the energy is shared among wavenumbers.
    pub spectrum: Spectrum,
    /// Of the sum. Between walls it is then tapered, which takes some away.
    pub kinetic_energy: f64,
    /// Chooses the modes.
    pub seed: u64,
}

/// The shape of an energy spectrum.
#[derive(Debug, Clone, PartialEq)]
pub enum Spectrum {
    /// An inertial range between two bends.
    VonKarmanPao {
        /// The wavenumber with the most energy.
        peak: f64,
        /// The length at which viscosity ends the range.
        kolmogorov_length: f64,
    },
    /// `κ⁴·exp(−2κ²/peak²)`.
    PassotPouquet {
        /// The wavenumber with the most energy.
        peak: f64,
    },
    /// Positive pairs of wavenumber and energy, in rising order; zero outside them.
    Table(Vec<[f64; 2]>),
}
