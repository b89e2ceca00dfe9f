//! Reading values off a curve of points.

/// The points that are finite, in rising order of their first coordinate.
pub fn curve(points: impl IntoIterator<Item = [f64; 2]>) -> Vec<[f64; 2]> {
    let is_finite = |point: &[f64; 2]| point.iter().all(|value| value.is_finite());
    let mut points: Vec<_> = points.into_iter().filter(is_finite).collect();
    points.sort_by(|first, second| first[0].total_cmp(&second[0]));
    points
}

/// The top of the parabola through the highest point and its neighbours. NaN without points.
pub fn peak(points: &[[f64; 2]]) -> [f64; 2] {
    let highest =
        (0..points.len()).max_by(|&one, &other| points[one][1].total_cmp(&points[other][1]));
    let Some(highest) = highest else { return [f64::NAN; 2] };
    let [x, y] = points[highest];
    let (Some(before), Some(after)) = (points[..highest].last(), points.get(highest + 1)) else {
        return [x, y];
    };
    let (rise, fall) = ((y - before[1]) / (x - before[0]), (after[1] - y) / (after[0] - x));
    let bend = (fall - rise) / (after[0] - before[0]);
    let slope = rise + bend * (x - before[0]);
    let shift = -0.5 * slope / bend;
    if shift.is_finite() { [x + shift, y + 0.5 * slope * shift] } else { [x, y] }
}

/// Linear between the two points around `x`, and NaN outside them all.
pub fn interpolate(points: &[[f64; 2]], x: f64) -> f64 {
    let is_around =
        |pair: &&[[f64; 2]]| pair[0][0] < pair[1][0] && (pair[0][0]..=pair[1][0]).contains(&x);
    let first = points.partition_point(|point| point[0] < x).saturating_sub(1);
    points[first..].windows(2).find(is_around).map_or(f64::NAN, |pair| {
        let ([left, first], [right, second]) = (pair[0], pair[1]);
        first + (second - first) * (x - left) / (right - left)
    })
}
