//! The velocity of free particles in a turbulent stream, beside the model's.

use serde_json::json;

use super::intervals::Finding;
use crate::Integrator;
use crate::cases::closures::Groups;
use crate::cases::free_particle;
use crate::io::report::Run;
use crate::physics::buoyancy::less_buoyancy;
use crate::statistics::Interval;

const MEANS: [&str; 3] = ["u_mean", "v_mean", "w_mean"];
const RMS: [&str; 3] = ["u_rms", "v_rms", "w_rms"];

/// What moves a free particle, beside the flow.
#[derive(Clone, Copy)]
pub struct Body {
    pub density_ratio: f64,
    pub gravity: [f64; 3],
}

/// In units of the stream's speed.
pub struct Velocities {
    pub means: [Interval; 3],
    pub rms: [Interval; 3],
    /// Of the three components together.
    pub pooled_rms: Interval,
}

impl Velocities {
    /// With each rms over the fluid's.
    pub fn findings(
        &self,
        Body { density_ratio, gravity }: Body,
        groups: Groups,
        integrator: &Integrator,
        run: &mut Run,
    ) -> Vec<Finding> {
        let acceleration = less_buoyancy(gravity, density_ratio);
        let predicted = free_particle::predict(integrator, groups, density_ratio, acceleration);
        let [model_means, model_rms] = predicted.unwrap_or_else(|error| {
            run.warnings.push(format!("the model makes no prediction: {error}"));
            [[f64::NAN; 3]; 2]
        });
        let relative = |rms: Interval| rms.map(|rms| rms / groups.intensity);
        let rms = self.rms.map(relative);
        run.put("density_ratio", json!(density_ratio));
        run.put("velocity_mean", json!(self.means.map(|mean| mean.value)));
        run.put("velocity_rms", json!(rms.map(|rms| rms.value)));

        let model_pooled = (model_rms.iter().map(|rms| rms * rms).sum::<f64>() / 3.0).sqrt();
        let means = (0..3).map(|at| Finding::new(MEANS[at], self.means[at], model_means[at]));
        let rms = (0..3).map(|at| Finding::new(RMS[at], rms[at], model_rms[at]));
        let pooled = Finding::new("pooled_rms", relative(self.pooled_rms), model_pooled);
        means.chain(rms).chain([pooled]).collect()
    }
}
