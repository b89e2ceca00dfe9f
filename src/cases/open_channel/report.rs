//! The summary, the tables and the plots of a suspension.

use serde_json::json;

use super::flow::OpenChannelFlow;
use crate::cases::cloud::{profiles, report_cloud};
use crate::io::case_file::{Column, References, load_columns};
use crate::io::report::{Axis, Plot, Reference, Run, Table};
use crate::io::{Error, Result};
use crate::physics::wall_layer::VON_KARMAN;
use crate::statistics::Estimate;
use crate::tracker::sampling::{ROUSE_RANGE, RouseProfile, SuspensionSampler};
use crate::tracker::{ChannelFlow, Cloud};

const HEIGHT: Axis = Axis::linear("y_over_h", "height / depth");
const RELATIVE: Axis =
    Axis::logarithmic("relative_concentration", "concentration / that at 0.1 of the depth");
const ROUSE: &str = "Rouse";
const REFERENCE_COLUMNS: [Column; 2] =
    [(HEIGHT.column, &["z_over_h", "y/h", "z/h"]), ("concentration", &["c"])];

pub const PLOTS: [Plot; 2] = [
    Plot {
        name: "concentration",
        title: "Suspended sediment",
        panels: &[("profiles", RELATIVE, HEIGHT)],
    },
    Plot {
        name: "velocities",
        title: "Particle velocities",
        panels: &[
            ("profiles", Axis::linear("u_mean_si", "mean velocity [m/s]"), HEIGHT),
            ("profiles", Axis::linear("v_rms_si", "vertical rms [m/s]"), HEIGHT),
        ],
    },
];

/// `settling` is the grain's downward velocity in still water, in wall units.
pub fn report(
    cloud: &Cloud<SuspensionSampler<ChannelFlow>>,
    flow: &OpenChannelFlow,
    settling: f64,
) -> Run {
    let (statistics, units) = (&cloud.statistics, flow.units);
    let mut run = report_cloud(&cloud.record, profiles::history(&cloud.history), Some(units));
    let theory = RouseProfile { exponent: settling / VON_KARMAN, concentration: 1.0 };
    run.show_estimate("rouse_exponent", statistics.rouse_exponent);
    run.show("still_settling_velocity_si", settling * units.velocity);
    run.show("friction_velocity_si", units.velocity);
    run.show("bulk_velocity_si", flow.bulk_velocity() * units.velocity);
    run.put("rouse_number", json!(theory.exponent));
    run.put("friction_reynolds", json!(flow.depth));
    run.put_estimates("concentration_range", &statistics.profiles.concentration_range);
    run.quote(ROUSE, &[("rouse_exponent", theory.exponent)]);

    let slabs = &statistics.profiles.slabs;
    let heights: Vec<_> = slabs.iter().map(|slab| slab.y / flow.depth).collect();
    // Rouse's profile is singular at the surface.
    let below_surface = heights.iter().filter(|&&height| height < 0.95);
    let curve: Vec<_> = below_surface.map(|&height| [height, theory.at(height)]).collect();
    run.draw(ROUSE, "profiles", Table::from_rows([HEIGHT.column, RELATIVE.column], &curve));

    let mut table = profiles::table(slabs);
    units.add_columns(&mut table);
    table.0.insert(0, (HEIGHT.column.into(), heights));
    add_relative_concentration(&mut table, statistics.foot_concentration);
    run.tables.insert(0, ("profiles", table));

    run.warnings.extend(profiles::drift_warning(&statistics.profiles));
    if statistics.rouse_exponent.value.is_nan() {
        run.warnings.push(format!(
            "too few grains rose to {} of the depth to give the Rouse exponent; they may travel \
             as bed load, or particles.count may be too low",
            ROUSE_RANGE[1]
        ));
    }
    run
}

fn add_relative_concentration(table: &mut Table, foot: f64) {
    let relative = table.column("concentration").unwrap_or_default().iter().map(|it| it / foot);
    table.0.push((RELATIVE.column.into(), relative.collect()));
}

/// A measured concentration in any unit, with the exponent that fits it.
pub fn load_reference(references: &References, condition: usize) -> Result<Option<Reference>> {
    let loaded = references.load_with(condition, |path| load_columns(path, &REFERENCE_COLUMNS, 2));
    let Some(mut reference) = loaded? else { return Ok(None) };
    let mut points = reference.table.points(HEIGHT.column, "concentration");
    points.retain(|&[y, c]| (ROUSE_RANGE[0]..=ROUSE_RANGE[1]).contains(&y) && c > 0.0);
    let fit = RouseProfile::fit(&points.iter().map(|&[y, c]| [y, c, 1.0]).collect::<Vec<_>>());
    if !fit.exponent.is_finite() {
        return Err(Error::case(format!(
            "reference.table needs concentrations at two heights between {} and {} of the depth",
            ROUSE_RANGE[0], ROUSE_RANGE[1]
        )));
    }
    add_relative_concentration(&mut reference.table, fit.concentration);
    reference.results = vec![("rouse_exponent", Estimate::without_error(fit.exponent))];
    Ok(Some(reference))
}
