//! Finding the wall, the centre and the friction velocity, and doubting what no channel has.

use turbforce::tracker::profile::{Hints, Profile, law_of_the_wall};

use crate::sampled::{
    FRICTION, LENGTH, Point, VISCOSITY, assert_is_the_dns, both_halves, hints, lines_of, points,
    read, read_with,
};

fn with_k(points: &[Point]) -> String {
    format!("y,U,k,epsilon\n{}", lines_of(points, ",", |p| [p.y, p.u, p.k, p.epsilon]))
}

fn with_stresses(points: &[Point]) -> String {
    let rows = lines_of(points, ",", |p| [p.y, p.u, p.uu, p.vv, p.ww, p.uv, p.epsilon]);
    format!("y,U,uu,vv,ww,uv,epsilon\n{rows}")
}

fn changed(change: impl Fn(Point) -> Point) -> Vec<Point> {
    points().into_iter().map(change).collect()
}

/// An equilibrium log layer at this y+ and Re_τ 2000. A wake of 1 leaves no shear at the centre.
fn log_layer(y: f64, wake: f64) -> Point {
    let (outer, stress) = (y / 2000.0, 1.0 - y / 2000.0);
    let velocity = law_of_the_wall(y) + wake * outer * outer * (1.0 - outer) / 0.41;
    let normal = (0.8 + 2.5 * stress) / 1.5;
    Point::of_wall_units([
        y,
        velocity,
        normal,
        normal,
        normal,
        -stress,
        (stress + 0.2) / (0.41 * y),
    ])
}

/// The cell centres of a wall function's mesh, the first at this y+.
fn cells(first: f64) -> Vec<Point> {
    let count = (1000.0 / first) as u32;
    (0..count).map(|cell| log_layer(first * f64::from(2 * cell + 1), 1.0)).collect()
}

#[track_caller]
fn assert_has_only_a_wall_function(profile: &Profile) {
    assert!((profile.units.unwrap().velocity / FRICTION - 1.0).abs() < 0.01);
    assert!(profile.warnings.is_empty(), "{:?}", profile.warnings);
    assert!(profile.first_row > 5.0, "{}", profile.first_row);
}

#[test]
fn a_table_that_stops_past_the_centre_is_cut_there() {
    let all = both_halves();
    for reach in [1.15, 1.5, 1.8, 1.97] {
        let kept: Vec<_> = all.iter().copied().filter(|p| p.y < reach * 180.0 * LENGTH).collect();
        assert_is_the_dns(read(with_stresses(&kept)), true);
        let mirrored: Vec<_> = kept.iter().map(|&p| Point { y: 0.02 - p.y, ..p }).collect();
        assert_is_the_dns(read(with_k(&mirrored)), false);
    }
}

#[test]
fn cell_centres_about_the_middle_of_the_channel_point_to_their_walls() {
    let all = both_halves();
    let inner = all[1..all.len() - 1].iter().map(|&p| Point { y: p.y - 180.0 * LENGTH, ..p });
    let profile = read(with_stresses(&inner.collect::<Vec<_>>())).unwrap();
    assert!((profile.height / 180.0 - 1.0).abs() < 0.01 && profile.warnings.is_empty());
    assert!((profile.at(1.0).velocity - 1.0).abs() < 0.01);
}

#[test]
fn a_wall_functions_cells_give_the_friction_velocity() {
    for first in [30.0, 50.0, 100.0] {
        let cells = cells(first);
        assert_has_only_a_wall_function(&read(with_k(&cells)).unwrap());

        // A line that is sampled down to the wall interpolates inside the first cell.
        let sampled = |shares: &[f64]| {
            let inside =
                |share: &f64| Point { y: share * cells[0].y, u: share * cells[0].u, ..cells[0] };
            read(with_k(&shares.iter().map(inside).chain(cells.clone()).collect::<Vec<_>>()))
        };
        assert_has_only_a_wall_function(&sampled(&[0.0, 0.2, 0.4, 0.6, 0.8]).unwrap());

        // Cell values in place of interpolation leave no straight line to go by.
        let mut cells = cells.clone();
        cells.push(Point { y: 0.1 * cells[0].y, ..cells[0] });
        let message = read(with_k(&cells)).unwrap_err().to_string();
        assert!(message.contains("flow.friction_velocity"), "{message}");
    }
}

