//! Tables of numbers, as codes, databases and spreadsheets write them.

mod cells;
mod header;
mod names;

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::{Path, PathBuf};

pub use names::Name;

use super::error::{Error, Result};
use cells::{
    SEPARATORS, comment, filled, may_mark_thousands, number, numeric_excess, split, width,
};

/// A table whose cells are still text: only the columns that are used have to be numbers.
#[derive(Debug)]
pub struct TextTable {
    pub path: PathBuf,
    /// One for each column; with empty headings if the file has no header.
    pub names: Vec<Name>,
    rows: Vec<Line>,
    /// The first line with a decimal point, where there is one.
    decimal_point: Option<usize>,
}

#[derive(Debug)]
struct Line {
    number: usize,
    cells: Vec<String>,
}

impl TextTable {
    /// `is_wanted` tells the header from the titles and comments around it.
    pub fn parse(text: &str, path: &Path, is_wanted: impl Fn(&Name) -> bool) -> Result<Self> {
        require_room(text).map_err(|cause| Error::from(cause).within(path.display()))?;
        let content = || (1..).zip(text.lines()).filter(|(_, line)| comment(line).is_none());
        let fit = |separator: &char| -> usize {
            let excess = |(_, line)| numeric_excess(&split(line, *separator));
            content().filter_map(excess).take(200).sum()
        };
        // The last of equals wins, hence the reversal.
        let separator = SEPARATORS.into_iter().rev().max_by_key(fit).unwrap_or(' ');
        let lines = content().map(|(number, line)| Line { number, cells: split(line, separator) });
        let mut lines: Vec<_> = lines.filter(|line| filled(&line.cells) > 0).collect();

        let is_data = |line: &Line| numeric_excess(&line.cells).is_some();
        let mut widths = BTreeMap::new();
        for line in lines.iter().filter(|line| is_data(line)) {
            *widths.entry(width(&line.cells)).or_insert(0) += 1;
        }
        let Some((usual, _)) = widths.into_iter().max_by_key(|&(_, count)| count) else {
            return Err(Error::in_file(path, "it has no rows of numbers"));
        };
        let first = lines.iter().find(|line| is_data(line) && width(&line.cells) == usual);
        let preamble: Vec<_> = text.lines().take(first.map_or(0, |line| line.number - 1)).collect();
        let header = header::find(&preamble, separator, usual, is_wanted);

        // Below the header, words alone are units, a repeated header or a footer. A line with a
        // number at its start, or two anywhere, is data, even if it is damaged. In a table of two
        // columns one number is enough.
        let has_data = |line: &Line| {
            let numbers = line.cells.iter().filter_map(|cell| number(cell)).count();
            numbers >= if usual == 2 && width(&line.cells) == 2 { 1 } else { 2 }
                || line.cells[0].trim_start_matches(['-', '.']).starts_with(char::is_numeric)
        };
        lines.retain(|line| line.number > header.line && has_data(line));
        let columns = header.names.len();
        let is_ragged = |line: &&Line| line.cells.len() < usual || width(&line.cells) > columns;
        if let Some(Line { number, cells }) = lines.iter().find(is_ragged) {
            let cause = format!("it has {} cells, and most rows have {usual}", width(cells));
            return Err(Error::on_line(path, *number, cause));
        }
        let has_point = |cell: &String| cell.contains('.') && number(cell).is_some();
        let decimal_point =
            lines.iter().find(|line| line.cells.iter().any(has_point)).map(|line| line.number);
        Ok(Self { path: path.into(), names: header.names, rows: lines, decimal_point })
    }

    /// The one column that `holds` a quantity, by its index and name. Two are an error.
    pub fn only_column(
        &self,
        holds: impl Fn(usize, &Name) -> bool,
        quantity: &str,
    ) -> Result<Option<usize>> {
        let mut found = (0..self.names.len()).filter(|&index| holds(index, &self.names[index]));
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => {
                let (first, second) = (self.describe(first), self.describe(second));
                let cause = format!("{first} and {second} could both be {quantity}");
                Err(Error::in_file(&self.path, cause))
            }
            (only, _) => Ok(only),
        }
    }

    /// How many rows of data it has.
    pub fn length(&self) -> usize {
        self.rows.len()
    }

    /// A row's line in the file.
    pub fn line(&self, row: usize) -> usize {
        self.rows[row].number
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.rows[row].cells.get(column).map_or("", String::as_str)
    }

    /// The numbers in a column. With `allow_gaps`, an empty cell or a NaN gives NaN.
    pub fn numbers(&self, column: usize, allow_gaps: bool) -> Result<Vec<f64>> {
        let read = |row: usize| {
            let cell = self.cell(row, column);
            let cause = match (number(cell), self.decimal_point) {
                (Some(_), Some(point)) if may_mark_thousands(cell) => format!(
                    "has {cell}, but line {point} has a decimal point; \
                     use one decimal mark, and no thousands separator"
                ),
                (Some(value), _) if value.abs() < 1e100 => return Ok(value),
                (Some(value), _) if allow_gaps && value.is_nan() => return Ok(value),
                (None, _) if allow_gaps && cell.is_empty() => return Ok(f64::NAN),
                (None, _) if cell.is_empty() => "is empty".into(),
                _ => format!("has {:?}, which is not a usable number", shortened(cell)),
            };
            Err(self.refuse(row, column, cause))
        };
        (0..self.length()).map(read).collect()
    }

    /// The error for one cell. `cause` continues a sentence about its column.
    pub fn refuse(&self, row: usize, column: usize, cause: impl Display) -> Error {
        let cause = format!("{} {cause}", self.describe(column));
        Error::on_line(&self.path, self.rows[row].number, cause)
    }

    /// A column, as a message names it.
    pub fn describe(&self, column: usize) -> String {
        match self.names[column].heading.as_str() {
            "" => format!("column {}", column + 1),
            heading => format!("column {} ({})", column + 1, shortened(heading)),
        }
    }

    /// What the header says, for a message about a column that is missing.
    pub fn listing(&self) -> String {
        let headings = self.names.iter().map(|name| shortened(&name.heading));
        let headings: Vec<_> = headings.filter(|heading| !heading.is_empty()).take(40).collect();
        if headings.is_empty() {
            return format!("no header names the {} columns", self.names.len());
        }
        format!("the columns are {}", headings.join(", "))
    }
}

/// Each cell becomes a text of its own, and one above the data a name under each separator.
fn require_room(text: &str) -> crate::Result<()> {
    let marks =
        text.matches(|letter| letter == '\n' || letter != ' ' && SEPARATORS.contains(&letter));
    let cells = marks.count() + text.split_whitespace().count();
    crate::memory::require(32 * text.len() as u64 + 512 * cells as u64, "its cells")
}

fn shortened(text: &str) -> String {
    text.chars().filter(|letter| !letter.is_control()).take(40).collect()
}
