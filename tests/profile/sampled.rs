//! The project's own DNS, as a user's case in SI would have it, and files written from it.

use std::path::Path;

use turbforce::io::Result;
use turbforce::tracker::profile::{Hints, Mapping, Profile};

pub const VISCOSITY: f64 = 1e-6;
pub const FRICTION: f64 = 0.02;
pub const LENGTH: f64 = VISCOSITY / FRICTION;

/// One point, in SI.
#[derive(Clone, Copy, Default)]
pub struct Point {
    pub y: f64,
    pub u: f64,
    pub uu: f64,
    pub vv: f64,
    pub ww: f64,
    pub uv: f64,
    pub k: f64,
    pub epsilon: f64,
}

impl Point {
    /// From `y+, U, uu, vv, ww, uv, epsilon` in wall units.
    pub fn of_wall_units([y, u, uu, vv, ww, uv, epsilon]: [f64; 7]) -> Self {
        let [uu, vv, ww, uv] = [uu, vv, ww, uv].map(|stress| stress * FRICTION * FRICTION);
        let (k, epsilon) = (0.5 * (uu + vv + ww), epsilon * FRICTION.powi(3) / LENGTH);
        Self { y: y * LENGTH, u: u * FRICTION, uu, vv, ww, uv, k, epsilon }
    }
}

/// From the wall to the centre, at Re_τ 180.
pub fn points() -> Vec<Point> {
    let rows = include_str!("../../cases/channel-180.csv").lines().filter_map(|line| {
        line.split(',').map(str::parse).collect::<std::result::Result<Vec<f64>, _>>().ok()
    });
    rows.map(|row| Point::of_wall_units(row.try_into().unwrap())).collect()
}

/// The same, from wall to wall.
pub fn both_halves() -> Vec<Point> {
    let half = points();
    let width = 2.0 * half[half.len() - 1].y;
    let upper = half.iter().rev().skip(1).map(|&it| Point { y: width - it.y, uv: -it.uv, ..it });
    half.iter().copied().chain(upper).collect()
}

pub fn lines_of<const N: usize>(
    points: &[Point],
    separator: &str,
    cells: impl Fn(Point) -> [f64; N],
) -> String {
    let line = |&point| cells(point).map(|value| format!("{value:.7e}")).join(separator) + "\n";
    points.iter().map(line).collect()
}

pub fn lines<const N: usize>(separator: &str, cells: impl Fn(Point) -> [f64; N]) -> String {
    lines_of(&points(), separator, cells)
}

pub fn hints(mapping: &[(&'static str, &str)]) -> Hints {
    let mapping = Mapping(mapping.iter().map(|&(key, choice)| (key, choice.into())).collect());
    Hints { mapping, viscosity: Some(VISCOSITY), ..Hints::default() }
}

pub fn read_with(files: &[(&str, String)], hints: &Hints) -> Result<Profile> {
    let files: Vec<_> = files.iter().map(|(name, text)| (Path::new(name), text.as_str())).collect();
    Profile::parse(&files, hints)
}

pub fn read(text: String) -> Result<Profile> {
    read_with(&[("line.csv", text)], &hints(&[]))
}

/// Checks the scales, and every quantity at three of the DNS's rows. Without stresses, each normal
/// stress is two thirds of k.
#[track_caller]
pub fn assert_is_the_dns(profile: Result<Profile>, has_stresses: bool) {
    let profile = profile.unwrap();
    let is_near = |found: f64, expected: f64| (found - expected).abs() <= 0.01 * expected.abs();
    let story = profile.description();
    assert_eq!(profile.warnings, [""; 0], "{story}");
    assert_eq!(profile.has_stresses(), has_stresses, "{story}");
    assert!(is_near(profile.height, 180.0), "{story}");
    assert!(is_near(profile.units.unwrap().velocity, FRICTION), "{story}");
    for point in [8, 20, 35].map(|row| points()[row]) {
        let at = profile.at(point.y / LENGTH);
        let [uu, vv, ww] = at.rms.map(|rms| rms * rms);
        let found =
            Point::of_wall_units([0.0, at.velocity, uu, vv, ww, at.shear * at.rms[0], at.epsilon]);
        let mut pairs =
            vec![(found.u, point.u), (found.k, point.k), (found.epsilon, point.epsilon)];
        if has_stresses {
            pairs.extend([(found.vv, point.vv), (found.ww, point.ww), (found.uv, point.uv)]);
        }
        assert!(pairs.iter().all(|pair| is_near(pair.0, pair.1)), "{pairs:?} in {story}");
    }
}
