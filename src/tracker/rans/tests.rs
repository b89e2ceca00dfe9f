//! The solutions against friction laws and the logarithmic layer.

use super::{RansProblem, RansSolution, Section, TurbulenceModel};

const MODELS: [TurbulenceModel; 2] = [TurbulenceModel::KEpsilon, TurbulenceModel::KOmegaSst];

fn smooth(section: Section, model: TurbulenceModel, first_cell: f64) -> RansProblem {
    RansProblem { section, model, first_cell: Some(first_cell), roughness: 0.0 }
}

fn assert_near(found: f64, expected: f64, tolerance: f64, problem: &RansProblem) {
    assert!((found / expected - 1.0).abs() < tolerance, "{found} is not {expected}: {problem:?}");
}

fn k(flow: &RansSolution, y: f64) -> f64 {
    1.5 * flow.at(y).rms[0].powi(2)
}

#[test]
fn a_pipe_and_a_channel_have_the_measured_friction_on_any_grid() {
    for model in MODELS {
        for first_cell in [1.0, 30.0, 100.0] {
            // Prandtl's law gives a friction factor of 0.0180 at a Reynolds number of 1e5.
            let pipe = smooth(Section::Pipe, model, first_cell);
            let flow = pipe.solve_for_bulk(5e4).unwrap();
            assert_near(flow.bulk_velocity() * flow.height(), 5e4, 1e-4, &pipe);
            assert_near(flow.bulk_velocity(), (8.0f64 / 0.0180).sqrt(), 0.04, &pipe);

            // Dean's (1978) `C_f = 0.073 Re^−¼`.
            let channel = smooth(Section::Channel, model, first_cell);
            let flow = channel.solve_for_bulk(4e4).unwrap();
            let friction = 0.073 * 8e4f64.powf(-0.25);
            assert_near(flow.bulk_velocity(), (2.0 / friction).sqrt(), 0.04, &channel);
        }
    }
}

#[test]
fn production_balances_dissipation_in_the_logarithmic_layer() {
    for model in MODELS {
        let problem = smooth(Section::Channel, model, 30.0);
        let flow = problem.solve(1e6).unwrap();
        assert_near(k(&flow, 5e3), 1.0 / 0.3, 0.02, &problem);
        assert_near(flow.at(5e3).epsilon, 1.0 / (0.41 * 5e3), 0.07, &problem);
    }
}

#[test]
fn a_rough_river_follows_keulegans_law_and_its_surface_damps_the_eddies() {
    for model in MODELS {
        let river =
            RansProblem { section: Section::OpenChannel, model, first_cell: None, roughness: 1e3 };
        let flow = river.solve(1e5).unwrap();
        assert_near(flow.bulk_velocity(), 6.0 + 2.5 * 100f64.ln(), 0.05, &river);
        let closed = RansProblem { section: Section::Channel, ..river }.solve(1e5).unwrap();
        let mixing = |flow: &RansSolution| k(flow, 1e5).powi(2) / flow.at(1e5).epsilon;
        assert!(mixing(&flow) < 0.4 * mixing(&closed));
    }
}

#[test]
fn every_grid_converges() {
    for model in MODELS {
        for section in [Section::Channel, Section::OpenChannel, Section::Pipe] {
            for height in [100.0, 180.0, 300.0, 2e3, 1e6] {
                for first_cell in [0.1, 1.0, 5.0, 11.0, 12.0, 30.0, 0.35 * height] {
                    let problem = smooth(section, model, first_cell);
                    let flow = problem.solve(height);
                    let flow = flow.unwrap_or_else(|error| panic!("{problem:?}: {error}"));
                    assert!((0.3..4.0).contains(&k(&flow, 0.6 * height)), "{problem:?} {height}");
                }
            }
        }
    }
}
