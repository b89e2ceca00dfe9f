//! Pictures of an engine's flow.

use crate::dns::Engine;
use crate::error::{Error, Result};
use crate::io::plot::{Picture, five_digits};
use crate::recording::{Outline, Slice, SliceQuantity};

/// The x–y plane through the middle of the box, or through a sphere, at its true aspect ratio.
/// Every rank calls it, and gets the same text.
pub fn slice_svg(
    engine: &Engine,
    quantity: SliceQuantity,
    sphere: Option<Outline>,
) -> Result<String> {
    engine.check()?;
    let [length, height, depth] = engine.grid().size;
    let (size, z) = ([length, height], sphere.map_or(0.5 * depth, |sphere| sphere.centre[2]));
    let slice = Slice::new(engine, quantity, z, Picture::image_size(size))?;
    let name = match quantity {
        SliceQuantity::U => "Velocity along x",
        SliceQuantity::Vorticity => "Vorticity along z",
    };
    let picture = Picture {
        title: format!("{name} at z = {}, time {}", five_digits(z), five_digits(engine.time())),
        size,
        pixels: slice.pixels,
        values: &slice.values,
        circle: sphere.map(|Outline { centre: [x, y, _], radius }| ([x, y], radius)),
    };
    picture.svg().map_err(|error| Error::File(format!("cannot draw a slice: {error}")))
}
