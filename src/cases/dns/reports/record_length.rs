//! Whether a record is long enough for its intervals.

use serde_json::json;

use crate::io::report::Run;
use crate::statistics::{Length, Statistics};

/// Says how many integral times the shortest of these records holds, and warns of too few.
pub fn put_length(run: &mut Run, records: &[(&str, &Statistics)]) {
    let holds = |statistics: &Statistics| match statistics.length {
        Length::Enough { holds } | Length::TooShort { holds, .. } => holds,
        Length::Unknown => 0.0,
    };
    let is_short = |statistics: &Statistics| !matches!(statistics.length, Length::Enough { .. });
    let short = records.iter().filter(|record| is_short(record.1));
    let shortest = short.min_by(|one, other| holds(one.1).total_cmp(&holds(other.1)));
    let fewest = records.iter().map(|record| holds(record.1)).fold(f64::INFINITY, f64::min);
    run.put("integral_times_held", json!(fewest));
    run.put("is_long_enough", json!(shortest.is_none()));
    run.warnings.extend(shortest.map(|(name, Statistics { length, .. })| {
        format!("for the {name}, {length}. Intervals are missing or too narrow; raise time.end")
    }));
}
