//! The quantities of a profile, gathered from one table or several, in the tables' own units.

use super::columns::Mapping;
use super::curve::Points;
use crate::io::table::TextTable;
use crate::io::{Error, Result};

/// One quantity against the coordinate of its own table, in rising order.
pub struct Column<'a> {
    pub points: Points,
    /// Whether the coordinate is y+, and so the table is in wall units.
    pub in_wall_units: bool,
    table: &'a TextTable,
    index: usize,
    /// The table's row for each point.
    rows: Vec<usize>,
}

impl Column<'_> {
    /// The error for one point. `cause` continues a sentence about the column.
    pub fn refuse(&self, point: usize, cause: &str) -> Error {
        self.table.refuse(self.rows[point], self.index, cause)
    }

    pub fn refuse_table(&self, cause: impl std::fmt::Display) -> Error {
        Error::in_file(&self.table.path, cause)
    }
}

pub struct Tables<'a> {
    pub tables: &'a [TextTable],
    pub mapping: &'a Mapping,
}

impl<'a> Tables<'a> {
    /// The quantity `key`, if a table has it.
    pub fn find(&self, key: &str) -> Result<Option<Column<'a>>> {
        let mut found: Option<Column> = None;
        for table in self.tables {
            let Some(index) = self.mapping.column(table, key)? else { continue };
            let column = self.read(table, index)?;
            if let Some(first) = found.as_ref().filter(|first| first.points != column.points) {
                let (this, other) = (table.describe(index), first.table.path.display());
                return Err(column.refuse_table(format!("{this} gives {key}, and so does {other}")));
            }
            found = Some(column);
        }
        if found.is_none() && self.mapping.has(key) {
            return Err(self.lacks(&format!("column that flow.columns.{key} names")));
        }
        Ok(found)
    }

    /// The error for something that no table has.
    pub fn lacks(&self, what: &str) -> Error {
        let listing =
            |table: &TextTable| format!("in {} {}", table.path.display(), table.listing());
        let listings: Vec<_> = self.tables.iter().map(listing).collect();
        Error::case(format!(
            "the profile has no {what}: {}. Name a column, or give its number, under [flow.columns]",
            listings.join("; ")
        ))
    }

    /// The wall-normal coordinate: y+ before y, unless the case maps y.
    fn coordinate(&self, table: &TextTable) -> Result<(usize, bool)> {
        let mapped = ["y_plus", "y"].into_iter().find(|key| self.mapping.has(key));
        for key in ["y_plus", "y"].into_iter().filter(|&key| mapped.is_none_or(|only| only == key))
        {
            if let Some(index) = self.mapping.column(table, key)? {
                return Ok((index, key == "y_plus"));
            }
        }
        let alone = Tables { tables: std::slice::from_ref(table), mapping: self.mapping };
        Err(alone.lacks("wall distance, y_plus or y"))
    }

    fn read(&self, table: &'a TextTable, index: usize) -> Result<Column<'a>> {
        let (coordinate, in_wall_units) = self.coordinate(table)?;
        if let Some(&odd) =
            [coordinate, index].iter().find(|&&at| table.names[at].has_other_length())
        {
            let cause = format!("{} is not in metres; convert it", table.describe(odd));
            return Err(Error::in_file(&table.path, cause));
        }
        let (y, values) = (table.numbers(coordinate, false)?, table.numbers(index, false)?);
        let mut rows: Vec<_> = (0..y.len()).collect();
        rows.sort_by(|&first, &second| y[first].total_cmp(&y[second]));
        rows.dedup_by_key(|row| (y[*row], values[*row]));
        if let Some(pair) = rows.windows(2).find(|pair| y[pair[0]] == y[pair[1]]) {
            let cause = format!("has {} again, with other values", y[pair[1]]);
            return Err(table.refuse(pair[1], coordinate, cause));
        }
        if rows.len() < 3 {
            return Err(Error::in_file(&table.path, "a profile needs at least three rows"));
        }
        let points = rows.iter().map(|&row| (y[row], values[row])).collect();
        Ok(Column { points, in_wall_units, table, index, rows })
    }
}
