//! `turbforce eval` and `turbforce options`.

use serde_json::{Value, json};
use turbforce::Integrator;

use crate::support::{assert_near, assert_refused, printed, turbforce};

const POINT: &str = "eval --reynolds 100 --intensity 0.5 --size-ratio 13.5";
const FAMILIES: [&str; 5] =
    ["mean_drag", "drag_rms", "lateral_rms", "drag_time_scale", "lateral_time_scale"];

fn evaluated(arguments: &str) -> Value {
    serde_json::from_str(&printed(turbforce(arguments).arg("--json"))).unwrap()
}

fn value(results: &Value, option: &str, choice: &str) -> f64 {
    results[option][choice]["value"].as_f64().unwrap()
}

#[test]
fn the_default_closures_are_the_published_formulas() {
    let results = evaluated(POINT);
    let taylor = 15f64.sqrt() * 2500.0 / 13.5f64.powi(2);
    let inertial = 0.15 * 100f64.powf(0.687);
    let increment = 0.1 * inertial / (1.0 + inertial) * 0.5f64.powf(0.858) * taylor.powf(0.474);
    let gain = 1.702 + 0.556 * 0.5f64.powf(-0.891) * 13.5f64.powf(0.111);
    let rms = 24.0 / 50.0 * (1.0 + 0.15 * 50f64.powf(0.687) * gain);
    let time = 0.634 * taylor.powf(0.654) / (1.0 + 4.614 * (-2.282f64 * 0.5).exp());

    assert_near(results["taylor_reynolds"].as_f64().unwrap(), taylor, 1e-12);
    assert_near(results["drag_coefficient"].as_f64().unwrap(), 0.24 * (1.0 + inertial), 1e-12);
    assert_near(value(&results, "mean_drag", "fitted"), increment, 1e-12);
    assert_near(value(&results, "drag_rms", "fitted"), rms, 1e-12);
    assert_near(value(&results, "drag_time_scale", "fitted"), time, 1e-12);
    assert_eq!(results["flags"], json!([]));
    assert!(printed(&mut turbforce(POINT)).contains(&format!("{increment:.5}")));
}

#[test]
fn each_label_names_its_own_column_of_the_reference_table() {
    let mut rows = include_str!("../data/correlations.csv").lines();
    let names: Vec<_> = rows.next().unwrap().split(',').collect();
    let mut compared = 0;
    for row in rows {
        let cells: Vec<_> = row.split(',').collect();
        let options: String =
            (3..6).map(|at| format!(" --set {}={}", names[at], cells[at])).collect();
        let results = evaluated(&format!(
            "eval --reynolds {} --intensity {} --size-ratio {}{options}",
            cells[0], cells[1], cells[2]
        ));
        for family in FAMILIES {
            for entry in results[family].as_object().unwrap().values() {
                let exact = format!("{family}_exact");
                let label = entry["label"].as_str().unwrap_or(&exact);
                // That column is the drag coefficient itself, whose increment is zero.
                if label != "CDSN" {
                    let column = names.iter().position(|&name| name == label).unwrap();
                    let expected = cells[column].parse().unwrap();
                    let found = entry["value"].as_f64().unwrap();
                    if found != expected {
                        assert_near(found, expected, 1e-11);
                    }
                    compared += 1;
                }
            }
        }
    }
    assert_eq!(compared, 48 * 22);
}

#[test]
fn coefficients_and_extra_inputs_can_be_set() {
    let plain = evaluated(POINT);
    let changed = evaluated(&format!(
        "{POINT} --set coefficients.increment.factor=0.03 --set saltation_velocity_ratio=0.5"
    ));
    let doubled = 2.0 * value(&plain, "mean_drag", "fitted");
    assert_near(value(&changed, "mean_drag", "fitted"), doubled, 1e-12);
    assert!(plain["mean_drag"]["cd5"]["value"].is_null());
    assert!(changed["mean_drag"]["cd5"]["value"].is_f64());
    assert_eq!(evaluated(&format!("{POINT} --set preset=wall-corrected")), plain);
}

