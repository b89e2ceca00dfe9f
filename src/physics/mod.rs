//! The physics of a particle in a fluid, which the model, the integrator, the tracker and the DNS
//! share. Nothing here reads a field or a setting.

#[cfg(feature = "dns")]
pub mod buoyancy;
pub mod drag;
#[cfg(feature = "dns")]
pub mod drag_curve;
pub mod drag_law;
#[cfg(feature = "dns")]
pub mod floor;
pub mod lift;
pub mod response;
pub mod turbulence;
pub mod wall_layer;
#[cfg(feature = "dns")]
pub mod walls;
