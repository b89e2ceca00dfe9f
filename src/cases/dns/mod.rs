//! Simulations of the flow itself: their cases, their statistics, and the handle that runs them.
//!
//! A new kind is a reader in `KINDS`, a file in `cases/`, and a `Recorder`. The reader is built from
//! those in `readers`, and the recorder from the series and averages in `recording`.

mod background;
mod channel;
pub mod fields;
mod force_statistics;
mod free_statistics;
mod handle;
mod host;
mod intervals;
mod isotropic;
mod kind;
mod plan;
mod point_particles;
mod quantities;
mod readers;
mod recording;
mod results;
mod resume;
mod scales;
mod sphere;
mod summary;
mod taylor_green;

pub use handle::Dns;
pub use host::DnsField;
pub use plan::Plan;
pub use readers::Output;

const KINDS: [(&str, kind::Reader); 9] = [
    ("taylor-green", taylor_green::read),
    ("isotropic", isotropic::read),
    ("channel-dns", channel::read),
    ("point-particles", point_particles::read),
    ("sphere-array", sphere::array::read),
    ("sphere-uniform", sphere::uniform::read),
    ("sphere-turbulent", sphere::turbulent::read),
    ("sphere-free", sphere::free::read),
    ("sphere-settling", sphere::settling::read),
];

pub(super) fn kinds() -> impl Iterator<Item = &'static str> {
    KINDS.iter().map(|kind| kind.0)
}
