//! The numbers in the fitted forms, and the range that they were fitted over.

use std::f64::consts::{LN_2, LN_10};

use super::direction::ByDirection;

/// `ΔC_D = factor · Re^0.687 · I^intensity_exponent · Re_λ^taylor_exponent / (1 + 0.15 Re^0.687)`
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Increment {
    pub factor: f64,
    pub intensity_exponent: f64,
    pub taylor_exponent: f64,
}

/// `C_rms = 24/Re' · [1 + 0.15 Re'^0.687 (offset + factor · I^intensity_exponent · (D/η)^size_exponent)]`
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rms {
    pub offset: f64,
    pub factor: f64,
    pub intensity_exponent: f64,
    pub size_exponent: f64,
}

/// `T/τ_η = factor · Re_λ^taylor_exponent / (1 + amplitude · e^(−decay·I))`
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TimeScale {
    pub factor: f64,
    pub taylor_exponent: f64,
    pub amplitude: f64,
    pub decay: f64,
}

/// `T/τ_η = factor · I^intensity_exponent · Re^reynolds_exponent · (D/η)^size_exponent`
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TimePowerLaw {
    pub factor: f64,
    pub intensity_exponent: f64,
    pub reynolds_exponent: f64,
    pub size_exponent: f64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Coefficients {
    pub increment: Increment,
    pub rms: ByDirection<Rms>,
    pub time_scale: ByDirection<TimeScale>,
    pub time_power_law: ByDirection<TimePowerLaw>,
}

impl Coefficients {
    /// Wang & Hu's fit.
    pub const PAPER: Self = Self {
        increment: Increment { factor: 0.015, intensity_exponent: 0.858, taylor_exponent: 0.474 },
        rms: ByDirection {
            drag: Rms {
                offset: 1.702,
                factor: 0.556,
                intensity_exponent: -0.891,
                size_exponent: 0.111,
            },
            lateral: Rms {
                offset: 1.689,
                factor: 0.226,
                intensity_exponent: -1.173,
                size_exponent: 0.432,
            },
        },
        time_scale: ByDirection {
            drag: TimeScale {
                factor: 0.634,
                taylor_exponent: 0.654,
                amplitude: 4.614,
                decay: 2.282,
            },
            lateral: TimeScale {
                factor: 0.708,
                taylor_exponent: 0.625,
                amplitude: 13.012,
                decay: 2.565,
            },
        },
        time_power_law: ByDirection {
            drag: TimePowerLaw {
                factor: 1.175,
                intensity_exponent: 1.415,
                reynolds_exponent: 1.074,
                size_exponent: -1.132,
            },
            lateral: TimePowerLaw {
                factor: 0.953,
                intensity_exponent: 1.496,
                reynolds_exponent: 0.946,
                size_exponent: -1.048,
            },
        },
    };
}

/// The least and the greatest value of each group.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct FittedRange {
    pub reynolds: [f64; 2],
    pub intensity: [f64; 2],
    pub size_ratio: [f64; 2],
    pub taylor_reynolds: [f64; 2],
}

impl FittedRange {
    /// The span of Wang & Hu's Appendix A.
    pub const PAPER: Self = Self {
        reynolds: [0.1, 300.0],
        intensity: [0.1, 20.0],
        size_ratio: [0.22, 76.9],
        taylor_reynolds: [6.0, 164.0],
    };

    /// The logarithms of [`Self::PAPER`].
    pub const LN_PAPER: Self = Self {
        reynolds: [-LN_10, 5.703782474656201],
        intensity: [-LN_10, LN_10 + LN_2],
        size_ratio: [-1.5141277326297755, 4.3425058765115985],
        taylor_reynolds: [1.791759469228055, 5.099866427824199],
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_logarithms_are_those_of_the_range() {
        let bounds = |range: FittedRange| {
            [range.reynolds, range.intensity, range.size_ratio, range.taylor_reynolds].concat()
        };
        for (bound, ln) in bounds(FittedRange::PAPER).iter().zip(bounds(FittedRange::LN_PAPER)) {
            assert!((bound.ln() - ln).abs() < 1e-15, "{bound}");
        }
    }
}
