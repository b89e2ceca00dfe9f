//! How a particle answers the eddies once it has reached its usual slip.

use super::eddies::Eddies;
use super::fields::{Fields, UsualSlip};
use super::fixed_sphere::eulerian_rate;
use crate::model::inputs::Inputs;
use crate::model::local_flow::LocalFlow;
use crate::model::wall_layer::WallFlow;
use crate::physics::drag_law::rough_factor;
use crate::physics::response::{drag_share, inertial_share};
use crate::simd::{Real, Vector, exp, ln, smooth_step};

/// A normal slip of rms `σ` on each axis has the mean drag of a steady one whose square is this
/// times `σ²`: `1.662^(2/0.687)`.
pub const FLUCTUATING_SLIP: f64 = 4.39;
/// `D/η` at which the dissipation range's mean square velocity over a sphere meets the inertial
/// range's.
const END_OF_DISSIPATION_RANGE: f64 = 17.7;
/// The time scale of the fluid's acceleration along a small particle's path, over `τ_η`.
const ACCELERATION_TIME: f64 = 1.5;
/// `τ/T_L` at which the time scale is halfway from a tracer's to a fixed point's.
const HALFWAY_STOKES_NUMBER: f64 = 0.25;
/// `τ/T_E` from which the fixed sphere's closures take over, for a large particle and for a small
/// one. At three times that they act alone.
const FIXED_FROM: [f64; 2] = [5.0, 20.0];
/// The streaks live at most this many times longer than the mean eddy.
const LONGEST_STREAK: f64 = 25.0;

pub struct Response<R> {
    /// `β`.
    pub inertial_share: R,
    /// `3πρνD/M` [1/s].
    pub stokes_rate: R,
    /// The slip about which the particle's own wanders.
    pub usual_slip: Vector<R>,
    /// `τ`, to about a tenth, and the Reynolds number that it was taken at.
    pub time: R,
    pub reynolds: R,
    /// `1/τ` over the [`rough_factor`] of a Reynolds number [1/s].
    pub rough_rate: R,
    /// `θ`, from that `τ`.
    pub drag_share: R,
    /// `1/T` with no mean slip [1/s].
    pub eddy_rate: R,
    /// The same for the streamwise velocity, which differs only next to a wall.
    pub streamwise_rate: R,
    /// One over the eddies' length [1/m].
    pub eddy_wavenumber: R,
    /// The share of the fluid's variance that is left when averaged over the particle.
    pub unfiltered: R,
    /// The share of the variance of the fluid's acceleration that is slower than the particle.
    pub slow_share: R,
    /// The variance of the velocity past the particle, over the fluid's.
    pub relative_variance: R,
    /// One for a particle far below the Kolmogorov length, and zero for one far above it.
    pub smallness: R,
    /// The weight of the fixed sphere's closures.
    pub fixed_share: R,
}

