//! The fuzzer's targets, on the files that it starts from. What it finds becomes a test here.

use std::fs;

use crate::formats::stored;
use crate::readers::{self, sealing};

#[test]
fn each_target_accepts_a_good_file_and_refuses_a_cut_one() {
    let profile = concat!(env!("CARGO_MANIFEST_DIR"), "/cases/channel-180.csv");
    let good =
        [stored("cases", "toml"), vec![profile.into()], stored("", "toml"), stored("", "tbf")];
    for ((name, reader), paths) in readers::ALL.into_iter().zip(good) {
        for path in paths {
            let bytes = fs::read(&path).unwrap();
            assert!(reader(&bytes) && !reader(&bytes[..30]), "{name}: {path:?}");
        }
    }
}

#[test]
fn a_header_alone_is_sealed_into_a_checkpoint_that_loads() {
    let whole = fs::read(
        stored("", "tbf").iter().find(|path| path.ends_with("1/taylor-green.tbf")).unwrap(),
    )
    .unwrap();
    let length = u64::from_le_bytes(*whole[sealing::PREFIX - 8..].first_chunk().unwrap());
    let header = &whole[..sealing::PREFIX + length as usize];
    assert!(turbforce::Dns::load(readers::file(header)).is_err() && readers::checkpoint(header));
}
