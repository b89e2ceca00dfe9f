//! The models of turbulent dispersion, one in each file. A new one also gets a name in
//! `DispersionName`, and a line here.

pub mod continuous_random_walk;
pub mod discrete_random_walk;
pub mod mean_drag;
mod model;
pub mod stochastic_force;

pub use model::Dispersion;

/// Evaluates `$body` with `$model` as the type that `$name` stands for under the preset `$preset`.
macro_rules! with_dispersion {
    ($name:expr, $preset:expr, $model:ident => $body:expr) => {{
        use $crate::integrator::dispersion::*;
        use $crate::integrator::settings::DispersionName::*;
        match $name {
            StochasticForce | DragFluctuation | LateralFluctuation => {
                $crate::model::parts::with_preset!($preset, Chosen => {
                    type $model<R> = stochastic_force::StochasticForce<Chosen<R>>;
                    $body
                })
            }
            MeanDrag => {
                use mean_drag::MeanDragAlone as $model;
                $body
            }
            ContinuousRandomWalk => {
                use continuous_random_walk::ContinuousRandomWalk as $model;
                $body
            }
            DiscreteRandomWalk => {
                use discrete_random_walk::DiscreteRandomWalk as $model;
                $body
            }
        }
    }};
}
pub(super) use with_dispersion;
