//! The summary, the tables and the warnings of a channel run.

use serde_json::json;

use crate::cases::cloud::{MeanFlow, SiUnits, profiles, report_cloud};
use crate::io::report::Run;
use crate::tracker::sampling::ChannelSampler;
use crate::tracker::{ChannelFlow, Cloud, Contact, ParallelWalls};

pub fn report(
    cloud: &Cloud<ChannelSampler<ChannelFlow>>,
    walls: &ParallelWalls,
    stokes: f64,
    units: Option<SiUnits>,
) -> Run {
    let mut run = report_cloud(&cloud.record, profiles::history(&cloud.history), units);
    profiles::put(&mut run, &cloud.statistics, walls.contact, units);
    run.put("stokes", json!(stokes));
    run.put("diameter_plus", json!(2.0 * walls.radius));
    run.put("friction_reynolds", json!(walls.half_height));
    run
}

/// What holds for every run in this profile.
pub fn profile_warning(flow: &MeanFlow, contact: Contact) -> Option<String> {
    let warning = "the profile has only k, which overstates the wall-normal fluctuations next to a \
                   wall, and so the deposition of light particles";
    (contact == Contact::Absorb && !flow.has_stresses()).then(|| warning.into())
}
