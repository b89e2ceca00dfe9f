//! Telling when a step is too long for the flow, which the integrator holds constant over it.

use super::units::SiUnits;
use crate::Integrator;
use crate::io::case_file::Schedule;
use crate::io::case_file::models::is_general;

/// The t+ beyond which a step next to a wall raises the streamwise rms velocity by about 5%.
/// `general` follows the wall layer within a step.
pub fn longest_wall_step(integrator: &Integrator, stokes: f64) -> f64 {
    if is_general(integrator) { 20.0 } else { stokes.clamp(5.0, 20.0) }
}

/// `None` if the step is at most `longest`, in the units of the run.
pub fn step_warning(schedule: Schedule, longest: f64, units: Option<SiUnits>) -> Option<String> {
    let shown = match units {
        Some(units) => format!("{:.2e} s", longest * units.time()),
        None => format!("{longest:.0}"),
    };
    // The margin lets the value that the warning shows pass.
    (schedule.dt > 1.1 * longest).then(|| {
        format!("the flow changes too much along a particle's step; lower time.dt to {shown}")
    })
}
