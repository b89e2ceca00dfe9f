//! The statistics of the force on fixed particles in a turbulent stream, beside the model's.
//!
//! It serves one resolved sphere or many probes. Lengths are in diameters, velocities in that of
//! the stream, and the fluid's density is 1.

mod curves;

use std::f64::consts::FRAC_PI_8;

use serde_json::json;

use super::intervals::Finding;
use crate::analysis::{History, Interval, Length, Statistics, correlation};
use crate::case::closures::{Groups, schiller_naumann};
use crate::case::comparison::Run;
use crate::{Flag, Model, Quantity};
pub use curves::{AUTOCORRELATION, PARITY, PDF};

/// The results that make the closing table.
pub const SHOWN: [&str; 7] = [
    "size_ratio",
    "drag_coefficient",
    "drag_increment",
    "drag_rms",
    "lateral_rms",
    "drag_time_scale",
    "lateral_time_scale",
];

const PAIRS: [(&str, [usize; 2]); 3] =
    [("correlation_xy", [0, 1]), ("correlation_xz", [0, 2]), ("correlation_yz", [1, 2])];

/// What the forces are set against.
pub struct Comparison<'a> {
    pub model: &'a Model,
    /// As they were measured.
    pub groups: Groups,
    /// The drag coefficient that the same grid and box give without turbulence.
    pub uniform_drag: Option<f64>,
}

impl Comparison<'_> {
    /// The results of independent histories of the force, less their transient. Their curves and
    /// warnings go to the run.
    pub fn findings(&self, forces: &[History], run: &mut Run) -> Vec<Finding> {
        let Groups { reynolds, intensity, size_ratio } = self.groups;
        let (drag, lateral) = (Statistics::of(forces, &[0]), Statistics::of(forces, &[1, 2]));
        let predict = |output| self.groups.closure(self.model, output).map_or(f64::NAN, |it| it.0);
        let against = |name, measured, output| Finding::new(name, measured, predict(output));
        let kolmogorov_time = reynolds / size_ratio.powi(2);
        let rms = |of: &Statistics| of.rms.map(|rms| rms / (FRAC_PI_8 * intensity.powi(2)));
        let time = |of: &Statistics| of.integral_time.map(|time| time / kolmogorov_time);
        let coefficient = drag.mean.map(|force| force / FRAC_PI_8);
        let increment = |name, base: f64| {
            against(name, coefficient.map(|drag| drag / base - 1.0), Quantity::DragIncrement)
        };

        let mut findings = vec![
            against("drag_coefficient", coefficient, Quantity::DragPerSlip),
            increment("drag_increment", schiller_naumann(reynolds)),
            against("drag_rms", rms(&drag), Quantity::DragRms),
            against("lateral_rms", rms(&lateral), Quantity::LateralRms),
            against("drag_time_scale", time(&drag), Quantity::DragTimeScale),
            against("lateral_time_scale", time(&lateral), Quantity::LateralTimeScale),
        ];
        findings.extend(self.uniform_drag.map(|base| increment("drag_increment_same_grid", base)));
        curves::put_parity(run, &findings);
        let times = [Quantity::DragTimeScale, Quantity::LateralTimeScale].map(predict);
        curves::put_shapes(run, [&drag, &lateral], times.map(|time| time * kolmogorov_time));

        // The model's force is Gaussian, and its components are independent.
        let shapes = [("drag_r_squared", &drag), ("lateral_r_squared", &lateral)];
        findings
            .extend(shapes.map(|(name, of)| Finding::new(name, of.distribution.r_squared, 1.0)));
        findings
            .extend(PAIRS.map(|(name, pair)| Finding::new(name, correlation(forces, pair), 0.0)));

        run.put("kolmogorov_time", json!(kolmogorov_time));
        run.put("drag_coefficient_schiller_naumann", json!(schiller_naumann(reynolds)));
        run.put("drag_coefficient_uniform", json!(self.uniform_drag));
        put_length(run, &[("drag", &drag), ("lateral force", &lateral)]);
        self.put_flags(run);
        findings
    }

    fn put_flags(&self, run: &mut Run) {
        match self.groups.closure(self.model, Quantity::DragPerSlip) {
            Ok((_, flags)) => run.put("flags", json!(Flag::names(flags).collect::<Vec<_>>())),
            Err(error) => run.warnings.push(format!("the model makes no prediction: {error}")),
        }
    }
}

/// Says how many integral times the shortest of these records holds, and warns of too few.
pub fn put_length(run: &mut Run, records: &[(&str, &Statistics)]) {
    let holds = |statistics: &Statistics| match statistics.length {
        Length::Enough { holds } | Length::TooShort { holds, .. } => holds,
        Length::Unknown => 0.0,
    };
    let is_short = |statistics: &Statistics| !matches!(statistics.length, Length::Enough { .. });
    let short = records.iter().filter(|record| is_short(record.1));
    let shortest = short.min_by(|one, other| holds(one.1).total_cmp(&holds(other.1)));
    let fewest = records.iter().map(|record| holds(record.1)).fold(f64::INFINITY, f64::min);
    run.put("integral_times_held", json!(fewest));
    run.put("is_long_enough", json!(shortest.is_none()));
    run.warnings.extend(shortest.map(|(name, Statistics { length, .. })| {
        format!("for the {name}, {length}. Intervals are missing or too narrow; raise time.end")
    }));
}

/// The value and the two ends.
fn parts(Interval { value, low, high }: Interval) -> [f64; 3] {
    [value, low, high]
}
