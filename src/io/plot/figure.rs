//! A report's figure: panels of curves under one legend.

use plotters::prelude::*;

use super::page::{Area, Drawn, FONT, ZOOM, draw_page, units};
use super::scale::Scale;
use crate::error::{Error, Result};
use crate::io::report::{Axis, Curve, Figure, Panel};
use crate::memory;

const PANEL: (u32, u32) = (460 * ZOOM, 350 * ZOOM);
const TITLE_HEIGHT: u32 = 40 * ZOOM;
const LEGEND_ENTRY: (u32, u32) = (230 * ZOOM, 22 * ZOOM);
/// A reference with more points than this is drawn as a line.
const MOST_SYMBOLS: usize = 200;
/// Bounds the text of each, as it grows and is copied.
const BYTES_PER_POINT: u64 = 64;
const BYTES_PER_SYMBOL: u64 = 512;
/// Okabe & Ito's colours, which colour-blind readers tell apart, with grey and wine for the palest.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(130, 130, 130),
    RGBColor(136, 34, 85),
];

/// The figure as the text of a file.
pub fn figure_svg(figure: &Figure) -> Result<String> {
    let curves = figure.panels.iter().flat_map(|panel| &panel.curves);
    let bytes = curves.map(|curve| {
        let is_marked = has_symbols(curve) || has_dots(curve);
        curve.points.len() as u64 * if is_marked { BYTES_PER_SYMBOL } else { BYTES_PER_POINT }
    });
    memory::require(bytes.sum(), "a plot")?;
    draw(figure).map_err(|error| Error::File(format!("cannot draw a plot: {error}")))
}

fn draw(figure: &Figure) -> Drawn<String> {
    let mut legend: Vec<&Curve> = Vec::new();
    for curve in figure.panels.iter().flat_map(|panel| &panel.curves) {
        match legend.iter_mut().find(|known| is_same_series(known, curve)) {
            Some(known) if known.points.is_empty() => *known = curve,
            Some(_) => {}
            None => legend.push(curve),
        }
    }
    let count = figure.panels.len() as u32;
    let columns = if count == 4 { 2 } else { count.clamp(1, 3) };
    let (rows, per_line) = (count.div_ceil(columns), columns * PANEL.0 / LEGEND_ENTRY.0);
    let head = TITLE_HEIGHT + (legend.len() as u32).div_ceil(per_line) * LEGEND_ENTRY.1;
    let (width, height) = (columns * PANEL.0, head + rows * PANEL.1);

    draw_page((width, height), |page| {
        page.fill(&WHITE)?;
        let (top, body) = page.split_vertically(head);
        top.draw(&Text::new(figure.title.as_str(), (units(20), units(12)), (FONT, units(21))))?;
        for (index, curve) in (0..).zip(&legend) {
            let corner = (
                index % per_line * LEGEND_ENTRY.0,
                TITLE_HEIGHT + index / per_line * LEGEND_ENTRY.1,
            );
            draw_entry(&top.clone().shrink(corner, LEGEND_ENTRY), curve, style(&legend, curve))?;
        }
        for (area, panel) in
            body.split_evenly((rows as usize, columns as usize)).iter().zip(&figure.panels)
        {
            draw_panel(area, panel, &legend)?;
        }
        Ok(())
    })
}

fn is_same_series(first: &Curve, second: &Curve) -> bool {
    first.label == second.label && first.is_reference == second.is_reference
}

fn style(legend: &[&Curve], curve: &Curve) -> ShapeStyle {
    let place = legend.iter().position(|known| is_same_series(known, curve)).unwrap_or(0);
    let colour = if curve.is_reference { BLACK } else { COLOURS[place % COLOURS.len()] };
    let is_thin = curve.is_reference || curve.points.len() > 500 || has_dots(curve);
    colour.stroke_width(if is_thin { ZOOM } else { 2 * ZOOM })
}

fn has_symbols(curve: &Curve) -> bool {
    curve.is_reference && curve.points.len() <= MOST_SYMBOLS
}

/// A curve that starts with a point on its own is a set of dots, and its lines are their bars.
fn has_dots(curve: &Curve) -> bool {
    matches!(curve.points[..], [first, second, ..] if first.0.is_finite() && second.0.is_nan())
}

fn draw_entry(area: &Area, curve: &Curve, style: ShapeStyle) -> Drawn<()> {
    if has_symbols(curve) {
        area.draw(&Circle::new((units(32), units(9)), units(3), style))?;
    } else if has_dots(curve) {
        area.draw(&Circle::new((units(32), units(9)), units(3), style.filled()))?;
    } else {
        let line = [(units(20), units(9)), (units(44), units(9))];
        area.draw(&PathElement::new(line, style.stroke_width(3 * ZOOM)))?;
    }
    area.draw(&Text::new(curve.label.as_str(), (units(50), units(3)), (FONT, units(16))))
}

fn draw_panel(area: &Area, panel: &Panel, legend: &[&Curve]) -> Drawn<()> {
    let fits = |axis: &Axis, value: f64| value.is_finite() && (value > 0.0 || !axis.logarithmic);
    let is_shown = |&(x, y): &(f64, f64)| fits(&panel.x, x) && fits(&panel.y, y);
    let points = || panel.curves.iter().flat_map(|curve| &curve.points).copied().filter(is_shown);
    let x = Scale::new(points().map(|point| point.0), panel.x.logarithmic);
    let y = Scale::new(points().map(|point| point.1), panel.y.logarithmic);

    let mut chart = ChartBuilder::on(area)
        .margin(units(12))
        .x_label_area_size(units(42))
        .y_label_area_size(units(62))
        .build_cartesian_2d(x, y)?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(RGBColor(228, 228, 228).stroke_width(ZOOM))
        .axis_style(BLACK.stroke_width(ZOOM))
        .set_all_tick_mark_size(units(4))
        .label_style((FONT, units(15)))
        .axis_desc_style((FONT, units(17)))
        .x_desc(panel.x.label)
        .y_desc(panel.y.label)
        .draw()?;
    for curve in &panel.curves {
        let style = style(legend, curve);
        if has_symbols(curve) {
            let shown = curve.points.iter().copied().filter(is_shown);
            chart.draw_series(shown.map(|point| Circle::new(point, units(3), style)))?;
        } else {
            let pieces = || curve.points.split(|point| !is_shown(point));
            let lines = pieces().filter(|piece| piece.len() > 1);
            chart.draw_series(lines.map(|piece| PathElement::new(piece, style)))?;
            let dots = pieces().filter(|piece| piece.len() == 1 && has_dots(curve));
            chart.draw_series(dots.map(|dot| Circle::new(dot[0], units(3), style.filled())))?;
        }
    }
    Ok(())
}
