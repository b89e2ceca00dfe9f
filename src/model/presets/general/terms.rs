//! The coefficients of the equation of motion, for one step.

use super::eddies::Eddies;
use super::fields::Fields;
use super::fixed_sphere::FixedSphere;
use super::near_wall;
use super::response::{FLUCTUATING_SLIP, Response};
use super::slip::MeanSlip;
use crate::model::correlations::MeanDrag;
use crate::model::direction::Direction;
use crate::model::langevin::Modes;
use crate::model::local_flow::{ForceTerms, FreeMotion, LocalFlow};
use crate::model::presets::preset::Instant;
use crate::model::settings::{Fluctuation, Settings};
use crate::physics::drag::Reynolds;
use crate::physics::drag_law::Drag;
use crate::physics::lift::shear_lift;
use crate::physics::response::{drag_share, followed_share, response_time};
use crate::physics::turbulence::crossing_rates;
use crate::simd::{Mask, Real, Vector, mean_decay};

/// The tolerance behind the step that a host is advised to take.
const HOST_TOLERANCE: f64 = 0.05;

/// A Langevin velocity has no dissipation range, so a particle that is about as quick as the
/// smallest eddies lags it too much. This share of the lost variance is given back.
const SMOOTHNESS: f64 = 0.25;

/// The drag and the fluctuation, along the slip and across it.
struct Laws<R> {
    factor: R,
    /// `G`.
    gains: [R; 2],
    rates: [R; 2],
    /// `a`.
    followed_share: R,
}

/// [`force_terms`], compiled once for all its callers.
#[inline(always)]
pub fn outlined<R: Real>(
    fields: &Fields<R>,
    flow: &LocalFlow<R>,
    instant: &Instant<R>,
    separate: bool,
) -> ForceTerms<R> {
    R::outlined(
        #[inline(always)]
        || force_terms(fields, flow, instant, separate),
    )
}

/// `separate` asks for the fixed sphere's lateral law across the slip.
#[inline(always)]
pub fn force_terms<R: Real>(
    fields: &Fields<R>,
    flow: &LocalFlow<R>,
    instant: &Instant<R>,
    separate: bool,
) -> ForceTerms<R> {
    let settings = flow.settings;
    let eddies = Eddies::new(fields, flow, instant.displacement);
    let scales = &eddies.scales;
    let response = Response::new(fields, flow, &eddies);
    let slip = instant.slip + eddies.velocity_change;
    let mut fluctuation = Vector::splat(0.0);
    if settings.fluctuates() {
        fluctuation = settings.axes.keep(eddies.fluctuation(instant.state));
    }

    let mean_slip = MeanSlip::new(settings, &eddies, &response, instant, slip, fluctuation);
    let tolerance = instant.substep_tolerance.unwrap_or(HOST_TOLERANCE);
    let mut limits = mean_slip.limits(&eddies, &response, tolerance);
    if let Some(wall) = &eddies.wall {
        limits.steady = limits.steady.min(near_wall::time_limit(wall, &response, slip, tolerance));
    }
    let mut duration = instant.remaining;
    if instant.substep_tolerance.is_some() {
        duration = duration.min(limits.steady).min(limits.transient);
    }
    let lasting = mean_decay(duration * mean_slip.decay_rate);
    let mut sweeping = mean_slip.with_excess(lasting);
    // A host multiplies the drag by the slip that it has now.
    let dragging = match instant.substep_tolerance {
        Some(_) => sweeping,
        None => mean_slip.with_excess(R::splat(1.0)),
    };
    if let Some(wall) = &eddies.wall {
        // A particle that outruns the fluid next to a wall runs along the streaks, not across them.
        sweeping = mean_slip.with_excess(lasting * wall.joined);
    }

    let dragging = dragging * scales.reynolds_per_velocity;
    let fluctuating = scales.rms.value * scales.rms.value * FLUCTUATING_SLIP;
    let square = dragging.dot(dragging);
    let passing = Reynolds::of_square(fluctuating.mul_add(response.relative_variance, square));
    let reynolds = Reynolds::of_square(square);
    let laws = Laws::new(settings, &eddies, &response, [reynolds, passing], sweeping, separate);
    let (modes, gains) = match &eddies.wall {
        Some(wall) => near_wall::modes(wall, &response, sweeping, laws.rates, laws.gains),
        None => (
            Modes::around_slip(sweeping, laws.rates, scales.rms_velocity, &eddies.stress_root),
            Vector([laws.gains[0], laws.gains[1], laws.gains[1]]),
        ),
    };
    let inertial_share = inertial_coupling(&response);

    let mut free = FreeMotion {
        gains,
        inertial_share,
        stokes_rate: response.stokes_rate,
        velocity_change: eddies.velocity_change,
        acceleration: Vector::splat(0.0),
        drift_velocity: Vector::splat(0.0),
        followed_share: laws.followed_share,
        fixed_share: response.fixed_share,
        limits,
    };
    if let Some(acceleration) = fields.fluid_acceleration {
        free.acceleration = acceleration * response.inertial_share;
    }
    if let Some(vorticity) = eddies.vorticity {
        let passing = response.usual_slip.toward(slip + fluctuation, lasting);
        free.acceleration = lift(&eddies, passing, vorticity, laws.factor)
            .mul_add(response.stokes_rate, free.acceleration);
    }
    let mut centre = None;
    if let (Some(drift), true) = (eddies.drift, settings.fluctuates()) {
        let mean = modes.centre(drift * laws.followed_share);
        // The flow is held for a step, so the particle misses the change of `S` along its path.
        // These two have the mean effect of that change, on its velocity and on its path.
        let (shift, memory) =
            (settings.axes.keep(modes.forcing(mean)), mean_decay(duration * laws.rates[1]));
        free.acceleration =
            shift.mul_add(inertial_share * memory * laws.rates[1], free.acceleration);
        free.drift_velocity = shift * (-memory + 1.0);
        centre = Some(match &eddies.wall {
            Some(wall) => {
                let missed = near_wall::held_time_drift(wall, duration * laws.rates[1], memory);
                modes.centre((drift + missed) * laws.followed_share)
            }
            None => mean,
        });
    }

    let drag =
        MeanDrag { increment: R::splat(0.0), factor: laws.factor, correction: R::splat(1.0) };
    ForceTerms {
        groups: scales.groups_at(reynolds),
        drag,
        modes,
        weight: laws.factor,
        centre,
        free: Some(free),
    }
}

