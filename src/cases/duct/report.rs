//! The summary, the table and the plot of deposition against the particles' size.

use serde_json::{Value, json};

use super::correlation::measured_deposition;
use super::flow::Duct;
use crate::cases::cloud::report_cloud;
use crate::io::report::{Axis, Curve, Figure, Panel, Reference, Report, Run, Table};
use crate::statistics::Estimate;
use crate::tracker::Cloud;
use crate::tracker::sampling::DepositionSampler;

/// With fewer deposits than this, the run warns.
const FEWEST_DEPOSITS: f64 = 10.0;
const CORRELATION: &str = "measured correlation";

/// In wall units and in SI.
const MEAN: [&str; 2] = ["deposition_velocity", "deposition_velocity_si"];
const SURFACES: [[&str; 2]; 3] = [
    ["floor_deposition", "floor_deposition_si"],
    ["wall_deposition", "wall_deposition_si"],
    ["ceiling_deposition", "ceiling_deposition_si"],
];
/// The first columns of `deposition.csv`; the errors of all but the first follow.
pub const REFERENCE_COLUMNS: [&str; 6] =
    ["diameter_si", MEAN[0], SURFACES[0][0], SURFACES[1][0], SURFACES[2][0], "penetration"];
const DIAMETER: Axis = Axis::logarithmic(REFERENCE_COLUMNS[0], "diameter [m]");
const PENETRATION: Axis = Axis::linear("penetration", "penetration");
const VERTICAL: [Axis; 2] = [Axis::logarithmic(MEAN[0], "deposition velocity, V+"), PENETRATION];
const HORIZONTAL: [Axis; 4] = [
    Axis::logarithmic(SURFACES[0][0], "V+ on the floor"),
    Axis::logarithmic(SURFACES[1][0], "V+ on the side walls"),
    Axis::logarithmic(SURFACES[2][0], "V+ on the ceiling"),
    PENETRATION,
];

/// One size of particle in the duct's flow, in wall units.
pub struct Aerosol {
    /// [m]
    pub diameter: f64,
    pub stokes: f64,
    /// Its speed in still fluid.
    pub settling: f64,
    /// The part of that towards the floor.
    pub sinking: f64,
    /// Of its Brownian motion.
    pub schmidt: f64,
}

pub fn report(cloud: &Cloud<DepositionSampler>, duct: &Duct, aerosol: &Aerosol) -> Run {
    let (rates, units, scale) = (&cloud.statistics, duct.units, duct.velocity_per_rate());
    let history = Table::from_rows(["time", "airborne"], &cloud.history);
    let mut run = report_cloud(&cloud.record, history, Some(units));
    run.put("diameter_si", json!(aerosol.diameter));
    run.put("friction_reynolds", json!(duct.section.half_width));
    run.put("bulk_velocity_si", json!(duct.solution.bulk_velocity() * units.velocity));
    run.put("deposits", json!(rates.deposits));
    run.show("stokes", aerosol.stokes);
    run.show("still_settling_velocity_si", aerosol.settling * units.velocity);

    let (mean, surfaces) = (rates.total.scaled(scale), rates.by_surface.map(|it| it.scaled(scale)));
    for (name, result) in results(duct, mean, surfaces) {
        run.show_estimate(name, result);
    }
    let wall = measured_deposition(aerosol.stokes, aerosol.schmidt);
    let [floor, ceiling] = [1.0, -1.0].map(|sign| (wall + sign * aerosol.sinking).max(0.0));
    let quoted = [floor, wall, ceiling].map(Estimate::without_error);
    let quoted =
        results(duct, Estimate::without_error(0.25 * (floor + ceiling) + 0.5 * wall), quoted);
    let quoted: Vec<_> = quoted.iter().map(|&(name, result)| (name, result.value)).collect();
    run.quote(CORRELATION, &quoted);
    run.put("correlation", quoted.iter().map(|&(name, value)| (name, json!(value))).collect());

    if mean.value.is_nan() {
        run.warnings.push("every particle had deposited before time.average_from; lower it".into());
    } else if rates.deposits < FEWEST_DEPOSITS {
        run.warnings.push(format!(
            "only {} particles deposited, and each stands for {:.1e} m/s; raise particles.count",
            rates.deposits,
            rates.resolution * scale * units.velocity
        ));
    }
    run
}

