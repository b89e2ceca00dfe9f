//! Finding the line that names a table's columns.

use super::cells::{SEPARATORS, comment, number, split, width};
use super::names::{Name, described_column, join_units};

pub struct TableHeader {
    /// Counting from 1. The data lie below it.
    pub line: usize,
    /// At least one for each column of the data.
    pub names: Vec<Name>,
}

/// Of the lines above the data, the one with a name for each column and the most wanted names.
pub fn find(
    preamble: &[&str],
    separator: char,
    columns: usize,
    is_wanted: impl Fn(&Name) -> bool,
) -> TableHeader {
    let mut candidates = Vec::new();
    let described = preamble.iter().filter_map(|line| described_column(comment(line)?));
    candidates.push((0, described.map(String::from).collect::<Vec<_>>()));
    for (line, text) in (1..).zip(preamble) {
        let text = without_keyword(comment(text).unwrap_or(text));
        if text.contains(" - ") {
            candidates.push((line, text.split(" - ").map(|cell| cell.trim().into()).collect()));
        }
        // A header in a comment often has spaces where the data have commas or tabs.
        for tried in SEPARATORS {
            let cells = split(text, tried);
            let cells = if tried == ' ' { join_units(cells) } else { cells };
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
    headers.max_by_key(wanted).unwrap_or_else(|| {
        // Without a header, only a line that starts with a word can be told from damaged data.
        let is_title = |line: &&str| !line.trim().starts_with(|first: char| !first.is_alphabetic());
        let line = preamble.iter().rposition(is_title).map_or(0, |index| index + 1);
        TableHeader { line, names: vec![Name::new(""); columns] }
    })
}

/// Tecplot starts its header with `VARIABLES =`.
fn without_keyword(line: &str) -> &str {
    match line.split_once('=') {
        Some((keyword, names)) if keyword.trim().eq_ignore_ascii_case("variables") => names,
        _ => line,
    }
}
