//! The mean velocity, the stresses and the time scales at any distance from the wall.

use super::friction::Friction;
use super::root::{Frame, Root};
use super::wall::Wall;
use super::weights::{FADE, JOIN_K, JOIN_STRESSES, between, rising};
use crate::model::local_flow::LocalFlow;
use crate::physics::turbulence::equilibrium_friction_velocity;
use crate::physics::wall_layer::{self as fits, Sloped};
use crate::simd::{Matrix, Real, Vector};

/// The normal velocity counts as having at least this share of the mean variance.
const LEAST_VARIANCE: f64 = 0.4;

/// What the host gives for the wall layer.
#[derive(Clone, Copy)]
pub struct WallFields<R> {
    pub wall: Wall<R>,
    pub fluid_velocity: Vector<R>,
    pub friction_velocity: Option<R>,
    pub stress_divergence: Vector<R>,
    /// If that divergence is only an estimate from it.
    pub k_gradient: Option<Vector<R>>,
}

/// What holds for a whole step.
#[derive(Clone, Copy)]
pub struct WallLayer<R: Real> {
    wall: Wall<R>,
    frame: Frame<R>,
    friction: Friction<R>,
    /// `u_τ/ν` [1/m].
    per_length: R,
    /// The solver's velocity along the wall, less the law's, and its velocity off the wall.
    excess_speed: R,
    normal_speed: R,
    /// `U+` where the step began.
    start_law: R,
    /// The solver's stresses; and their triangular form, if it gives their divergence too.
    solver_root: Root<R>,
    triangular_root: Option<Root<R>>,
    /// `∇σ/σ` of the solver's rms velocities [1/m].
    relative_gradient: Vector<R>,
    /// An estimate of `∂ ln T_L/∂y` for the solver's values [1/m].
    time_slope: R,
    /// [`fits::sweep_reach`].
    reach: R,
}

/// The flow at one distance.
#[derive(Clone, Copy)]
pub struct WallFlow<R> {
    pub frame: Frame<R>,
    pub root: Root<R>,
    pub normal_rms: R,
    pub streamwise_rms: R,
    pub k: R,
    pub epsilon: R,
    /// `1/T_L` [1/s].
    pub lagrangian_rate: R,
    /// `∂ ln T_L/∂y` [1/m].
    pub time_slope: R,
    /// The mean velocity, less the solver's.
    pub velocity_change: Vector<R>,
    /// That of the law of the wall.
    pub vorticity: Vector<R>,
    /// The weight of the solver's values, and that of turbulence which does not feel the wall.
    pub joined: R,
    pub faded: R,
    /// Over which the flow changes [m].
    pub length: R,
}

impl<R: Real> WallLayer<R> {
    /// `lag_time` is the time by which the particle lags the fluid.
    #[inline(always)]
    pub fn new(flow: &LocalFlow<R>, fields: &WallFields<R>, lag_time: R) -> Self {
        let WallFields { wall, fluid_velocity: velocity, .. } = *fields;
        let along = wall.tangential(velocity);
        // What is left of a velocity along the normal is round-off, and has no direction.
        let speed = R::select(along.norm().gt(velocity.norm() * 1e-12), along.norm(), 0.0);

        let stress_root = flow.turbulence.stress_root();
        let drift = flow.turbulence.drift.unwrap_or(Vector::splat(0.0));
        let solver_root = match stress_root {
            Some(matrix) => Root { matrix, drift },
            None => Root { matrix: Matrix::identity(), drift }.grown(flow.scales.rms_velocity),
        };
        let mut triangular_root = None;
        let relative_gradient = match (fields.k_gradient, flow.inputs.stress) {
            (Some(gradient), _) => gradient * (flow.inputs.k * 2.0).max(1e-300).recip(),
            (None, stress) => {
                let rms = solver_root.rms_along(wall.normal);
                let gradient = fields.stress_divergence * (rms * rms * 2.0).max(1e-300).recip();
                if stress.is_none() {
                    gradient
                } else {
                    // Along the wall, the divergence is that of the shear stress.
                    let slope = gradient.dot(wall.normal);
                    triangular_root =
                        Some(Root::triangular(&solver_root.matrix, wall.normal, slope));
                    wall.normal * slope
                }
            }
        };

        let across = relative_gradient.dot(wall.normal);
        let friction = Friction::new(&flow.inputs, &wall, speed, across, fields.friction_velocity);
        let per_length = (friction.velocity / flow.inputs.viscosity).clamp(1e-300, 1e300);
        let height = Sloped { value: (wall.distance * per_length).min(1e100), slope: per_length };
        let start_law = fits::mean_velocity(height.value).value;

        // `T_L` is `ν_t/σ²`. The eddy viscosity grows as `y` where k and ε are the log layer's,
        // less where the eddies are smaller than that, and not at all inside the first cell. Only
        // the error of a long step depends on this.
        let ratio = (friction.first_centre / wall.distance).min(2.0);
        let share = (ratio * ratio).min(ratio.mul_add(-3.0, 4.0).max(0.0));
        let time_slope = (share / wall.distance).max(0.0) - across * 2.0;
        Self {
            wall,
            frame: Frame {
                normal: wall.normal,
                streamwise: Vector::select(speed.gt(0.0), along.direction(), Vector::splat(0.0)),
                attachment: (friction.of_mean_flow / friction.velocity).min(1.0),
            },
            friction,
            per_length,
            excess_speed: speed - start_law * friction.of_mean_flow,
            normal_speed: velocity.dot(wall.normal),
            start_law,
            solver_root,
            triangular_root,
            relative_gradient,
            time_slope: time_slope * (-rising(height, FADE).value + 1.0),
            reach: fits::sweep_reach((lag_time * friction.velocity * per_length).min(1e100)),
        }
    }

