//! The summary, the tables and the warnings of a channel run.

use serde_json::json;

use crate::cases::cloud::{K_ALONE, MeanFlow, SiUnits, profiles, report_cloud};
use crate::io::case_file::models::{NamedModel, is_general};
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

/// What the flow lacks for those of the models that have no wall layer of their own.
pub fn profile_warnings(flow: &MeanFlow, contact: Contact, models: &[NamedModel]) -> Vec<String> {
    if models.iter().all(|model| is_general(&model.integrator)) {
        return Vec::new();
    }
    let extrapolated = flow.unresolved_layer().map(|first| {
        format!(
            "the profile starts at y+ {first:.1}; the flow nearer the wall, which decides how \
             particles gather and deposit, is extrapolated for every model but general"
        )
    });
    let isotropic = (contact == Contact::Absorb && !flow.has_stresses()).then(|| K_ALONE.into());
    isotropic.into_iter().chain(extrapolated).collect()
}
