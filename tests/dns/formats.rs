//! What users stored with any release still opens. The files in `tests/data/formats` never change.

use std::fs;
use std::path::{Path, PathBuf};

use turbforce::cases::Case;
use turbforce::io::case_file::Source;
use turbforce::{Dns, Model};

use crate::readers::file;
use crate::support::{largest_difference, state};

const FORMATS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/formats");

/// The files of every format that lie in this folder of it, and have this extension.
pub fn stored(folder: &str, extension: &str) -> Vec<PathBuf> {
    let list = |folder: &Path| {
        fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path())
    };
    let files = list(Path::new(FORMATS)).flat_map(|format| list(&format.join(folder)));
    let files: Vec<_> = files.filter(|path| path.extension() == Some(extension.as_ref())).collect();
    assert!(!files.is_empty());
    files
}

fn keys(prefix: &str, table: toml::Table) -> Vec<(String, toml::Value)> {
    let flat = |(name, value)| match value {
        toml::Value::Table(inner) => keys(&format!("{prefix}{name}."), inner),
        value => vec![(format!("{prefix}{name}"), value)],
    };
    table.into_iter().flat_map(flat).filter(|(name, _)| name != "format").collect()
}

#[test]
fn every_stored_case_keeps_each_of_its_keys() {
    for path in stored("cases", "toml") {
        let resolved = match Case::new(&Source::open(&path).unwrap()).unwrap() {
            Case::Model(case) => case.resolved().to_owned(),
            Case::Dns(_) => Dns::new(&fs::read_to_string(&path).unwrap()).unwrap().case().into(),
        };
        let now = keys("", resolved.parse().unwrap());
        for key in keys("", fs::read_to_string(&path).unwrap().parse().unwrap()) {
            assert!(now.contains(&key), "{path:?} has lost {key:?}");
        }
    }
}

#[test]
fn every_stored_coefficient_file_gives_each_of_its_numbers() {
    for path in stored("", "toml") {
        let mut model = Model::new(0);
        model.set("coefficient_file", path.to_str().unwrap()).unwrap();
        for (name, value) in keys("", fs::read_to_string(&path).unwrap().parse().unwrap()) {
            assert_eq!(
                model.get(&name).unwrap().parse().ok(),
                value.as_float(),
                "{path:?}: {name}"
            );
        }
    }
}

/// The flow, and every number of the results: those of the sphere, particles and statistics too.
fn contents(dns: &mut Dns) -> Vec<f64> {
    let tables = dns.report(None, 1.0, &[]).tables;
    let results = tables.iter().flat_map(|(_, table)| &table.0).flat_map(|column| column.1.clone());
    // Between −1 and 1, so that one tolerance serves numbers of any size.
    let bounded =
        results.map(|value| if value.is_finite() { value / (1.0 + value.abs()) } else { 1.0 });
    state(dns.engine()).into_iter().chain(bounded).collect()
}

#[test]
fn every_stored_checkpoint_goes_on_as_an_unbroken_run_does() {
    for path in stored("", "tbf") {
        let mut loaded = Dns::load(&path).unwrap();
        let mut unbroken = Dns::new(loaded.case()).unwrap();
        assert!(loaded.is_finished() && !unbroken.is_finished());
        unbroken.step(loaded.quantity("steps").unwrap() as u64 + 4).unwrap();
        loaded.step(4).unwrap();
        let difference = largest_difference(&contents(&mut loaded), &contents(&mut unbroken));
        assert!(difference < 1e-7, "{path:?}: {difference}");
    }
}

#[test]
fn a_file_of_a_later_format_asks_for_a_newer_release() {
    let later = |name: &str| {
        let text = fs::read_to_string(format!("{FORMATS}/1/{name}")).unwrap();
        text.replace("format = 1", "format = 99")
    };
    let mut checkpoint = fs::read(format!("{FORMATS}/1/isotropic.tbf")).unwrap();
    checkpoint[16] = 99;
    let coefficients = file(later("coefficients.toml").as_bytes());
    let errors = [
        Dns::new(&later("cases/isotropic.toml")).err(),
        Dns::load(file(&checkpoint)).err(),
        Model::new(0).set("coefficient_file", coefficients.path().to_str().unwrap()).err(),
    ];
    for message in errors.map(|error| error.unwrap().to_string()) {
        assert!(message.contains("99") && message.contains("newer"), "{message}");
    }
}
