//! Refitting the forms to synthetic runs.
#![cfg(feature = "dns")]

mod synthetic;

use turbforce::cases::Groups;
use turbforce::fit::{Form, FormFit, Hold, Method, SphereRun, Standing};

use synthetic::{Noise, Study, TRUTH, exact, in_one_box, wide_design};

const CLEAN: Noise = Noise { sampling: 0.0, misfit: 0.0, has_intervals: false };
const NOISY: Noise = Noise { sampling: 0.01, misfit: 0.0, has_intervals: true };

fn fit(form: usize, runs: &[SphereRun]) -> FormFit {
    FormFit::new(&Form::ALL[form], runs, &[]).unwrap()
}

fn runs(form: usize, points: &[Groups], noise: Noise) -> Vec<SphereRun> {
    Study::new(form as u64).runs(&Form::ALL[form], TRUTH[form], points, noise)
}

fn undetermined(fit: &FormFit) -> Vec<&'static str> {
    let held = fit.coefficients.iter().filter(|it| it.standing == Standing::Undetermined);
    held.inspect(|it| assert_eq!(it.estimate.value, it.paper)).map(|it| it.member()).collect()
}

#[test]
fn known_coefficients_are_recovered() {
    for (form, truth) in TRUTH.into_iter().enumerate() {
        for (noise, tolerance) in [(CLEAN, 1e-5), (NOISY, 0.1)] {
            let fit = fit(form, &runs(form, &wide_design(), noise));
            for (found, truth) in fit.coefficients.iter().zip(truth) {
                assert_eq!(found.standing, Standing::Fitted, "{found:?}");
                assert!((found.estimate.value / truth - 1.0).abs() < tolerance, "{found:?}");
            }
            let [own, paper] = fit.agreement;
            assert!(own.r_squared > 0.99 && own.deviation < 0.02 && paper.deviation > 0.04);
        }
    }
}

#[test]
fn r_squared_is_that_of_the_results_themselves() {
    let (form, runs) = (&Form::ALL[3], runs(3, &wide_design(), NOISY));
    let measured: Vec<_> = runs.iter().map(|run| run.results[3].value).collect();
    let mean = measured.iter().sum::<f64>() / 24.0;
    let (mut total, mut left) = (0.0, 0.0);
    for (run, measured) in runs.iter().zip(measured) {
        total += (measured - mean).powi(2);
        left += (measured - exact(form, &[0.634, 0.654, 4.614, 2.282], run.point)).powi(2);
    }
    assert!((fit(3, &runs).agreement[1].r_squared - (1.0 - left / total)).abs() < 1e-12);
}

/// `--nocapture` prints the rates.
#[test]
fn intervals_cover_at_about_their_rate() {
    const STUDIES: usize = 30;
    let all = wide_design();
    let few: Vec<_> = all.iter().copied().step_by(5).chain([all[3], all[7], all[18]]).collect();
    for (label, points, noise, rates) in [
        ("stated errors", &all, Noise { sampling: 0.02, ..NOISY }, 0.93..0.99),
        ("and a misfit", &all, Noise { misfit: 0.04, ..NOISY }, 0.92..0.98),
        ("no intervals", &all, Noise { misfit: 0.03, ..CLEAN }, 0.92..0.98),
        ("8 runs", &few, Noise { misfit: 0.01, ..CLEAN }, 0.92..0.98),
    ] {
        let (mut study, mut covered) = (Study::new(7), Vec::new());
        for (index, (form, truth)) in Form::ALL.iter().zip(TRUTH).enumerate() {
            for _ in 0..STUDIES {
                let fit = fit(index, &study.runs(form, truth, points, noise));
                // An open end is NaN, and excludes nothing.
                let misses = fit.coefficients.iter().zip(truth).map(|(found, &truth)| {
                    truth < found.estimate.low || truth > found.estimate.high
                });
                covered.extend(misses.map(|misses| !misses));
            }
        }
        let rate = covered.iter().filter(|&&covers| covers).count() as f64 / covered.len() as f64;
        println!("{label}: {:.1}% of {}", 100.0 * rate, covered.len());
        assert!(rates.contains(&rate), "{label}: {rate}");
    }
}

