//! The conditions that Wang & Hu simulated, as their Appendix A lists them (arXiv:2503.06541).

/// `Re`, `I`, `D/η` and `Re_λ`.
const RESOLVED: [[f64; 4]; 28] = [
    [1.0, 10.0, 4.5, 19.0],
    [1.0, 20.0, 7.1, 30.0],
    [10.0, 0.2, 1.6, 6.0],
    [10.0, 0.35, 2.2, 10.0],
    [10.0, 0.5, 2.8, 12.0],
    [10.0, 1.0, 4.5, 19.0],
    [10.0, 2.5, 8.3, 35.0],
    [10.0, 5.0, 13.6, 52.0],
    [10.0, 20.0, 37.0, 114.0],
    [40.0, 0.2, 3.9, 16.0],
    [40.0, 0.35, 5.6, 24.0],
    [40.0, 0.5, 7.1, 31.0],
    [40.0, 1.0, 11.5, 47.0],
    [40.0, 5.0, 36.9, 114.0],
    [100.0, 0.1, 4.9, 16.0],
    [100.0, 0.2, 7.1, 30.0],
    [100.0, 0.35, 10.5, 43.0],
    [100.0, 0.5, 13.5, 53.0],
    [100.0, 1.0, 22.2, 79.0],
    [100.0, 5.0, 76.9, 164.0],
    [200.0, 0.1, 7.8, 26.0],
    [200.0, 0.2, 11.7, 46.0],
    [200.0, 0.35, 17.2, 64.0],
    [200.0, 0.5, 22.4, 77.0],
    [300.0, 0.1, 10.3, 33.0],
    [300.0, 0.2, 15.6, 57.0],
    [300.0, 0.35, 23.1, 80.0],
    [300.0, 0.5, 30.0, 97.0],
];
const POINTS: [[f64; 4]; 15] = [
    [0.1, 10.0, 0.35, 31.0],
    [0.1, 20.0, 0.71, 31.0],
    [0.2, 20.0, 0.73, 117.0],
    [0.4, 5.0, 0.89, 20.0],
    [0.4, 10.0, 0.7, 127.0],
    [0.5, 5.0, 0.67, 54.0],
    [0.6, 2.5, 0.49, 36.0],
    [0.8, 2.5, 0.97, 16.0],
    [0.8, 5.0, 0.73, 117.0],
    [1.0, 1.0, 0.44, 20.0],
    [1.0, 1.0, 0.22, 77.0],
    [1.2, 5.0, 0.99, 143.0],
    [2.5, 0.5, 0.34, 52.0],
    [2.8, 1.0, 0.8, 48.0],
    [3.2, 0.5, 0.56, 32.0],
];

pub const ROWS: usize = RESOLVED.len() + POINTS.len();
/// From this row on, their `h/η` implies 40 cells a diameter and not 20.
const FIRST_FINE: usize = 20;

#[derive(Clone, Copy)]
pub struct AppendixRow {
    /// From 1, in their order.
    pub number: usize,
    pub reynolds: f64,
    pub intensity: f64,
    pub size_ratio: f64,
    pub taylor_reynolds: f64,
}

impl AppendixRow {
    pub fn all() -> impl Iterator<Item = Self> {
        let row =
            |(number, [reynolds, intensity, size_ratio, taylor_reynolds]): (usize, [f64; 4])| {
                Self { number, reynolds, intensity, size_ratio, taylor_reynolds }
            };
        (1..).zip(RESOLVED.into_iter().chain(POINTS)).map(row)
    }

    /// Theirs, or none for point particles.
    pub fn cells_per_diameter(self) -> Option<f64> {
        (self.number <= RESOLVED.len()).then_some(if self.number < FIRST_FINE {
            20.0
        } else {
            40.0
        })
    }

    pub fn method(self) -> &'static str {
        if self.cells_per_diameter().is_some() { "resolved" } else { "point" }
    }
}
