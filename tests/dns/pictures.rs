//! Pictures of slices, read back by their own colour bars.
#![cfg(feature = "cli")]

use std::f64::consts::TAU;
use std::io::Cursor;

use base64::prelude::{BASE64_STANDARD, Engine as _};
use turbforce::cases::dns::slice_svg;
use turbforce::dns::*;
use turbforce::recording::{Outline, SliceQuantity};

use crate::field_files::{MOVING_CHANNEL, holding};
use crate::ranks::on_ranks;
use crate::support::*;

fn between<'a>(text: &'a str, before: &str, after: &str) -> &'a str {
    text.split_once(before).unwrap().1.split_once(after).unwrap().0
}

/// Holds the caption and every pixel to a function of x and y, within a share of its range.
fn assert_shows(svg: &str, size: [f64; 3], exact: impl Fn(f64, f64) -> f64) {
    let png = BASE64_STANDARD.decode(between(svg, "base64,", "\"")).unwrap();
    let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
    let (width, height) = (reader.info().width as usize, reader.info().height as usize);
    let mut levels = vec![0; width * height];
    reader.next_frame(&mut levels).unwrap();

    let caption = between(svg, "reach from ", ".\n").split_once(" to ").unwrap();
    let [least, greatest] = [caption.0, caption.1].map(|value| value.parse::<f64>().unwrap());
    for (pixel, level) in levels.into_iter().enumerate() {
        let x = ((pixel % width) as f64 + 0.5) / width as f64 * size[0];
        let y = (1.0 - ((pixel / width) as f64 + 0.5) / height as f64) * size[1];
        let share = (exact(x, y) - least) / (greatest - least);
        assert!((f64::from(level) / 254.0 - share).abs() < 0.03, "{level} at {x}, {y}: {share}");
    }
}

#[test]
fn a_vortex_has_its_vorticity_on_any_ranks() {
    let shape = Shape { cells: [64, 32, 4], size: [2.0 * TAU, TAU, 1.0], ..cube(2) };
    let draw = |resources| {
        let engine = holding(shape, resources, &|component, [x, y, _]| {
            [x.sin() * y.cos(), -x.cos() * y.sin(), 0.0, 0.0][component]
        });
        let sphere = Outline { centre: [0.5 * TAU, 0.75 * TAU, 0.25], radius: 0.1 * TAU };
        slice_svg(&engine, SliceQuantity::Vorticity, Some(sphere)).unwrap()
    };
    for svg in [on_ranks(1, draw), on_ranks(3, draw)].concat() {
        assert_shows(&svg, shape.size, |x, y| 2.0 * x.sin() * y.sin());
        // In thirds of a pixel. The circle lies a quarter of the way across the image and down it.
        assert!(svg.contains(r#"<image x="216" y="120" width="2400" height="1200""#));
        assert!(svg.contains(r#"<circle cx="816" cy="420" r="120""#));
        assert!(svg.contains("at z = 0.25, time 0.125"));
    }
}

#[test]
fn a_stretched_channel_is_drawn_relative_to_its_walls() {
    let shape = Shape { cells: [4, 32, 4], ..MOVING_CHANNEL };
    let profile = |y: f64| y * y * (2.0 - y);
    let engine = holding(shape, Resources::threads(1), &|component, [_, y, _]| {
        if component == 0 { profile(y) - 0.75 } else { 0.0 }
    });
    assert_shows(&slice_svg(&engine, SliceQuantity::U, None).unwrap(), shape.size, |_, y| {
        profile(y)
    });
    // A field without a range still has a scale.
    let resting = holding(shape, Resources::threads(1), &|component, _| {
        if component == 0 { -0.75 } else { 0.0 }
    });
    assert!(slice_svg(&resting, SliceQuantity::U, None).unwrap().contains("from 0 to 0."));
}