/// The deposition velocities in both units, and the penetration.
fn results(duct: &Duct, mean: Estimate, surfaces: [Estimate; 3]) -> Vec<(&'static str, Estimate)> {
    let surfaces = SURFACES.into_iter().zip(surfaces).filter(|_| duct.is_horizontal);
    let mut results = Vec::new();
    for ([name, in_si], velocity) in surfaces.chain([(MEAN, mean)]) {
        results.extend([(name, velocity), (in_si, velocity.scaled(duct.units.velocity))]);
    }
    let value = duct.penetration(mean.value);
    let error = value * duct.length * mean.error / duct.velocity_per_rate();
    results.push((PENETRATION.column, Estimate { value, error }));
    results
}

/// Gathers the runs of all the sizes into `deposition.csv` and its plot.
pub fn add_curves(report: &mut Report, duct: &Duct, reference: Option<&Reference>) {
    let mut runs = report.summary["runs"].as_array().cloned().unwrap_or_default();
    let mut models: Vec<String> = Vec::new();
    for name in runs.iter().filter_map(|run| run["model"].as_str()) {
        if !models.iter().any(|known| known == name) {
            models.push(name.into());
        }
    }
    let number = |run: &Value, name: &str| run[name].as_f64().unwrap_or(f64::NAN);
    runs.sort_by(|one, other| {
        number(one, DIAMETER.column).total_cmp(&number(other, DIAMETER.column))
    });
    let table = |model: &str, part: &dyn Fn(&Value) -> &Value| {
        let runs = || runs.iter().filter(move |run| run["model"] == model);
        let estimate = |run, name: &&str| Estimate {
            value: number(part(run), name),
            error: number(part(run), &format!("{name}_error")),
        };
        let row = |run| REFERENCE_COLUMNS[1..].iter().map(|name| estimate(run, name)).collect();
        let rows: Vec<Vec<_>> = runs().map(row).collect();
        let diameters = runs().map(|run| number(run, DIAMETER.column)).collect();
        let mut table = Table::with_errors(&REFERENCE_COLUMNS, diameters, &rows);
        table.0.insert(1, ("stokes".into(), runs().map(|run| number(run, "stokes")).collect()));
        table
    };

    let mut series: Vec<_> =
        models.iter().map(|name| (&**name, table(name, &|run| run), false)).collect();
    report.tables.push(("deposition".into(), series[0].1.clone()));
    for (name, table, _) in series.iter().filter(|_| models.len() > 1) {
        report.tables.push((format!("deposition-{name}"), table.clone()));
    }
    series.push((CORRELATION, table(&models[0], &|run| &run["correlation"]), reference.is_none()));
    series.extend(reference.map(|given| (&*given.label, given.table.clone(), true)));
    let panel = |&y: &Axis| {
        let curve = |(label, table, is_reference): &(&str, Table, bool)| {
            let points = table.points(DIAMETER.column, y.column).into_iter().map(Into::into);
            Curve {
                label: label.to_string(),
                points: points.collect(),
                is_reference: *is_reference,
            }
        };
        Panel { x: DIAMETER, y, curves: series.iter().map(curve).collect() }
    };
    let axes = if duct.is_horizontal { &HORIZONTAL[..] } else { &VERTICAL };
    report.figures.push(Figure {
        name: "deposition".into(),
        title: format!("Deposition at Re_τ {:.0}", duct.section.half_width),
        panels: axes.iter().map(panel).collect(),
    });
}