impl<R: Real> Response<R> {
    #[inline(always)]
    pub fn new(fields: &Fields<R>, flow: &LocalFlow<R>, eddies: &Eddies<R>) -> Self {
        let (settings, scales) = (flow.settings, &eddies.scales);
        let inertial_share = inertial_share(fields.density_ratio);
        let UsualSlip { slip: usual_slip, time: usual_time, stokes_rate } = fields.usual;
        let filter = Filter::new(eddies);

        let eulerian_rate = eulerian_rate(settings, scales).min(eddies.lagrangian_rate);
        let eddy_wavenumber = R::select(scales.turbulent, eulerian_rate / scales.rms_velocity, 0.0);
        let slip_squared = usual_slip.dot(usual_slip);
        // The mean over the axes of Csanady's squared rate.
        let crossing = (slip_squared * eddy_wavenumber * eddy_wavenumber * 3.0).min(1e300);

        // The fluctuating slip adds to the drag, and that shortens the lag which makes it.
        let lagging = (-inertial_share + 1.0) * (-inertial_share + 1.0) * filter.unfiltered;
        let filtered = -filter.unfiltered + 1.0;
        let first_share =
            drag_share(eulerian_rate.mul_add(eulerian_rate, crossing).sqrt(), usual_time);
        let first_variance = lagging.mul_add(-first_share + 1.0, filtered);
        let per_velocity = scales.reynolds_per_velocity;
        let usual_squared = slip_squared * per_velocity * per_velocity;
        let reynolds = (scales.rms.value * scales.rms.value * FLUCTUATING_SLIP)
            .mul_add(first_variance, usual_squared)
            .sqrt();
        let rough_time = usual_time * rough_factor(usual_squared.sqrt());
        let time = (rough_time / rough_factor(reynolds)).clamp(1e-150, 1e150);

        // The weight of `T_E`, where that of `T_L` is one.
        let stokes = time * (eddies.lagrangian_rate * HALFWAY_STOKES_NUMBER.recip());
        let weight = (stokes * stokes).min(1e100);
        let mut eulerian_times = [eulerian_rate.recip(); 2];
        let mut away_from_walls = R::splat(1.0);
        if let Some(wall) = &eddies.wall {
            let [normal, streamwise] = wall_times(wall, scales.rms_velocity);
            eulerian_times = [eulerian_times[0] * normal, eulerian_times[1] * streamwise];
            away_from_walls = wall.faded;
        }
        let lagrangian_time = eddies.lagrangian_rate.recip();
        let rate_with = {
            #[inline(always)]
            |time: R| (weight + 1.0) / time.max(lagrangian_time).mul_add(weight, lagrangian_time)
        };
        let eddy_rate = rate_with(eulerian_times[0]);
        let drag_share = drag_share(eddy_rate.mul_add(eddy_rate, crossing).sqrt(), time);
        let slow_share = filter.acceleration_time / (filter.acceleration_time + time);

        let smallness = filter.size_squared.mul_add(0.25, 1.0).recip();
        let fixed_from = R::splat(FIXED_FROM[0]).toward(FIXED_FROM[1], smallness);
        let fixed_share = smooth_step((time * (eulerian_rate / fixed_from)).mul_add(0.5, -0.5));
        Self {
            inertial_share,
            stokes_rate,
            usual_slip,
            time,
            reynolds,
            rough_rate: rough_time.recip(),
            drag_share,
            eddy_rate,
            streamwise_rate: rate_with(eulerian_times[1]),
            eddy_wavenumber,
            unfiltered: filter.unfiltered,
            slow_share,
            smallness,
            relative_variance: (lagging * (-drag_share + 1.0)).mul_add(-slow_share + 1.0, filtered),
            fixed_share: R::select(scales.turbulent, fixed_share * away_from_walls, 0.0),
        }
    }
}

/// `T_E` of the wall-normal velocity and of the streamwise one, over that of the mean eddy. The
/// weak normal motions are brief and the strong streaks are long. Chosen on our channel DNS.
#[inline(always)]
fn wall_times<R: Real>(wall: &WallFlow<R>, rms_velocity: R) -> [R; 2] {
    let normal = (wall.normal_rms / rms_velocity).min(1.0);
    let ratio = wall.streamwise_rms / wall.normal_rms;
    let streamwise =
        normal.toward((ratio * ratio).clamp(1.0, LONGEST_STREAK), wall.frame.attachment);
    [normal.toward(1.0, wall.faded), streamwise.toward(1.0, wall.faded)]
}

/// The eddies that are smaller than the particle, which it averages over.
struct Filter<R> {
    /// `(D/η)²`.
    size_squared: R,
    unfiltered: R,
    /// [s]
    acceleration_time: R,
}

impl<R: Real> Filter<R> {
    #[inline(always)]
    fn new(eddies: &Eddies<R>) -> Self {
        let scales = &eddies.scales;
        let Inputs { diameter, viscosity, epsilon, .. } = eddies.inputs;
        let kolmogorov_rate = (epsilon / viscosity).clamp(1e-300, 1e300).sqrt();
        let size_squared =
            (kolmogorov_rate * diameter * scales.reynolds_per_velocity).clamp(1e-150, 1e150);
        // The time scale of the eddies of the particle's size, over `τ_η`.
        let ln_slowing =
            ln(size_squared.mul_add(END_OF_DISSIPATION_RANGE.powi(-2), 1.0)) * 3f64.recip();
        let slowing = exp(ln_slowing);
        // A small sphere loses `εD²/60ν` of each component's variance, and `1/τ_η² = ε/ν`.
        let spread = kolmogorov_rate * diameter / (slowing * scales.rms_velocity);
        let loss = R::select(scales.turbulent, (spread * spread * 60f64.recip()).min(1e50), 0.0);
        // `1 − loss` at first, and never below zero.
        let root = loss.mul_add(0.25, 1.0) * loss.mul_add(0.25, 1.0);
        Self {
            size_squared,
            unfiltered: (root * root).recip(),
            acceleration_time: slowing * ACCELERATION_TIME / kolmogorov_rate,
        }
    }
}
