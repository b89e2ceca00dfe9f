//! The velocity of free particles in a turbulent stream, beside the model's.

use serde_json::json;

use super::measurements::Measurement;
use crate::Integrator;
use crate::cases::free_particle;
use crate::cases::stream_groups::Groups;
use crate::io::report::Run;
use crate::physics::buoyancy::less_buoyancy;
use crate::recording::VelocityStatistics;
use crate::statistics::Interval;

const MEANS: [&str; 3] = ["u_mean", "v_mean", "w_mean"];
const RMS: [&str; 3] = ["u_rms", "v_rms", "w_rms"];

/// The particles whose velocities are set against the model's.
pub struct VelocityComparison {
    pub integrator: Integrator,
    pub density_ratio: f64,
    pub gravity: [f64; 3],
}

impl VelocityComparison {
    /// With each rms over the fluid's.
    pub fn put(
        &self,
        run: &mut Run,
        measured: &VelocityStatistics,
        groups: Groups,
    ) -> Vec<Measurement> {
        let Self { ref integrator, density_ratio, gravity } = *self;
        let acceleration = less_buoyancy(gravity, density_ratio);
        let predicted = free_particle::predict(integrator, groups, density_ratio, acceleration);
        let [model_means, model_rms] = predicted.unwrap_or_else(|error| {
            run.warnings.push(format!("the model makes no prediction: {error}"));
            [[f64::NAN; 3]; 2]
        });
        let relative = |rms: Interval| rms.map(|rms| rms / groups.intensity);
        let rms = measured.rms.map(relative);
        run.put("density_ratio", json!(density_ratio));
        run.put("velocity_mean", json!(measured.means.map(|mean| mean.value)));
        run.put("velocity_rms", json!(rms.map(|rms| rms.value)));

        let model_pooled = (model_rms.iter().map(|rms| rms * rms).sum::<f64>() / 3.0).sqrt();
        let means =
            (0..3).map(|at| Measurement::new(MEANS[at], measured.means[at], model_means[at]));
        let rms = (0..3).map(|at| Measurement::new(RMS[at], rms[at], model_rms[at]));
        let pooled = Measurement::new("pooled_rms", relative(measured.pooled_rms), model_pooled);
        means.chain(rms).chain([pooled]).collect()
    }
}
