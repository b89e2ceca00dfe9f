//! The DNS engine's handle, in a build with the engine and in one without.

/// A direct numerical simulation. Unlike the other handles it holds a whole flow, whose density
/// is 1. In a library built without the feature dns, its calls return TBF_ERROR_UNSUPPORTED.
pub struct tbf_dns(#[cfg(feature = "dns")] pub(super) crate::Dns);

/// The boundary of an entry point that needs the engine. Without it the function still exists,
/// so that one header and one Fortran module link with every build.
macro_rules! with_engine {
    ($body:expr) => {{
        #[cfg(feature = "dns")]
        let status = super::status::boundary($body);
        #[cfg(not(feature = "dns"))]
        let status = super::status::unsupported("the DNS engine", "dns");
        status
    }};
}
pub(super) use with_engine;
