//! What CFD-Post and Fluent write around their numbers.

use std::path::Path;

use super::cells::{Contents, NumberedLine, TextRow};
use super::names::Name;
use crate::io::error::{Error, Result};

/// The lines under each `[Data]`, without the names and the connectivity between them. A file that
/// has no such line is one block.
pub fn data_blocks<'a, 'b>(lines: &'a [NumberedLine<'b>]) -> Vec<&'a [NumberedLine<'b>]> {
    // A spreadsheet pads the line with separators.
    fn section<'c>(line: &NumberedLine<'c>) -> Option<&'c str> {
        let name = line.1.trim_matches([' ', '\t', ',', ';', '"']).strip_prefix('[')?;
        name.strip_suffix(']').filter(|name| name.chars().all(|it| it.is_alphabetic() || it == ' '))
    }
    let sections = lines.chunk_by(|_, next| section(next).is_none());
    let data = sections.filter(|lines| section(&lines[0]) == Some("Data"));
    let blocks: Vec<_> = data.map(|lines| &lines[1..]).collect();
    if blocks.is_empty() { vec![lines] } else { blocks }
}

/// The curves of a Fluent XY plot would otherwise be mixed into one.
pub fn refuse_several_curves(lines: &[NumberedLine], path: &Path) -> Result<()> {
    let mut curves = lines.iter().filter(|line| line.1.contains("(xy/key/label"));
    curves.nth(1).map_or(Ok(()), |second| {
        Err(Error::on_line(path, second.0, "a second curve starts here; export one to a file"))
    })
}

/// A Fluent profile, `((NAME point COUNT) (y 0 1 ...) (x-velocity ...))`, or `None` for any other file.
pub fn read_profile(lines: &[NumberedLine], path: &Path) -> Option<Result<Contents>> {
    let first = lines.iter().find(|line| !line.1.trim().is_empty())?.1.trim().strip_prefix("((")?;
    first.split_whitespace().nth(1).filter(|kind| ["point", "line", "radial"].contains(kind))?;
    Some(profile_fields(lines, path))
}

fn profile_fields(lines: &[NumberedLine], path: &Path) -> Result<Contents> {
    // Each list is its name and then its values, with their lines.
    let mut lists: Vec<Vec<NumberedLine>> = Vec::new();
    for &(line, text) in lines {
        if text.contains("((") && !lists.is_empty() {
            return Err(Error::on_line(
                path,
                line,
                "a second profile starts here; write one to a file",
            ));
        }
        for (index, part) in text.split('(').enumerate() {
            lists.extend((index > 0).then(Vec::new));
            let words = part.split([')', ' ', '\t']).filter(|word| !word.is_empty());
            if let Some(list) = lists.last_mut() {
                list.extend(words.map(|word| (line, word)));
            }
        }
    }
    lists.retain(|list| !list.is_empty());
    let Some([first, ..]) = lists.get(1..) else {
        return Err(Error::in_file(path, "it has no rows of numbers"));
    };
    if let Some(odd) = lists[1..].iter().find(|list| list.len() != first.len()) {
        let (found, usual) = (odd.len() - 1, first.len() - 1);
        let cause = format!("this field has {found} values, and the first has {usual}");
        return Err(Error::on_line(path, odd[0].0, cause));
    }
    let row = |place: usize| TextRow {
        line: first[place].0,
        cells: lists[1..].iter().map(|list| list[place].1.into()).collect(),
    };
    let names = lists[1..].iter().map(|list| Name::new(list[0].1));
    Ok((names.collect(), (1..first.len()).map(row).collect()))
}
