//! The keys and values of a coefficient file, in order and with their lines.
//!
//! `toml_parser` gives the grammar, and leaves the values as text. So a file may also have what
//! people type and TOML forbids: numbers such as `.9` and `2D-2`, and a table that is opened twice.

use toml_parser::decoder::{IntegerRadix, ScalarKind};
use toml_parser::parser::{Event, EventKind, RecursionGuard, parse_document};
use toml_parser::{ParseError, Raw, Source};

use crate::options::quoted;

/// These bound the memory and the stack that a line takes. One that gives every coefficient in
/// inline tables has some 400 tokens, and a depth of 2.
const MOST_TOKENS: usize = 2000;
const MOST_DEPTH: u32 = 4;

pub struct Assignment {
    pub line: usize,
    /// With its table's name.
    pub key: String,
    pub value: String,
}

/// Why a file is refused, and on which line.
pub type Fault = (usize, String);

enum Statement {
    Table(String),
    /// Dotted keys, and their values.
    Values(Vec<(String, String)>),
}

pub fn assignments(text: &str) -> impl Iterator<Item = Result<Assignment, Fault>> {
    let mut table = String::new();
    (1..).zip(text.lines()).flat_map(move |(line, text)| {
        let text = plain(text);
        match parse(&text).or_else(|| parse_loosely(&text)) {
            Some(Statement::Table(name)) => {
                table = name + ".";
                Vec::new()
            }
            Some(Statement::Values(values)) => values
                .into_iter()
                .map(|(key, value)| Ok(Assignment { line, key: format!("{table}{key}"), value }))
                .collect(),
            None => {
                vec![Err((line, format!("{} is neither [table] nor name = number", quoted(&text))))]
            }
        }
    })
}

/// A line without its comment, and with a word processor's minus signs and spaces in ASCII.
fn plain(line: &str) -> String {
    let code = line.split('#').next().unwrap_or_default();
    code.trim().replace('−', "-").replace(char::is_whitespace, " ")
}

/// `None` unless the line is TOML without arrays.
fn parse(line: &str) -> Option<Statement> {
    let source = Source::new(line);
    let tokens: Vec<_> = source.lex().take(MOST_TOKENS).collect();
    if tokens.len() == MOST_TOKENS {
        return None;
    }
    let (mut events, mut error) = (Vec::<Event>::new(), None::<ParseError>);
    parse_document(&tokens, &mut RecursionGuard::new(&mut events, MOST_DEPTH), &mut error);
    if error.is_some() {
        return None;
    }

    // The parts of the present key, and how many of them name each inline table that is open.
    let (mut parts, mut open_tables) = (Vec::new(), Vec::new());
    let mut values = Vec::new();
    for event in events {
        match event.kind() {
            EventKind::SimpleKey => parts.push(key(source.get(event)?)?),
            EventKind::Scalar => values.push((parts.join("."), value(source.get(event)?))),
            EventKind::InlineTableOpen => open_tables.push(parts.len()),
            EventKind::InlineTableClose => parts.truncate(open_tables.pop()?),
            EventKind::ValueSep => parts.truncate(*open_tables.last()?),
            EventKind::StdTableClose => return Some(Statement::Table(parts.join("."))),
            EventKind::ArrayOpen | EventKind::ArrayTableOpen => return None,
            _ => {}
        }
    }
    (line.is_empty() || !values.is_empty()).then_some(Statement::Values(values))
}

/// Splits a line that is not TOML, so that the error can name the key or value at fault. A heading
/// with no keys under it does no harm, whatever it says.
fn parse_loosely(line: &str) -> Option<Statement> {
    if let Some(name) = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        return Some(Statement::Table(name.trim().into()));
    }
    let (key, value) = line.split_once('=').filter(|_| !line.contains('{'))?;
    Some(Statement::Values(vec![(key.trim().into(), value.trim().into())]))
}

fn key(raw: Raw<'_>) -> Option<String> {
    let (mut name, mut error) = (String::new(), None::<ParseError>);
    raw.decode_key(&mut name, &mut error);
    error.is_none().then(|| name.trim().into())
}

/// A string's contents or a decimal number's digits. Anything else stays as it was written.
fn value(raw: Raw<'_>) -> String {
    let (mut text, mut error) = (String::new(), None::<ParseError>);
    match (raw.decode_scalar(&mut text, &mut error), error) {
        (ScalarKind::String | ScalarKind::Float | ScalarKind::Integer(IntegerRadix::Dec), None) => {
            text.trim().into()
        }
        _ => raw.as_str().into(),
    }
}
