//! A made-up channel flow that obeys the wall's laws and the momentum balance, and tables of it.

use std::path::PathBuf;

use turbforce::io::Result;
use turbforce::tracker::profile::{Hints, Profile};

pub const HEIGHT: f64 = 200.0;
pub const HEADER: &str = "y_plus,U,uu,vv,ww,uv,epsilon";

/// The columns of [`HEADER`] at a height in either half.
pub fn row(y: f64) -> [f64; 7] {
    let distance = y.min(2.0 * HEIGHT - y);
    let outer = distance / HEIGHT;
    let level = distance * (1.0 - 0.5 * outer);
    let near = level / (level + 8.0);
    let [along, across, spanwise] = [1.9 * near, 1.1 * near * near, 1.3 * near];
    let velocity = 19.0 * level / (level.powf(1.5) + 19f64.powf(1.5)).powf(1.0 / 1.5);
    let uv = -0.6 * along * across * (1.0 - y / HEIGHT);
    let [uu, vv, ww] = [along, across, spanwise].map(|rms| rms * rms);
    [y, velocity, uu, vv, ww, uv, 0.2 / (1.0 + level / 10.0)]
}

/// 41 rows from the wall to the centre.
pub fn half() -> Vec<[f64; 7]> {
    (0..=40).map(|index| row(HEIGHT * (f64::from(index) / 40.0).powi(2))).collect()
}

pub fn whole() -> Vec<[f64; 7]> {
    let upper = half().into_iter().rev().skip(1).map(|lower| row(2.0 * HEIGHT - lower[0]));
    half().into_iter().chain(upper).collect()
}

pub fn table<const N: usize>(header: &str, rows: impl IntoIterator<Item = [f64; N]>) -> String {
    let line = |row: [f64; N]| row.map(|value| format!("{value:.12e}")).join(",") + "\n";
    format!("{header}\n{}", rows.into_iter().map(line).collect::<String>())
}

pub fn clean() -> String {
    table(HEADER, half())
}

/// Reads files of these contents, which are called `1.csv`, `2.csv` and so on.
pub fn read_all(contents: &[&[u8]], hints: &Hints) -> Result<Profile> {
    let folder = tempfile::tempdir().unwrap();
    let write = |(number, bytes): (u32, &&[u8])| {
        let path = folder.path().join(format!("{number}.csv"));
        std::fs::write(&path, bytes).unwrap();
        path
    };
    Profile::read(&(1..).zip(contents).map(write).collect::<Vec<PathBuf>>(), hints)
}

pub fn read(contents: impl AsRef<[u8]>) -> Result<Profile> {
    read_all(&[contents.as_ref()], &Hints::default())
}

/// Checks every quantity against the made-up flow, at and between the rows of its tables.
#[track_caller]
pub fn assert_is_the_flow(profile: Result<Profile>, tolerance: f64) {
    let profile = profile.unwrap();
    assert!((profile.height / HEIGHT - 1.0).abs() < tolerance, "{}", profile.height);
    assert_eq!(profile.warnings, [""; 0]);
    for y in [0.3, 2.0, 7.0, 30.0, 111.0, 170.0] {
        let at = profile.at(y);
        let [uu, vv, ww] = at.rms.map(|rms| rms * rms);
        let found = [y, at.velocity, uu, vv, ww, at.shear * at.rms[0], at.epsilon];
        let is_near = |column: usize| (found[column] / row(y)[column] - 1.0).abs() < tolerance;
        assert!((0..7).all(is_near), "{found:?} is not {:?}", row(y));
    }
}
