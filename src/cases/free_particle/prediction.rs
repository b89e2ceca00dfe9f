//! A small run of the case, to stand beside a resolved sphere.

use super::flow::Flow;
use super::motion::FreeMotion;
use crate::Integrator;
use crate::cases::closures::Groups;
use crate::io::case_file::Schedule;
use crate::io::{Error, Result};
use crate::tracker::Cloud;

/// Together they give an rms within about 0.5%.
const PARTICLES: u64 = 512;
/// A step is a twentieth of the longer of the response time and the force's time scale.
const STEPS_PER_TIME_SCALE: f64 = 20.0;
const STEPS: u64 = 2000;

/// The mean velocity over that of the stream, and its rms over the fluid's.
pub fn predict(
    integrator: &Integrator,
    Groups { reynolds, intensity, size_ratio }: Groups,
    density_ratio: f64,
    acceleration: [f64; 3],
) -> Result<[[f64; 3]; 2]> {
    let flow = Flow::new(String::new(), [reynolds, intensity, size_ratio], None);
    let [response, memory] = flow.time_scales(density_ratio)?;
    let dt = response.max(memory) / STEPS_PER_TIME_SCALE;
    let schedule = Schedule { dt, steps: STEPS, settling_steps: STEPS / 10 };
    let motion = FreeMotion { integrator, flow: &flow, density_ratio, acceleration, schedule };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
    let pool = pool.map_err(|error| Error::case(format!("cannot start a thread: {error}")))?;
    let cloud = pool.install(|| Cloud::simulate(&motion, PARTICLES, &schedule, None, &|_| ()))?;
    let summary = motion.conclude(cloud, PARTICLES).summary;
    let vector =
        |name: &str| [0, 1, 2].map(|axis| summary[name][axis].as_f64().unwrap_or(f64::NAN));
    Ok(["velocity_mean", "velocity_rms"].map(vector))
}
