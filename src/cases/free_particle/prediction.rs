//! A small run of the case, to stand beside a resolved sphere.

use super::flow::Stream;
use crate::Integrator;
use crate::cases::stream_groups::Groups;
use crate::io::Result;
use crate::io::case_file::Schedule;
use crate::tracker::ParticleProperties;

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
    let flow = Stream::new(String::new(), [reynolds, intensity, size_ratio], None);
    let particle = ParticleProperties { diameter: 1.0, density_ratio, acceleration };
    let [response, force_time] = flow.time_scales(integrator, &particle)?;
    let dt = response.max(force_time) / STEPS_PER_TIME_SCALE;
    let schedule = Schedule { dt, steps: STEPS, settling_steps: STEPS / 10 };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
    let pool =
        pool.map_err(|error| crate::Error::Resource(format!("cannot start a thread: {error}")))?;
    let cloud = pool.install(|| flow.track(integrator, particle, PARTICLES, schedule, &|_| ()))?;
    Ok([
        cloud.statistics.velocity_mean.map(|mean| mean.value),
        cloud.statistics.velocity_rms.map(|rms| rms.value * intensity.recip()),
    ])
}
