//! The keys that several kinds of simulation share.

mod grid;
mod output;
mod stepping;
mod stream;
mod turbulence;

pub use grid::{is_fast_size, read_cells, slow_sizes};
pub use output::Output;
pub use stepping::{Span, longest_step, read_stepping};
pub use stream::{MOST_DIFFUSION, REYNOLDS, read_stream};
pub use turbulence::{LARGE_EDDY_SHARE, Turbulence, load_spectrum, read_seed};
