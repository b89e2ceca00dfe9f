//! A report's tables, as CSV and as text.

use std::io;

use turbforce::io::report::{Row, Table};
use turbforce::statistics::Estimate;

use crate::failure::Result;
use crate::print::{aligned, significant};

/// The unit of a result, by the end of its name.
const SI_UNITS: [(&str, &str); 6] = [
    ("velocity", "m/s"),
    ("deposition", "m/s"),
    ("mean", "m/s"),
    ("rms", "m/s"),
    ("variance", "m²"),
    ("diffusivity", "m²/s"),
];

/// Row by row, so that the text is never held.
pub fn csv(table: &Table, file: &mut dyn io::Write) -> io::Result<()> {
    let header = table.0.iter().map(|column| column.0.clone()).collect();
    let length = table.0.first().map_or(0, |column| column.1.len());
    let row = |row: usize| table.0.iter().map(|column| exact(column.1[row])).collect();
    write_to(file, header, (0..length).map(row))
}

/// The closing table, with each error in a column of its own.
pub fn results_csv(rows: &[Row]) -> Result<Vec<u8>> {
    let mut names = Vec::new();
    for (name, _) in rows.iter().flat_map(|row| &row.results) {
        if !names.contains(name) {
            names.push(*name);
        }
    }
    let cells = |row: &Row| {
        let result = |name: &&str| row.results.iter().find(|it| it.0 == *name).map(|it| it.1);
        let results = names.iter().map(|name| result(name).unwrap_or(Estimate::UNKNOWN));
        let numbers = results.flat_map(|result| [result.value, result.error].map(exact));
        [inert(&row.condition), inert(&row.model)].into_iter().chain(numbers).collect()
    };
    let columns = names.iter().flat_map(|name| [name.to_string(), format!("{name}_error")]);
    write(header(columns), rows.iter().map(cells))
}

/// The closing table, for people. Rows with other names start another.
pub fn results_text(rows: &[Row]) -> String {
    let cells = |row: &Row| {
        let numbers = shown(row).map(|(_, result)| with_error(*result));
        [row.condition.clone(), row.model.clone()].into_iter().chain(numbers).collect()
    };
    let names = |row: &Row| shown(row).map(|it| heading(it.0)).collect::<Vec<_>>();
    let table = |rows: &[Row]| {
        let header = header(names(&rows[0]).into_iter());
        aligned(&[header].into_iter().chain(rows.iter().map(cells)).collect::<Vec<_>>())
    };
    rows.chunk_by(|one, next| names(one) == names(next)).map(table).collect::<Vec<_>>().join("\n")
}

/// A row's results, less those that it also has in SI.
fn shown(row: &Row) -> impl Iterator<Item = &(&'static str, Estimate)> {
    let is_in_si = |name| row.results.iter().any(|it| it.0.strip_suffix("_si") == Some(name));
    row.results.iter().filter(move |result| !is_in_si(result.0))
}

/// A result's name, with its unit in place of `_si`.
fn heading(name: &str) -> String {
    let with_unit = name.strip_suffix("_si").and_then(|plain| {
        let (_, unit) = SI_UNITS.iter().find(|(ending, _)| plain.ends_with(ending))?;
        Some(format!("{plain} [{unit}]"))
    });
    with_unit.unwrap_or_else(|| name.into())
}

fn header(columns: impl Iterator<Item = String>) -> Vec<String> {
    ["condition", "model"].map(String::from).into_iter().chain(columns).collect()
}

/// A spreadsheet would run a label that starts like a formula.
pub fn inert(label: &str) -> String {
    let is_formula = label.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{label}", if is_formula { "'" } else { "" })
}

pub fn write(header: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    write_to(&mut text, header, rows)?;
    Ok(text)
}

fn write_to(
    file: &mut dyn io::Write,
    header: Vec<String>,
    rows: impl Iterator<Item = Vec<String>>,
) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(file);
    std::iter::once(header).chain(rows).try_for_each(|row| writer.write_record(row))?;
    writer.flush()
}

/// The shortest text that reads back as the same number.
pub fn exact(number: f64) -> String {
    format!("{number:?}")
}

/// A value, rounded to the first digit of its error, or the second after a one.
fn with_error(Estimate { value, error }: Estimate) -> String {
    if value.is_nan() {
        return "-".into();
    }
    let decimals = -(error / 2.0).log10().floor();
    if (0.0..=6.0).contains(&decimals) {
        format!("{value:.0$} ± {error:.0$}", decimals as usize)
    } else if error > 1e-6 * value.abs().max(1e-6) {
        format!("{} ± {}", significant(value, 3), significant(error, 2))
    } else {
        significant(value, 3)
    }
}
