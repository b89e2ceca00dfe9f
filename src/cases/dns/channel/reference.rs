//! A channel's profiles against a reference.

use std::path::Path;

use serde_json::json;

use crate::io::Result;
use crate::io::case_file::load_columns_by;
use crate::io::report::{Reference, Run, Table};
use crate::statistics::{Estimate, interpolate, peak};
use crate::tracker::profile::{QUANTITIES, is_heading_of};

/// For x, y and z: the result, the column whose peak it is, and the column of its square.
pub const PEAKS: [[&str; 3]; 3] =
    [["peak_u_rms", "u_rms", "uu"], ["peak_v_rms", "v_rms", "vv"], ["peak_w_rms", "w_rms", "ww"]];

/// A table in wall units, with any of the headings of a profile.
pub fn read(path: &Path) -> Result<Table> {
    let keys = QUANTITIES.iter().map(|it| it.0).filter(|key| !["y", "omega"].contains(key));
    let columns: Vec<_> = keys.map(|key| if key == "u" { "u_mean" } else { key }).collect();
    let mut table = load_columns_by(path, &columns, 0, |name, column| {
        is_heading_of(name, column.trim_end_matches("_mean"))
    })?;
    for [_, rms, variance] in PEAKS {
        if let (None, Some(variances)) = (table.column(rms), table.column(variance)) {
            table.0.push((rms.into(), variances.iter().map(|value| value.abs().sqrt()).collect()));
        }
    }
    // A budget stores its dissipation negative.
    let rates = table.0.iter_mut().filter(|column| column.0 == "epsilon");
    rates.flat_map(|column| &mut column.1).for_each(|rate| *rate = rate.abs());
    Ok(table)
}

fn peak_of(table: &Table, column: &str) -> f64 {
    peak(&table.points("y_plus", column))[1]
}

/// The largest relative gap of the mean velocity at the same y+, and those of the peaks.
pub fn compare(run: &mut Run, profiles: &Table, reference: &mut Reference) {
    let expected = reference.table.points("y_plus", "u_mean");
    let gaps = profiles.points("y_plus", "u_mean").into_iter().filter(|point| point[0] > 0.0);
    let gaps = gaps.map(|[y, velocity]| [y, velocity / interpolate(&expected, y) - 1.0]);
    let gaps = gaps.filter(|gap| gap[1].is_finite());
    let largest = gaps.max_by(|first, second| first[1].abs().total_cmp(&second[1].abs()));
    let [y, gap] = largest.unwrap_or([f64::NAN; 2]);
    run.show("u_mean_gap", gap);
    run.put("u_mean_gap_y_plus", json!(y));
    for [name, column, _] in PEAKS {
        let expected = peak_of(&reference.table, column);
        run.put(&format!("{name}_gap"), json!(peak_of(profiles, column) / expected - 1.0));
        reference.results.push((name, Estimate::without_error(expected)));
    }
}
