//! What a resumed run may change.

use std::collections::BTreeMap;
use std::path::Path;

use toml::Value;

use crate::io::case_file::Source;
use crate::io::{Error, Result};

/// Keys, and tables with their dot. The step is among them so that a diverged run can be saved.
const FREE: [&str; 10] = [
    "time.end",
    "time.steps",
    "time.average_from",
    "time.dt",
    "time.courant",
    "output.",
    "reference.",
    "model.",
    "threads",
    "format",
];

/// Refuses the first key of the resolved case `wanted` that is not as the checkpoint has it.
pub fn check_changes(saved: &str, wanted: &str, checkpoint: &Path) -> Result<()> {
    let keys = |text: &str| -> Result<BTreeMap<String, Value>> {
        let given = Source::parse(text, checkpoint)?.given.into_iter();
        Ok(given.map(|given| (given.key, given.value)).collect())
    };
    let (saved, wanted) = (keys(saved)?, keys(wanted)?);
    let is_free = |key: &str| {
        FREE.iter().any(|&free| key == free || free.ends_with('.') && key.starts_with(free))
    };
    let is_changed = |key: &&String| !is_free(key) && saved.get(*key) != wanted.get(*key);
    let Some(key) = saved.keys().chain(wanted.keys()).find(is_changed) else { return Ok(()) };
    let [old, new] = [&saved, &wanted]
        .map(|case| case.get(key).map_or("not given".to_string(), Value::to_string));
    let cause = format!(
        "{key} is {old} there and {new} now. A resumed run needs the same case and --set, but for \
         its end, its step, time.average_from, [model], [output] and [reference]"
    );
    Err(Error::case(cause).within(checkpoint.display()))
}
