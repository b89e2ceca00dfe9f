//! `turbforce fit`, and its file in cases.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};
use tempfile::TempDir;
use turbforce::Dns;

use crate::support::{Results, assert_near, assert_refused, printed, run, set_path, turbforce};

const TABLE: &str = include_str!("../data/runs.csv");
const FILE: &str = include_str!("../data/coefficients.toml");
const INCREMENT: &str = "/forms/increment/coefficients";

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn fit(folder: &Path, arguments: &str) -> Results {
    Results::of_command(turbforce(&format!("fit {arguments}")).current_dir(folder))
}

fn fit_table(text: &str) -> Results {
    fit(folder_with(&[("runs.csv", text)]).path(), "runs.csv")
}

#[test]
fn the_model_loads_the_fit_and_gives_its_predictions() {
    let fitted = fit_table(TABLE);
    assert_eq!(fitted.number("/forms/increment/runs"), 6.0);
    assert!(fitted.number("/forms/increment/r_squared") > 0.999);
    assert!(fitted.warns("no run has lateral_rms") && fitted.table.contains("undetermined"));
    assert_eq!(fitted.text("parity.svg").matches("measured Δ").count(), 1);
    // Other tools read it as TOML.
    let file: toml::Table = fitted.text("coefficients.toml").parse().unwrap();
    assert_eq!(file["fitted_range"]["taylor_reynolds_max"].as_float(), Some(164.0));

    let eval = |point: &str| -> Value {
        let file = set_path("coefficient_file", &fitted.path("coefficients.toml"));
        serde_json::from_str(&printed(turbforce(&format!("eval --json {point}")).args(file)))
            .unwrap()
    };
    let middle = eval("--reynolds 100 --intensity 0.5 --size-ratio 13.5");
    let column = |name| {
        let text = fitted.text("runs.csv");
        let index = text.lines().next().unwrap().split(',').position(|cell| cell == name).unwrap();
        text.lines().nth(4).unwrap().split(',').nth(index).unwrap().parse::<f64>().unwrap()
    };
    assert_eq!(middle["mean_drag"]["fitted"]["value"], column("increment_fit"));
    assert_eq!(middle["drag_rms"]["fitted"]["value"], column("drag_rms_fit"));
    assert_ne!(column("increment_fit"), column("increment_paper"));
    assert_eq!(
        eval("--reynolds 100 --intensity 0.15 --size-ratio 6")["flags"],
        json!(["intensity_low"])
    );
    assert_eq!(fit(fitted.folder.path(), "runs.csv").summary["forms"], fitted.summary["forms"]);
}

#[test]
fn a_table_reads_as_people_write_it() {
    let expected = fit_table(TABLE).summary["forms"].clone();
    let spreadsheet = TABLE.replace(',', ";").replace('.', ",").replace('\n', "\r\n");
    for text in [
        format!("\u{feff}Our runs\r\n\r\n{spreadsheet}"),
        TABLE.replace("reynolds,intensity,size_ratio", "Re_p,I,D_p/η").replace("resolved", "PRDNS"),
        TABLE
            .replace("slow", "/data/slow")
            .replace("calm", "\"calm, coarse\"")
            .replace(",,,,", ",NaN,,,"),
        TABLE.replace("drag_increment", "drag_increment_same_grid"),
        format!("{TABLE}again,resolved,10,1.0,4.5,0.17101,,,\n"),
    ] {
        assert_eq!(fit_table(&text).summary["forms"], expected, "{text}");
    }
    // Re_λ stands in for any other group.
    let implied = fit_table("intensity,size_ratio,taylor_reynolds,drag_rms\n0.5,13.5,53.127,1.9\n");
    assert_near(implied.number("/fitted_range/reynolds_max"), 100.0, 0.011);
    assert!(fit_table("re,i,size_ratio,re_lambda,drag_rms\n100,0.5,13.5,80,1.9\n").warns("53.1"));
}

