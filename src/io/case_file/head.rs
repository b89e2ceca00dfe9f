//! The keys above a case's tables, which every kind has.

use super::keys::Keys;
use super::rules::{Count, OneOf};
use crate::batch::MOST_THREADS;
use crate::io::error::{Error, Result};
use crate::io::report::Report;

/// The version of the case format and of `summary.json`. Every earlier one still opens.
pub const FORMAT: u64 = 1;

#[derive(Clone, Copy)]
pub struct Head {
    pub kind: &'static str,
    pub threads: Option<usize>,
}

impl Head {
    pub fn read(keys: &mut Keys, name: &str, kinds: &[&'static str]) -> Result<Self> {
        let format = keys.or("format", Count(1, u32::MAX.into()), FORMAT);
        if format > FORMAT {
            keys.refuse("format", format!("is {format}, which needs a newer turbforce"));
        }
        let kind = keys.optional("case", OneOf(kinds));
        let threads = keys.optional("threads", Count(1, MOST_THREADS as u64));
        keys.check()?;
        let kind = kind.ok_or_else(|| {
            let kinds = kinds.join(" or ");
            Error::case(format!(
                "{name:?} needs a line `case = \"KIND\"` above its tables: {kinds}"
            ))
        })?;
        Ok(Self { kind, threads: threads.map(|threads| threads as usize) })
    }

    /// Adds what every summary starts and ends with.
    pub fn sign(&self, mut report: Report, threads: usize) -> Report {
        let results = std::mem::take(&mut report.summary);
        let summary = &mut report.summary;
        summary.insert("format".into(), FORMAT.into());
        summary.insert("version".into(), crate::VERSION.into());
        summary.insert("case".into(), self.kind.into());
        summary.insert("threads".into(), threads.into());
        summary.extend(results);
        summary.insert("warnings".into(), report.warnings.clone().into());
        report
    }
}

/// The case as TOML, with every change and fixed default in it. It runs again to the same results.
pub fn resolved(keys: &Keys) -> String {
    format!("# As turbforce {} ran it.\n{}", crate::VERSION, keys.resolved())
}