#[test]
fn in_one_box_a_power_law_cannot_tell_the_size_from_the_other_groups() {
    let points: Vec<_> =
        wide_design().iter().map(|it| in_one_box(it.reynolds, it.intensity)).collect();
    for noise in [CLEAN, NOISY] {
        let found = fit(5, &runs(5, &points, noise));
        assert_eq!(undetermined(&found), ["size_exponent"]);
        // The others take up 0.71 times what the held exponent lacks.
        let shift = 0.71 * (-1.0 + 1.132);
        assert!((found.coefficients[1].estimate.value - (1.2 + shift)).abs() < 0.01);
        assert!((found.coefficients[2].estimate.value - (0.9 + shift)).abs() < 0.01);
        assert!(undetermined(&fit(0, &runs(0, &points, noise))).is_empty());
    }
}

#[test]
fn a_group_that_does_not_vary_determines_nothing() {
    let values = [5.0, 10.0, 20.0, 40.0, 80.0, 120.0, 200.0, 300.0];
    let one_intensity = values.map(|reynolds| in_one_box(reynolds, 0.5 + 1e-10 * reynolds));
    let one_reynolds = values.map(|value| in_one_box(100.0, value / 50.0));
    let one_turbulence = values.map(|reynolds| in_one_box(reynolds, 50.0 / reynolds));
    let adrift = values.map(|value| in_one_box(value / 10.0, 20.0 - value / 30.0));
    for (form, points, expected) in [
        (0, &one_intensity[..], &["intensity_exponent"][..]),
        (3, &one_intensity, &["amplitude", "decay"]),
        (0, &one_reynolds, &["taylor_exponent"]),
        (1, &one_turbulence, &["size_exponent"]),
        (3, &one_turbulence, &["taylor_exponent"]),
        (3, &adrift, &["amplitude", "decay"]),
        (0, &[in_one_box(100.0, 0.5); 8], &["intensity_exponent", "taylor_exponent"]),
        (0, &one_intensity[..1], &["factor", "intensity_exponent", "taylor_exponent"]),
        (0, &[], &["factor", "intensity_exponent", "taylor_exponent"]),
    ] {
        for noise in [CLEAN, Noise { sampling: 0.003, ..NOISY }] {
            let found = fit(form, &runs(form, points, noise));
            assert_eq!(undetermined(&found), expected, "{noise:?} {found:?}");
            assert!(points.len() < 2 || found.agreement[0].deviation < 0.01, "{found:?}");
        }
    }
}

#[test]
fn a_value_that_the_runs_rule_out_is_not_held() {
    let runs = Study::new(1).runs(&Form::ALL[3], &[0.8, 0.55, 0.0, 1.0], &wide_design(), NOISY);
    let found = fit(3, &runs);
    assert!(found.agreement[0].deviation < 0.02, "{found:?}");
    assert!(found.coefficients.iter().any(|it| it.standing == Standing::Loose), "{found:?}");
}

#[test]
fn a_held_coefficient_keeps_its_value_and_the_rest_are_fitted() {
    let holds = Hold::parse("drag_rms.offset = 1.5").unwrap();
    let runs = runs(1, &wide_design(), CLEAN);
    let found = FormFit::new(&Form::ALL[1], &runs, &holds).unwrap().coefficients;
    assert_eq!((found[0].standing, found[0].estimate.value), (Standing::Held, 1.5));
    assert!((found[3].estimate.value - 0.2).abs() < 1e-5);
    let whole = FormFit::new(&Form::ALL[1], &runs, &Hold::parse("drag-rms").unwrap()).unwrap();
    assert_eq!(whole.predicted[0], whole.predicted[1]);
}

#[test]
fn point_particles_count_for_all_but_the_increment() {
    for (form, count) in [(0, 16), (1, 24)] {
        let mut runs = runs(form, &wide_design(), NOISY);
        runs.iter_mut().step_by(3).for_each(|run| run.method = Method::Point);
        assert_eq!(fit(form, &runs).count, count);
    }
}
