//! An engine's spheres as a file for ParaView.

use std::io::Write;
use std::path::Path;

use crate::dns::{Engine, SphereState, write_whole};
use crate::error::Result;
use crate::io::vtk_points::poly_data;

/// Writes each sphere's centre, inside the box, with its diameter, motion and force. ParaView opens
/// the file if its name ends with `.vtp`. Every rank calls it.
pub fn write_spheres(engine: &Engine, path: &Path) -> Result<()> {
    engine.require_room(0)?;
    write_whole(engine.ranks(), path, "write", |file| match engine.ranks().is_first() {
        true => file.write_all(text(engine).as_bytes()),
        false => Ok(()),
    })
}

fn text(engine: &Engine) -> String {
    let (grid, states) = (engine.grid(), engine.spheres());
    let inside = |it: &SphereState| [0, 1, 2].map(|axis| grid.wrapped(it.position, axis));
    let list = engine.setup().spheres.iter().flat_map(|spheres| &spheres.list).take(states.len());
    let vectors = |of: fn(&SphereState) -> [f64; 3]| states.iter().flat_map(of).collect();
    let arrays = [
        ("diameter", 1, list.map(|sphere| sphere.diameter).collect()),
        ("velocity", 3, vectors(|it| it.motion.linear)),
        ("angular_velocity", 3, vectors(|it| it.motion.angular)),
        ("force", 3, vectors(|it| it.load.linear)),
    ];
    poly_data(engine.time(), &states.iter().map(inside).collect::<Vec<_>>(), &arrays)
}
