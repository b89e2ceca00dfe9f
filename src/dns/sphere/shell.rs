//! The markers on a sphere of one size (Uhlmann 2005).

use std::f64::consts::PI;

use crate::dns::domain::Y;

pub struct Shell {
    /// From the centre.
    pub offsets: Vec<[f64; 3]>,
    /// The markers' numbers, from the lowest to the highest.
    pub by_height: Vec<u32>,
    /// Each one's equal share of a shell that is one cell thick.
    pub volume: f64,
    pub radius: f64,
}

impl Shell {
    /// The volume of a shell that is one cell thick, and its markers: about one for each cell.
    pub fn size(radius: f64, spacing: f64) -> (f64, usize) {
        let shell = PI / 3.0 * spacing * (12.0 * radius * radius + spacing * spacing);
        (shell, 2 * (0.5 * shell / spacing.powi(3)).round() as usize)
    }

    /// They lie on a Fibonacci spiral, which gives them equal areas.
    /// It has two arms, since with one a stream along x feels a false lift of nearly 1% of the drag.
    pub fn new(radius: f64, spacing: f64) -> Self {
        let (shell, count) = Self::size(radius, spacing);
        let offset = |marker: usize| {
            let (pair, arm) = ((marker / 2) as f64, (marker % 2) as f64);
            let height = 1.0 - (4.0 * pair + 2.0) / count as f64;
            let (sine, cosine) = (PI * (0.5 * (3.0 - 5f64.sqrt()) * pair + arm)).sin_cos();
            let ring = (1.0 - height * height).sqrt();
            [height, ring * cosine, ring * sine].map(|part| radius * part)
        };
        let offsets: Vec<_> = (0..count).map(offset).collect();
        let mut by_height: Vec<_> = (0..count as u32).collect();
        by_height.sort_by(|&one, &other| {
            offsets[one as usize][Y].total_cmp(&offsets[other as usize][Y])
        });
        Self { offsets, by_height, volume: shell / count as f64, radius }
    }
}
