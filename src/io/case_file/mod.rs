//! A case's TOML: its text, its keys, and the tables that every case shares.

mod built_in;
mod coefficient_file;
mod head;
mod keys;
pub(crate) mod models;
mod reference;
mod rules;
mod source;
mod time;

pub use built_in::BUILT_IN;
pub(crate) use head::{FORMAT, Head, resolved};
pub(crate) use keys::Keys;
pub(crate) use reference::{Column, References, load_columns, load_columns_by};
pub(crate) use rules::{
    Count, File, Number, OneOf, POSITIVE, PerAxis, Rule, Several, Switch, Text, Vector,
};
pub use source::{Source, built_in};
pub(crate) use source::{check_length, require_room};
pub(crate) use time::{Schedule, Time};
