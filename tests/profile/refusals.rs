//! Tables that are wrong, or that could mean two things.

use std::path::Path;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use turbforce::tracker::profile::{Hints, Lookup, Profile};

use crate::flow::{HEADER, clean, half, read, read_all, table};

/// The clean table, with one cell replaced. Lines and columns count from 1.
fn with_cell(line: usize, column: usize, cell: &str) -> String {
    let text = clean();
    let mut rows: Vec<Vec<_>> = text.lines().map(|line| line.split(',').collect()).collect();
    rows[line - 1][column - 1] = cell;
    rows.iter().map(|row| row.join(";") + "\n").collect()
}

fn scaled(column: usize, factor: f64) -> String {
    let row = |mut row: [f64; 7]| {
        row[column - 1] *= factor;
        row
    };
    table(HEADER, half().into_iter().map(row))
}

#[test]
fn each_fault_is_named_with_its_place() {
    let cut = clean()[..clean().len() - 45].to_string();
    for (text, parts) in [
        (with_cell(9, 2, "abc"), &["line 9", "column 2 (U)", "abc"][..]),
        (with_cell(2, 1, "abc"), &["line 2", "column 1"]),
        (with_cell(9, 1, "#DIV/0!"), &["line 9", "#DIV/0!"]),
        (with_cell(9, 2, ""), &["line 9", "is empty"]),
        (with_cell(2, 7, ""), &["line 2", "is empty"]),
        (with_cell(9, 7, "NaN"), &["line 9", "NaN"]),
        (with_cell(9, 3, "-0.5"), &["line 9", "wrong sign"]),
        (with_cell(9, 7, "-0.1"), &["line 9", "wrong sign"]),
        (with_cell(9, 7, "0"), &["no dissipation at y+ 6.125"]),
        (with_cell(9, 2, "1,234"), &["line 9", "thousands"]),
        (with_cell(9, 1, "4.5"), &["line 9", "4.5 again"]),
        (with_cell(9, 2, "1;2"), &["line 9", "8 cells"]),
        (cut, &["line 42", "5 cells"]),
        (with_cell(1, 6, "Ux"), &["column 2 (U)", "column 6 (Ux)", "flow.columns.u"]),
        (with_cell(1, 7, "e"), &["epsilon or omega", "y_plus, U, uu"]),
        (with_cell(1, 1, "y [mm]"), &["column 1", "SI units", "flow.kinematic_viscosity"]),
        (with_cell(1, 3, "uu [m2/s2]"), &["column 3", "the mean velocity is in wall units"]),
        (with_cell(1, 3, "uu [Pa]"), &["column 3", "density"]),
        (with_cell(1, 7, "epsilon [1/s]"), &["column 7", "m²/s³"]),
        (with_cell(1, 2, "U (km/h)"), &["column 2", "cannot be converted"]),
        (with_cell(1, 3, "uu (x100)"), &["column 3", "cannot be converted"]),
        (scaled(1, 1e4), &["limit on Re_τ is 1e6"]),
        (table("", half()), &["no header"]),
        (scaled(1, 0.005), &["y+ 1.000", "flow.kinematic_viscosity"]),
        (String::new(), &["no rows"]),
        (table(HEADER, half().into_iter().take(2)), &["three rows"]),
        ("PK\u{3}\u{4}\0\0".into(), &["not text", ".xlsx", "as CSV"]),
        (
            "# vtk DataFile Version 3.0\nPOINTS 2 float\n0 0 0 1 1 1\n".into(),
            &["VTK", "Plot Over Line"],
        ),
        ("<?xml version=\"1.0\"?>\n<VTKFile type=\"PolyData\">".into(), &["VTK"]),
        ("#!TDV112".into(), &["binary Tecplot"]),
        ("VARIABLES = y U\nZONE I=3 F=BLOCK\n0 1 2 0 1\n".into(), &["line 2", "5 values", "6"]),
        (
            "((xy/key/label \"a\")\n0 0\n)\n((xy/key/label \"b\")\n".into(),
            &["line 4", "second curve"],
        ),
    ] {
        let message = read(text).expect_err(parts[0]).to_string();
        assert!(parts.iter().chain(&["1.csv"]).all(|part| message.contains(part)), "{message}");
    }
}

#[test]
fn two_files_may_not_disagree() {
    let profile = read_all(&[clean().as_bytes(), scaled(2, 1.1).as_bytes()], &Hints::default());
    let message = profile.unwrap_err().to_string();
    assert!(message.contains("1.csv") && message.contains("2.csv"), "{message}");
}

#[test]
fn a_doubtful_profile_gets_a_warning() {
    let warning = |text: String| read(text).unwrap().warnings.concat();
    assert!(warning(scaled(2, 0.05)).contains("check its units"));
    assert!(warning(scaled(7, 200.0)).contains("check its units"));
    assert!(warning(table(HEADER, half().into_iter().take(18))).contains("still rises"));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_damaged_table_gives_a_finite_flow_or_an_error(
        edits in prop::collection::vec((0..5000usize, 0..30usize, "[-0-9e.,;#\"\n ]{0,3}"), 1..4),
    ) {
        let mut text = clean();
        for (start, length, insert) in edits {
            text.replace_range(start..start + length / 3, &insert);
        }
        if let Ok(profile) = Profile::parse(&[(Path::new("table"), &text)], &Hints::default()) {
            let lookup = Lookup::new(profile.height, |y| profile.at(y));
            for step in 0..=100 {
                let at = lookup.at(profile.height * f64::from(step) / 50.0);
                prop_assert!((at.velocity + at.epsilon + at.stress.iter().sum::<f64>()).is_finite());
            }
        }
    }
}
