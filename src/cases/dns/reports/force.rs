//! The statistics of the force on fixed particles in a turbulent stream, beside the model's.
//!
//! It serves one resolved sphere or many probes. Lengths are in diameters, velocities in that of
//! the stream, and the fluid's density is 1.

use std::f64::consts::FRAC_PI_8;

use serde_json::json;

use super::force_curves;
use super::measurements::Measurement;
use super::record_length::put_length;
use crate::cases::stream_groups::Groups;
use crate::io::report::Run;
use crate::physics::drag::drag_coefficient;
use crate::recording::{ForceMoments, ForceStatistics};
use crate::statistics::Interval;
use crate::{Flag, Model, Quantity};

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

/// What the forces are set against.
pub struct ForceComparison<'a> {
    pub model: &'a Model,
    /// As they were measured.
    pub groups: Groups,
    /// The drag coefficient that the same grid and box give without turbulence.
    pub uniform_drag: Option<f64>,
}

impl ForceComparison<'_> {
    /// The curves and warnings go to the run. The `controlled` estimates replace those of the
    /// histories where they are narrower.
    pub fn put(
        &self,
        run: &mut Run,
        force: &ForceStatistics,
        controlled: ForceMoments,
    ) -> Vec<Measurement> {
        let Groups { reynolds, size_ratio, .. } = self.groups;
        let ForceStatistics { drag, lateral, correlations } = force;
        let against =
            |name, measured, output| Measurement::new(name, measured, self.predict(output));
        let kolmogorov_time = reynolds / size_ratio.powi(2);
        let time = |time: Interval| time.map(|time| time / kolmogorov_time);
        let raw = force.moments();
        let [coefficient, drag_rms, lateral_rms] = self.coefficients(raw.narrowed_by(controlled));
        let increment = |name, base: f64| {
            against(name, coefficient.map(|drag| drag / base - 1.0), Quantity::DragIncrement)
        };

        let mut measurements = vec![
            against("drag_coefficient", coefficient, Quantity::DragPerSlip),
            increment("drag_increment", drag_coefficient(reynolds)),
            against("drag_rms", drag_rms, Quantity::DragRms),
            against("lateral_rms", lateral_rms, Quantity::LateralRms),
            against("drag_time_scale", time(drag.integral_time), Quantity::DragTimeScale),
            against("lateral_time_scale", time(lateral.integral_time), Quantity::LateralTimeScale),
        ];
        measurements
            .extend(self.uniform_drag.map(|base| increment("drag_increment_same_grid", base)));
        force_curves::put_parity(run, &measurements);
        let times = [Quantity::DragTimeScale, Quantity::LateralTimeScale];
        force_curves::put_shapes(
            run,
            [drag, lateral],
            times.map(|it| self.predict(it) * kolmogorov_time),
        );

        // The model's force is Gaussian, and its components are independent.
        let shapes = [("drag_r_squared", drag), ("lateral_r_squared", lateral)];
        measurements.extend(
            shapes.map(|(name, of)| Measurement::new(name, of.distribution.r_squared, 1.0)),
        );
        let pairs = ["correlation_xy", "correlation_xz", "correlation_yz"].into_iter();
        measurements
            .extend(pairs.zip(*correlations).map(|(name, it)| Measurement::new(name, it, 0.0)));

        let names = ["drag_coefficient_raw", "drag_rms_raw", "lateral_rms_raw"].into_iter();
        let raw = names.zip(self.coefficients(raw));
        measurements.extend(raw.map(|(name, measured)| Measurement::new(name, measured, f64::NAN)));

        run.put("kolmogorov_time", json!(kolmogorov_time));
        run.put("drag_coefficient_schiller_naumann", json!(drag_coefficient(reynolds)));
        run.put("drag_coefficient_uniform", json!(self.uniform_drag));
        put_length(run, &[("drag", drag), ("lateral force", lateral)]);
        self.put_flags(run);
        measurements
    }

    fn predict(&self, output: Quantity) -> f64 {
        self.groups.closure(self.model, output).map_or(f64::NAN, |closure| closure.0)
    }

    fn coefficients(&self, moments: ForceMoments) -> [Interval; 3] {
        let rms = |rms: Interval| rms.map(|rms| rms / (FRAC_PI_8 * self.groups.intensity.powi(2)));
        [
            moments.drag.map(|force| force / FRAC_PI_8),
            rms(moments.drag_rms),
            rms(moments.lateral_rms),
        ]
    }

    fn put_flags(&self, run: &mut Run) {
        match self.groups.closure(self.model, Quantity::DragPerSlip) {
            Ok((_, flags)) => run.put("flags", json!(Flag::names(flags).collect::<Vec<_>>())),
            Err(error) => run.warnings.push(format!("the model makes no prediction: {error}")),
        }
    }
}
