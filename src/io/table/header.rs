//! Finding the line that names a table's columns.

use super::cells::{NumberedLine, SEPARATORS, comment, number, split, width};
use super::names::{Name, described_column, join_units};
use super::unit::Unit;

pub struct TableHeader {
    /// Counting from 1. The data lie below it.
    pub line: usize,
    /// At least one for each column of the data.
    pub names: Vec<Name>,
}

/// Of the lines above the data, the one with a name for each column and the most wanted names.
pub fn find(
    preamble: &[NumberedLine],
    separator: char,
    columns: usize,
    is_wanted: impl Fn(&Name) -> bool,
) -> TableHeader {
    let mut candidates = Vec::new();
    let described = preamble.iter().filter_map(|line| described_column(comment(line.1)?));
    candidates.push((0, described.map(String::from).collect::<Vec<_>>()));
    for &(line, text) in preamble {
        let text = without_keyword(comment(text).unwrap_or(text));
        if text.contains(" - ") {
            candidates.push((line, text.split(" - ").map(|cell| cell.trim().into()).collect()));
        }
        // A header in a comment often has spaces where the data have commas or tabs.
        for tried in SEPARATORS {
            let cells = split(text, tried);
            let cells = if tried == ' ' { join_units(cells) } else { cells };
            let cells: Vec<String> =
                cells.iter().map(|it| it.trim_end_matches(',').into()).collect();
            // A last column, such as one for notes, may be empty in most rows.
            if width(&cells) == columns || tried == separator && tried != ' ' {
                candidates.push((line, cells));
            }
        }
    }
    let named = |cells: &Vec<String>| cells.iter().map(|cell| Name::new(cell)).collect::<Vec<_>>();
    let candidates = candidates.iter().filter(|(_, cells)| {
        width(cells) >= columns
            && cells.iter().filter_map(|cell| number(cell)).count() * 2 < columns
    });
    let headers = candidates.map(|(line, cells)| TableHeader { line: *line, names: named(cells) });
    let wanted = |header: &TableHeader| header.names.iter().filter(|name| is_wanted(name)).count();
    let Some(mut header) = headers.max_by_key(wanted) else {
        // Without a header, only a line that starts with a word can be told from damaged data.
        let is_title = |text: &str| !text.trim().starts_with(|first: char| !first.is_alphabetic());
        let line = preamble.iter().rfind(|line| is_title(line.1)).map_or(0, |line| line.0);
        return TableHeader { line, names: vec![Name::new(""); columns] };
    };
    let mut below = preamble.iter().filter(|line| line.0 > header.line);
    let units = below.find_map(|line| row_of_units(line.1, separator, columns));
    for (name, unit) in header.names.iter_mut().zip(units.unwrap_or_default()) {
        if name.unit == Unit::Unstated && Unit::read(&unit.to_lowercase()) != Unit::Unstated {
            *name = Name::new(&format!("{} [{unit}]", name.heading));
        }
    }
    header
}

/// The cells of a line that has a unit, a dash or nothing for each column.
fn row_of_units(line: &str, separator: char, columns: usize) -> Option<Vec<String>> {
    let text = comment(line).filter(|_| !line.starts_with(['%', '/']) || separator == ' ');
    let is_unit = |cell: &String| Unit::read(&cell.to_lowercase()) != Unit::Unstated;
    let rows = [separator, ' '].map(|tried| split(text.unwrap_or(line), tried));
    rows.into_iter().find(|cells| {
        let is_word = |cell: &&String| !is_unit(cell) && cell.contains(char::is_alphabetic);
        let words = cells.iter().filter(is_word).count();
        cells.len() >= columns
            && width(cells) <= columns
            && cells.iter().filter(|cell| is_unit(cell)).count() > words
    })
}

/// Tecplot starts its header with `VARIABLES =`, and a Fluent XY plot with `(labels`.
fn without_keyword(line: &str) -> &str {
    if let Some(labels) = line.trim().strip_prefix("(labels") {
        return labels.trim_end_matches(')');
    }
    super::tecplot::after_variables(line).unwrap_or(line)
}
