//! The report of the forced turbulence that particles or a sphere enter.

use serde_json::json;

use super::measurements::Measurement;
use super::turbulence::{DISSIPATION, ENERGY, TIME, resolution_warning};
use crate::cases::dns::readers::Insertion;
use crate::cases::stream_groups::Groups;
use crate::io::report::{Axis, Plot, Run, Table};
use crate::recording::{BACKGROUND_HISTORY, Background, BackgroundResults};

/// The largest departure of a component's rms from the mean that passes without a warning. Weak
/// turbulence can collapse into the longest forced waves, and then loses its isotropy.
const MOST_DEPARTURE: f64 = 0.15;

const MAIN_ENERGY: &str = BACKGROUND_HISTORY.0[3];
const COMPONENTS: [&str; 3] = ["fluid_u_rms", "fluid_v_rms", "fluid_w_rms"];

const PANELS: [(&str, Axis, Axis); 3] = [
    ("history", TIME, ENERGY),
    ("history", TIME, DISSIPATION),
    ("history", TIME, Axis::linear(MAIN_ENERGY, "kinetic energy with the sphere")),
];
pub const PRECURSOR: Plot =
    Plot { name: "history", title: "The precursor's turbulence", panels: &PANELS };
pub const TURBULENCE: Plot =
    Plot { name: "history", title: "The turbulence", panels: PANELS.split_at(2).0 };

/// Adds the times, the warnings and the history. Gives the measured groups and scales.
pub fn put(
    run: &mut Run,
    results: &BackgroundResults,
    insertion: Insertion,
) -> (Groups, Vec<Measurement>) {
    let &BackgroundResults { background, size_ratio, intensity, .. } = results;
    run.put("reynolds", json!(background.reynolds));
    run.put(insertion.key.rsplit('.').next().unwrap_or_default(), json!(background.entry_time));
    run.put("average_from", json!(results.average_from));
    run.warnings.extend(resolution_warning(results.scales.mean, "on average"));
    run.warnings.extend(early_average_warning(results, insertion));
    let shares = results.component_rms.map(|share| share.value);
    if shares.iter().any(|share| (share - 1.0).abs() > MOST_DEPARTURE) {
        run.warnings.push(format!(
            "the turbulence is not isotropic, as the model takes it to be: the rms of u, v and w \
             are {shares:.2?} times u_rms; the run is short, or the box's longest wave has taken \
             over, which forcing.scheme = \"random\" prevents"
        ));
    }
    let mut history = Table::from_rows(BACKGROUND_HISTORY.0, &results.history);
    if results.main_energy.is_none() {
        history.0.pop();
    }
    run.tables.push(("history", history));

    let mut estimates = vec![("size_ratio", size_ratio), ("intensity", intensity)];
    estimates.extend(results.scales.estimates);
    estimates.extend(results.main_energy.map(|energy| (MAIN_ENERGY, energy)));
    estimates.extend(COMPONENTS.into_iter().zip(results.component_rms));
    let groups = Groups {
        reynolds: background.reynolds,
        intensity: intensity.value,
        size_ratio: size_ratio.value,
    };
    (groups, estimates.into_iter().map(|(name, mean)| Measurement::of_blocks(name, mean)).collect())
}

fn early_average_warning(
    results: &BackgroundResults,
    Insertion { subject, key }: Insertion,
) -> Option<String> {
    let Background { entry_time: entered, transient, turnover, .. } = results.background;
    let (from, settled) = (results.average_from, (entered + transient).max(2.0 * turnover));
    if !results.has_entered {
        return Some(format!(
            "{subject} not entered: the turbulence spins up until time {entered:.2}; \
             raise time.end, or lower {key}"
        ));
    }
    (from < settled).then(|| {
        format!(
            "not steady: the averages start at time {from:.2}, and the run settles by about \
             {settled:.2}; raise time.end or time.average_from"
        )
    })
}
