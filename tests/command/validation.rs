//! `make validation` with fewer particles: `wall-corrected` against DNS, and the tracer test.

use crate::shared::shared;
use crate::support::{Results, assert_near, run, set_path};

fn on_mosers_profile(settings: &str, reference: Option<&str>) -> Results {
    let mut command = run("channel-models", settings);
    command.args(set_path("flow.profile", &shared("channel/moser-180.csv")));
    if let Some(file) = reference {
        command.args(set_path("reference.table", &shared(file)));
    }
    Results::of_command(&mut command)
}

/// The core concentration and the three peaks of `wall-corrected`, over those of the DNS.
fn over_the_dns(stokes: u32, count: u32) -> [f64; 4] {
    let settings = format!(
        "models=wall-corrected particles.stokes={stokes} particles.count={count} particles.bins=24"
    );
    let reference = format!("channel-particles/marchioli-st{stokes}.txt");
    let results = on_mosers_profile(&settings, Some(&reference));
    ["core_concentration", "peak_u_rms", "peak_v_rms", "peak_w_rms"].map(|name| {
        let rows = results.column("results.csv", name);
        rows[0] / rows[1]
    })
}

#[test]
#[ignore = "needs ../shared; `make test-shared` runs it"]
fn wall_corrected_meets_the_dns_at_stokes_1_and_25() {
    for (stokes, count) in [(1, 512), (25, 2048)] {
        let [core, u, v, w] = over_the_dns(stokes, count);
        assert!((1.0 / 1.5..1.5).contains(&core), "St {stokes}: {core}");
        assert_near(u, 1.0, 0.15);
        assert_near(v, 1.0, 0.25);
        assert_near(w, 1.0, 0.25);
    }
}

#[test]
#[ignore = "needs ../shared; `make test-shared` runs it"]
fn tracers_stay_mixed_under_wall_corrected() {
    let settings = "models=wall-corrected particles.stokes=0.01 particles.count=2048 \
        time.end=8000 time.average_from=3000 particles.bins=16";
    let results = on_mosers_profile(settings, None);
    assert_near(results.number("/concentration_range/0"), 1.0, 0.15);
    assert_near(results.number("/concentration_range/1"), 1.0, 0.15);
}