#[test]
fn a_point_outside_the_fit_is_flagged() {
    let results = evaluated("eval --reynolds 1000 --intensity 0.05 --size-ratio 13.5");
    assert_eq!(results["flags"], json!(["reynolds_high", "intensity_low"]));
}

#[test]
fn bad_values_are_refused_by_name() {
    for bad in ["-1", "0", "nan", "inf", "1,5", "1e300"] {
        let arguments = format!("eval --reynolds 100 --intensity {bad} --size-ratio 13.5");
        assert_refused(&mut turbforce(&arguments), &["--intensity", bad, "positive"]);
    }
    assert_refused(turbforce(POINT).args(["--set", "drag=1"]), &["unknown option", "mean_drag"]);
    assert_refused(turbforce(POINT).args(["--set", "volume_fraction=2"]), &["from 0.0 to 0.99"]);
}

#[test]
fn every_option_is_listed() {
    let listing = printed(&mut turbforce("options"));
    assert!(Integrator::options().all(|option| listing.contains(&format!("{} = ", option.name))));
    assert_eq!(printed(&mut turbforce("options Mean-Drag")).lines().count(), 3);
}

#[test]
fn a_closed_pipe_is_quiet() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = turbforce(POINT).stdout(writer).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

const SAND: &str = "eval --diameter 5e-4 --particle-density 2650 --fluid-density 1000 \
    --kinematic-viscosity 1e-6 --k 0.02";

#[test]
fn a_particle_in_si_gets_its_scales_and_its_regime() {
    let sand = evaluated(&format!("{SAND} --epsilon 0.003"));
    let number = |name: &str| sand[name].as_f64().unwrap();
    let speed = number("settling_velocity");
    let drag = 18e-6 / 25e-8 * speed * (1.0 + 0.15 * (speed * 500.0).powf(0.687));
    assert_near(drag, 1.65 * 9.81, 1e-3);
    assert_near(number("reynolds"), speed * 500.0, 1e-12);
    assert_near(number("size_ratio"), 5e-4 * 3e15f64.powf(0.25), 1e-12);
    assert_near(number("taylor_reynolds"), 0.02 * (20.0 / 3.0 / 3e-9f64).sqrt(), 1e-12);
    assert_eq!((&sand["regime"], &sand["flags"]), (&json!("tracer"), &json!([])));

    let from_omega = evaluated(&format!("{SAND} --omega {}", 0.003 / (0.09 * 0.02)));
    assert_near(from_omega["stokes"].as_f64().unwrap(), number("stokes"), 1e-12);
    let text = printed(&mut turbforce(&format!("{SAND} --epsilon 0.003 --set preset=paper")));
    assert!(text.contains("follows_eddies") && text.contains("use the preset general"));
    assert!(text.contains(&format!("{speed:.5} m/s")));

    let steel_in_air =
        SAND.replace("2650", "7800").replace("1000", "1.2").replace("1e-6", "1.5e-5");
    assert_eq!(evaluated(&format!("{steel_in_air} --epsilon 0.3"))["regime"], "ballistic");
}

#[test]
fn a_particle_in_si_needs_every_input_and_no_group() {
    assert_refused(&mut turbforce(SAND), &["--epsilon"]);
    assert_refused(&mut turbforce("eval --diameter 1 --epsilon 1"), &["--k", "--fluid-density"]);
    assert_refused(&mut turbforce(&format!("{SAND} --epsilon 1 --omega 1")), &["--omega"]);
    assert_refused(&mut turbforce(&format!("{SAND} --epsilon 1 --reynolds 1")), &["--reynolds"]);
    assert_refused(&mut turbforce("eval --reynolds 1"), &["--intensity", "--size-ratio"]);
}
