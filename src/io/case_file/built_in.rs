//! The cases in `cases/`, which the command carries with it.

/// A case that runs by its name.
#[derive(Debug, Clone, Copy)]
pub struct BuiltIn {
    /// Its file's name, less `.toml`.
    pub name: &'static str,
    /// Its TOML.
    pub text: &'static str,
}

macro_rules! cases {
    ($($name:literal),+) => {
        &[$(BuiltIn { name: $name, text: include_str!(concat!("../../../cases/", $name, ".toml")) }),+]
    };
}

/// Every built-in case.
pub const BUILT_IN: &[BuiltIn] = cases![
    "settling",
    "open-channel",
    "grid-turbulence",
    "duct",
    "free-particle",
    "free-particle-paper",
    "free-particle-si",
    "channel",
    "channel-paper",
    "channel-models",
    "channel-deposition",
    "channel-si",
    "channel-general",
    "taylor-green",
    "isotropic",
    "isotropic-jhtdb",
    "isotropic-particles",
    "channel-dns",
    "channel-dns-particles",
    "channel-dns-paper",
    "point-particles",
    "sphere-array",
    "sphere-uniform",
    "sphere-turbulent",
    "sphere-turbulent-paper",
    "sphere-free",
    "sphere-settling",
    "sphere-suspension"
];

impl BuiltIn {
    /// The comment on its first line.
    pub fn about(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches("# ")
    }
}
