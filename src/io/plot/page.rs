//! The page that figures and pictures are drawn on.

use plotters::coord::Shift;
use plotters::prelude::*;

pub type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub type Drawn<T> = Result<T, DrawingAreaErrorKind<std::io::Error>>;

pub const FONT: &str = "sans-serif";
/// The units of the drawing in a pixel. Plotters rounds to whole units, which would make curves rough.
pub const ZOOM: u32 = 3;

pub const fn units(pixels: i32) -> i32 {
    pixels * ZOOM as i32
}

/// The SVG of what `draw` puts on a page of this many units.
pub fn draw_page(
    (width, height): (u32, u32),
    draw: impl FnOnce(&Area) -> Drawn<()>,
) -> Drawn<String> {
    let mut text = String::new();
    {
        let page = SVGBackend::with_string(&mut text, (width, height)).into_drawing_area();
        draw(&page)?;
        page.present()?;
    }
    let size = |zoom: u32| format!("width=\"{}\" height=\"{}\"", width / zoom, height / zoom);
    Ok(text.replacen(&size(1), &size(ZOOM), 1))
}
