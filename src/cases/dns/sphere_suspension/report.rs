//! The report of a suspension.

use std::path::Path;

use serde_json::json;

use super::sampler::{HISTORY, SphereSuspensionResults};
use crate::cases::dns::kind::Reporter;
use crate::cases::dns::readers::SPHERE_COLUMNS;
use crate::cases::dns::reports::turbulence::TIME;
use crate::dns::{Mobility, Sphere, SphereState};
use crate::io::Result;
use crate::io::case_file::load_columns;
use crate::io::report::{Axis, Plot, Reference, Run, Table};

const PROFILES: [&str; 3] = ["volume_fraction", "u_mean", "sphere_u_mean"];
const PATH: [&str; 11] =
    ["time", "particle", "x", "y", "z", "u", "v", "w", "angular_x", "angular_y", "angular_z"];
const FORCES: [&str; 3] = ["force_x", "force_y", "force_z"];

const Y: Axis = Axis::linear("y", "height, y");
const PLOTS: [Plot; 2] = [
    Plot {
        name: "profiles",
        title: "Suspension",
        panels: &[
            ("profiles", Y, Axis::linear(PROFILES[0], "volume fraction")),
            ("profiles", Y, Axis::linear(PROFILES[1], "velocity of the mixture")),
            ("profiles", Y, Axis::linear(PROFILES[2], "velocity of the spheres")),
        ],
    },
    Plot {
        name: "history",
        title: "Suspension",
        panels: &[
            ("history", TIME, Axis::linear("sphere_u", "mean velocity of the spheres")),
            ("trajectories", TIME, Axis::linear("y", "height of the first sphere")),
        ],
    },
];

pub struct SphereSuspensionReporter {
    /// What the table gives a fixed sphere, which has none of its own.
    pub density_ratio: f64,
}

impl Reporter for SphereSuspensionReporter {
    type Results = SphereSuspensionResults;

    fn read_reference(&self, path: &Path) -> Result<Table> {
        let columns: Vec<_> = ["y"].into_iter().chain(PROFILES).map(|it| (it, &[][..])).collect();
        load_columns(path, &columns, 0)
    }

    fn report(&self, results: &SphereSuspensionResults, _: Option<&mut Reference>) -> Run {
        let mut run = Run::default();
        run.put("average_from", json!(results.period.from));
        run.show("volume_fraction", results.volume_fraction);
        run.show_estimate("pressure_gradient", results.pressure_gradient);
        let velocities = &results.velocities;
        for (name, parts) in [("velocity_mean", velocities.means), ("velocity_rms", velocities.rms)]
        {
            run.put(name, json!(parts.map(|part| part.value)));
            run.put(&format!("{name}_interval"), json!(parts.map(|part| [part.low, part.high])));
        }
        if results.spheres.is_empty() {
            let warning =
                "the spheres have not entered; raise time.end, or lower sphere.insertion_time";
            run.warnings.push(warning.into());
        }
        run.tables.extend([
            ("profiles", profiles(results)),
            ("history", Table::from_rows(HISTORY.0, &results.history)),
            ("trajectories", Table::from_rows(PATH, &results.paths)),
            ("spheres", self.spheres(&results.spheres)),
        ]);
        run
    }

    fn plots(&self) -> &'static [Plot] {
        &PLOTS
    }
}

impl SphereSuspensionReporter {
    fn spheres(&self, spheres: &[(Sphere, SphereState)]) -> Table {
        let row = |(sphere, state): &(Sphere, SphereState)| {
            let kind = match sphere.mobility {
                Mobility::Fixed => [sphere.diameter, self.density_ratio, 1.0],
                Mobility::Free { density_ratio, .. } => [sphere.diameter, density_ratio, 0.0],
            };
            [state.position, kind, state.motion.linear, state.motion.angular, state.load.linear]
        };
        let rows: Vec<_> = spheres.iter().map(row).collect();
        let column = |(at, name): (usize, &str)| {
            (name.into(), rows.iter().map(|row| row.as_flattened()[at]).collect())
        };
        Table(SPHERE_COLUMNS.into_iter().chain(FORCES).enumerate().map(column).collect())
    }
}

fn profiles(SphereSuspensionResults { profiles, .. }: &SphereSuspensionResults) -> Table {
    let mut table = Table(vec![("y".into(), profiles.iter().map(|row| row.0).collect())]);
    for (at, name) in PROFILES.into_iter().enumerate() {
        let (values, errors) =
            profiles.iter().map(|row| (row.1[at].value, row.1[at].error)).unzip();
        table.0.extend([(name.into(), values), (format!("{name}_error"), errors)]);
    }
    table
}
