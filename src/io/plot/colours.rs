//! Values as colours, and as an image that an SVG can hold.

use std::ops::Range;

use base64::prelude::{BASE64_STANDARD, Engine as _};

/// A wall's or a sphere's vorticity would leave the rest blank, so this share of the values may
/// lie beyond each end of the scale.
const OUTLIERS: f64 = 0.005;
const LEVELS: usize = 255;

pub struct Colours {
    /// The least and the greatest value.
    pub extremes: [f64; 2],
    /// What the colours span.
    pub range: Range<f64>,
    is_signed: bool,
}

impl Colours {
    /// Blue to red about zero for values of both signs, and otherwise viridis.
    pub fn new(values: &[f64]) -> Self {
        let mut sorted = values.to_vec();
        sorted.sort_unstable_by(f64::total_cmp);
        let ends = |skipped: usize| [sorted[skipped], sorted[sorted.len() - 1 - skipped]];
        let [low, high] = ends((OUTLIERS * sorted.len() as f64) as usize);
        let largest = high.max(-low);
        let is_signed = high.min(-low) >= 0.25 * largest;
        let range = match largest {
            ..1e-100 => -1.0..1.0,
            _ if is_signed => -largest..largest,
            // Round-off in a uniform flow is not worth showing.
            _ if high - low < 1e-3 * largest => low - 1e-3 * largest..high + 1e-3 * largest,
            _ => low..high,
        };
        Self { extremes: ends(0), range, is_signed }
    }

    /// A PNG as a `data:` address. The values go line by line, from the top.
    pub fn image(&self, values: &[f64], [width, height]: [usize; 2]) -> String {
        let colour = |level: usize| match self.is_signed {
            true => colorous::RED_BLUE.eval_rational(LEVELS - 1 - level, LEVELS).into_array(),
            false => colorous::VIRIDIS.eval_rational(level, LEVELS).into_array(),
        };
        let Range { start, end } = self.range;
        let level = |value: &f64| {
            (((value - start) / (end - start)).clamp(0.0, 1.0) * (LEVELS - 1) as f64).round() as u8
        };
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette((0..LEVELS).flat_map(colour).collect::<Vec<_>>());
        let levels: Vec<_> = values.iter().map(level).collect();
        let written = encoder.write_header().and_then(|mut image| image.write_image_data(&levels));
        written.expect("each pixel has a value");
        format!("data:image/png;base64,{}", BASE64_STANDARD.encode(bytes))
    }
}
