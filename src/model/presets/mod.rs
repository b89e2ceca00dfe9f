//! The presets, one in each file. A new one also gets a name in `PresetName`, and a line here.

pub mod general;
pub mod paper;
mod preset;
pub mod wall_corrected;

pub use preset::{Call, Instant, Preset};

/// Evaluates `$body` with `$preset` as the type that `$name` stands for.
macro_rules! with_preset {
    ($name:expr, $preset:ident => $body:expr) => {{
        use $crate::model::presets;
        use $crate::model::settings::PresetName;
        match $name {
            PresetName::Paper => {
                use presets::paper::Paper as $preset;
                $body
            }
            PresetName::WallCorrected => {
                use presets::wall_corrected::WallCorrected as $preset;
                $body
            }
            PresetName::General => {
                use presets::general::General as $preset;
                $body
            }
        }
    }};
}
pub(crate) use with_preset;
