//! Which of a file's axes lies along the flow, and which is normal to the wall.

use super::columns::{Axes, LabelledTable};
use super::headings::Content;

/// x and y, unless the velocities and the coordinates plainly say otherwise.
pub fn find(tables: &[LabelledTable], is_u_mapped: bool) -> Axes {
    let largest = |field| tables.iter().filter_map(|table| table.largest(field)).reduce(f64::max);
    let mut speeds = [0, 1, 2].map(|axis| largest(Content::Velocity(axis)));
    // A file may hold the one component along z.
    if speeds[0].is_none()
        && largest(Content::Speed).is_none()
        && !is_u_mapped
        && speeds[1].is_none()
    {
        speeds[0] = Some(0.0);
    }
    let along = dominant(speeds, 0);

    let spread = |axis: usize| {
        let spreads = tables.iter().flat_map(|table| {
            let columns = table.labels.iter().enumerate();
            let columns =
                columns.filter(|it| it.1.is_some_and(|it| it.content == Content::Coordinate(axis)));
            columns.map(|(column, _)| table.text.spread(column)).collect::<Vec<_>>()
        });
        spreads.reduce(f64::max).filter(|_| axis != along)
    };
    let usual = if along == 1 { 0 } else { 1 };
    let mut spreads = [0, 1, 2].map(spread);
    // A lone coordinate called z may be an author's name for the axis of v, as a lone uv shows.
    let has_shear = |axis| largest(Content::stress(along, axis)).is_some();
    if spreads[usual].is_none() && (has_shear(3 - along - usual) || !has_shear(usual)) {
        spreads[usual] = Some(0.0);
    }
    let normal = dominant(spreads, usual);
    [along, normal, 3 - along - normal]
}

/// The usual axis, unless it is given and another is ten times its size.
fn dominant(sizes: [Option<f64>; 3], usual: usize) -> usize {
    let is_larger =
        |axis: &usize| sizes[*axis].zip(sizes[usual]).is_some_and(|(it, usual)| it > 10.0 * usual);
    let size = |axis: &usize| sizes[*axis].unwrap_or(0.0);
    (0..3)
        .filter(is_larger)
        .max_by(|first, second| size(first).total_cmp(&size(second)))
        .unwrap_or(usual)
}
