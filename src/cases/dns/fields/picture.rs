//! A slice as SVG: its image, axes and colour bar.

use std::ops::Range;

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

use super::colours::Colours;
use super::slice::{Outline, Shown, Slice};
use crate::dns::Engine;
use crate::error::Result;

/// All in pixels. The image is as large as fits in this.
const LARGEST_IMAGE: [f64; 2] = [800.0, 480.0];
/// Left of the image, and above it.
const MARGINS: [f64; 2] = [72.0, 40.0];
const BAR: [f64; 2] = [400.0, 14.0];
/// From the image down to the colour bar, and from there to the page's edge.
const GAPS: [f64; 2] = [52.0, 62.0];

/// The x–y plane through the middle of the box, or through a sphere, at its true aspect ratio.
/// Every rank calls it, and gets the same text.
pub fn slice_svg(engine: &Engine, shown: Shown, sphere: Option<Outline>) -> Result<String> {
    engine.check()?;
    let size = engine.grid().size;
    let z = sphere.map_or(0.5 * size[2], |sphere| sphere.centre[2]);
    let zoom = (LARGEST_IMAGE[0] / size[0]).min(LARGEST_IMAGE[1] / size[1]);
    let [width, height] = [size[0] * zoom, size[1] * zoom];
    let slice = Slice::new(engine, shown, z, [width, height])?;
    let colours = Colours::new(&slice.values);
    let name = match shown {
        Shown::U => "Velocity along x",

        Shown::Vorticity => "Vorticity along z",
    };

    let title = format!("{name} at z = {}, time {}", short(z), short(engine.time()));
    let mut parts = vec![
        format!(r#"<text y="-14" font-size="17" text-anchor="start">{title}</text>"#),
        framed(&colours.image(&slice.values, slice.pixels), 0.0, [width, height]),
        ticks_below(0.0..size[0], width, height, "x"),
        label([-56.0, 0.5 * height + 4.0], "middle", "y"),
    ];
    parts.extend(ticks(0.0..size[1], height).map(|(place, text)| {
        let y = height - place;
        format!(
            r#"<path d="M0 {y:.1}h-4" stroke="black"/>{}"#,
            label([-7.0, y + 4.0], "end", &text)
        )
    }));
    parts.extend(sphere.map(|Outline { centre, radius }| {
        let (x, y, radius) = (centre[0] * zoom, height - centre[1] * zoom, radius * zoom);
        format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="none" stroke="black"/>"#)
    }));
    parts.push(colour_bar(&colours, height + GAPS[0]));

    let [left, top] = MARGINS;
    let page = [2.0 * left + width.max(BAR[0]), top + height + GAPS[0] + GAPS[1]].map(f64::ceil);
    Ok(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="sans-serif" font-size="13">
<rect width="{0}" height="{1}" fill="white"/>
<g transform="translate({left} {top})">
{2}
</g>
</svg>
"#,
        page[0],
        page[1],
        parts.join("\n")
    ))
}

fn colour_bar(colours: &Colours, top: f64) -> String {
    let (Range { start, end }, count) = (&colours.range, BAR[0] as usize);
    let value = |pixel| start + (end - start) * (pixel as f64 + 0.5) / BAR[0];
    let image = colours.image(&(0..count).map(value).collect::<Vec<_>>(), [count, 1]);
    let [least, greatest] = colours.extremes.map(short);
    let caption = format!("The values reach from {least} to {greatest}.");
    framed(&image, top, BAR) + &ticks_below(colours.range.clone(), BAR[0], top + BAR[1], &caption)
}

fn framed(image: &str, top: f64, [width, height]: [f64; 2]) -> String {
    let place = format!(r#"y="{top:.1}" width="{width:.1}" height="{height:.1}""#);
    format!(
        r#"<image {place} preserveAspectRatio="none" xlink:href="{image}"/>
<rect {place} fill="none" stroke="black"/>"#
    )
}

fn ticks_below(range: Range<f64>, width: f64, y: f64, caption: &str) -> String {
    let marks = ticks(range, width).map(|(x, text)| {
        let label = label([x, y + 18.0], "middle", &text);
        format!(r#"<path d="M{x:.1} {y:.1}v4" stroke="black"/>{label}"#)
    });
    marks.chain([label([0.5 * width, y + 36.0], "middle", caption)]).collect::<Vec<_>>().join("\n")
}

/// Round values, each with its distance along an axis of this length.
fn ticks(range: Range<f64>, length: f64) -> impl Iterator<Item = (f64, String)> {
    let (start, span) = (range.start, range.end - range.start);
    let values = RangedCoordf64::from(range).key_points((length / 50.0).max(2.0) as usize);
    values.into_iter().map(move |value| {
        let value = if value.abs() < 1e-9 * span { 0.0 } else { value };
        ((value - start) / span * length, short(value))
    })
}

fn label([x, y]: [f64; 2], anchor: &str, text: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#)
}

/// To five digits.
fn short(value: f64) -> String {
    let value = format!("{value:.4e}").parse().unwrap_or(value) + 0.0;
    let is_plain = value == 0.0 || (1e-3..1e5).contains(&value.abs());
    if is_plain { value.to_string() } else { format!("{value:e}") }
}
