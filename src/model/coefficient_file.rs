//! The file of coefficients that `turbforce fit` writes.
//!
//! It is TOML with tables, dotted keys and numbers alone, so that a build without features reads it.

use std::path::Path;

use super::option_table::{fitted_numbers, group_of};
use super::settings::Settings;
use crate::error::{Error, Result};
use crate::options::{Entry, quoted, same_name, unknown};
use crate::text;

/// The version of the format. Every earlier one still opens.
pub const FORMAT: u32 = 1;

struct Assignment<'a> {
    line: usize,
    /// With its table's name.
    key: String,
    value: &'a str,
}

/// Why a file is refused, and on which line.
type Fault = (usize, String);

/// The paper's settings, with the file's numbers.
pub fn read(path: &Path) -> Result<Settings> {
    let shown = path.display();
    let text = text::read(path, text::LONGEST_TEXT)
        .map_err(|cause| Error::File(format!("coefficient file {shown}: {cause}")))?;
    parse(&text.replace('−', "-"))
        .map_err(|(line, cause)| Error::File(format!("{shown}, line {line}: {cause}")))
}

fn parse(text: &str) -> std::result::Result<Settings, Fault> {
    let mut assignments = assignments(text);
    let format = assignments.next().transpose()?;
    let start = check_format(format.as_ref())?;

    let mut settings = Settings::PAPER;
    let mut given: Vec<(&str, usize)> = Vec::new();
    for assignment in assignments {
        let Assignment { line, key, value } = assignment?;
        let names = || fitted_numbers().map(|entry| entry.name);
        let entry = fitted_numbers().find(|entry| same_name(entry.name, &key));
        let entry = entry.ok_or_else(|| (line, unknown(&key, names()).to_string()))?;
        if let Some((name, first)) = given.iter().find(|earlier| earlier.0 == entry.name) {
            return Err((line, format!("{name} is already on line {first}")));
        }
        let advice = if value.contains(',') { ", with a decimal point" } else { "" };
        entry.set(&mut settings, value).map_err(|error| (line, format!("{error}{advice}")))?;
        given.push((entry.name, line));
    }
    if given.is_empty() {
        return Err((start, "no coefficient follows; is the file cut short?".into()));
    }
    given.iter().try_for_each(|&(name, line)| {
        check_company(name, &given, &settings).map_err(|cause| (line, cause))
    })?;
    Ok(settings)
}

fn assignments(text: &str) -> impl Iterator<Item = std::result::Result<Assignment<'_>, Fault>> {
    let mut table = String::new();
    let dotted = |name: &str| name.split('.').map(bare).collect::<Vec<_>>().join(".");
    (1..).zip(text.lines()).filter_map(move |(line, text)| {
        let text = text.split('#').next().unwrap_or_default().trim();
        if let Some(name) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            table = dotted(name) + ".";
            return None;
        }
        let assignment = text.split_once('=').map(|(key, value)| Assignment {
            line,
            key: format!("{table}{}", dotted(key)),
            value: bare(value),
        });
        let fault = || (line, format!("{} is neither [table] nor name = number", quoted(text)));
        (!text.is_empty()).then(|| assignment.ok_or_else(fault))
    })
}

fn bare(text: &str) -> &str {
    let unquoted = |mark| text.trim().strip_prefix(mark)?.strip_suffix(mark);
    unquoted('"').or_else(|| unquoted('\'')).unwrap_or(text).trim()
}

/// Gives the line that states the format.
fn check_format(first: Option<&Assignment>) -> std::result::Result<usize, Fault> {
    let line = first.map_or(1, |first| first.line);
    let stated = first.filter(|first| same_name(&first.key, "format"));
    match stated.and_then(|stated| stated.value.parse::<u32>().ok()) {
        Some(1..=FORMAT) => Ok(line),
        Some(format @ 1..) => Err((line, format!("format {format} needs a newer turbforce"))),
        _ => Err((line, format!("a coefficient file starts with `format = {FORMAT}`"))),
    }
}

/// A form's coefficients hold only together, and so do the bounds of the range.
fn check_company(
    name: &str,
    given: &[(&str, usize)],
    settings: &Settings,
) -> std::result::Result<(), String> {
    let group = group_of(name);
    let company = || fitted_numbers().filter(|entry| group_of(entry.name) == group);
    let is_absent = |entry: &&Entry<Settings>| given.iter().all(|other| other.0 != entry.name);
    if let Some(absent) = company().find(is_absent) {
        return Err(format!("{} is missing; give all of [{group}] or none", absent.name));
    }
    let Some(stem) = name.strip_suffix("_min") else { return Ok(()) };
    let ends = company().filter(|entry| entry.name.starts_with(stem));
    let ends: Vec<_> = ends.filter_map(|entry| Some(entry.number(settings)?.0)).collect();
    if ends.is_sorted() { Ok(()) } else { Err(format!("{name} is above {stem}_max")) }
}
