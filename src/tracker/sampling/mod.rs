//! What is measured in a cloud. A new measurement is a file here that implements [`CloudSampler`].

mod bins;
mod channel;
mod deposition;
mod dispersion;
mod displacement;
mod profiles;
mod sampler;
pub mod sums;
mod suspension;
mod vector_sums;

pub use bins::Bins;
pub use channel::{ChannelSampler, ChannelSnapshot};
pub use deposition::DepositionSampler;
pub use dispersion::{DispersionSampler, DispersionStatistics};
pub use displacement::{DisplacementSampler, Spread};
pub use profiles::{ChannelStatistics, SUBLAYER, Slab};
pub use sampler::{CloudSampler, FEWEST_BLOCKS, LARGEST_BLOCK};
pub use suspension::{ROUSE_RANGE, RouseProfile, SuspensionSampler};
