//! Settings that are read and written by name, as text.

use std::ops::RangeInclusive;

use crate::error::{Error, Result};

/// Each value's name, then the other names that it answers to.
pub type Names = &'static [&'static [&'static str]];

/// A setting with a few named values.
pub trait Choice {
    fn names(&self) -> Names;
    fn index(&self) -> usize;
    fn choose(&mut self, index: usize);
}

/// Declares an enum whose values are chosen by name.
macro_rules! choice {
    ($(#[$about:meta])* $name:ident { $($(#[$variant_about:meta])* $variant:ident = $($text:literal)|+,)+ }) => {
        $(#[$about])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum $name {
            $($(#[$variant_about])* $variant,)+
        }

        impl $crate::options::Choice for $name {
            fn names(&self) -> $crate::options::Names {
                &[$(&[$($text),+]),+]
            }
            fn index(&self) -> usize {
                *self as usize
            }
            fn choose(&mut self, index: usize) {
                *self = [$(Self::$variant),+][index];
            }
        }
    };
}
pub(crate) use choice;

/// Where an option's value is kept, and what it may be.
pub enum Slot<'a> {
    Choice(&'a mut dyn Choice),
    Number(&'a mut f64, RangeInclusive<f64>),
    /// A number, or `none`.
    Optional(&'a mut Option<f64>, RangeInclusive<f64>),
    Count(&'a mut u64, RangeInclusive<u64>),
    /// A file's path, or `none`.
    Path(&'a mut Option<String>),
}

/// In bytes. A path must fit a host's buffer when it is read back, and in a message.
const LONGEST_PATH: usize = 1024;

impl Slot<'_> {
    fn show(&self) -> String {
        match self {
            Self::Choice(choice) => choice.names()[choice.index()][0].to_string(),
            Self::Number(number, _) => format!("{number:?}"),
            Self::Optional(number, _) => {
                number.map_or("none".into(), |number| format!("{number:?}"))
            }
            Self::Count(count, _) => count.to_string(),
            Self::Path(path) => path.as_deref().unwrap_or("none").into(),
        }
    }

    fn valid_values(&self) -> String {
        let numbers = |range: &RangeInclusive<f64>| {
            format!("a number from {:?} to {:?}", range.start(), range.end())
        };
        match self {
            Self::Choice(choice) => {
                let names = choice.names().iter().map(|names| match names {
                    [name, others @ ..] if !others.is_empty() => {
                        format!("{name} (or {})", others.join(", "))
                    }
                    _ => names.concat(),
                });
                names.collect::<Vec<_>>().join(", ")
            }
            Self::Number(_, range) => numbers(range),
            Self::Optional(_, range) => format!("none, or {}", numbers(range)),
            Self::Count(_, range) => {
                format!("a whole number from {} to {}", range.start(), range.end())
            }
            Self::Path(_) => format!("none, or a file's path of up to {LONGEST_PATH} bytes"),
        }
    }

    fn parse(&mut self, text: &str) -> Option<()> {
        let number_in = |range: &RangeInclusive<f64>| {
            crate::text::number(text).filter(|number| range.contains(number))
        };
        match self {
            Self::Choice(choice) => {
                let matches = |names: &&[&str]| names.iter().any(|name| same_name(name, text));
                choice.choose(choice.names().iter().position(matches)?);
            }
            Self::Number(number, range) => **number = number_in(range)?,
            Self::Optional(number, _) if same_name(text, "none") => **number = None,
            Self::Optional(number, range) => **number = Some(number_in(range)?),
            Self::Count(count, range) => {
                **count = text.parse().ok().filter(|count| range.contains(count))?
            }
            Self::Path(path) if same_name(text, "none") => **path = None,
            Self::Path(path) => {
                **path = Some((1..=LONGEST_PATH).contains(&text.len()).then(|| text.into())?)
            }
        }
        Some(())
    }
}

/// One option of the settings `S`.
#[derive(Debug)]
pub struct Entry<S> {
    pub name: &'static str,
    pub meaning: &'static str,
    pub slot: fn(&mut S) -> Slot<'_>,
}

impl<S: Clone + Default> Entry<S> {
    pub fn get(&self, settings: &S) -> String {
        (self.slot)(&mut settings.clone()).show()
    }

    /// The value and its range, if it is a number.
    pub fn number(&self, settings: &S) -> Option<(f64, RangeInclusive<f64>)> {
        match (self.slot)(&mut settings.clone()) {
            Slot::Number(number, range) => Some((*number, range)),
            _ => None,
        }
    }

    pub fn set(&self, settings: &mut S, value: &str) -> Result<()> {
        let mut slot = (self.slot)(settings);
        slot.parse(value.trim()).ok_or_else(|| self.refusal(&slot, value))
    }

    /// [`Self::set`], for an option that is a number.
    #[cfg(feature = "dns")]
    pub fn set_number(&self, settings: &mut S, value: f64) -> Result<()> {
        match (self.slot)(settings) {
            Slot::Number(number, range) if range.contains(&value) => *number = value,
            slot => return Err(self.refusal(&slot, &format!("{value:e}"))),
        }
        Ok(())
    }

    fn refusal(&self, slot: &Slot, value: &str) -> Error {
        let (name, valid) = (self.name, slot.valid_values());
        Error::Option(format!("option {name} cannot be {}; it takes {valid}", quoted(value)))
    }

    pub fn info(&self) -> OptionInfo {
        let mut defaults = S::default();
        let slot = (self.slot)(&mut defaults);
        let choices = match &slot {
            Slot::Choice(choice) => choice.names().iter().map(|names| names[0]).collect(),
            _ => Vec::new(),
        };
        OptionInfo {
            name: self.name,
            meaning: self.meaning,
            values: slot.valid_values(),
            choices,
            default: slot.show(),
        }
    }
}

/// What an option is for, and what it takes.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct OptionInfo {
    /// The name to set it by.
    pub name: &'static str,
    /// What it does, in a sentence or two.
    pub meaning: &'static str,
    /// The values that it takes, in words.
    pub values: String,
    /// The names of its values; empty for a number.
    pub choices: Vec<&'static str>,
    /// Its value in a new handle.
    pub default: String,
}

impl std::fmt::Display for OptionInfo {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{} Takes {}. Default: {}.", self.meaning, self.values, self.default)
    }
}

pub fn find<'a, S>(entries: &'a [Entry<S>], name: &str) -> Option<&'a Entry<S>> {
    entries.iter().find(|entry| same_name(entry.name, name.trim()))
}

/// The error for a name that is none of `valid`. Dotted names are listed by their group, except
/// for the group that `name` belongs to.
pub fn unknown(name: &str, valid: impl Iterator<Item = &'static str>) -> Error {
    let mut listed: Vec<String> = valid
        .map(|option| match option.rsplit_once('.') {
            Some((group, _)) if !name.starts_with(group) => format!("{group}.*"),
            _ => option.to_string(),
        })
        .collect();
    listed.dedup();
    Error::Option(format!("unknown option {}; the options are {}", quoted(name), listed.join(", ")))
}

/// Letter case does not count, as in Fortran; nor does `-` for `_`.
pub fn same_name(first: &str, second: &str) -> bool {
    let fold = |byte: u8| if byte == b'-' { b'_' } else { byte.to_ascii_lowercase() };
    first.bytes().map(fold).eq(second.bytes().map(fold))
}

/// A user's text, short enough to leave room for the valid choices.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 80;
    let shown: String = text.chars().take(LONGEST).collect();
    format!("{shown:?}{}", if shown.len() < text.len() { "..." } else { "" })
}
