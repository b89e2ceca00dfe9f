//! Channel databases, as their authors publish them.

use turbforce::tracker::profile::{Hints, Profile};

use crate::shared::shared;

fn published(files: &[&str]) -> Profile {
    let paths: Vec<_> = files.iter().map(|file| shared(&format!("channel/{file}"))).collect();
    let profile = Profile::read(&paths, &Hints::default()).unwrap();
    assert_eq!(profile.warnings, [""; 0]);
    profile
}

#[test]
#[ignore = "needs ../shared; `make test-shared` runs it"]
fn mosers_three_files_are_the_merged_table() {
    for (reynolds, height) in [(180, 178.12), (590, 587.19)] {
        let [means, stresses, budget] =
            ["means", "reystress", "kbal"].map(|part| format!("chan{reynolds}.{part}"));
        let parts = published(&[&means, &stresses, &budget]);
        let merged = published(&[&format!("moser-{reynolds}.csv")]);
        assert_eq!((parts.height, merged.height), (height, height));
        assert!([0.1, 5.0, 40.0, 170.0].iter().all(|&y| parts.at(y) == merged.at(y)));
    }
}

#[test]
#[ignore = "needs ../shared; `make test-shared` runs it"]
fn other_groups_layouts_give_the_same_flow() {
    let moser = published(&["moser-180.csv"]);
    let del_alamo = published(&["Re180.prof", "Re180.bal.kbal"]);
    assert_eq!(del_alamo.height, 186.33725);
    let [u, v, w] = ["u", "v", "w"].map(|part| format!("Chan180_FD2_basic_{part}.txt"));
    let vreman = published(&[&u, &v, &w, "chan180.kbal"]);
    for (other, y) in
        [&del_alamo, &vreman].into_iter().flat_map(|other| [3.0, 15.0, 90.0].map(|y| (other, y)))
    {
        let [found, expected] = [other.at(y), moser.at(y)]
            .map(|at| [at.velocity, at.rms[0], at.rms[1], at.rms[2], at.shear, at.epsilon]);
        let is_near = |at: usize| (found[at] / expected[at] - 1.0).abs() < 0.08;
        assert!((0..6).all(is_near), "{found:?} is not {expected:?}");
    }
}
