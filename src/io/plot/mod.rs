//! Figures and pictures as SVG, which needs no font on the machine that draws it.

mod colours;
mod figure;
mod page;
mod picture;
mod scale;

pub use figure::figure_svg;
pub(crate) use picture::{Picture, five_digits};
