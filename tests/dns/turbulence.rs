//! The initial eddies, the spectrum and the forcing.

use std::f64::consts::TAU;

use turbforce::dns::*;

use crate::support::*;

fn forced(shape: Shape, spectrum: Spectrum) -> Setup {
    let mut setup = setup(shape, 0.02, 0.0, |component, _| [1.5, 0.0, 0.0][component]);
    setup.time_step = TimeStep::Courant { number: 0.5, longest: 1.0 };
    setup.start.eddies = Some(Eddies { spectrum, kinetic_energy: 0.5, seed: 7 });
    setup
}

#[test]
fn the_spectrum_puts_each_wave_in_its_shell() {
    let shape = Shape {
        cells: [24, 15, 16],
        size: [2.0 * TAU, TAU, TAU],
        boundaries: Boundaries::Periodic,
    };
    let waves = |component, [x, y, z]: [f64; 3]| {
        [3.0 + (3.0 * y + 4.0 * z).sin(), 2.0 * (2.0 * x).cos(), 0.0][component]
    };
    let spectrum = run(setup(shape, 1.0, 1.0, waves), 0).spectrum().unwrap();
    let mut expected = vec![0.0; spectrum.len()];
    (expected[2], expected[5]) = (1.0, 0.25);
    assert!(largest_difference(&spectrum, &expected) < 1e-13, "{spectrum:?}");
}

#[test]
fn initial_eddies_have_the_chosen_spectrum_and_need_no_projection() {
    let shape = Shape {
        cells: [48, 32, 30],
        size: [1.5 * TAU, TAU, TAU],
        boundaries: Boundaries::Periodic,
    };
    type Curve = fn(f64) -> f64;
    let shapes: [(_, Curve); 3] = [
        (Spectrum::PassotPouquet { peak: 5.0 }, |wave| wave.powi(4) * (-0.08 * wave * wave).exp()),
        (Spectrum::Table(vec![[0.5, 8.0], [2.0, 0.5], [200.0, 5e-5]]), |wave| wave.powi(-2)),
        (Spectrum::VonKarmanPao { peak: 3.0, kolmogorov_length: 0.05 }, |wave| {
            wave.powi(4) / (3.75 + wave * wave).powf(17.0 / 6.0) * (-0.005 * wave * wave).exp()
        }),
    ];
    for (spectrum, shape_at) in shapes {
        let mut engine = run(forced(shape, spectrum), 0);
        // A projection would have taken energy away.
        assert!((engine.totals().kinetic_energy - 0.5).abs() < 1e-12);
        let measured = engine.spectrum().unwrap();
        let total: f64 = (1..=14).map(|shell| shape_at(shell as f64)).sum();
        let expected: Vec<_> = (1..=14).map(|shell| 0.5 * shape_at(shell as f64) / total).collect();
        assert!(largest_difference(&measured[1..=14], &expected) < 1e-12, "{measured:?}");
    }
}

#[test]
fn forcing_reaches_only_the_band_and_not_the_mean_flow() {
    // Waves that vary along x alone and move across it do not interact.
    let shape =
        Shape { cells: [32, 8, 8], size: [2.0 * TAU, TAU, TAU], boundaries: Boundaries::Periodic };
    let waves = |component, [x, ..]: [f64; 3]| {
        [0.0, 0.3 + (2.0 * x).cos(), (2.5 * x).sin() + (0.5 * x).cos()][component]
    };
    let engine = run(Setup { forcing: Some(forcing(1.5)), ..setup(shape, 0.0, 0.002, waves) }, 300);
    for (variable, cell, value) in values(&engine, &VELOCITY) {
        let x = engine.grid().position(variable.faced(), cell)[0];
        let expected = [0.0, 0.3 + 2.0 * (2.0 * x).cos(), (2.5 * x).sin() + (0.5 * x).cos()]
            [variable as usize];
        assert!((value - expected).abs() < 1e-8, "{variable:?} {cell:?}: {value}");
    }
}

#[test]
fn forced_turbulence_holds_its_energy_and_balances_its_budget() {
    let start = forced(cube(32), Spectrum::PassotPouquet { peak: 2.0 });
    let mut engine = run(Setup { forcing: Some(forcing(0.5)), ..start.clone() }, 300);
    let (mut given, mut lost) = (0.0, 0.0);
    for _ in 0..600 {
        let (totals, dt) = (engine.totals(), engine.dt());
        assert!((totals.kinetic_energy / 0.5 - 1.0).abs() < 0.01, "{totals:?}");
        assert!((totals.velocity[0] - 1.5).abs() < 1e-12);
        engine.step().unwrap();
        given += engine.forcing_power() * dt;
        lost += totals.dissipation * dt;
    }
    assert!((given / lost - 1.0).abs() < 0.01, "{given} against {lost}");

    // Over all of k, the force gives only the band's share of the wanted power.
    let paper = ForcingSettings { scheme: ForcingScheme::TotalEnergy, gain: 2.0, ..forcing(0.5) };
    let short = run(Setup { forcing: Some(paper), ..start }, 600).totals().kinetic_energy;
    assert!((0.4..0.495).contains(&short), "{short}");
}

#[test]
fn a_random_force_holds_weak_turbulence_isotropic() {
    // In a stream, at `u L/ν` = 25, where a force on the eddies themselves leaves a single wave.
    let viscosity = (0.5f64 / 1.5).sqrt() * TAU / 25.0;
    let random = ForcingSettings { scheme: ForcingScheme::Random { seed: 3 }, ..forcing(0.5) };
    let start = forced(cube(12), Spectrum::PassotPouquet { peak: 2.0 });
    let mut engine = run(Setup { viscosity, forcing: Some(random), ..start }, 200);
    let (mut given, mut lost, mut variances) = (0.0, 0.0, [0.0; 3]);
    for _ in 0..1000 {
        for _ in 0..10 {
            let (totals, dt) = (engine.totals(), engine.dt());
            assert!((totals.kinetic_energy / 0.5 - 1.0).abs() < 0.03, "{totals:?}");
            engine.step().unwrap();
            given += engine.forcing_power() * dt;
            lost += totals.dissipation * dt;
        }
        for (variable, _, value) in values(&engine, &VELOCITY) {
            let mean = [1.5, 0.0, 0.0][variable as usize];
            variances[variable as usize] += (value - mean).powi(2) / (1000.0 * 12f64.powi(3));
        }
    }
    assert!((given / lost - 1.0).abs() < 0.03, "{given} against {lost}");
    assert!(variances.iter().all(|variance| (3.0 * variance - 1.0).abs() < 0.1), "{variances:?}");
}
