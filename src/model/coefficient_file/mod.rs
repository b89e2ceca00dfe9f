//! The file of coefficients that `turbforce fit` writes.

mod assignments;

use std::path::Path;

use self::assignments::{Assignment, Fault, assignments};
use super::option_table::{fitted_numbers, group_of};
use super::settings::Settings;
use crate::error::{Error, Result};
use crate::options::{Entry, same_name, unknown};
use crate::text;

/// The version of the format. Every earlier one still opens.
pub const FORMAT: u32 = 1;

/// The paper's settings, with the file's numbers.
pub fn read(path: &Path) -> Result<Settings> {
    let shown = path.display();
    let text = text::read(path, text::LONGEST_TEXT)
        .map_err(|cause| Error::File(format!("coefficient file {shown}: {cause}")))?;
    parse(&text).map_err(|(line, cause)| Error::File(format!("{shown}, line {line}: {cause}")))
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
        entry.set(&mut settings, &value).map_err(|error| (line, format!("{error}{advice}")))?;
        given.push((entry.name, line));
    }
    if given.is_empty() {
        return Err((start, "no coefficient follows; is the file cut short?".into()));
    }
    given.iter().try_for_each(|&(name, line)| {
        check_group(name, &given, &settings).map_err(|cause| (line, cause))
    })?;
    Ok(settings)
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
fn check_group(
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
