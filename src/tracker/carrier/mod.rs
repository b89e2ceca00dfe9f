//! The flows that carry particles. A new one is a file here that implements [`CarrierFlow`].

mod channel;
mod flow;
mod homogeneous;

pub use channel::ChannelFlow;
pub use flow::CarrierFlow;
pub use homogeneous::HomogeneousFlow;