#[test]
fn bad_input_is_refused_with_its_place() {
    for (text, flags, parts) in [
        (TABLE.replace("6.02", "-6.02"), "", &["runs.csv, line 4", "drag_rms", "positive"][..]),
        (TABLE.replace("13.6", ""), "", &["line 3", "three of reynolds"]),
        (TABLE.replace("0.26", "0.29"), "", &["line 5", "low end cannot be above"]),
        (TABLE.replace("point", "LES"), "", &["line 8", "resolved or point"]),
        (TABLE.replace("size_ratio", "size"), "", &["three of", "the columns are"]),
        (TABLE.replace("_high", "_max"), "", &["drag_increment_high"]),
        (TABLE.replace("drag_", "lift_"), "", &["one of drag_increment"]),
        (format!("{TABLE}Total,,561,12.9,128,5.2,,,52\n"), "", &["line 9", "sums up"]),
        (TABLE.replace("slow", "\"very\nslow\""), "", &["line 2", "line break"]),
        (TABLE.into(), "absent", &["absent: No such file"]),
        (TABLE.into(), "--hold drag_rms.ofset", &["nearest is drag_rms.offset"]),
        (TABLE.into(), "--hold drag_rms.offset=-1", &["a number from 0.0"]),
    ] {
        let folder = folder_with(&[("runs.csv", &text)]);
        assert_refused(turbforce(&format!("fit runs.csv {flags}")).current_dir(&folder), parts);
        assert!(!folder.path().join("results").exists());
    }
}

#[test]
fn folders_are_searched_and_what_is_no_use_is_named() {
    let summary = |case: &str, reynolds: f64, more: Value| {
        let mut summary = json!({
            "format": 1, "case": case, "reynolds": reynolds, "intensity": 0.5, "size_ratio": 9.0,
            "drag_increment": 0.3, "drag_increment_interval": [0.29, 0.31], "drag_rms": 3.0,
            "drag_rms_interval": [null, null], "is_long_enough": true,
        });
        summary.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        summary.to_string()
    };
    let sphere = |reynolds, more| summary("sphere-turbulent", reynolds, more);
    let folder = folder_with(&[
        ("all/a/summary.json", &sphere(40.0, json!({ "drag_increment_same_grid": 0.2 }))),
        ("all/deep/b/summary.json", &sphere(60.0, json!({ "warnings": ["not steady"] }))),
        ("all/probes/summary.json", &summary("point-particles", 1.0, json!({}))),
        ("all/short/summary.json", &sphere(80.0, json!({ "is_long_enough": false }))),
        ("all/newer/summary.json", &sphere(90.0, json!({ "format": 99 }))),
        ("all/free/summary.json", &summary("sphere-free", 40.0, json!({}))),
        ("all/cut/summary.json", "{"),
        ("all/going/checkpoint.tbf", ""),
    ]);
    std::os::unix::fs::symlink("..", folder.path().join("all/deep/back")).unwrap();
    let fitted = fit(folder.path(), "all all/a --hold increment.taylor_exponent=0.5");
    assert_eq!(fitted.summary["runs"], json!(["all/a", "all/deep/b", "all/probes"]));
    assert_eq!(
        [2.0, 3.0],
        ["increment", "drag_rms"].map(|form| fitted.number(&format!("/forms/{form}/runs")))
    );
    assert_eq!(fitted.number(&format!("{INCREMENT}/taylor_exponent/value")), 0.5);
    assert!(fitted.text("runs.csv").lines().nth(1).unwrap().contains(",0.2,NaN,NaN,3.0,"));
    for part in [
        "all/short: too short",
        "all/newer: written by a newer",
        "all/free: a run of sphere-free",
        "all/cut: its summary.json is damaged",
        "all/going: not finished",
        "all/a: the same run as all/a",
        "all/deep/b: not steady",
        "all/deep/b: the increment is against Schiller",
    ] {
        assert!(fitted.warns(part), "{part}: {}", fitted.summary["warnings"]);
    }
    let refused =
        |arguments, part| assert_refused(turbforce(arguments).current_dir(&folder), &[part]);
    refused("fit all/free all/short", "nothing to fit");
    refused("fit all --out all/a --overwrite", "it holds a run");
    refused("fit all --out all/going --overwrite", "it holds a run");
    printed(turbforce("fit all --out all/fit").current_dir(&folder));
    refused("fit all --out all/fit", "--overwrite");
    printed(turbforce("fit all --out all/fit --overwrite").current_dir(&folder));
}

