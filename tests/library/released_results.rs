//! The released presets and dispersion models keep their results.

use turbforce::Quantity::{self, *};

use crate::cloud::{Cloud, integrator, model};

/// Each row has a call, what its particles are given, options, and the [`sums`] of release 0.1.0.
const RELEASED: &str = include_str!("../data/released-results.csv");
/// The flags of that release. Later ones may be raised beside them.
const RELEASED_FLAGS: u32 = 8191;

const CLOSURES: [Quantity; 5] =
    [DragIncrement, DragRms, LateralRms, DragTimeScale, LateralTimeScale];

/// Unlike particles after two steps. `given` names the optional fields that they have.
pub fn outcome(call: &str, given: &str, options: &str) -> Cloud {
    let mut cloud = Cloud::varied(200).with(MeanSlip, &[0.01, 0.0, -0.02]);
    cloud = match given {
        "stresses" => cloud
            .with_stress_shape([4.0, 0.5, 1.5, -0.9, 0.7, 0.1])
            .with(StressDivergence, &[-0.1, 0.2, 0.05]),
        _ => cloud.with(KGradient, &[0.0, 0.3, 0.1]),
    };
    match call {
        "force" => cloud.pushed(&model(options)).pushed(&model(options)),
        "closures" => {
            let unread = [Dt, State, Force, FluctuatingForce];
            let mut cloud = unread.into_iter().fold(cloud, Cloud::without).zeroed(&CLOSURES);
            model(options).closures(cloud.count, &mut cloud.fields()[2..]).unwrap();
            cloud
        }
        _ => {
            cloud = cloud.released(2650.0).with(Acceleration, &[0.0, 0.0, -6.1]);
            cloud = match given {
                "k" => cloud.without(MeanSlip),
                _ => cloud
                    .with(WallDistance, &[3e-3])
                    .with(FrictionVelocity, &[0.04])
                    .with(RandomWalkDrift, &[0.3, -2.0, 1.0]),
            };
            let mut cloud = cloud.zeroed(&[History, EddyTime]);
            if options.contains("adams-bashforth") {
                cloud.all_mut(Dt).iter_mut().for_each(|dt| *dt *= 1e-5);
            }
            (0..2).for_each(|_| cloud.advance(&integrator(options)).unwrap());
            cloud
        }
    }
}

/// The sum of the flags, and for each output the sum of the fourth roots of its magnitudes, in
/// which the smallest particles still count. A component is first raised by a thousandth of its
/// whole vector: one that is only round-off would otherwise show in the sum.
pub fn sums(cloud: &Cloud) -> Vec<f64> {
    let outputs =
        [State, Force, FluctuatingForce, DragPerSlip, Position, Velocity, History, EddyTime];
    let written = |quantity: &Quantity| outputs.contains(quantity) || CLOSURES.contains(quantity);
    let roots = |values: &[f64]| {
        let floor = 1e-3 * values.iter().map(|value| value.abs()).sum::<f64>();
        values.iter().map(|value| (value.abs() + floor).sqrt().sqrt()).sum::<f64>()
    };
    let sum = |quantity| {
        let values = cloud.all(quantity);
        values.chunks(values.len() / cloud.count).map(roots).sum()
    };
    let flags = cloud.flags.iter().map(|flags| f64::from(flags & RELEASED_FLAGS)).sum();
    [flags].into_iter().chain(cloud.quantities().into_iter().filter(written).map(sum)).collect()
}

#[test]
fn each_released_model_gives_what_it_gave() {
    assert!(RELEASED.lines().count() > 90);
    for row in RELEASED.lines().skip(1) {
        let cells: Vec<_> = row.split(',').collect();
        let now = sums(&outcome(cells[0], cells[1], cells[2]));
        let then: Vec<f64> = cells[3].split(' ').map(|sum| sum.parse().unwrap()).collect();
        let is_near = |(now, then): (&f64, &f64)| (now - then).abs() <= 1e-9 * then;
        assert!(now.len() == then.len() && now.iter().zip(&then).all(is_near), "{row}: {now:?}");
    }
}
