//! The mean velocity, the stresses and the time scales at any distance from the wall.

use super::friction::Friction;
use super::wall::Wall;
use crate::model::local_flow::LocalFlow;
use crate::physics::turbulence::equilibrium_friction_velocity;
use crate::physics::wall_layer::{self as fits, SHEAR_CORRELATION, Sloped};
use crate::simd::{Matrix, Real, Vector, smooth_step};

/// The `y+` over which the solver's k and ε take over from the fits, and its stresses do.
const JOIN_K: [f64; 2] = [30.0, 100.0];
const JOIN_STRESSES: [f64; 2] = [10.0, 50.0];
/// The `y+` over which the wall's anisotropy fades.
const FADE: [f64; 2] = [100.0, 1500.0];
/// The spanwise rms velocity over the normal one, at their peaks, and the `y+` over which that
/// excess fades. Closer to the wall the true ratio is greater. But any excess gathers tracers on a
/// curved wall and in a corner, whose shape is unknown here.
const SPANWISE_RATIO: f64 = 1.28;
const SPANWISE_FADE: [f64; 2] = [50.0, 150.0];
/// A component counts as having at least this share of the mean variance.
const LEAST_VARIANCE: f64 = 0.4;

/// What holds for a whole step.
#[derive(Clone, Copy)]
pub struct WallLayer<R: Real> {
    wall: Wall<R>,
    friction: Friction<R>,
    /// `u_τ/ν` [1/m].
    per_length: R,
    /// The unit vector of the mean flow along the wall, or zero.
    streamwise: Vector<R>,
    /// The solver's velocity along the wall, less the law's, and its velocity off the wall.
    excess_speed: R,
    normal_speed: R,
    attachment: R,
    /// `U+` where the step began.
    start_law: R,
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
    /// Toward the particle's side of the wall.
    pub normal: Vector<R>,
    pub streamwise: Vector<R>,
    /// One in an attached flow, and zero where the flow along the wall has no direction.
    pub attachment: R,
    /// `S`, such that the fluctuation is `Sξ`.
    pub stress_root: Matrix<R>,
    /// `∂S_ij/∂x_i`, which keeps tracers well mixed [1/s].
    pub drift: Vector<R>,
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

/// A weight that rises over this range of `y+`.
#[inline(always)]
fn rising<R: Real>(height: R, [from, to]: [f64; 2]) -> Sloped<R> {
    let per_height = (to - from).recip();
    let share = ((height - from) * per_height).clamp(0.0, 1.0);
    Sloped { value: smooth_step(share), slope: share * (-share + 1.0) * (6.0 * per_height) }
}

/// `T_L` grows as `y` where k and ε are the log layer's, less where the eddies are smaller than
/// that, and not at all inside the first cell. Only the error of a long step depends on this.
#[inline(always)]
fn time_slope<R: Real>(distance: R, first_centre: R, per_length: R) -> R {
    let ratio = (first_centre / distance).min(2.0);
    let share = (ratio * ratio).min(ratio.mul_add(-3.0, 4.0).max(0.0));
    let faded = rising(distance * per_length, FADE).value;
    (share * (-faded + 1.0) / distance).max(0.0)
}

impl<R: Real> WallLayer<R> {
    /// `lag_time` is the time by which the particle lags the fluid.
    #[inline(always)]
    pub fn new(
        flow: &LocalFlow<R>,
        wall: Wall<R>,
        velocity: Vector<R>,
        friction_velocity: Option<R>,
        stress_divergence: Vector<R>,
        lag_time: R,
    ) -> Self {
        let along = wall.tangential(velocity);
        // What is left of a velocity along the normal is round-off, and has no direction.
        let speed = R::select(along.norm().gt(velocity.norm() * 1e-12), along.norm(), 0.0);
        let friction = Friction::new(&flow.inputs, &wall, speed, friction_velocity);
        let per_length = (friction.velocity / flow.inputs.viscosity).clamp(1e-300, 1e300);
        let law = fits::mean_velocity((wall.distance * per_length).min(1e100)).value;

        let variance = flow.scales.rms_velocity * flow.scales.rms_velocity;
        let mut normal_variance = variance;
        if let Some(root) = flow.turbulence.stress_root() {
            normal_variance = root.project(wall.normal).dot(root.project(wall.normal));
        }
        let inverse = {
            #[inline(always)]
            |variance: R| (variance + variance).max(1e-300).recip()
        };
        let across = stress_divergence.dot(wall.normal) * inverse(normal_variance);
        Self {
            wall,
            friction,
            per_length,
            streamwise: Vector::select(speed.gt(0.0), along.direction(), Vector::splat(0.0)),
            excess_speed: speed - law * friction.of_mean_flow,
            start_law: law,
            normal_speed: velocity.dot(wall.normal),
            attachment: (friction.of_mean_flow / friction.velocity).min(1.0),
            relative_gradient: (wall.normal)
                .mul_add(across, wall.tangential(stress_divergence) * inverse(variance)),
            time_slope: time_slope(wall.distance, friction.first_centre, per_length),
            reach: fits::sweep_reach((lag_time * friction.velocity * per_length).min(1e100)),
        }
    }

