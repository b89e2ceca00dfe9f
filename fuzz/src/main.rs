//! Feeds libFuzzer's inputs to the reader that the variable `READER` names. `make fuzz` runs it.
#![no_main]

#[path = "../../tests/dns/readers/mod.rs"]
mod readers;

use std::sync::LazyLock;

static READER: LazyLock<readers::Reader> = LazyLock::new(|| {
    let name = std::env::var("READER").unwrap_or_default();
    readers::ALL.iter().find(|reader| reader.0 == name).expect("READER names a reader").1
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    READER(bytes);
});
