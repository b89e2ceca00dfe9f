//! A control variate, on blocks whose true mean is known.

use super::signals::Random;
use crate::statistics::{Controlled, controlled_mean};

#[test]
fn a_control_narrows_the_interval_and_it_still_covers() {
    let (mut random, mut covered, mut width) = (Random(5), 0, 0.0);
    for _ in 0..2000 {
        let block = |index: u32| {
            let weight = f64::from(2 + index % 2);
            let [control, rest] = [(); 2].map(|()| random.normal() / weight.sqrt());
            Controlled { weight, signal: 7.0 + 3.0 * control + 0.5 * rest, control }
        };
        let interval = controlled_mean(&(0..16).map(block).collect::<Vec<_>>());
        covered += u32::from(interval.contains(7.0));
        width += (interval.high - interval.low) / 2000.0;
    }
    assert!((1865..1935).contains(&covered), "{covered}");
    // Student's interval for what the control leaves, over a total weight of 40.
    assert!((width / (2.0 * 2.145 * 0.5 / 40f64.sqrt()) - 1.0).abs() < 0.05, "{width}");
}