    /// Beyond the wall, the flow is the mirror image, so that a host's reflection is exact.
    #[inline(always)]
    pub fn flow(&self, solver: &LocalFlow<R>, displacement: Vector<R>) -> WallFlow<R> {
        let Self { friction, streamwise, per_length, .. } = *self;
        let distance = self.wall.distance_after(displacement);
        let normal = self.wall.normal * R::select(distance.lt(0.0), -1.0, 1.0);
        let height = (distance.abs() * per_length).min(1e100);
        let across = self.relative_gradient.dot(self.wall.normal);
        let moved = distance.abs() - self.wall.distance;
        // The solver's rms velocities here, over those where the step began.
        let growth = across.mul_add(moved, 1.0).clamp(0.5, 2.0);
        let friction_slope = R::select(friction.follows_k, across, 0.0);
        let height_slope = height.mul_add(friction_slope, per_length);

        let has_stresses = solver.inputs.stress.is_some();
        let joined = rising(height, if has_stresses { JOIN_STRESSES } else { JOIN_K });
        let faded = rising(height, FADE);
        // From k alone, the fits keep their shape through the log layer, and k sets their size.
        let mut scale =
            Sloped { value: friction.velocity, slope: friction.velocity * friction_slope };
        if !has_stresses {
            let from_k = equilibrium_friction_velocity(solver.inputs.k.max(0.0));
            let gap = from_k.mul_add(growth, -scale.value);
            scale = Sloped {
                value: gap.mul_add(joined.value, scale.value),
                slope: (gap * joined.slope)
                    .mul_add(height_slope, scale.slope.toward(from_k * across, joined.value)),
            };
        }
        let (fitted_root, fitted_drift) = self.fitted(normal, height, height_slope, scale);

        let weight = if has_stresses { joined } else { faded };
        let identity = Matrix::identity();
        let own_root = solver.turbulence.stress_root();
        let mut stress_root = fitted_root;
        let mut drift =
            fitted_drift.toward(solver.turbulence.drift.unwrap_or(fitted_drift), weight.value);
        for axis in 0..3 {
            let own = match &own_root {
                Some(root) => root.0[axis],
                None => identity.0[axis] * solver.scales.rms_velocity,
            };
            let gap = own * growth - fitted_root.0[axis];
            stress_root.0[axis] = gap.mul_add(weight.value, fitted_root.0[axis]);
            drift[axis] = (gap.dot(normal) * weight.slope).mul_add(height_slope, drift[axis]);
        }

        let [x, y, z] = stress_root.0;
        let k = (x.dot(x) + y.dot(y) + z.dot(z)) * 0.5;
        let normal_rms = stress_root.project(normal).norm();
        let rate_unit = friction.velocity * per_length;
        let fitted_epsilon =
            fits::dissipation(height) * (rate_unit * friction.velocity * friction.velocity);
        // The wall-normal diffusivity stays the solver's `ν_t/Sc_t`.
        let isotropic = solver.scales.rms_velocity * growth;
        let normal_share =
            (normal_rms / isotropic * (normal_rms / isotropic)).clamp(LEAST_VARIANCE, 1e100);
        let lengthening = self.time_slope.mul_add(moved, 1.0).clamp(0.5, 2.0);
        let own_time =
            lengthening / (solver.lagrangian_rate() * normal_share.toward(1.0, faded.value));
        let fit = fits::lagrangian_time(height);
        let fitted_time = fit.value / rate_unit;
        let time = fitted_time.toward(own_time, joined.value);
        let time_slope = ((own_time - fitted_time) * joined.slope).mul_add(
            height_slope,
            (fit.slope * height_slope / rate_unit).toward(own_time * self.time_slope, joined.value),
        );

        let law = fits::mean_velocity(height);
        let inner = -joined.value + 1.0;
        let speed_change =
            ((law.value - self.start_law) * friction.of_mean_flow * (-faded.value + 1.0))
                - self.excess_speed * inner;
        // By continuity, the flow toward the wall falls with the square of the distance.
        let depth = (distance.abs() / friction.first_centre).min(1.0);
        let blocked = self.wall.normal * (self.normal_speed * depth.mul_add(depth, -1.0) * inner);
        WallFlow {
            normal,
            streamwise,
            attachment: self.attachment,
            stress_root,
            drift,
            normal_rms,
            streamwise_rms: stress_root.project(streamwise).norm(),
            k,
            epsilon: fitted_epsilon.toward(solver.inputs.epsilon * growth * growth, joined.value),
            lagrangian_rate: time.recip().clamp(1e-150, 1e150),
            time_slope: time_slope / time,
            velocity_change: streamwise.mul_add(speed_change, blocked),
            vorticity: normal.cross(streamwise) * (law.slope * friction.of_mean_flow * per_length),
            joined: joined.value,
            faded: faded.value,
            length: (height + 2.0) / per_length,
        }
    }

    /// `S` from the fits, and its divergence. The normal velocity takes the normal part of `ξ`
    /// alone, and shares it with the streamwise one for the shear stress.
    #[inline(always)]
    fn fitted(
        &self,
        normal: Vector<R>,
        height: R,
        height_slope: R,
        scale: Sloped<R>,
    ) -> (Matrix<R>, Vector<R>) {
        let shape = fits::normal_rms(height + self.reach);
        let normal_rms = shape.value * scale.value;
        let spanwise =
            normal_rms * R::splat(SPANWISE_RATIO).toward(1.0, rising(height, SPANWISE_FADE).value);
        let full = fits::streamwise_rms(height) * scale.value;
        let own = full * (1.0 - SHEAR_CORRELATION * SHEAR_CORRELATION).sqrt();
        let streamwise_row = (self.streamwise)
            .mul_add(own - spanwise, normal * (full * SHEAR_CORRELATION))
            * self.attachment;

        let mut root = Matrix::identity();
        for axis in 0..3 {
            let column =
                normal.mul_add(normal[axis] * (normal_rms - spanwise), root.0[axis] * spanwise);
            root.0[axis] = self.streamwise.mul_add(streamwise_row[axis], column);
        }
        let slope = (shape.slope * height_slope).mul_add(scale.value, shape.value * scale.slope);
        (root, normal.mul_add(slope, root.project(self.wall.tangential(self.relative_gradient))))
    }
}
