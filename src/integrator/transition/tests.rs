use super::*;
use crate::simd::{Float, Portable};

/// `a`, `b`, then the displacement under a decaying and a constant forcing, and the covariances
/// ξξ, ξV, ξX, VV, VX and XX. These are the closed forms, as sums of exponentials, in 160-digit
/// arithmetic; where `a = b`, with `b` moved by 1e-40 of itself.
#[rustfmt::skip]
const EXACT: &[(f64, f64, [f64; 8])] = &[
    (1e-12, 1e-12, [4.999999999997e-1, 4.999999999998e-1, 1.999999999998e-12, 9.999999999987e-13, 3.333333333329e-13, 6.666666666657e-13, 2.499999999997e-13, 9.999999999989e-14]),
    (1e-08, 0.001, [4.998333733254e-1, 4.998333749917e-1, 1.99999998e-8, 9.996667399867e-9, 3.332500133314e-9, 6.6616689492e-9, 2.498334010899e-9, 9.994446372488e-10]),
    (0.001, 1e-08, [4.998333733254e-1, 4.999999983333e-1, 1.998001332667e-3, 9.990005797534e-4, 3.330001824286e-4, 6.6616689492e-4, 2.498334010899e-4, 9.994446372488e-5]),
    (0.0625, 0.0625, [4.796469147346e-1, 4.897440802498e-1, 1.175030974154e-1, 5.752787673864e-2, 1.927287333856e-2, 3.794912523367e-2, 1.43788226759e-2, 5.832006304694e-3]),
    (0.5, 0.5, [3.608160417242e-1, 4.261226388505e-1, 6.321205588286e-1, 2.642411176571e-1, 9.079025167047e-2, 1.606027941428e-1, 6.509410798276e-2, 2.910355436327e-2]),
    (0.5, 0.4999999, [3.608160532343e-1, 4.261226519119e-1, 6.321205588286e-1, 2.642411256873e-1, 9.079025376824e-2, 1.606028055357e-1, 6.50941121358e-2, 2.910355589623e-2]),
    (1.0, 1.0, [2.642411176571e-1, 3.678794411714e-1, 8.646647167634e-1, 2.969970751451e-1, 1.025793257486e-1, 1.616617919085e-1, 6.982336826068e-2, 3.487395301933e-2]),
    (1.0, 1.000000001, [2.642411175768e-1, 3.678794410678e-1, 8.646647167634e-1, 2.969970750643e-1, 1.025793257269e-1, 1.616617918013e-1, 6.982336821824e-2, 3.487395300196e-2]),
    (3.0, 0.02, [2.259492250956e-1, 4.966832668883e-1, 9.975212478233e-1, 2.99422032246e-1, 7.730864504701e-2, 3.490279229699e-1, 1.531591569639e-1, 7.803279411073e-2]),
    (0.02, 3.0, [2.259492250956e-1, 2.277541187075e-1, 3.921056084768e-2, 8.930168284642e-3, 3.558152885329e-3, 2.326852819799e-3, 1.021061046426e-3, 5.202186274049e-4]),
    (100.0, 100.0, [1.0e-4, 9.9e-3, 1.0, 5.0e-3, 5.0e-5, 5.0e-5, 1.0e-6, 1.945e-6]),
    (1000000.0, 1e-06, [9.999985000012e-7, 4.999998333334e-1, 1.0, 9.99999999999e-7, 9.99999999999e-13, 1.999995000005e-6, 9.999970000046e-7, 6.666641666709e-7]),
    (1e-06, 1000000.0, [9.999985000012e-7, 9.99999e-7, 1.999998000001e-6, 1.999996000003e-12, 9.999970000046e-13, 1.999995000005e-18, 9.999970000046e-19, 6.666641666709e-19]),
    (1.0, 1000000000000.0, [6.321205588282e-13, 9.99999999999e-13, 8.646647167634e-1, 8.646647167623e-13, 3.995764008929e-13, 8.646647167621e-25, 3.995764008933e-25, 3.361824814484e-25]),
    (1000000000000.0, 1.0, [6.321205588282e-13, 3.678794411714e-1, 1.0, 9.99999999999e-13, 9.99999999999e-25, 8.646647167621e-13, 3.995764008933e-13, 3.361824814484e-13]),
    (1000000000.0, 1000000000.0, [1.0e-18, 9.99999999e-10, 1.0, 5.0e-10, 5.0e-19, 5.0e-19, 1.0e-27, 1.9999999945e-27]),
];

#[test]
fn moments_match_high_precision_values_where_the_closed_forms_cancel() {
    for &(a, b, exact) in EXACT {
        let transition = Transition::new(Portable::splat(a), Portable::splat(b));
        // What each deviate adds, as a step draws it.
        let columns = [0, 1, 2].map(|which| {
            let deviates = [0, 1, 2].map(|deviate| Portable::splat(f64::from(deviate == which)));
            let end = transition.draw(Portable::splat(0.0), deviates);
            [end.forcing.get(), end.velocity.get(), end.displacement.get()]
        });
        let covariance =
            |i: usize, j: usize| columns.iter().map(|column| column[i] * column[j]).sum::<f64>();
        let Response { decaying, constant } = transition.response;
        let means = [decaying.displacement.get(), constant.displacement.get()];
        let covariances =
            [(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)].map(|(i, j)| covariance(i, j));
        for (index, (ours, exact)) in means.into_iter().chain(covariances).zip(exact).enumerate() {
            assert!(
                (ours / exact - 1.0).abs() < 1e-10,
                "a {a}, b {b}, moment {index}: {ours} for {exact}"
            );
        }
        assert!((decaying.forcing.get() - (-a).exp()).abs() < 1e-14);
        assert!((constant.velocity.get() * b / -(-b).exp_m1() - 1.0).abs() < 1e-13);
    }
}

#[test]
fn a_step_of_zero_has_no_noise() {
    let zero = Portable::splat(0.0);
    let end = Transition::new(zero, zero).draw(Portable::splat(2.0), [Portable::splat(1.0); 3]);
    assert_eq!([end.forcing.get(), end.velocity.get(), end.displacement.get()], [2.0, 2.0, 1.0]);
}
