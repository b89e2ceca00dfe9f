//! The report of the point particles in a box of turbulence.

use serde_json::{Value, json};

use super::particle_sampler::{ClassResults, Correlation, LagRow, ParticleResults};
use crate::cases::dns::readers::not_released;
use crate::io::report::{Axis, Curve, Figure, Panel, Report, Row, Run, Table};
use crate::recording::FlowScales;
use crate::statistics::Estimate;

/// The results that the closing table and the plot show.
const SHOWN: [(&str, &str); 6] = [
    ("velocity_rms_along", "rms velocity along gravity / u"),
    ("seen_time_along", "time scale seen along gravity"),
    ("diffusivity_along", "diffusivity along gravity"),
    ("velocity_rms_across", "rms velocity across gravity / u"),
    ("seen_time_across", "time scale seen across gravity"),
    ("diffusivity_across", "diffusivity across gravity"),
];

pub fn append(results: &ParticleResults, scales: FlowScales, report: &mut Report) {
    let (eulerian, classes) = match results {
        &ParticleResults::NotReleased { release_time } => {
            return report.warnings.push(not_released(release_time));
        }
        ParticleResults::Released { eulerian, classes } => (eulerian, classes),
    };
    let mut run = Run::default();
    run.put_estimates("eulerian_time", &eulerian.integral_time);
    report.summary.extend(run.summary);

    let cells: Vec<_> = classes.iter().map(|class| cells(class, scales)).collect();
    let summary = |cells: &Vec<(String, f64)>| {
        Value::Object(cells.iter().map(|(name, value)| (name.clone(), json!(value))).collect())
    };
    report.summary.insert("particles".into(), cells.iter().map(summary).collect());
    let column = |at: usize| (cells[0][at].0.clone(), cells.iter().map(|it| it[at].1).collect());
    let table = Table((0..cells[0].len()).map(column).collect());
    report.figures.push(figure(&table, classes));
    report.rows.extend(classes.iter().map(row));

    let Correlation { curve: at_probes, .. } = eulerian;
    let seen = [at_probes].into_iter().chain(classes.iter().map(|class| &class.seen.curve));
    let diffusivities = classes.iter().map(|class| &class.diffusivity_curve);
    report.tables.extend([
        ("particles".into(), table),
        ("autocorrelation".into(), lag_table(seen, 0)),
        ("diffusivity".into(), lag_table(diffusivities, 1)),
    ]);
    let is_unknown = |class: &&ClassResults| class.diffusivity[0].value.is_nan();
    if let Some(class) = classes.iter().find(is_unknown) {
        report.warnings.push(format!(
            "the run is too short for the diffusivity at St {}; raise time.end",
            class.class.nominal_stokes
        ));
    }
}

fn estimates(class: &ClassResults) -> [(&'static str, Estimate); 11] {
    [
        ("settling_velocity", class.settling_velocity),
        ("velocity_rms_along", class.velocity_rms[0]),
        ("velocity_rms_across", class.velocity_rms[1]),
        ("seen_rms_along", class.seen_rms[0]),
        ("seen_rms_across", class.seen_rms[1]),
        ("slip_rms_along", class.slip_rms[0]),
        ("slip_rms_across", class.slip_rms[1]),
        ("seen_time_along", class.seen.integral_time[0]),
        ("seen_time_across", class.seen.integral_time[1]),
        ("diffusivity_along", class.diffusivity[0]),
        ("diffusivity_across", class.diffusivity[1]),
    ]
}

/// A class's row of `particles.csv`.
fn cells(results: &ClassResults, scales: FlowScales) -> Vec<(String, f64)> {
    let ClassResults { class, .. } = results;
    let given = [
        ("nominal_stokes", class.nominal_stokes),
        ("stokes", class.response_time * (scales.dissipation / scales.viscosity).sqrt()),
        ("response_time", class.response_time),
        ("diameter", class.diameter),
        ("density_ratio", results.density_ratio),
        ("gravity", class.gravity),
        ("average_from", results.average_from),
    ];
    let measured = estimates(results).into_iter().flat_map(|(name, estimate)| {
        [(name.into(), estimate.value), (format!("{name}_error"), estimate.error)]
    });
    given.into_iter().map(|(name, value)| (name.into(), value)).chain(measured).collect()
}

fn row(results: &ClassResults) -> Row {
    let is_shown = |name: &str| name == "settling_velocity" || SHOWN.iter().any(|it| it.0 == name);
    let ClassResults { class, .. } = results;
    Row {
        condition: format!("St {}, gravity {:.3}", class.nominal_stokes, class.gravity),
        model: "DNS".into(),
        results: estimates(results).into_iter().filter(|(name, _)| is_shown(name)).collect(),
    }
}

/// The curves one after another, numbered from `first`.
fn lag_table<'a>(curves: impl Iterator<Item = &'a Vec<LagRow>>, first: u32) -> Table {
    let numbered = |(curve, class): (&'a Vec<LagRow>, u32)| {
        curve.iter().map(move |&[lag, along, across]| [class.into(), lag, along, across])
    };
    let rows: Vec<_> = curves.zip(first..).flat_map(numbered).collect();
    Table::from_rows(["class", "lag", "along", "across"], &rows)
}

/// Against the Stokes number, with a curve for each settling velocity.
fn figure(table: &Table, classes: &[ClassResults]) -> Figure {
    let first = classes[0].class.nominal_stokes;
    let series = classes.iter().filter(|it| it.class.nominal_stokes == first).count();
    let sizes = classes.len() / series;
    let panel = |(name, label): (&'static str, &'static str)| {
        let curve = |series: usize| {
            let rows = series * sizes..(series + 1) * sizes;
            let part = |(name, all): &(String, Vec<f64>)| (name.clone(), all[rows.clone()].into());
            let points = Table(table.0.iter().map(part).collect()).points("stokes", name);
            Curve {
                label: format!("classes {} to {}", rows.start + 1, rows.end),
                points: points.into_iter().map(|[x, y]| (x, y)).collect(),
                is_reference: false,
            }
        };
        Panel {
            x: Axis::logarithmic("stokes", "Stokes number"),
            y: Axis::linear(name, label),
            curves: (0..series).map(curve).collect(),
        }
    };
    let title = "Particles in isotropic turbulence".into();
    Figure { name: "particles".into(), title, panels: SHOWN.map(panel).into() }
}
