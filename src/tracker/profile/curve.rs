//! Smooth interpolation that makes no new extremum.

/// Pairs of a coordinate and a value, in rising order of the coordinate.
pub type Points = Vec<(f64, f64)>;

/// A monotone cubic through points (Fritsch & Butland 1984), level beyond its ends. It
/// is level at its last point too, as at the centre of a channel.
#[derive(Debug, Clone)]
pub struct MonotoneCurve {
    points: Points,
    slopes: Vec<f64>,
}

impl MonotoneCurve {
    /// Takes at least one point.
    pub fn new(points: Points) -> Self {
        let mut slopes = vec![0.0; points.len()];
        for (slope, near) in slopes[1..].iter_mut().zip(points.windows(3)) {
            let (before, after) = (near[1].0 - near[0].0, near[2].0 - near[1].0);
            let (left, right) = ((near[1].1 - near[0].1) / before, (near[2].1 - near[1].1) / after);
            if left * right > 0.0 {
                let weight = (before + 2.0 * after) / (3.0 * (before + after));
                *slope = 1.0 / (weight / left + (1.0 - weight) / right);
            }
        }
        if let [first, second, ..] = points[..] {
            slopes[0] = (second.1 - first.1) / (second.0 - first.0);
        }
        Self { points, slopes }
    }

    /// The value of the nearest point if that lies within `tolerance`, or else of the curve.
    pub fn nearly_at(&self, coordinate: f64, tolerance: f64) -> f64 {
        let next = self.points.partition_point(|point| point.0 <= coordinate);
        let miss = |point: &(f64, f64)| (point.0 - coordinate).abs();
        let neighbours = self.points.iter().skip(next.saturating_sub(1)).take(2);
        let nearest = neighbours.min_by(|first, second| miss(first).total_cmp(&miss(second)));
        nearest
            .filter(|point| miss(point) <= tolerance)
            .map_or_else(|| self.at(coordinate), |point| point.1)
    }

    pub fn at(&self, coordinate: f64) -> f64 {
        let next = self.points.partition_point(|point| point.0 <= coordinate);
        if next == 0 || next == self.points.len() {
            return self.points[next.saturating_sub(1)].1;
        }
        let ((start, first), (end, second)) = (self.points[next - 1], self.points[next]);
        let (width, rise) = (end - start, second - first);
        let t = (coordinate - start) / width;
        let [early, late] = [next - 1, next].map(|point| self.slopes[point] * width - rise);
        first + t * (rise + (1.0 - t) * ((1.0 - t) * early - t * late))
    }
}