#[test]
fn a_real_run_is_read_and_its_checkpoint_outlives_the_coefficient_file() {
    let case = "case = 'sphere-turbulent'\ngrid = { cells_per_diameter = 4, size = [6, 4, 4] }\n\
                flow.reynolds = 20\nsphere.insertion_time = 0.2\ntime.steps = 40\n\
                [model]\ncoefficients.increment.factor = 0.03\ncoefficient_file = 'fit.toml'";
    let folder = folder_with(&[("case.toml", case), ("fit.toml", FILE)]);
    let sphere = Results::of_command(&mut run(folder.path().join("case.toml"), ""));
    let [intensity, taylor] = ["/intensity", "/taylor_reynolds"].map(|name| sphere.number(name));
    let inertial = 20f64.powf(0.687);
    let expected =
        0.03 * inertial * intensity.powf(0.9) * taylor.powf(0.4) / (1.0 + 0.15 * inertial);
    assert_near(sphere.number("/model/drag_increment"), expected, 1e-9);

    fs::remove_file(folder.path().join("fit.toml")).unwrap();
    assert_refused(
        &mut run(folder.path().join("case.toml"), ""),
        &["model.coefficient_file", "fit.toml"],
    );
    let case: toml::Table =
        Dns::load(sphere.path("checkpoint.tbf")).unwrap().case().parse().unwrap();
    assert_eq!(case["model"]["coefficients"]["increment"]["taylor_exponent"].as_str(), Some("0.4"));

    let fitted = fit(sphere.folder.path(), ". --include-short");
    assert_near(fitted.number("/fitted_range/size_ratio_min"), sphere.number("/size_ratio"), 0.01);
    assert_eq!(fitted.number("/forms/lateral_rms/runs"), 1.0);

    let (resolved, model) = (sphere.path("resolved.toml"), sphere.summary["model"].clone());
    let resumed = Results::in_folder(sphere.folder, run(resolved, "").arg("--resume"));
    assert_eq!(resumed.summary["model"], model);
}

#[test]
fn each_of_several_models_may_have_its_file() {
    let case = "case = 'free-particle'\nparticles.count = 64\ntime.steps = 20\n\
                model.coefficient_file = 'fit.toml'\nmodels = [{ name = 'common' }, \
                { name = 'own', coefficient_file = 'own.toml' }, { name = 'none', coefficient_file = 'none' }]";
    let own = FILE.replace("0.02", "0.2");
    let folder = folder_with(&[("case.toml", case), ("fit.toml", FILE), ("own.toml", &own)]);
    let first = Results::of_command(&mut run(folder.path().join("case.toml"), ""));
    drop(folder);
    let again = Results::of_command(&mut run(first.path("resolved.toml"), ""));
    assert_eq!(again.text("results.csv"), first.text("results.csv"));
    let rms = [0, 1, 2].map(|run| first.number(&format!("/runs/{run}/velocity_rms/0")));
    assert!(rms[0] != rms[1] && rms[1] != rms[2] && rms[0] != rms[2], "{rms:?}");
}

#[test]
fn a_percentage_is_honoured_and_any_other_unit_refused() {
    let in_percent = |line: &str| {
        let mut cells: Vec<_> = line.split(',').map(String::from).collect();
        cells[3] = cells[3].parse().map_or("UNIT".into(), |it: f64| (100.0 * it).to_string());
        cells.join(",") + "\n"
    };
    let table: String = TABLE.lines().map(in_percent).collect();
    let factor = |text: &str| fit_table(text).number(&format!("{INCREMENT}/factor/value"));
    for heading in ["I (%)", "intensity [percent]", "I %"] {
        assert_near(factor(&table.replace("UNIT", heading)), factor(TABLE), 1e-6);
    }
    for heading in ["I (m/s)", "I (x100)"] {
        let folder = folder_with(&[("runs.csv", &table.replace("UNIT", heading))]);
        assert_refused(turbforce("fit runs.csv").current_dir(&folder), &[heading, "pure number"]);
    }
}
