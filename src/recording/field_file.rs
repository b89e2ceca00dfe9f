//! An engine's fields as a file for ParaView.

use std::fs::File;
use std::io;
use std::path::Path;

use super::frame::{faces, frame_velocity};
use crate::dns::{Engine, Variable, write_whole};
use crate::error::Result;
use crate::io::vtk::VtkLayout;

/// In the order of the file's fields.
const VARIABLES: [&[Variable]; 2] =
    [&[Variable::U, Variable::V, Variable::W], &[Variable::Pressure]];

/// Writes the time, and the velocity and pressure at the cells' centres. ParaView opens it if its
/// name ends with `.vtr`. In a channel the velocity is relative to the walls. Every rank calls it.
pub fn write_vtk(engine: &Engine, path: &Path) -> Result<()> {
    engine.require_room(0)?;
    let layout = VtkLayout::new(engine.grid().cells, engine.time());
    write_whole(engine.ranks(), path, "write", |file| {
        if engine.ranks().is_first() {
            layout.write_frame(file, &[0, 1, 2].map(|axis| faces(engine.grid(), axis)))?;
        }
        (0..VARIABLES.len()).try_for_each(|field| write_slab(engine, &layout, field, file))
    })
}

/// At one z, a rank's planes lie together in the file.
fn write_slab(
    engine: &Engine,
    layout: &VtkLayout,
    field: usize,
    file: &mut File,
) -> io::Result<()> {
    let (variables, slab, grid) = (VARIABLES[field], engine.slab(), engine.grid());
    let in_line = grid.cells[0] * variables.len();
    let mut numbers = vec![0f64.to_le_bytes(); in_line * slab.len()];
    for row in 0..grid.cells[2] {
        for (plane, line) in slab.clone().zip(numbers.chunks_mut(in_line)) {
            for (component, &variable) in variables.iter().enumerate() {
                let frame = variable.faced().map_or(0.0, |axis| frame_velocity(grid)[axis]);
                let cells = line.chunks_mut(variables.len());
                for (cell, value) in cells.zip(engine.centred_row(variable, plane, row)) {
                    cell[component] = (value - frame).to_le_bytes();
                }
            }
        }
        layout.write_lines(file, field, [slab.start, row], &numbers)?;
    }
    Ok(())
}
