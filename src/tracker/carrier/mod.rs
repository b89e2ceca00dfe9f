//! The flows that carry particles. A new one is a file here that implements [`CarrierFlow`].

mod channel;
mod decaying;
mod duct;
mod flow;
mod homogeneous;

pub use channel::ChannelFlow;
pub use decaying::DecayingFlow;
pub use duct::DuctFlow;
pub use flow::CarrierFlow;
pub use homogeneous::HomogeneousFlow;
