//! Nonlinear least squares within bounds, by Levenberg's method, for a few parameters of order one.

use super::ensemble::dot;

const MOST_STEPS: usize = 200;
/// For the slopes' finite differences.
const NUDGE: f64 = 1e-7;
/// The most that one step changes a parameter.
const LONGEST_STEP: f64 = 1.0;
/// In the sum of squares, where 1 is one standard error.
const TOLERANCE: f64 = 1e-4;
/// Over the largest curvature.
const DAMPINGS: [f64; 9] = [1e-12, 1e-8, 1e-6, 1e-4, 1e-3, 1e-2, 1e-1, 1e1, 1e3];

/// A place, and the sum of the squared residuals there.
#[derive(Debug, Clone)]
pub struct Minimum {
    pub place: Vec<f64>,
    pub squares: f64,
}

/// Descends from `place`. A parameter whose two bounds are equal stays where it is.
pub fn minimise(
    residuals: &dyn Fn(&[f64]) -> Vec<f64>,
    mut place: Vec<f64>,
    bounds: &[[f64; 2]],
) -> Minimum {
    let mut here = residuals(&place);
    for _ in 0..MOST_STEPS {
        let slopes = slopes(residuals, &place, &here, bounds);
        let squares = dot(&here, &here);
        let better = DAMPINGS.into_iter().find_map(|damping| {
            let mut trial = place.clone();
            for ((index, _), change) in slopes.iter().zip(step(&slopes, &here, damping)) {
                trial[*index] =
                    (place[*index] + change).clamp(bounds[*index][0], bounds[*index][1]);
            }
            let there = residuals(&trial);
            (dot(&there, &there) < squares + TOLERANCE * TOLERANCE).then_some((trial, there))
        });
        let Some(better) = better else { break };
        (place, here) = better;
        if squares - dot(&here, &here) < TOLERANCE {
            break;
        }
    }
    Minimum { place, squares: dot(&here, &here) }
}

/// Each parameter that can move downhill, with the residuals' slopes along it.
fn slopes(
    residuals: &dyn Fn(&[f64]) -> Vec<f64>,
    place: &[f64],
    here: &[f64],
    bounds: &[[f64; 2]],
) -> Vec<(usize, Vec<f64>)> {
    let along = |(index, &[low, high]): (usize, &[f64; 2])| {
        let nudge = if place[index] + NUDGE <= high { NUDGE } else { -NUDGE };
        let mut nudged = place.to_vec();
        nudged[index] += nudge;
        let there = residuals(&nudged);
        let slope: Vec<_> = there.iter().zip(here).map(|(new, old)| (new - old) / nudge).collect();
        let rise = dot(&slope, here);
        let can_move = rise > 0.0 && place[index] > low || rise < 0.0 && place[index] < high;
        can_move.then_some((index, slope))
    };
    bounds.iter().enumerate().filter(|(_, [low, high])| low < high).filter_map(along).collect()
}

/// Solves the damped normal equations. They are positive definite, and so need no pivoting.
fn step(slopes: &[(usize, Vec<f64>)], here: &[f64], damping: f64) -> Vec<f64> {
    let row = |(_, own): &(usize, Vec<f64>)| -> Vec<f64> {
        slopes.iter().map(|other| dot(own, &other.1)).chain([-dot(own, here)]).collect()
    };
    let (mut rows, count) = (slopes.iter().map(row).collect::<Vec<_>>(), slopes.len());
    let largest = (0..count).map(|index| rows[index][index]).fold(0.0, f64::max);
    (0..count).for_each(|index| rows[index][index] += damping * largest);
    for index in 0..count {
        let pivot = rows[index].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|row| row.0 != index) {
            let share = row[index] / pivot[index];
            row.iter_mut().zip(&pivot).for_each(|(entry, above)| *entry -= share * above);
        }
    }
    let changes: Vec<_> = (0..count).map(|index| rows[index][count] / rows[index][index]).collect();
    let longest = changes.iter().fold(LONGEST_STEP, |longest, change| longest.max(change.abs()));
    changes.iter().map(|change| change * LONGEST_STEP / longest).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_follows_rosenbrocks_valley_to_its_end_or_to_a_bound() {
        let valley = |at: &[f64]| vec![1e3 * (at[1] - at[0] * at[0]), 1e2 * (1.0 - at[0])];
        for (limit, end) in [(5.0, 1.0), (0.5, 0.5)] {
            let found = minimise(&valley, vec![-1.2, 1.0], &[[-5.0, limit], [-5.0, 5.0]]).place;
            assert!((found[0] - end).abs() + (found[1] - end * end).abs() < 1e-4, "{found:?}");
        }
    }
}
