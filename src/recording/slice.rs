//! One quantity on an x–y plane, at evenly spaced pixels.

use super::frame::frame_velocity;
use crate::dns::Engine;
use crate::error::Result;

/// A viewer smooths the image, so more would only make the file larger.
const PIXELS_PER_CELL: f64 = 4.0;

/// What a picture shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SliceQuantity {
    /// The velocity along x. In a channel it is relative to the walls.
    U,

    /// The vorticity's component along z, `∂v/∂x − ∂u/∂y`.
    Vorticity,
}

/// A sphere to draw. The slice passes through its centre.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Outline {
    /// Inside the box.
    pub centre: [f64; 3],
    /// In the box's units.
    pub radius: f64,
}

impl Outline {
    /// Of an engine's sphere, once it has entered the flow.
    pub fn of(engine: &Engine) -> Option<Self> {
        let (position, size) = (engine.sphere()?.position, engine.grid().size);
        let centre = [0, 1, 2].map(|axis| position[axis].rem_euclid(size[axis]));
        Some(Self { centre, radius: 0.5 * engine.setup().sphere()?.diameter })
    }
}

pub struct Slice {
    /// Along x and y.
    pub pixels: [usize; 2],
    /// Line by line, from the top.
    pub values: Vec<f64>,
}

/// Its value, and a sorted copy, a colour and their text when it is drawn.
const BYTES_PER_PIXEL: u64 = 32;

impl Slice {
    pub fn new(
        engine: &Engine,
        shown: SliceQuantity,
        z: f64,
        most_pixels: [f64; 2],
    ) -> Result<Self> {
        let grid = engine.grid();
        let finest = [grid.spacing[0], grid.height(0)];
        let pixels = [0, 1].map(|axis| {
            (PIXELS_PER_CELL * grid.size[axis] / finest[axis]).min(most_pixels[axis]).ceil()
                as usize
        });
        let centre = |axis: usize, pixel: usize| {
            (pixel as f64 + 0.5) / pixels[axis] as f64 * grid.size[axis]
        };
        engine.require_room(BYTES_PER_PIXEL * (pixels[0] * pixels[1]) as u64)?;
        let mut values = Vec::with_capacity(pixels[0] * pixels[1]);
        for line in (0..pixels[1]).rev() {
            let y = centre(1, line);
            let points: Vec<_> = (0..pixels[0]).map(|pixel| [centre(0, pixel), y, z]).collect();
            if shown == SliceQuantity::Vorticity {
                let plane = grid.faces()[1..].partition_point(|&face| face < y);
                let dv_dx = derivative(engine, &points, 1, 0, grid.spacing[0])?;
                let du_dy = derivative(engine, &points, 0, 1, grid.height(plane))?;
                values.extend(dv_dx.iter().zip(du_dy).map(|(dv_dx, du_dy)| dv_dx - du_dy));
            } else {
                values.extend(velocity(engine, &points, 0)?);
            }
        }
        Ok(Self { pixels, values })
    }
}

fn velocity(engine: &Engine, points: &[[f64; 3]], component: usize) -> Result<Vec<f64>> {
    let mut samples = vec![[0.0; 4]; points.len()];
    engine.sample(points, &mut samples)?;
    let frame = frame_velocity(engine.grid())[component];
    Ok(samples.iter().map(|sample| sample[component] - frame).collect())
}

/// A difference across one cell's `width`, which stops at a side that is not periodic.
fn derivative(
    engine: &Engine,
    points: &[[f64; 3]],
    component: usize,
    axis: usize,
    width: f64,
) -> Result<Vec<f64>> {
    let grid = engine.grid();
    let moved = |mut point: [f64; 3], share: f64| {
        point[axis] += share * width;
        if !grid.is_periodic(axis) {
            point[axis] = point[axis].clamp(0.0, grid.size[axis]);
        }
        point
    };
    let ends: Vec<_> =
        points.iter().map(|&point| [moved(point, -0.5), moved(point, 0.5)]).collect();
    let values = velocity(engine, ends.as_flattened(), component)?;
    let slope = |(ends, values): (&[[f64; 3]; 2], &[f64])| {
        (values[1] - values[0]) / (ends[1][axis] - ends[0][axis])
    };
    Ok(ends.iter().zip(values.chunks(2)).map(slope).collect())
}