impl<R: Real> Laws<R> {
    /// The Reynolds numbers are that of the mean slip, and that with the fluctuating slip too.
    #[inline(always)]
    fn new(
        settings: &Settings,
        eddies: &Eddies<R>,
        response: &Response<R>,
        [reynolds, passing]: [Reynolds<R>; 2],
        slip: Vector<R>,
        separate: bool,
    ) -> Self {
        let scales = &eddies.scales;
        let sphere_factor = Drag::new(&None, passing).factor;
        let mut factor = sphere_factor;
        if eddies.inputs.drag.is_some() {
            factor = Drag::new(&eddies.inputs.drag, passing).factor;
        }
        let (square, wavenumber) = (slip.dot(slip), response.eddy_wavenumber);
        let wandering = scales.rms_velocity * scales.rms_velocity * response.relative_variance;
        let straightness = (square / (square + wandering)).max(0.0);
        let rates =
            crossing_rates(response.eddy_rate, square * wavenumber * wavenumber, straightness);
        let mean_rate = rates[1].toward(rates[0], R::splat(3f64.recip()));
        let time = response_time(response.stokes_rate, factor);
        let followed = followed_share(drag_share(mean_rate, time), response.inertial_share);

        // What a large particle does not follow acts on it as on a fixed sphere, with `gain/f`
        // times the force of the drag alone. The damping is as much stronger, and a variance is
        // the square of the force over the damping: hence the root.
        let fixed = FixedSphere::new(scales, reynolds);
        let lateral = fixed.gain(settings, Direction::Lateral);
        let drag_gain = fixed.gain(settings, Direction::Drag);
        let mut gains = [R::select(square.gt(0.0), drag_gain, lateral), lateral];
        let smoothness = response.slow_share * response.slow_share * SMOOTHNESS;
        for gain in &mut gains {
            let excess = (*gain * sphere_factor.recip()).max(1.0).toward(1.0, response.smallness);
            *gain = (excess + smoothness).toward(response.unfiltered, followed).sqrt();
        }
        let free = Self { factor, gains, rates, followed_share: followed };
        if !response.fixed_share.gt(0.0).any() {
            return free;
        }
        let separate = separate || settings.fluctuation == Fluctuation::Separate;
        let gains = [drag_gain, if separate { lateral } else { drag_gain }];
        let (eddies, share) = (*eddies, response.fixed_share);
        R::outlined(
            #[inline(always)]
            move || {
                let fixed = Self::fixed(settings, &eddies, &fixed, gains, slip, separate);
                free.toward(&fixed, share)
            },
        )
    }

    #[inline(always)]
    fn fixed(
        settings: &Settings,
        eddies: &Eddies<R>,
        sphere: &FixedSphere<R>,
        gains: [R; 2],
        slip: Vector<R>,
        separate: bool,
    ) -> Self {
        let drag = sphere.drag(settings, &eddies.inputs, slip);
        let mut rates = [sphere.rate(settings, Direction::Drag, &eddies.scales); 2];
        if separate {
            rates[1] = sphere.rate(settings, Direction::Lateral, &eddies.scales);
        }
        let per_drag = drag.correction / drag.factor;
        let gains = [gains[0] * per_drag, gains[1] * per_drag];
        Self { factor: drag.factor, gains, rates, followed_share: R::splat(0.0) }
    }

    /// A lane with no share keeps its bits.
    #[inline(always)]
    fn toward(mut self, other: &Self, share: R) -> Self {
        let ([gain, lateral_gain], [rate, lateral_rate]) = (&mut self.gains, &mut self.rates);
        for (own, other) in [
            (&mut self.factor, other.factor),
            (gain, other.gains[0]),
            (lateral_gain, other.gains[1]),
            (rate, other.rates[0]),
            (lateral_rate, other.rates[1]),
            (&mut self.followed_share, other.followed_share),
        ] {
            *own = R::select(share.gt(0.0), other.mul_add(share, *own * (-share + 1.0)), *own);
        }
        self
    }
}

/// `b`. A bubble outruns only the accelerations that are quicker than its drag. The fixed sphere's
/// force has this term in it already.
#[inline(always)]
fn inertial_coupling<R: Real>(response: &Response<R>) -> R {
    let square = response.inertial_share * response.inertial_share;
    let square = square.min(square.toward(1.0, response.slow_share));
    (square * response.unfiltered).sqrt() * (-response.fixed_share + 1.0)
}

/// The lift over `3πρνD`. It is held through a step, which is stable while it is below the drag.
#[inline(always)]
fn lift<R: Real>(
    eddies: &Eddies<R>,
    slip: Vector<R>,
    vorticity: Vector<R>,
    factor: R,
) -> Vector<R> {
    let (diameter, viscosity) = (eddies.inputs.diameter, eddies.inputs.viscosity);
    R::outlined(
        #[inline(always)]
        move || {
            let lift = shear_lift(slip, vorticity, diameter, viscosity);
            lift * (slip.norm() * factor / lift.norm()).min(1.0)
        },
    )
}
