//! What each reader of users' files owes to any bytes: a refusal, or something that works. Each
//! function says whether the bytes were accepted. The fuzzer and the tests share them.

pub mod sealing;

use std::io::Write;
use std::path::Path;

use tempfile::NamedTempFile;
use turbforce::cases::Case;
use turbforce::dns::Resources;
use turbforce::fit::Runs;
use turbforce::io::case_file::Source;
use turbforce::tracker::profile::{Hints, Lookup, Profile};
use turbforce::{Dns, Model, Particle};

pub type Reader = fn(&[u8]) -> bool;

pub const ALL: [(&str, Reader); 4] = [
    ("case", case),
    ("profile", profile),
    ("coefficients", coefficients),
    ("checkpoint", checkpoint),
];

/// In bytes. A larger simulation is read, and not run.
const LARGEST_RUN: u64 = 3_000_000;
const BRIEF: [(&str, &str); 3] =
    [("particles.count", "3"), ("time.steps", "2"), ("model.max_substeps", "20")];

pub fn file(bytes: &[u8]) -> NamedTempFile {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(bytes).unwrap();
    file
}

pub fn case(bytes: &[u8]) -> bool {
    let Ok(mut source) = Source::open(file(bytes).path()) else { return false };
    match Case::new(&source) {
        Err(_) => return false,
        Ok(Case::Dns(plan)) if plan.budget(1, 1).is_ok_and(|it| it.held < LARGEST_RUN) => {
            Dns::start(*plan, Resources::threads(1)).into_iter().for_each(exercise);
        }
        Ok(Case::Dns(_)) => {}
        Ok(Case::Model(case)) => {
            let again = Source::parse(case.resolved(), Path::new("resolved.toml")).unwrap();
            assert!(Case::new(&again).is_ok(), "{}", case.resolved());
            BRIEF.into_iter().for_each(|(key, value)| source.set(key, value));
            if let Ok(Case::Model(brief)) = Case::new(&source) {
                drop(brief.run(Some(1), &()));
            }
        }
    }
    true
}

/// As a profile in wall units and in SI, and as a table of runs.
pub fn profile(bytes: &[u8]) -> bool {
    let file = file(bytes);
    let paths = [file.path().to_path_buf()];
    let read = |viscosity| Profile::read(&paths, &Hints { viscosity, ..Hints::default() }).ok();
    let profiles: Vec<_> = [None, Some(1e-6)].into_iter().filter_map(read).collect();
    for profile in &profiles {
        let lookup = Lookup::new(profile.height, |y| profile.at(y));
        for share in [0.0, 1e-4, 0.01, 0.1, 0.5, 0.99, 1.0, 1.7, 2.0] {
            let at = lookup.at(share * profile.height);
            let numbers = [&[at.velocity, at.epsilon][..], &at.stress, &at.stress_divergence];
            assert!(numbers.concat().iter().all(|number| number.is_finite()), "{at:?}");
        }
    }
    Runs::gather(&paths, true).is_ok() || !profiles.is_empty()
}

pub fn coefficients(bytes: &[u8]) -> bool {
    let (file, mut model) = (file(bytes), Model::new(0));
    let force = |model: &Model| {
        let (diameter, slip) = (1e-3, [0.0, 0.0, 0.1]);
        let fluid =
            Particle { fluid_density: 998.0, kinematic_viscosity: 1e-6, ..Default::default() };
        let grain = Particle { dt: 1e-3, diameter, slip, k: 4e-3, epsilon: 0.03, ..fluid };
        model.force(&grain, &mut [0.0; 3]).unwrap().total
    };
    let is_accepted = model.set("coefficient_file", file.path().to_str().unwrap()).is_ok();
    assert!(force(&model).iter().all(|part| part.is_finite()));
    assert!(is_accepted || force(&model) == force(&Model::new(0)));
    is_accepted
}

/// As the bytes are, and with their lengths and checksums made right.
pub fn checkpoint(bytes: &[u8]) -> bool {
    let load = |bytes: &[u8]| Dns::load_with(file(bytes).path(), Resources::threads(1)).ok();
    let loaded = load(bytes).or_else(|| load(&sealing::sealed(bytes)?));
    let Some(dns) = loaded else { return false };
    if dns.engine().budget().held < LARGEST_RUN {
        exercise(dns);
    }
    true
}

fn exercise(mut dns: Dns) {
    if dns.step(2).is_err() {
        return;
    }
    let mut values = Dns::quantities().filter_map(|(name, _)| dns.quantity(name).ok());
    assert!(values.all(f64::is_finite));
    // The report of a free particle runs the model for a second.
    if !dns.case().contains("density_ratio") || dns.case().contains("stokes") {
        dns.report(None, 1.0, &[]);
    }
}
