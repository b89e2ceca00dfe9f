//! Saving and resuming.

use std::fs;
use std::path::Path;

use turbforce::dns::*;
use turbforce::{Error, Result};

use crate::ranks::on_ranks;
use crate::support::*;

fn load(setup: &Setup, resources: Resources, path: &Path) -> Result<Engine> {
    Engine::load(setup.clone(), resources, &Checkpoint::open(path)?)
}

fn after(mut engine: Engine, steps: usize) -> Vec<f64> {
    (0..steps).for_each(|_| engine.step().unwrap());
    state(&engine)
}

#[test]
fn a_resumed_run_has_the_bits_of_an_unbroken_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("état d'un run");
    let records = Records::from([("history".into(), vec![0.1, -2.0]), ("none".into(), vec![])]);
    for boundaries in [Boundaries::Periodic, CHANNEL, OPEN] {
        for (viscous_scheme, before) in SCHEMES.into_iter().zip([7, 0]) {
            let setup = Setup { viscous_scheme, ..disturbed([14, 9, 10], boundaries) };
            run(setup.clone(), before).save(&path, "the case", &records).unwrap();
            let checkpoint = Checkpoint::open(&path).unwrap();
            assert_eq!((checkpoint.case(), checkpoint.records()), ("the case", records.clone()));
            let resumed = load(&setup, Resources::threads(2), &path).unwrap();
            assert_eq!(after(resumed, 6), state(&run(setup, before + 6)), "{boundaries:?}");
        }
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_checkpoint_of_three_ranks_resumes_on_two_or_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("checkpoint");
    for boundaries in [Boundaries::Periodic, CHANNEL, OPEN] {
        let setup = disturbed([14, 11, 10], boundaries);
        on_ranks(3, |resources| {
            run_on(setup.clone(), 5, resources).save(&path, "", &Records::new()).unwrap()
        });
        for count in [1, 2] {
            let slabs =
                on_ranks(count, |resources| after(load(&setup, resources, &path).unwrap(), 5));
            assert!(largest_difference(&slabs.concat(), &state(&run(setup.clone(), 10))) < 1e-12);
        }
    }
}

#[test]
fn any_changed_byte_or_cut_is_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("precious");
    let setup = disturbed([3, 2, 2], OPEN);
    run(setup.clone(), 2).save(&path, "case", &Records::new()).unwrap();
    let good = fs::read(&path).unwrap();
    let flipped = (0..good.len())
        .map(|at| [&good[..at], &[good[at] ^ 1 << (at % 8)], &good[at + 1..]].concat());
    let cut = (0..good.len()).step_by(7).map(|length| good[..length].into());
    // A record has 60 numbers and a checksum.
    let (header, planes) = good.split_at(good.len() - 2 * 484);
    let swapped = [header, &planes[484..], &planes[..484]].concat();
    for bad in flipped.chain(cut).chain([swapped, [&good[..], b"\n"].concat()]) {
        fs::write(&path, bad).unwrap();
        let error = load(&setup, Resources::threads(1), &path).err();
        let is_named = |message: &str| message.contains("precious") && message.contains("damaged");
        assert!(matches!(&error, Some(Error::File(message)) if is_named(message)), "{error:?}");
    }
    fs::write(&path, good).unwrap();
    let error = load(&disturbed([3, 2, 4], OPEN), Resources::threads(1), &path).err().unwrap();
    assert!(error.to_string().contains("another case, with [3, 2, 2] cells"), "{error}");
}

#[test]
fn a_diverged_flow_does_not_replace_a_good_checkpoint() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("checkpoint");
    let mut engine =
        run(Setup { time_step: TimeStep::Fixed(1.0), ..disturbed([8; 3], CHANNEL) }, 0);
    engine.save(&path, "", &Records::new()).unwrap();
    let good = fs::read(&path).unwrap();
    assert!((0..1000).any(|_| engine.step().is_err()));
    assert!(matches!(engine.save(&path, "", &Records::new()), Err(Error::Diverged(_))));
    assert_eq!(fs::read(&path).unwrap(), good);
}
