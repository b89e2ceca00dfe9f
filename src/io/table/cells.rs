//! One line of a table: its cells, and the numbers in them.

use super::names::Name;

/// The names of the columns, and the rows below them.
pub type Contents = (Vec<Name>, Vec<TextRow>);

/// A line's number in its file, from 1, and its text.
pub type NumberedLine<'a> = (usize, &'a str);

/// One row of data.
#[derive(Debug)]
pub struct TextRow {
    /// The line on which it starts.
    pub line: usize,
    pub cells: Vec<String>,
}

/// What parts the cells, in order of preference. A space stands for any run of white space.
pub const SEPARATORS: [char; 5] = ['\t', ';', ',', '|', ' '];

/// The text of a comment, or `None` if the line is not one.
pub fn comment(line: &str) -> Option<&str> {
    const MARKS: [char; 4] = ['#', '%', '!', '/'];
    let line = line.trim_start_matches(' ');
    // A spreadsheet puts quotes around a comment that has a comma.
    let marked = line.trim_start_matches(['"', '\t']);
    let is_path =
        marked.strip_prefix('/').is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
    let is_comment = marked.starts_with(MARKS) && !is_path && !is_failed_formula(marked);
    is_comment.then(|| marked.trim_start_matches(MARKS))
}

/// Whether the text starts with what a spreadsheet leaves in place of a number.
fn is_failed_formula(text: &str) -> bool {
    ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"]
        .iter()
        .any(|mark| text.starts_with(mark))
}

/// The cells, without quotes, padding or a comment at the end.
pub fn split(line: &str, separator: char) -> Vec<String> {
    let mut cells = vec![String::new()];
    let (mut quoted, mut previous) = (false, ' ');
    for (at, letter) in line.char_indices() {
        let parts = letter == separator || separator == ' ' && letter.is_whitespace();
        match letter {
            '"' => {
                // Within quotes, two of them stand for one.
                if !quoted && previous == '"' {
                    cells.last_mut().into_iter().for_each(|cell| cell.push(letter));
                }
                quoted = !quoted;
            }
            '#' | '!' if !quoted && previous.is_whitespace() && !is_failed_formula(&line[at..]) => {
                break;
            }
            _ if parts && !quoted => cells.push(String::new()),
            _ => cells.last_mut().into_iter().for_each(|cell| cell.push(letter)),
        }
        previous = letter;
    }
    let cells = cells.iter().map(|cell| cell.trim().to_string());
    cells.filter(|cell| separator != ' ' || !cell.is_empty()).collect()
}

/// A number as C, Fortran or a spreadsheet writes it, with a decimal point or a decimal comma.
pub fn number(cell: &str) -> Option<f64> {
    if cell.ends_with(',') {
        return None;
    }
    let text = cell.replace(',', ".").replace('−', "-");
    crate::text::number(&text).or_else(|| {
        // Fortran drops the letter from an exponent of three digits: 0.1-100.
        let (mantissa, exponent) = text.split_at_checked(text.len().checked_sub(4)?)?;
        let dropped = mantissa.contains('.') && exponent.starts_with(['+', '-']);
        format!("{mantissa}e{exponent}").parse().ok().filter(|_| dropped)
    })
}

/// Whether a cell is what a tool writes for a point outside the mesh. OpenFOAM's is −1e300.
pub fn is_undefined(cell: &str) -> bool {
    let words = ["null", "-nan(ind)", "undefined"];
    words.iter().any(|word| cell.eq_ignore_ascii_case(word))
        || number(cell).is_some_and(|value| value.is_nan() || value.abs() == 1e300)
}

/// Whether a number's comma could mark thousands, as in `1,234`.
pub fn may_mark_thousands(cell: &str) -> bool {
    let parts = cell.trim_start_matches(['-', '+']).split_once(',');
    parts
        .is_some_and(|(whole, rest)| whole.len() <= 3 && !whole.starts_with('0') && rest.len() == 3)
}

/// How many more numbers than words there are, if the cells look like a row of data.
pub fn numeric_excess(cells: &[String]) -> Option<usize> {
    let numbers = cells.iter().filter(|cell| number(cell).is_some()).count();
    let words = filled(cells) - numbers;
    (numbers >= 2 && numbers > words).then(|| numbers - words)
}

pub fn filled(cells: &[String]) -> usize {
    cells.iter().filter(|cell| !cell.is_empty()).count()
}

/// The number of cells, less the empty ones at the end.
pub fn width(cells: &[String]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}
