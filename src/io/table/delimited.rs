//! A table with one row on each line, under at most one header.

use std::collections::BTreeMap;
use std::path::Path;

use super::cells::{
    Contents, NumberedLine, SEPARATORS, TextRow, comment, filled, number, numeric_excess, split,
    width,
};
use super::header;
use super::names::Name;
use crate::io::error::{Error, Result};

pub fn read(
    lines: &[NumberedLine],
    path: &Path,
    is_wanted: impl Fn(&Name) -> bool,
) -> Result<Contents> {
    let content = || lines.iter().filter(|line| comment(line.1).is_none());
    let fit = |separator: &char| -> usize {
        content().filter_map(|line| numeric_excess(&split(line.1, *separator))).take(200).sum()
    };
    // The last of equals wins, hence the reversal.
    let separator = SEPARATORS.into_iter().rev().max_by_key(fit).unwrap_or(' ');
    let rows = content().map(|&(line, text)| TextRow { line, cells: split(text, separator) });
    let mut rows: Vec<_> = rows.filter(|row| filled(&row.cells) > 0).collect();

    let is_data = |row: &TextRow| numeric_excess(&row.cells).is_some();
    let mut widths = BTreeMap::new();
    for row in rows.iter().filter(|row| is_data(row)) {
        *widths.entry(width(&row.cells)).or_insert(0) += 1;
    }
    let Some((usual, _)) = widths.into_iter().max_by_key(|&(_, count)| count) else {
        return Err(Error::in_file(path, "it has no rows of numbers"));
    };
    let first = rows.iter().find(|row| is_data(row) && width(&row.cells) == usual);
    let above = lines.partition_point(|line| first.is_some_and(|first| line.0 < first.line));
    let header = header::find(&lines[..above], separator, usual, is_wanted);

    // Below the header, words alone are units, a repeated header or a footer. A line with a
    // number at its start, or two anywhere, is data, even if it is damaged. In a table of two
    // columns one number is enough.
    let has_data = |row: &TextRow| {
        let numbers = row.cells.iter().filter_map(|cell| number(cell)).count();
        let start = row.cells[0].trim_start_matches(['-', '.']);
        numbers >= if usual == 2 && width(&row.cells) == 2 { 1 } else { 2 }
            || start.starts_with(char::is_numeric) && !start.starts_with("1/s")
    };
    rows.retain(|row| row.line > header.line && has_data(row));
    let columns = header.names.len();
    let is_ragged = |row: &&TextRow| row.cells.len() < usual || width(&row.cells) > columns;
    if let Some(TextRow { line, cells }) = rows.iter().find(is_ragged) {
        let cause = format!("it has {} cells, and most rows have {usual}", width(cells));
        return Err(Error::on_line(path, *line, cause));
    }
    Ok((header.names, rows))
}
