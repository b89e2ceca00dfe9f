//! Everything about a model that can be chosen.

use super::coefficients::{Coefficients, FittedRange};
use super::direction::{ByDirection, Direction};
use crate::options::{Choice, Names, choice};
use crate::physics::drag_law::DragLaw;
use crate::simd::{InstructionSet, Real, Vector};

choice! {
    PresetName {
        Paper = "paper",
        WallCorrected = "wall-corrected",
        General = "general",
    }
}

choice! {
    MeanDragLaw {
        Fitted = "fitted" | "deltacdp2",
        GaussianFit = "gaussian-fit" | "deltacdp1",
        GaussianExact = "gaussian-exact",
        SchillerNaumann = "schiller-naumann" | "CDSN",
        Brucato = "cd1",
        HomannIntegralScale = "cd2",
        HomannQuadratic = "cd3",
        Peng = "cd4",
        WangSaltation = "cd5",
        XiaEnergy = "cd6",
        XiaAsymptotic = "cd7",
        XiaIntensity = "cd8",
        XiaAnisotropic = "cd9",
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RmsLaw {
    Fitted,
    GaussianFit,
    GaussianExact,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TimeScaleLaw {
    Fitted,
    PowerLaw,
}

/// A law for one [`Direction`], which answers to the paper's labels for that direction alone.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Directed<L>(pub L, Direction);

impl<L: Copy> ByDirection<Directed<L>> {
    const fn both(law: L) -> Self {
        Self { drag: Directed(law, Direction::Drag), lateral: Directed(law, Direction::Lateral) }
    }
}

impl Choice for Directed<RmsLaw> {
    fn names(&self) -> Names {
        match self.1 {
            Direction::Drag => {
                &[&["fitted", "cdrmsp2"], &["gaussian-fit", "cdrmsp1"], &["gaussian-exact"]]
            }
            Direction::Lateral => {
                &[&["fitted", "clrmsp2"], &["gaussian-fit", "clrmsp1"], &["gaussian-exact"]]
            }
        }
    }
    fn index(&self) -> usize {
        self.0 as usize
    }
    fn choose(&mut self, index: usize) {
        self.0 = [RmsLaw::Fitted, RmsLaw::GaussianFit, RmsLaw::GaussianExact][index];
    }
}

impl Choice for Directed<TimeScaleLaw> {
    fn names(&self) -> Names {
        match self.1 {
            Direction::Drag => &[&["fitted", "EquTd"], &["power-law", "Td_powerlaw1"]],
            Direction::Lateral => &[&["fitted", "EquTl"], &["power-law", "TL_powerlaw1"]],
        }
    }
    fn index(&self) -> usize {
        self.0 as usize
    }
    fn choose(&mut self, index: usize) {
        self.0 = [TimeScaleLaw::Fitted, TimeScaleLaw::PowerLaw][index];
    }
}

choice! {
    Fluctuation {
        Same = "same",
        Separate = "separate",
        None = "none",
    }
}

choice! {
    Axes {
        Xyz = "xyz",
        Xy = "xy",
        Xz = "xz",
        Yz = "yz",
        X = "x",
        Y = "y",
        Z = "z",
    }
}

impl Axes {
    /// The axes that are in both, if any.
    pub fn shared_with(self, other: Self) -> Option<Self> {
        let shared = [0, 1, 2].map(|axis| self.weights()[axis] * other.weights()[axis]);
        [Self::Xyz, Self::Xy, Self::Xz, Self::Yz, Self::X, Self::Y, Self::Z]
            .into_iter()
            .find(|axes| axes.weights() == shared)
    }

    /// `vector`, along the axes that fluctuate.
    #[inline(always)]
    pub fn keep<R: Real>(self, vector: Vector<R>) -> Vector<R> {
        if self == Self::Xyz {
            return vector;
        }
        let [x, y, z] = self.weights();
        vector.scaled_by(Vector([R::splat(x), R::splat(y), R::splat(z)]))
    }

    /// One for each axis that fluctuates, and zero for the others.
    #[inline(always)]
    fn weights(self) -> [f64; 3] {
        match self {
            Self::Xyz => [1.0, 1.0, 1.0],
            Self::Xy => [1.0, 1.0, 0.0],
            Self::Xz => [1.0, 0.0, 1.0],
            Self::Yz => [0.0, 1.0, 1.0],
            Self::X => [1.0, 0.0, 0.0],
            Self::Y => [0.0, 1.0, 0.0],
            Self::Z => [0.0, 0.0, 1.0],
        }
    }
}

choice! {
    Anisotropy {
        /// Follows the preset, so that the order of setting the two does not matter.
        Auto = "auto",
        Isotropic = "isotropic",
        PerAxis = "per-axis",
        Tensor = "tensor",
    }
}

impl Anisotropy {
    /// This choice, or `preferred` in place of `Auto`.
    pub fn or(self, preferred: Self) -> Self {
        if self == Self::Auto { preferred } else { self }
    }
}

choice! {
    UnrealizableStress {
        Error = "error",
        Clip = "clip",
    }
}

/// The instruction set that was asked for; `None` is the fastest.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Instructions(pub Option<InstructionSet>);

impl Choice for Instructions {
    fn names(&self) -> Names {
        &[&["auto"], &["avx512"], &["avx2"], &["neon"], &["scalar"]]
    }

    fn index(&self) -> usize {
        InstructionSet::ALL.iter().position(|&set| Some(set) == self.0).map_or(0, |index| index + 1)
    }

    fn choose(&mut self, index: usize) {
        self.0 = index.checked_sub(1).map(|index| InstructionSet::ALL[index]);
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Settings {
    pub seed: u64,
    pub preset: PresetName,
    pub mean_drag: MeanDragLaw,
    pub rms: ByDirection<Directed<RmsLaw>>,
    pub time_scale: ByDirection<Directed<TimeScaleLaw>>,
    pub fluctuation: Fluctuation,
    pub axes: Axes,
    pub anisotropy: Anisotropy,
    pub unrealizable_stress: UnrealizableStress,
    /// These three stand in for the fields of the same names.
    pub anisotropy_ratio: Option<f64>,
    pub saltation_velocity_ratio: Option<f64>,
    pub volume_fraction: f64,
    pub drag_law: DragLaw,
    /// Stands in for the field of the same name.
    pub sphericity: f64,
    pub surface_tension: Option<f64>,
    pub mean_free_path: Option<f64>,
    pub brownian_temperature: Option<f64>,
    pub coefficients: Coefficients,
    pub fitted_range: FittedRange,
    pub threads: u64,
    pub instruction_set: Instructions,
}

impl Default for Settings {
    fn default() -> Self {
        Self::PAPER
    }
}

impl Settings {
    /// The model that the paper validates.
    pub const PAPER: Self = Self {
        seed: 0,
        preset: PresetName::Paper,
        mean_drag: MeanDragLaw::Fitted,
        rms: ByDirection::both(RmsLaw::Fitted),
        time_scale: ByDirection::both(TimeScaleLaw::Fitted),
        fluctuation: Fluctuation::Same,
        axes: Axes::Xyz,
        anisotropy: Anisotropy::Auto,
        unrealizable_stress: UnrealizableStress::Error,
        anisotropy_ratio: None,
        saltation_velocity_ratio: None,
        volume_fraction: 0.0,
        drag_law: DragLaw::Sphere,
        sphericity: 1.0,
        surface_tension: None,
        mean_free_path: None,
        brownian_temperature: None,
        coefficients: Coefficients::PAPER,
        fitted_range: FittedRange::PAPER,
        threads: 1,
        instruction_set: Instructions(None),
    };

    /// Whether the formulas for isotropic turbulence are those of `other`.
    pub fn has_formulas_of(&self, other: &Self) -> bool {
        let Self { seed, threads, instruction_set, fitted_range, anisotropy, .. } = *self;
        *self == Self { seed, threads, instruction_set, fitted_range, anisotropy, ..*other }
    }

    #[inline(always)]
    pub fn fluctuates(&self) -> bool {
        self.fluctuation != Fluctuation::None
    }

    /// The drag law of still fluid, with none of the presets' physics.
    pub fn with_standard_drag(self, fluctuation: Fluctuation) -> Self {
        let mean_drag = MeanDragLaw::SchillerNaumann;
        Self { preset: PresetName::Paper, mean_drag, fluctuation, ..self }
    }
}
