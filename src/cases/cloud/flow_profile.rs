//! Showing the user a profile as it was read: in the summary, as a table and as a plot.

use serde_json::json;

use crate::io::report::{Axis, Curve, Figure, Panel, Report, Table};
use crate::tracker::profile::{Profile, Station, law_of_the_wall};

const NAME: &str = "flow-profile";
const COLUMNS: [&str; 8] = ["y_plus", "U", "k", "uu", "vv", "ww", "uv", "epsilon"];
const ROWS: u32 = 100;
const Y: Axis = Axis::linear("y_plus", "wall distance y+");
const LOG_Y: Axis = Axis::logarithmic("y_plus", "wall distance y+");
const PANELS: [(Axis, Axis); 7] = [
    (LOG_Y, Axis::linear("U", "mean velocity, U+")),
    (Y, Axis::linear("k", "kinetic energy, k+")),
    (Y, Axis::linear("uu", "streamwise stress, uu+")),
    (Y, Axis::linear("vv", "wall-normal stress, vv+")),
    (Y, Axis::linear("ww", "spanwise stress, ww+")),
    (Y, Axis::linear("uv", "shear stress, uv+")),
    (LOG_Y, Axis::logarithmic("epsilon", "dissipation, ε+")),
];

/// Adds `flow_profile` to the summary, its warnings, and `flow-profile.csv` with its plot.
pub fn add(profile: &Profile, report: &mut Report) {
    let columns = profile.reading.sources.iter().map(|source| {
        json!({
            "quantity": source.quantity,
            "file": source.file,
            "column": source.column,
            "unit": source.unit,
        })
    });
    let summary = json!({
        "columns": columns.collect::<Vec<_>>(),
        "unused_stresses": profile.reading.unused,
        "friction_reynolds": profile.height,
        "friction_velocity_si": profile.units.map(|units| units.velocity),
    });
    report.summary.insert("flow_profile".into(), summary);
    report.warnings.splice(..0, profile.warnings.iter().cloned());
    let table = table(profile);
    report.figures.push(figure(profile, &table));
    report.tables.push((NAME.into(), table));
}

/// The flow as the particles meet it, with only the columns that the tables had.
fn table(profile: &Profile) -> Table {
    let row = |index: u32| {
        let y = profile.height * (f64::from(index) / f64::from(ROWS)).powi(2);
        let flow @ Station { velocity, rms, shear, epsilon } = profile.at(y);
        let [uu, vv, ww] = rms.map(|rms| rms * rms);
        [y, velocity, flow.k(), uu, vv, ww, shear * rms[0], epsilon]
    };
    let mut table = Table::from_rows(COLUMNS, &(0..=ROWS).map(row).collect::<Vec<_>>());
    table.0.retain(|(name, _)| match name.as_str() {
        "k" => !profile.has_stresses(),
        "uu" | "vv" | "ww" => profile.has_stresses(),
        "uv" => profile.reading.sources.iter().any(|source| source.quantity == "uv"),
        _ => true,
    });
    table
}

fn figure(profile: &Profile, table: &Table) -> Figure {
    let panel = |(x, y): (Axis, Axis)| {
        let places = table.column(x.column)?.iter().copied();
        let curve =
            |label: &str, points| Curve { label: label.into(), points, is_reference: false };
        let used = places.clone().zip(table.column(y.column)?.iter().copied()).collect();
        let mut curves = vec![curve("as used", used)];
        let expected = |law: &dyn Fn(f64) -> f64| places.clone().map(|y| (y, law(y))).collect();
        match y.column {
            "U" => curves.push(curve("law of the wall", expected(&law_of_the_wall))),
            "uv" => {
                let total = |y: f64| y / profile.height - 1.0;
                curves.push(curve("total shear stress", expected(&total)));
            }
            _ => {}
        }
        Some(Panel { x, y, curves })
    };
    let title = format!("The carrier flow at Re_τ {:.1}", profile.height);
    Figure { name: NAME.into(), title, panels: PANELS.into_iter().filter_map(panel).collect() }
}
