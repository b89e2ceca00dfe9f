//! The cases that simulate the flow itself.

mod channel;
mod faults;
mod handle;
mod isotropic;
mod isotropic_particles;
mod point_particles;
mod resume;
#[cfg(unix)]
mod signals;
mod taylor_green;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::support::Results;

/// Each kind, on a grid that takes no time.
const SMALL: [(&str, &str); 4] = [
    ("taylor-green", "grid.cells=[12,10,8] time.sample_steps=3"),
    ("isotropic", "grid.cells=12 flow.velocity=1 time.sample_steps=2"),
    ("isotropic", "grid.cells=12 forcing.scheme=none time.viscous_scheme=explicit"),
    ("channel-dns", "grid.cells=[12,17,10] flow.drive=flow-rate"),
];

fn files(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let file = |entry: fs::DirEntry| {
        (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap())
    };
    entries.map(file).collect()
}

/// Every file is the same to the byte, but for the speed and the threads in the summary.
pub fn assert_same(first: &Results, second: &Results) {
    let [first, second] = [first, second].map(|results| {
        let (mut files, mut summary) = (files(results.folder.path()), results.summary.clone());
        for varying in ["seconds_per_step", "threads", "memory_bytes"] {
            summary[varying].take();
        }
        files.insert("summary.json".into(), summary.to_string().into());
        files
    });
    assert!(first.keys().eq(second.keys()), "{:?} and {:?}", first.keys(), second.keys());
    assert!(first.contains_key("history.csv"));
    for (name, bytes) in &first {
        assert!(*bytes == second[name], "{name} differs");
    }
}
