//! Tecplot's ASCII files, whose names and numbers may run over any number of lines.

use std::path::Path;

use super::cells::{Contents, NumberedLine, TextRow, comment, number, split};
use super::names::Name;
use crate::io::error::{Error, Result};

/// What follows `VARIABLES =`.
pub fn after_variables(line: &str) -> Option<&str> {
    let (keyword, names) = line.split_once('=')?;
    keyword.trim().eq_ignore_ascii_case("variables").then_some(names)
}

/// `None` for any other file, and for one that reads as a plain table: a line of names, and a row
/// on each line.
pub fn read(lines: &[NumberedLine], path: &Path) -> Option<Result<Contents>> {
    let is_content = |line: &&NumberedLine| comment(line.1).is_none() && !line.1.trim().is_empty();
    let start = lines.iter().position(|line| after_variables(line.1).is_some())?;
    let lines: Vec<_> = lines[start..].iter().filter(is_content).copied().collect();
    let is_name =
        |line: &&NumberedLine| line.1.trim_start_matches([' ', '\t', ',']).starts_with('"');
    let continued = lines.iter().skip(1).take_while(is_name).count();
    let mut names = after_variables(lines.first()?.1)?.to_string();
    lines[1..=continued].iter().for_each(|line| names += &format!(" {}", line.1));

    let zones: Vec<_> = lines[continued + 1..]
        .chunk_by(|_, next| !next.1.trim_start().to_lowercase().starts_with("zone"))
        .map(TecplotZone::new)
        .collect();
    let names = headings(&names);
    let is_plain = continued == 0 && zones.iter().all(|zone| zone.is_plain(names.len()));
    (!is_plain).then(|| {
        let mut rows = Vec::new();
        for zone in &zones {
            rows.extend(zone.rows(names.len(), path)?);
        }
        if rows.is_empty() {
            return Err(Error::in_file(path, "it has no rows of numbers"));
        }
        Ok((names, rows))
    })
}

fn headings(text: &str) -> Vec<Name> {
    let words = if text.contains('"') {
        text.split('"').skip(1).step_by(2).map(String::from).collect()
    } else {
        super::names::join_units(split(&text.replace(',', " "), ' '))
    };
    words.iter().map(|word| Name::new(word)).collect()
}

struct TecplotZone<'a> {
    line: usize,
    /// Its header, in lower case.
    settings: String,
    points: Option<usize>,
    values: Vec<NumberedLine<'a>>,
}

impl<'a> TecplotZone<'a> {
    fn new(lines: &[NumberedLine<'a>]) -> Self {
        let words = |text: &'a str| text.split([' ', '\t', ',']).filter(|word| !word.is_empty());
        let is_data = |line: &NumberedLine<'a>| {
            words(line.1).next().is_some_and(|word| number(word).is_some())
        };
        let (header, data) = lines.split_at(lines.iter().position(is_data).unwrap_or(lines.len()));
        // A title, which stands in quotes, may hold anything.
        let unquoted = header.iter().flat_map(|line| line.1.split('"').step_by(2));
        let settings = unquoted.collect::<Vec<_>>().join(" ").to_lowercase();
        let words_of_settings: Vec<_> =
            settings.split([' ', '\t', ',', '=']).filter(|word| !word.is_empty()).collect();
        let count = |key: &str| {
            let pair = words_of_settings.windows(2).find(|pair| pair[0] == key)?;
            pair[1].parse::<usize>().ok()
        };
        let ordered = ["i", "j", "k"].into_iter().filter_map(count).reduce(usize::saturating_mul);
        let points = count("nodes").or(count("n")).or(ordered);
        let data = data.iter().filter(|line| is_data(line));
        let values = data.flat_map(|&(line, text)| words(text).map(move |it| (line, it)));
        Self { line: lines[0].0, points, values: values.collect(), settings }
    }

    /// All the values of one variable come before those of the next.
    fn is_block(&self) -> bool {
        self.settings.contains("block")
    }

    /// The connectivity of the elements then follows the values.
    fn has_elements(&self) -> bool {
        self.settings.split([' ', ',', '=']).any(|word| word.starts_with("fe"))
    }

    fn is_plain(&self, columns: usize) -> bool {
        let on_first_line = self.values.iter().take_while(|it| it.0 == self.values[0].0).count();
        !self.is_block()
            && !self.has_elements()
            && (self.points.is_none() || on_first_line == columns)
    }

    fn rows(&self, columns: usize, path: &Path) -> Result<Vec<TextRow>> {
        let refuse = |cause: &str| Err(Error::on_line(path, self.line, cause));
        if self.values.is_empty() {
            return Ok(Vec::new());
        }
        if ["cellcentered", "varsharelist", "passivevarlist"]
            .iter()
            .any(|it| self.settings.contains(it))
        {
            return refuse(
                "this zone does not give each variable at each node; write it in POINT format",
            );
        }
        let (has_elements, is_block) = (self.has_elements(), self.is_block());
        let found = self.values.len();
        let counted = self.points.filter(|_| has_elements || is_block);
        let points =
            counted.unwrap_or(found.div_ceil(columns.max(1))).max(self.points.unwrap_or(0));
        let wanted = points.saturating_mul(columns);
        if wanted == 0 || found < wanted || found > wanted && !has_elements {
            return refuse(&format!(
                "this zone has {found} values, but {points} points of {columns} variables need {wanted}"
            ));
        }
        let value = |point: usize, column: usize| {
            self.values[if is_block { column * points + point } else { point * columns + column }]
        };
        let row = |point: usize| TextRow {
            line: value(point, 0).0,
            cells: (0..columns).map(|column| value(point, column).1.into()).collect(),
        };
        Ok((0..points).map(row).collect())
    }
}
