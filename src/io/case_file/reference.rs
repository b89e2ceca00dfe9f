//! The `[reference]` table: the user's own data, laid over the plots.

use std::path::{Path, PathBuf};

use super::keys::Keys;
use super::rules::{File, Several, Text};
use crate::io::error::{Error, Result};
use crate::io::report::{Reference, Table};
use crate::io::table::{Name, TextTable};
use crate::io::text;

/// The references of a case, before their files are read.
pub struct References {
    paths: Vec<PathBuf>,
    label: String,
}

impl References {
    pub fn read(keys: &mut Keys, conditions: usize) -> Self {
        let paths = keys.optional("reference.table", Several(File)).unwrap_or_default();
        if ![0, conditions].contains(&paths.len()) {
            let cause = format!("needs one file for each of the {conditions} flows or particles");
            keys.refuse("reference.table", cause);
        }
        Self { paths, label: keys.optional("reference.label", Text).unwrap_or("reference".into()) }
    }

    /// The reference of one condition. It must have the first of the `columns` and one other.
    pub fn load(&self, condition: usize, columns: &[&str]) -> Result<Option<Reference>> {
        let columns: Vec<Column> = columns.iter().map(|&name| (name, &[][..])).collect();
        self.load_with(condition, |path| load_columns(path, &columns, 0))
    }

    /// The same, for a case that reads the file in its own way.
    pub fn load_with(
        &self,
        condition: usize,
        load: impl Fn(&Path) -> Result<Table>,
    ) -> Result<Option<Reference>> {
        let Some(path) = self.paths.get(condition) else { return Ok(None) };
        Ok(Some(Reference { label: self.label.clone(), table: load(path)?, results: Vec::new() }))
    }
}

/// A column's name, and the other headings that it is found by.
pub type Column<'a> = (&'a str, &'a [&'a str]);

/// Those of the `columns` that a file has: the first, and at least one other. A file without a
/// header starts with the first `in_order` of them.
pub fn load_columns(path: &Path, columns: &[Column], in_order: usize) -> Result<Table> {
    let is_called = |name: &Name, wanted: &str| {
        let spellings = [&*name.plain, name.plain.trim_end_matches('+')];
        let column = columns.iter().filter(|column| column.0 == wanted);
        let mut known = column.flat_map(|(column, others)| others.iter().chain([column]));
        known.any(|known| spellings.contains(&&*Name::new(known).plain))
    };
    let names: Vec<_> = columns.iter().map(|column| column.0).collect();
    load_columns_by(path, &names, in_order, is_called)
}

/// The same, where `is_called` tells whether a heading is that of a column.
pub fn load_columns_by(
    path: &Path,
    columns: &[&str],
    in_order: usize,
    is_called: impl Fn(&Name, &str) -> bool,
) -> Result<Table> {
    let is_wanted = |name: &Name| columns.iter().any(|column| is_called(name, column));
    let text = TextTable::parse(&text::read(path)?, path, is_wanted)?;
    let is_bare = text.names.iter().all(|name| name.heading.is_empty());
    let mut table = Table::default();
    for (place, &column) in columns.iter().enumerate() {
        let holds = |index: usize, name: &Name| {
            if is_bare { index == place && place < in_order } else { is_called(name, column) }
        };
        if let Some(index) = text.only_column(holds, column)? {
            table.0.push((column.into(), text.numbers_or_shares(index)?));
        }
    }
    if table.column(columns[0]).is_none() || table.0.len() < 2 {
        let (first, others, listing) = (columns[0], columns[1..].join(" or "), text.listing());
        return Err(Error::in_file(path, format!("it needs {first}, and {others}; {listing}")));
    }
    Ok(table)
}
