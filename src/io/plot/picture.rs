//! A field on a plane as a colour map, with its axes and its colour bar.

use std::ops::Range;

use plotters::prelude::*;

use super::colours::Colours;
use super::page::{Area, Drawn, FONT, ZOOM, draw_page, units};
use crate::io::rounded_text;

/// All in pixels. The image is as large as fits in this.
const LARGEST_IMAGE: [f64; 2] = [800.0, 480.0];
/// Beside the image, and above it.
const MARGINS: [i32; 2] = [72, 40];
const BAR: [i32; 2] = [400, 14];
/// The room for the ticks and the caption of a horizontal axis.
const AXIS_HEIGHT: i32 = 44;
/// Below each such axis.
const GAP: i32 = 12;
const PIXELS_PER_TICK: i32 = 50;

/// Values on an x–y rectangle that starts at the origin.
pub struct Picture<'a> {
    pub title: String,
    /// The rectangle's sides.
    pub size: [f64; 2],
    /// How many values there are along x and y.
    pub pixels: [usize; 2],
    /// Line by line, from the top.
    pub values: &'a [f64],
    /// The centre and the radius of a circle to draw on it.
    pub circle: Option<([f64; 2], f64)>,
}

/// The place of an image on the page, in units of the drawing.
#[derive(Clone, Copy)]
struct ImagePlace {
    corner: [i32; 2],
    sides: [i32; 2],
}

impl Picture<'_> {
    /// The sides of the image of a rectangle, in pixels, at its true aspect ratio.
    pub fn image_size(size: [f64; 2]) -> [f64; 2] {
        let scale = (LARGEST_IMAGE[0] / size[0]).min(LARGEST_IMAGE[1] / size[1]);
        size.map(|side| side * scale)
    }

    pub fn svg(&self) -> Drawn<String> {
        let exact = Self::image_size(self.size).map(|side| side * f64::from(ZOOM));
        let (corner, below) = (MARGINS.map(units), units(AXIS_HEIGHT + GAP));
        let map =
            ImagePlace { corner, sides: exact.map(|side| (side.round() as i32).max(units(1))) };
        let bar = ImagePlace {
            corner: [corner[0], corner[1] + map.sides[1] + below],
            sides: BAR.map(units),
        };
        let width = 2 * corner[0] + map.sides[0].max(bar.sides[0]);
        let height = bar.corner[1] + bar.sides[1] + below;

        let colours = Colours::new(self.values);
        let [least, greatest] = colours.extremes.map(five_digits);
        let caption = format!("The values reach from {least} to {greatest}.");
        let mut text = draw_page((width as u32, height as u32), |page| {
            page.draw(&Text::new(self.title.as_str(), (corner[0], units(12)), (FONT, units(21))))?;
            draw_axes(page, map, (0.0..self.size[0], "x"), Some((0.0..self.size[1], "y")))?;
            draw_axes(page, bar, (colours.range.clone(), &caption), None)?;
            self.circle.iter().try_for_each(|&([x, y], radius)| {
                let scaled = |length: f64| (length * exact[0] / self.size[0]).round() as i32;
                let centre = (corner[0] + scaled(x), corner[1] + map.sides[1] - scaled(y));
                page.draw(&Circle::new(centre, scaled(radius), BLACK.stroke_width(ZOOM)))
            })
        })?;

        // Plotters would draw a bitmap as one rectangle for each pixel, so the images are embedded
        // as PNG under what it drew.
        let Range { start, end } = colours.range;
        let level = |pixel| start + (end - start) * (f64::from(pixel) + 0.5) / f64::from(BAR[0]);
        let levels: Vec<_> = (0..BAR[0]).map(level).collect();
        let under = format!(
            "\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}\n{}",
            map.element(&colours.image(self.values, self.pixels)),
            bar.element(&colours.image(&levels, [levels.len(), 1])),
        );
        text.insert_str(text.find('>').map_or(0, |end| end + 1), &under);
        Ok(text)
    }
}

impl ImagePlace {
    fn element(self, address: &str) -> String {
        let Self { corner: [x, y], sides: [width, height] } = self;
        format!(
            r#"<image x="{x}" y="{y}" width="{width}" height="{height}" preserveAspectRatio="none" xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="{address}"/>"#
        )
    }
}

/// A frame around an image, with ticks and a caption below it and, if there is a `y`, to its left.
fn draw_axes(
    page: &Area,
    place: ImagePlace,
    x: (Range<f64>, &str),
    y: Option<(Range<f64>, &str)>,
) -> Drawn<()> {
    let ImagePlace { corner: [left, top], sides: [width, height] } = place;
    let beside = if y.is_some() { left - units(8) } else { 0 };
    let (y_range, y_caption) = y.unwrap_or((0.0..1.0, ""));
    let area =
        page.clone().shrink((left - beside, top), (beside + width, height + units(AXIS_HEIGHT)));
    let ticks = |side: i32| (side / units(PIXELS_PER_TICK)).max(2) as usize;
    let label = |range: &Range<f64>| {
        let round_off = 1e-9 * (range.end - range.start);
        move |&value: &f64| five_digits(if value.abs() < round_off { 0.0 } else { value })
    };
    let (x_label, y_label) = (label(&x.0), label(&y_range));
    ChartBuilder::on(&area)
        .x_label_area_size(units(AXIS_HEIGHT))
        .y_label_area_size(beside)
        .build_cartesian_2d(x.0, y_range)?
        .configure_mesh()
        .disable_mesh()
        .axis_style(BLACK.stroke_width(ZOOM))
        .set_all_tick_mark_size(units(4))
        .label_style((FONT, units(15)))
        .axis_desc_style((FONT, units(17)))
        .x_labels(ticks(width))
        .y_labels(ticks(height))
        .x_label_formatter(&x_label)
        .y_label_formatter(&y_label)
        .x_desc(x.1)
        .y_desc(y_caption)
        .draw()?;
    page.draw(&Rectangle::new(
        [(left, top), (left + width, top + height)],
        BLACK.stroke_width(ZOOM),
    ))
}

pub fn five_digits(value: f64) -> String {
    rounded_text(value, 5)
}
