//! Tables of numbers, as codes, databases and spreadsheets write them.

mod ansys;
mod cells;
mod delimited;
mod header;
mod names;
mod openfoam;
mod tecplot;
mod unit;

use std::fmt::Display;
use std::path::{Path, PathBuf};

pub use names::Name;
pub use unit::Unit;

use super::error::{Error, Result};
use cells::{Contents, SEPARATORS, TextRow, is_undefined, may_mark_thousands, number};

/// A table whose cells are still text: only the columns that are used have to be numbers.
#[derive(Debug)]
pub struct TextTable {
    pub path: PathBuf,
    /// One for each column; with empty headings if the file has no header.
    pub names: Vec<Name>,
    /// How many rows were left out, because their points lie outside the mesh.
    pub masked_rows: usize,
    rows: Vec<TextRow>,
    /// The first line with a decimal point, where there is one.
    decimal_point: Option<usize>,
}

impl TextTable {
    /// The only table of a file. `is_wanted` tells the header from the titles and comments around it.
    pub fn parse(text: &str, path: &Path, is_wanted: impl Fn(&Name) -> bool) -> Result<Self> {
        let tables: [Self; 1] =
            Self::parse_all(text, path, is_wanted)?.try_into().map_err(|_| {
                Error::in_file(path, "it has several [Data] blocks; export one to a file")
            })?;
        let [table] = tables;
        Ok(table)
    }

    /// Each table of a file. Only CFD-Post writes several.
    pub fn parse_all(
        text: &str,
        path: &Path,
        is_wanted: impl Fn(&Name) -> bool,
    ) -> Result<Vec<Self>> {
        require_room(text).map_err(|cause| Error::from(cause).within(path.display()))?;
        let lines: Vec<_> = (1..).zip(text.lines()).collect();
        ansys::refuse_several_curves(&lines, path)?;
        let table = |lines| {
            let special = tecplot::read(lines, path).or_else(|| ansys::read_profile(lines, path));
            let contents = special.unwrap_or_else(|| delimited::read(lines, path, &is_wanted))?;
            Ok(Self::new(contents, path))
        };
        ansys::data_blocks(&lines).into_iter().map(table).collect()
    }

    fn new((names, rows): Contents, path: &Path) -> Self {
        let has_point = |cell: &String| cell.contains('.') && number(cell).is_some();
        let decimal_point =
            rows.iter().find(|row| row.cells.iter().any(has_point)).map(|row| row.line);
        let mut table = Self { path: path.into(), names, masked_rows: 0, rows, decimal_point };
        if let Some(mask) = table.names.iter().position(|name| name.plain == "vtkvalidpointmask") {
            table.mask(|cells| cells.get(mask).and_then(|cell| number(cell)) == Some(0.0));
        }
        table
    }

    fn mask(&mut self, is_outside: impl Fn(&[String]) -> bool) {
        let before = self.rows.len();
        self.rows.retain(|row| !is_outside(&row.cells));
        self.masked_rows += before - self.rows.len();
    }

    /// Leaves out the rows in which every one of these columns is NaN or `null`.
    pub fn mask_undefined(&mut self, columns: &[usize]) {
        let is_outside = |cells: &[String]| {
            columns.iter().all(|&column| cells.get(column).is_some_and(|cell| is_undefined(cell)))
        };
        self.mask(|cells| !columns.is_empty() && is_outside(cells));
    }

    /// If no heading is wanted, takes the headings from the file's name, where it gives any that is.
    pub fn name_from_file(&mut self, is_wanted: impl Fn(&Name) -> bool) {
        if self.names.iter().any(&is_wanted) {
            return;
        }
        let constant = (0..3).filter(|&column| self.spread(column) == 0.0).count();
        let names = openfoam::names(&self.path, self.names.len(), constant >= 2, is_wanted);
        self.names = names.unwrap_or(std::mem::take(&mut self.names));
    }

    /// The finite numbers in a column, whatever else it holds.
    pub fn finite(&self, column: usize) -> impl Iterator<Item = f64> {
        let numbers = (0..self.length()).filter_map(move |row| number(self.cell(row, column)));
        numbers.filter(|value| value.is_finite())
    }

    /// The greatest of them less the least.
    pub fn spread(&self, column: usize) -> f64 {
        let extreme = |pick| self.finite(column).reduce(pick).unwrap_or(0.0);
        extreme(f64::max as fn(f64, f64) -> f64) - extreme(f64::min)
    }

    /// The one column that `holds` a quantity, by its index and name. Two are an error.
    pub fn only_column(
        &self,
        holds: impl Fn(usize, &Name) -> bool,
        quantity: &str,
    ) -> Result<Option<usize>> {
        let mut found = (0..self.names.len()).filter(|&index| holds(index, &self.names[index]));
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => Err(self.refuse_both(first, second, quantity)),
            (only, _) => Ok(only),
        }
    }

    /// The error for two columns that answer to one name.
    pub fn refuse_both(&self, first: usize, second: usize, quantity: &str) -> Error {
        let (first, second) = (self.describe(first), self.describe(second));
        Error::in_file(&self.path, format!("{first} and {second} could both be {quantity}"))
    }

    /// How many rows of data it has.
    pub fn length(&self) -> usize {
        self.rows.len()
    }

    /// A row's line in the file.
    pub fn line(&self, row: usize) -> usize {
        self.rows[row].line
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

    /// The same with gaps, and divided by 100 if the heading has a `%`.
    pub fn numbers_or_shares(&self, column: usize) -> Result<Vec<f64>> {
        let share = if let Unit::Share(share) = self.names[column].unit { share } else { 1.0 };
        Ok(self.numbers(column, true)?.into_iter().map(|value| value * share).collect())
    }

    /// The same for a column that has no dimension, so that any other unit is refused.
    pub fn pure_numbers(&self, column: usize) -> Result<Vec<f64>> {
        if !matches!(self.names[column].unit, Unit::Unstated | Unit::Share(_)) {
            let cause = "has a unit, but must be a pure number or a percentage";
            return Err(Error::in_file(&self.path, format!("{} {cause}", self.describe(column))));
        }
        self.numbers_or_shares(column)
    }

    /// The error for one cell. `cause` continues a sentence about its column.
    pub fn refuse(&self, row: usize, column: usize, cause: impl Display) -> Error {
        let cause = format!("{} {cause}", self.describe(column));
        Error::on_line(&self.path, self.rows[row].line, cause)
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
    text.chars().filter(|letter| !letter.is_control()).take(60).collect()
}
