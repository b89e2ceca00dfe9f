//! The quantities of a profile, gathered from one table or several.

use std::path::Path;

use super::axes;
use super::columns::{Axes, LabelledTable, best, is_wanted};
use super::curve::Points;
use super::friction::is_in_si;
use super::headings::{Content, Statistic, suggests_stress};
use super::mapping::{Mapping, powers};
use super::units::{System, stated_unit};
use crate::io::table::TextTable;
use crate::io::{Error, Result};

/// Two rows at one place are one if they differ by less than this share of the column's largest
/// value, as on either side of a boundary between processors.
const SAME_VALUE: f64 = 1e-4;

/// One column of a table.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    /// The quantity that it gives, as under `flow.columns`.
    pub key: &'static str,
    pub table: &'a TextTable,
    pub index: usize,
    /// What its heading says that it is measured in.
    pub system: Option<System>,
    /// What turns its numbers into SI, if the heading has another unit.
    pub factor: f64,
}

impl<'a> Origin<'a> {
    fn new(key: &'static str, table: &'a TextTable, index: usize) -> Result<Self> {
        let (system, factor) =
            stated_unit(table.names[index].unit, powers(key)).map_err(|cause| {
                Error::in_file(
                    &table.path,
                    format!("{} gives {key}, but {cause}", table.describe(index)),
                )
            })?;
        let system = system.or((key == "y_plus").then_some(System::Wall));
        Ok(Self { key, table, index, system, factor })
    }

    pub fn is_at(&self, table: &TextTable, index: usize) -> bool {
        std::ptr::eq(self.table, table) && self.index == index
    }

    /// As a message names it.
    pub fn describe(&self) -> String {
        self.table.describe(self.index)
    }
}

/// One quantity against the coordinate of its own table, in rising order.
pub struct Column<'a> {
    pub points: Points,
    pub values: Origin<'a>,
    pub coordinate: Origin<'a>,
    /// The table's row for each point.
    rows: Vec<usize>,
}

impl Column<'_> {
    /// The error for one point. `cause` continues a sentence about the column.
    pub fn refuse(&self, point: usize, cause: &str) -> Error {
        self.values.table.refuse(self.rows[point], self.values.index, cause)
    }

    pub fn refuse_table(&self, cause: impl std::fmt::Display) -> Error {
        Error::in_file(&self.values.table.path, cause)
    }
}

pub struct Tables<'a> {
    pub tables: Vec<LabelledTable>,
    pub mapping: &'a Mapping,
    pub axes: Axes,
    /// Whether y is used in a table that also has y+.
    prefers_y: bool,
}

impl<'a> Tables<'a> {
    /// Each path names its table in messages.
    pub fn parse(
        files: &[(&Path, &str)],
        mapping: &'a Mapping,
        viscosity: Option<f64>,
    ) -> Result<Self> {
        let paths: Vec<_> = files.iter().map(|file| file.0).collect();
        let mut tables = Vec::new();
        for &(path, text) in files {
            let own = mapping.for_file(path, &paths);
            let texts = TextTable::parse_all(text, path, |name| is_wanted(name, &own))?;
            tables.extend(texts.into_iter().map(|text| LabelledTable::new(text, own.clone())));
        }
        let axes = axes::find(&tables, mapping.has("u"));
        let mut tables = Self { tables, mapping, axes, prefers_y: false };
        let by_y_plus = tables.find("u").ok().flatten().map(|it| (it.values.system, it.points));
        tables.prefers_y = true;
        let by_y = tables.find("u").ok().flatten().map(|it| it.points);
        tables.prefers_y = match (by_y_plus, by_y) {
            (Some((Some(system), _)), _) => system == System::Si,
            (Some((None, by_y_plus)), Some(by_y)) => {
                viscosity.is_some_and(|viscosity| is_in_si(&by_y_plus, &by_y, viscosity))
            }
            _ => false,
        };
        Ok(tables)
    }

    /// The columns that could best give the quantity `key`, each with the number of its table.
    fn candidates(&self, key: &str) -> Vec<(usize, usize)> {
        let of_table = |(number, table): (usize, &LabelledTable)| {
            let ranked = if self.mapping.has(key) {
                table.mapped_columns(key).into_iter().map(|column| (None, column)).collect()
            } else {
                table.candidates(key, self.axes)
            };
            ranked.into_iter().map(move |(rank, column)| (rank, (number, column)))
        };
        best(self.tables.iter().enumerate().flat_map(of_table).collect())
    }

    /// Whether a table has the quantity `key`, or the case says that one has.
    pub fn has(&self, key: &str) -> bool {
        self.mapping.has(key) || !self.candidates(key).is_empty()
    }

    /// Whether the heading of the quantity `key` calls it the resolved part of an unsteady run.
    pub fn is_resolved(&self, key: &str) -> bool {
        let label = |&(table, column): &(usize, usize)| self.tables[table].labels[column];
        self.candidates(key).iter().filter_map(label).any(|label| label.kind == Statistic::Resolved)
    }

