//! The keys that several kinds of simulation share.

mod forced_stream;
mod grid;
mod output;
mod particles;
mod sphere;
mod sphere_table;
mod stepping;
mod stream;
mod turbulence;

pub use forced_stream::{
    ForcedStream, INTENSITY, Insertion, SPHERE, read_turbulent_sphere, response_time_in_stream,
};
pub use grid::{is_fast_size, read_cells, slow_sizes};
pub use output::Output;
pub use particles::{ParticleKeys, not_released};
pub use sphere::{
    CONTACT_KEYS, in_stream, read_box, read_contact, read_count, read_density_ratio, read_shape,
    read_sphere, scatter,
};
pub use sphere_table::{SPHERE_COLUMNS, load_spheres};
pub use stepping::{RunLength, longest_step, read_stepping};
pub use stream::{MOST_DIFFUSION, REYNOLDS, read_stream};
pub use turbulence::{LARGE_EDDY_SHARE, Turbulence, load_spectrum, read_seed};
