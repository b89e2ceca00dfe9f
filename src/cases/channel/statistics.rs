//! A channel's profiles and main figures, from the sums of its blocks.

use super::bins::Bins;
use super::sums::{DEPOSITION, EARLY, FIRST_SLAB, LATE, SLAB};
use crate::io::report::{Run, Table, points};
use crate::statistics::{Estimate, Replicates};
use crate::tracker::Scales;

/// The first columns of `profiles.csv`; the errors of all but the first follow.
pub const COLUMNS: [&str; 7] =
    ["y_plus", "concentration", "u_mean", "u_rms", "v_rms", "w_rms", "uv"];
const PEAKS: [&str; 3] = ["peak_u_rms", "peak_v_rms", "peak_w_rms"];
/// `concentration_range` leaves out the viscous sublayer.
const SUBLAYER: f64 = 5.0;

/// [`COLUMNS`], less the first.
type Slab = [Estimate; 6];

/// `blocks` are the sums of independent groups of particles, or of stretches of time.
pub fn put_profiles(
    run: &mut Run,
    blocks: &[Vec<f64>],
    bins: &Bins,
    absorbs: bool,
    scales: Option<Scales>,
) {
    let slabs: Vec<_> = (0..bins.count()).map(|bin| slab(blocks, bins, bin)).collect();
    let peaks = [2, 3, 4].map(|column| peak(slabs.iter().map(|slab| slab[column])));
    let is_outer = |bin: &usize| (bins.middle(*bin) - bins.height).abs() < bins.height - SUBLAYER;
    let outer = || (0..bins.count()).filter(is_outer).map(|bin| slabs[bin][0]);
    let range = [outer().min_by(by_value), outer().max_by(by_value)]
        .map(|end| end.unwrap_or(Estimate::UNKNOWN));

    let halves = replicates(blocks, |sums| [EARLY, EARLY + 1, LATE, LATE + 1].map(|sum| sums[sum]));
    let core = halves
        .estimate(|[early, early_core, late, late_core]| (early_core + late_core) / (early + late));
    let drift = halves
        .estimate(|[early, early_core, late, late_core]| late_core / late - early_core / early);
    let [core, drift] = [core, drift].map(|share| share.scaled(bins.core_share().recip()));
    // The flux to one wall, over the mean concentration of the particles that are airborne.
    let rate = replicates(blocks, |sums| [sums[DEPOSITION], sums[DEPOSITION + 1]]);
    let deposition = rate.estimate(|[deposited, airborne]| bins.reach() * deposited / airborne);

    run.put_estimates("core_concentration", &[core]);
    run.put_estimates("concentration_range", &range);
    run.put_estimates("peak_velocity_rms", &peaks);
    run.results.push(("core_concentration", core));
    run.results.extend(PEAKS.into_iter().zip(peaks));
    if absorbs {
        run.put_estimates("deposition_velocity", &[deposition]);
        run.results.push(("deposition_velocity", deposition));
        if let Some(scales) = scales {
            run.put_estimates("deposition_velocity_si", &[deposition.scaled(scales.velocity)]);
        }
    } else {
        run.results
            .extend(["least_concentration", "greatest_concentration"].into_iter().zip(range));
    }
    if absorbs && core.value.is_nan() {
        run.warnings.push("every particle had deposited before time.average_from; lower it".into());
    }
    if drift.value.abs() > 3.0 * drift.error && drift.value.abs() > 0.05 * core.value {
        run.warnings.push(format!(
            "not steady: the core concentration changed by {:+.0}% between the halves of the \
             averaging window",
            100.0 * drift.value / core.value
        ));
    }
    let mut profiles = table(bins, &slabs);
    scales.inspect(|scales| scales.add_columns(&mut profiles));
    run.tables.insert(0, ("profiles", profiles));
}

fn replicates<const N: usize>(
    blocks: &[Vec<f64>],
    pick: impl Fn(&[f64]) -> [f64; N],
) -> Replicates<N> {
    blocks.iter().map(|sums| pick(sums)).collect()
}

fn slab(blocks: &[Vec<f64>], bins: &Bins, bin: usize) -> Slab {
    let first = FIRST_SLAB + SLAB * bin;
    let shares = replicates(blocks, |sums| [sums[first], sums[EARLY] + sums[LATE]]);
    let sums = replicates::<SLAB>(blocks, |sums| std::array::from_fn(|term| sums[first + term]));
    let covariance = |sums: [f64; SLAB], product: usize, [one, other]: [usize; 2]| {
        (sums[product] - sums[2 + one] * sums[2 + other] / sums[0]) / sums[0]
    };
    let rms =
        |axis: usize| sums.estimate(|sums| covariance(sums, 5 + axis, [axis; 2]).abs().sqrt());
    [
        shares.estimate(|[inside, all]| inside / all / bins.share(bin)),
        sums.estimate(|[count, fluid, excess, ..]| (fluid + excess) / count),
        rms(0),
        rms(1),
        rms(2),
        sums.estimate(|sums| covariance(sums, 8, [0, 1])),
    ]
}

fn table(bins: &Bins, slabs: &[Slab]) -> Table {
    let middles = (0..bins.count()).map(|bin| bins.middle(bin)).collect();
    let mut table = Table(vec![(COLUMNS[0].into(), middles)]);
    for (suffix, is_error) in [("", false), ("_error", true)] {
        for (column, name) in COLUMNS[1..].iter().enumerate() {
            let part = |slab: &Slab| if is_error { slab[column].error } else { slab[column].value };
            table.0.push((format!("{name}{suffix}"), slabs.iter().map(part).collect()));
        }
    }
    table
}

fn by_value(first: &Estimate, second: &Estimate) -> std::cmp::Ordering {
    first.value.total_cmp(&second.value)
}

/// The slab that is most surely high: the largest value alone would favour the noisiest slab.
fn peak(slabs: impl Iterator<Item = Estimate>) -> Estimate {
    let assured = |slab: &Estimate| slab.value - 2.0 * slab.error;
    let known = slabs.filter(|slab| assured(slab).is_finite());
    known
        .max_by(|first, second| assured(first).total_cmp(&assured(second)))
        .unwrap_or(Estimate::UNKNOWN)
}

/// The figures of the closing table that a reference's profiles give.
pub fn of_reference(table: &Table, height: f64) -> Vec<(&'static str, Estimate)> {
    let points = |name: &str| points(table, COLUMNS[0], name);
    let within = |distance: f64| {
        let mut points = points("concentration");
        points.retain(|[y, _]| (y - height).abs() <= distance);
        points
    };
    let extreme = |points: Vec<[f64; 2]>, pick: fn(f64, f64) -> f64| {
        points.iter().map(|point| point[1]).fold(f64::NAN, pick)
    };
    let (area, width) = within(0.5 * height).windows(2).fold((0.0, 0.0), |(area, width), pair| {
        let step = pair[1][0] - pair[0][0];
        (area + step * pair[0][1].midpoint(pair[1][1]), width + step)
    });
    let mut results = vec![
        ("core_concentration", area / width),
        ("least_concentration", extreme(within(height - SUBLAYER), f64::min)),
        ("greatest_concentration", extreme(within(height - SUBLAYER), f64::max)),
    ];
    results.extend(
        PEAKS
            .into_iter()
            .zip(&COLUMNS[3..])
            .map(|(name, column)| (name, extreme(points(column), f64::max))),
    );
    results.into_iter().map(|(name, value)| (name, Estimate::without_error(value))).collect()
}