    /// Beyond the wall, the flow is the mirror image, so that a host's reflection is exact.
    #[inline(always)]
    pub fn flow(&self, solver: &LocalFlow<R>, displacement: Vector<R>) -> WallFlow<R> {
        let Self { friction, per_length, .. } = *self;
        let distance = self.wall.distance_after(displacement);
        let normal = self.wall.normal * R::select(distance.lt(0.0), -1.0, 1.0);
        let frame = Frame { normal, ..self.frame };
        let moved = distance.abs() - self.wall.distance;
        let across = self.relative_gradient.dot(self.wall.normal);
        // The solver's rms velocities here, over those where the step began.
        let growth = across.mul_add(moved, 1.0).clamp(0.5, 2.0);
        let friction_slope = R::select(friction.follows_k, across, 0.0);
        let value = (distance.abs() * per_length).min(1e100);
        let height = Sloped { value, slope: value.mul_add(friction_slope, per_length) };
        let joined =
            rising(height, if self.triangular_root.is_some() { JOIN_STRESSES } else { JOIN_K });
        let faded = rising(height, FADE);

        let scale = Sloped { value: friction.velocity, slope: friction.velocity * friction_slope };
        let mut root = match &self.triangular_root {
            Some(given) => Root::fitted(&frame, height, scale, self.reach).toward(
                &given.grown(growth),
                joined,
                normal,
            ),
            // From k alone, the fits keep their shape through the log layer, and k sets their size.
            None => {
                let from_k = equilibrium_friction_velocity(solver.inputs.k.max(0.0));
                let from_k = Sloped { value: from_k * growth, slope: from_k * across };
                Root::fitted(&frame, height, between(scale, from_k, joined), self.reach)
            }
        };
        root.drift = root.drift + root.matrix.project(self.wall.tangential(self.relative_gradient));
        let root = root.toward(&self.solver_root.grown(growth), faded, normal);

        let normal_rms = root.rms_along(normal);
        let rate_unit = friction.velocity * per_length;
        let epsilon =
            fits::dissipation(height.value) * (rate_unit * friction.velocity * friction.velocity);
        // The wall-normal diffusivity stays the solver's `ν_t/Sc_t`.
        let normal_share = normal_rms / (solver.scales.rms_velocity * growth);
        let mut normal_share = (normal_share * normal_share).clamp(LEAST_VARIANCE, 1e100);
        if solver.inputs.stress.is_some() {
            // The solver's own anisotropy does not fade.
            normal_share = normal_share.toward(1.0, faded.value);
        }
        let own_time = self.time_slope.mul_add(moved, 1.0).clamp(0.5, 2.0)
            / (solver.lagrangian_rate() * normal_share);
        let fit = fits::lagrangian_time(height.value);
        let time = between(
            Sloped { value: fit.value / rate_unit, slope: fit.slope * height.slope / rate_unit },
            Sloped { value: own_time, slope: own_time * self.time_slope },
            joined,
        );

        let (law, inner) = (fits::mean_velocity(height.value), -joined.value + 1.0);
        let along_law = (law.value - self.start_law) * friction.of_mean_flow * (-faded.value + 1.0);
        // By continuity, the flow toward the wall falls with the square of the distance.
        let depth = (distance.abs() / friction.first_centre).min(1.0);
        let blocked = self.wall.normal * (self.normal_speed * depth.mul_add(depth, -1.0) * inner);
        WallFlow {
            frame,
            root,
            normal_rms,
            streamwise_rms: root.rms_along(frame.streamwise),
            k: root.k(),
            epsilon: epsilon.toward(solver.inputs.epsilon * growth * growth, joined.value),
            lagrangian_rate: time.value.recip().clamp(1e-150, 1e150),
            time_slope: time.slope / time.value,
            velocity_change: frame
                .streamwise
                .mul_add(along_law - self.excess_speed * inner, blocked),
            vorticity: normal.cross(frame.streamwise)
                * (law.slope * friction.of_mean_flow * per_length),
            joined: joined.value,
            faded: faded.value,
            length: (height.value + 2.0) / per_length,
        }
    }
}
