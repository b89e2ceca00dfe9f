//! How the turbulence's energy is shared among the components of its velocity.
//!
//! Weak turbulence can collapse into the longest forced waves, and then loses its isotropy.

use std::array::from_fn;

use super::lattice;
use crate::cases::dns::intervals::Finding;
use crate::cases::dns::kind::Past;
use crate::cases::dns::recording::Averages;
use crate::dns::{Engine, Records};
use crate::io::report::Run;

/// The largest departure of a component's rms from the mean that passes without a warning.
const MOST_DEPARTURE: f64 = 0.15;

const VARIANCES: Averages = Averages::new("variances");
const NAMES: [&str; 3] = ["fluid_u_rms", "fluid_v_rms", "fluid_w_rms"];

/// `mean` is the turbulence's mean velocity.
pub fn sample(engine: &Engine, mean: [f64; 3], records: &mut Records) {
    let values = lattice::velocities(engine);
    let squares = |axis: usize| values.iter().map(|at| (at[axis] - mean[axis]).powi(2)).sum();
    VARIANCES.offer(records, engine.time(), &[0, 1, 2].map(squares), &[]);
}

/// Each component's rms over `√(2k/3)`.
pub fn findings(past: &Past, run: &mut Run) -> [Finding; 3] {
    let window = VARIANCES.window(past.records, past.average_from);
    let shares = [0, 1, 2].map(|axis| {
        window.estimate(|means| (3.0 * means[axis] / means.iter().sum::<f64>()).sqrt())
    });
    let values = shares.map(|share| share.value);
    if values.iter().any(|share| (share - 1.0).abs() > MOST_DEPARTURE) {
        run.warnings.push(format!(
            "the turbulence is not isotropic, as the model takes it to be: the rms of u, v and w \
             are {values:.2?} times u_rms; the run is short, or the box's longest wave has taken over"
        ));
    }
    from_fn(|axis| Finding::of_blocks(NAMES[axis], shares[axis]))
}
