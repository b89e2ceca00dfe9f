//! What is measured in a cloud. A new measurement is a file here that implements [`CloudSampler`].

mod bins;
mod channel;
mod dispersion;
mod profiles;
mod sampler;
pub mod sums;

pub use bins::Bins;
pub use channel::{ChannelSampler, ChannelSnapshot};
pub use dispersion::{DispersionSampler, DispersionStatistics};
pub use profiles::{ChannelStatistics, SUBLAYER, Slab};
pub use sampler::{CloudSampler, FEWEST_BLOCKS};
