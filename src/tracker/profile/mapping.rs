//! The columns that a case names itself.

use std::path::Path;

use crate::io::table::{Name, TextTable};

/// Each quantity's key under `flow.columns`, and the powers of length and time in its unit.
pub const QUANTITIES: [(&str, [i32; 2]); 13] = [
    ("y_plus", [1, 0]),
    ("y", [1, 0]),
    ("u", [1, -1]),
    ("k", [2, -2]),
    ("uu", [2, -2]),
    ("vv", [2, -2]),
    ("ww", [2, -2]),
    ("uv", [2, -2]),
    ("u_rms", [1, -1]),
    ("v_rms", [1, -1]),
    ("w_rms", [1, -1]),
    ("epsilon", [2, -3]),
    ("omega", [0, -1]),
];

/// The powers of length and time in a quantity's unit.
pub fn powers(key: &str) -> [i32; 2] {
    QUANTITIES.iter().find(|quantity| quantity.0 == key).map_or([0; 2], |quantity| quantity.1)
}

/// The columns that a case has mapped: a quantity's key, then a heading or a number from 1. With
/// `FILE:` before it, it holds for that file alone, and a key may then come once for each file.
#[derive(Debug, Clone, Default)]
pub struct Mapping(pub Vec<(&'static str, String)>);

impl Mapping {
    pub(super) fn has(&self, key: &str) -> bool {
        self.0.iter().any(|mapped| mapped.0 == key)
    }

    /// The part that holds for one of the files, without their names.
    pub(super) fn for_file(&self, path: &Path, all: &[&Path]) -> Self {
        let applies = |(key, choice): &(&'static str, String)| {
            let parts = choice.match_indices(':').map(|(at, _)| (&choice[..at], &choice[at + 1..]));
            let mut parts = parts.filter(|(file, _)| !file.is_empty());
            match parts.rfind(|(file, _)| all.iter().any(|path| is_called(path, file))) {
                Some((file, column)) => is_called(path, file).then(|| (*key, column.trim().into())),
                None => Some((*key, choice.clone())),
            }
        };
        Self(self.0.iter().filter_map(applies).collect())
    }

    /// Whether it names a column by this heading.
    pub(super) fn names(&self, name: &Name) -> bool {
        self.0.iter().any(|(_, choice)| name.heading == *choice || is_loosely(choice, name))
    }

    /// The columns of a table that it gives for a quantity.
    pub(super) fn columns(&self, table: &TextTable, key: &str) -> Vec<usize> {
        let columns = |holds: &dyn Fn(usize, &Name) -> bool| -> Vec<usize> {
            (0..table.names.len()).filter(|&index| holds(index, &table.names[index])).collect()
        };
        let chosen = |choice: &String| {
            if let Ok(number) = choice.parse::<usize>() {
                return columns(&|index, _| index + 1 == number);
            }
            // A heading that is mapped to the letter outranks those that differ in case.
            let exact = columns(&|_, name| name.heading == *choice);
            if exact.is_empty() { columns(&|_, name| is_loosely(choice, name)) } else { exact }
        };
        self.0
            .iter()
            .filter(|mapped| mapped.0 == key)
            .flat_map(|mapped| chosen(&mapped.1))
            .collect()
    }
}

fn is_called(path: &Path, file: &str) -> bool {
    path.ends_with(file.trim().trim_start_matches("../").trim_start_matches("./"))
}

fn is_loosely(choice: &str, name: &Name) -> bool {
    !name.plain.is_empty() && Name::new(choice).plain == name.plain
}