    /// The quantity `key`, if a table has it.
    pub fn find(&self, key: &'static str) -> Result<Option<Column<'_>>> {
        let mut found: Option<Column> = None;
        for group in self.candidates(key).chunk_by(|first, second| first.0 == second.0) {
            let table = &self.tables[group[0].0];
            let columns: Vec<_> = group.iter().map(|candidate| candidate.1).collect();
            let Some(index) = table.only(&columns, key)? else { continue };
            let column = self.read(table, Origin::new(key, &table.text, index)?)?;
            if let Some(first) = found.as_ref().filter(|first| first.points != column.points) {
                let (this, other) = (column.values.describe(), first.values.table.path.display());
                return Err(column.refuse_table(format!(
                    "{this} gives {key}, and so does {other}; set flow.columns.{key} to FILE:COLUMN"
                )));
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
        lacking(&self.tables, what)
    }

    /// Every column that looks like a stress or an rms velocity.
    pub fn fluctuation_columns(&self) -> impl Iterator<Item = (&TextTable, usize)> {
        self.tables.iter().flat_map(|table| {
            let looks_so = move |column: &usize| match table.labels[*column] {
                Some(label) => label.content.is_fluctuation(),
                None => suggests_stress(&table.text.names[*column]),
            };
            (0..table.labels.len()).filter(looks_so).map(move |column| (&table.text, column))
        })
    }

    /// The wall-normal coordinate of the column `beside`.
    fn coordinate<'b>(&self, table: &'b LabelledTable, beside: usize) -> Result<Origin<'b>> {
        let mapped = ["y_plus", "y"].into_iter().find(|key| table.maps(key));
        let mut found = Vec::new();
        for key in ["y_plus", "y"].into_iter().filter(|&key| mapped.is_none_or(|only| only == key))
        {
            let mut columns = match mapped {
                Some(_) => table.mapped_columns(key),
                None => best(table.candidates(key, self.axes)),
            };
            if columns.is_empty() && mapped.is_none() && key == "y" {
                columns.extend(table.holding(Content::Coordinate(2)).map(|it| it.0));
                columns.retain(|&column| table.text.spread(column) > 0.0);
            }
            // A plot's export has a coordinate before each of its curves.
            let plain = |column: &usize| &table.text.names[*column].plain;
            if columns.iter().all(|column| plain(column) == plain(&columns[0]))
                && let Some(&nearest) = columns.iter().rfind(|&&column| column < beside)
            {
                columns = vec![nearest];
            }
            found.push((key, columns));
        }
        found.retain(|(_, columns)| !columns.is_empty());
        // A solver's own field y+ has values on the walls alone.
        if let [(_, y_plus), _] = &found[..]
            && (self.prefers_y
                || is_mostly_zero(&table.text, y_plus[0])
                || table.text.spread(y_plus[0]) == 0.0)
        {
            found.remove(0);
        }
        let lacks = || lacking(std::slice::from_ref(table), "wall distance, y_plus or y");
        let (key, columns) = found.first().ok_or_else(lacks)?;
        Origin::new(key, &table.text, table.only(columns, key)?.ok_or_else(lacks)?)
    }

    fn read<'b>(&self, labelled: &'b LabelledTable, origin: Origin<'b>) -> Result<Column<'b>> {
        let (coordinate, table) = (self.coordinate(labelled, origin.index)?, origin.table);
        let numbers = |origin: Origin| -> Result<Vec<f64>> {
            Ok(table.numbers(origin.index, false)?.iter().map(|it| it * origin.factor).collect())
        };
        let (y, values) = (numbers(coordinate)?, numbers(origin)?);
        let tolerance = SAME_VALUE * values.iter().fold(0.0, |size: f64, it| size.max(it.abs()));
        let mut rows: Vec<_> = (0..y.len()).collect();
        rows.sort_by(|&first, &second| y[first].total_cmp(&y[second]));
        rows.dedup_by(|&mut next, &mut row| {
            y[next] == y[row] && (values[next] - values[row]).abs() <= tolerance
        });
        if let Some(pair) = rows.windows(2).find(|pair| y[pair[0]] == y[pair[1]]) {
            let place = y[pair[1]] / coordinate.factor;
            let cause = format!(
                "has {place} again, with other values; a profile is one line across the flow"
            );
            return Err(table.refuse(pair[1], coordinate.index, cause));
        }
        if rows.len() < 3 {
            return Err(Error::in_file(&table.path, "a profile needs at least three rows"));
        }
        let points = rows.iter().map(|&row| (y[row], values[row])).collect();
        Ok(Column { points, values: origin, coordinate, rows })
    }
}

fn is_mostly_zero(table: &TextTable, column: usize) -> bool {
    2 * table.finite(column).filter(|&value| value != 0.0).count() < table.length()
}

fn lacking(tables: &[LabelledTable], what: &str) -> Error {
    let listing = |table: &LabelledTable| {
        format!("in {} {}", table.text.path.display(), table.text.listing())
    };
    let listings: Vec<_> = tables.iter().map(listing).collect();
    Error::case(format!(
        "the profile has no {what}: {}. Name a column, or give its number, under [flow.columns]; \
         with several files, write FILE:COLUMN",
        listings.join("; ")
    ))
}
