//! `turbforce reproduce`.

use std::fs;

use crate::support::*;

#[test]
#[ignore = "needs ../shared; `make test-shared` runs it"]
fn the_rows_are_those_of_the_appendix() {
    let path = crate::shared::shared("paper/appendix-a.csv");
    let (listing, theirs) =
        (printed(&mut turbforce("reproduce")), fs::read_to_string(path).unwrap());
    let ours: Vec<_> = listing.lines().skip(1).take_while(|line| !line.is_empty()).collect();
    assert_eq!(ours.len(), theirs.lines().count() - 1);
    for (ours, theirs) in ours.iter().zip(theirs.lines().skip(1)) {
        let (ours, theirs): (Vec<_>, Vec<_>) =
            (ours.split_whitespace().collect(), theirs.split(',').collect());
        assert_eq!(ours[1] == "resolved", theirs[0] == "PRDNS");
        for (our, their) in [(2, 1), (3, 2), (4, 3), (5, 5)] {
            assert_eq!(ours[our].parse::<f64>(), theirs[their].parse());
        }
    }
}

#[test]
fn rows_go_on_from_where_they_stopped_and_gather_in_one_table() {
    let reproduce = |folder: &tempfile::TempDir, rows: &str| {
        let text = printed(turbforce(&format!("reproduce {rows}")).arg("--out").arg(folder.path()));
        (fs::read_to_string(folder.path().join("rows.csv")).unwrap(), text)
    };
    let resolved = "12 --cells-per-diameter 4 --set grid.size=[8,4,4] --set time.steps=";
    let points = "38 --set grid.cells=[16,8,8] --set time.steps=200";
    let [broken, whole] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    reproduce(&broken, &format!("{resolved}100"));
    reproduce(&broken, points);
    reproduce(&whole, points);
    let (table, text) = reproduce(&whole, &format!("{resolved}400"));
    assert_eq!(reproduce(&broken, &format!("{resolved}400")).0, table);

    let lines: Vec<Vec<_>> = table.lines().map(|line| line.split(',').collect()).collect();
    let cell = |row: usize, name| lines[row][lines[0].iter().position(|it| *it == name).unwrap()];
    assert_eq!([cell(1, "name"), cell(2, "name")], ["row-12-cells4", "row-38-spacing1.5"]);
    assert_eq!([cell(1, "reynolds"), cell(2, "size_ratio_paper")], ["40.0", "0.44"]);
    let uniform = fs::read(whole.path().join("uniform-re40-cells4/summary.json")).unwrap();
    let uniform: serde_json::Value = serde_json::from_slice(&uniform).unwrap();
    let [drag, increment] = ["drag_coefficient", "drag_increment_same_grid"]
        .map(|it| cell(1, it).parse::<f64>().unwrap());
    assert_near(drag / (1.0 + increment), uniform["drag_coefficient"].as_f64().unwrap(), 1e-12);
    let line = text.lines().find(|line| line.starts_with("row-12")).unwrap();
    assert_near(line.split_whitespace().nth(5).unwrap().parse().unwrap(), increment, 0.01);
}

#[test]
fn a_fault_is_found_before_any_row_runs() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, parts) in [
        ("44", &["1 to 43"][..]),
        ("9-3", &["1 to 43"]),
        ("38 12 --set probes.count=3", &["row 12", "probes.count"]),
        ("12 --cells-per-diameter 2", &["row 12", "from 4"]),
    ] {
        assert_refused(
            turbforce(&format!("reproduce {arguments}")).arg("--out").arg(folder.path()),
            parts,
        );
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