#[test]
fn the_velocity_may_still_rise_or_dip_at_a_free_surface() {
    let open = Hints { has_free_surface: true, ..hints(&[]) };
    for wake in [0.0, 3.0] {
        let rows: Vec<_> = (1..=50).map(|row| log_layer(40.0 * f64::from(row), wake)).collect();
        let profile = read_with(&[("flume.csv", with_k(&rows))], &open).unwrap();
        assert!((profile.height / 2000.0 - 1.0).abs() < 0.01);
        assert_has_only_a_wall_function(&profile);
    }
}

#[test]
fn a_boundary_layer_is_no_channel() {
    let (mut rows, edge) = (points(), points()[points().len() - 1]);
    let outside =
        |row: u32| Point { y: edge.y * (1.0 + 0.2 * f64::from(row)), k: 1e-3 * edge.k, ..edge };
    rows.push(outside(1));
    assert!(read(with_k(&rows)).unwrap().warnings.concat().contains("may be no channel"));
    rows.extend((2..8).map(outside));
    assert!(read(with_k(&rows)).unwrap_err().to_string().contains("this is no channel"));
}

#[test]
fn a_warning_names_the_doubtful_column_and_no_other() {
    let cut: Vec<_> = points().into_iter().filter(|p| p.y < 150.0 * LENGTH).collect();
    assert!(read(with_k(&cut)).unwrap().warnings.concat().contains("U still rises"));
    assert!(read(with_stresses(&cut)).unwrap().warnings.concat().contains("column 6 (uv)"));
    let swapped = changed(|p| Point { vv: p.ww, ww: p.vv, ..p });
    let isotropic = |p: Point| Point { uu: p.k / 1.5, vv: p.k / 1.5, ww: p.k / 1.5, ..p };
    let unknown = with_stresses(&points()).replace("uu,vv,ww,uv", "k,stress_b,stress_c,d");
    for (text, parts) in [
        (with_k(&changed(|p| Point { k: 0.1 * p.k, ..p })), ["column 3 (k)", "k+"]),
        (
            with_k(&changed(|p| Point { epsilon: 0.1 * p.epsilon, ..p })),
            ["column 4 (epsilon)", "production"],
        ),
        (with_stresses(&changed(|p| Point { ww: 1e3 * p.ww, ..p })), ["column 5 (ww)", "ww+"]),
        (with_stresses(&changed(|p| Point { uv: 0.6 * p.uv, ..p })), ["column 6 (uv)", "momentum"]),
        (with_stresses(&swapped), ["column 4 (vv)", "wall-normal"]),
        (with_stresses(&changed(isotropic)), ["column 4 (vv)", "eddy viscosity"]),
        (unknown, ["column 4 (stress_b)", "k alone"]),
    ] {
        let warnings = read(text).unwrap().warnings;
        assert!(
            warnings.len() == 1 && parts.iter().all(|it| warnings[0].contains(it)),
            "{warnings:?}"
        );
    }
    let rows = lines_of(&points(), ",", |p| [p.y, p.u, p.uu, p.vv, p.ww, 2.0 * p.k, p.epsilon]);
    let warnings = read(format!("y,U,uu,vv,ww,k,epsilon\n{rows}")).unwrap().warnings;
    assert!(warnings[0].contains("0.50 times k in column 6"), "{warnings:?}");

    let rows = lines_of(&points(), ",", |p| [p.y, p.u, p.uu, p.vv, p.ww, p.k, p.epsilon]);
    let files = [("line.csv", format!("y,U,uu,vv,ww,k,epsilon\n{rows}"))];
    assert_is_the_dns(read_with(&files, &hints(&[("k", "k")])), false);
}

#[test]
fn a_friction_velocity_or_a_viscosity_that_is_not_the_tables_is_noticed() {
    let files = [("line.csv", with_k(&points()))];
    let given = Hints { friction_velocity: Some(1.2 * FRICTION), ..hints(&[]) };
    let warnings = read_with(&files, &given).unwrap().warnings;
    assert!(warnings[0].contains("column 2 (U)") && warnings[0].contains("flow.friction_velocity"));
    let wrong = Hints { viscosity: Some(0.3 * VISCOSITY), ..hints(&[]) };
    let message = read_with(&files, &wrong).unwrap_err().to_string();
    assert!(message.contains("flow.kinematic_viscosity"), "{message}");
}
