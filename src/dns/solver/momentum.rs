//! The momentum equation on one row: second-order central differences on the staggered grid.
//!
//! Convection takes the skew-symmetric form, with mass fluxes averaged by area, so it conserves
//! energy on a stretched grid too (Verstappen & Veldman 2003). Where the divergence is zero it
//! equals the conservative form.

use super::laplacian::second_difference;
use super::tridiagonal::TridiagonalRow;
use crate::dns::domain::{Boundaries, Grid, X, Y, Z};
use crate::simd::{Real, Span};

/// How many rows ahead the memory is asked for its numbers.
const AHEAD: usize = 2;

/// One step's constants.
#[derive(Debug, Clone, Copy)]
pub struct StepConstants {
    pub dt: f64,
    /// Of this step's explicit terms and of the last one's.
    pub weights: [f64; 2],
    pub viscosity: f64,
}

impl StepConstants {
    /// Adams–Bashforth after a step of `last_dt`, or Euler where that is zero.
    pub fn new(dt: f64, last_dt: f64, viscosity: f64) -> Self {
        let lead = if last_dt > 0.0 { 0.5 * dt / last_dt } else { 0.0 };
        Self { dt, weights: [dt * (1.0 + lead), -dt * lead], viscosity }
    }
}

/// The constants of one component in one plane.
#[derive(Clone, Copy)]
pub struct MomentumStencil {
    weights: [f64; 2],
    convection: [f64; 3],
    /// For v, the lower plane's share of a sideways flux, over the upper plane's.
    lower_share: f64,
    /// Times `dt`, where it is implicit.
    diffusion: [TridiagonalRow; 3],
    /// `dt` over the distance between the two pressures.
    pressure: f64,
    /// What the mean pressure gradient adds to u.
    push: f64,
}

impl MomentumStencil {
    pub fn new(
        grid: &Grid,
        step: StepConstants,
        component: usize,
        plane: usize,
        gradient: f64,
        is_implicit: bool,
    ) -> Self {
        let mut widths = grid.spacing;
        widths[Y] = if component == Y { grid.gap(plane) } else { grid.height(plane) };
        let upper_share = grid.height(plane) / widths[Y];
        let share = |axis| if axis == Y { 1.0 } else { upper_share };
        let viscous = |axis| {
            let TridiagonalRow { lower, diagonal, upper } =
                second_difference(grid, Some(component), axis, plane);
            let viscosity = if is_implicit { step.viscosity * step.dt } else { step.viscosity };
            TridiagonalRow {
                lower: viscosity * lower,
                diagonal: viscosity * diagonal,
                upper: viscosity * upper,
            }
        };
        // Beside a moving wall the kernel's `Fy·u` includes the wall's part, which the solve along y
        // leaves out. That is the same in the whole plane, so it can pass through the other sweeps.
        let walls = f64::from(plane == 0) + f64::from(plane + 1 == grid.cells[Y]);
        let from_walls = match grid.boundaries {
            Boundaries::Channel { wall_velocity, .. } if is_implicit => {
                walls * step.dt * step.viscosity * wall_velocity / grid.height(plane).powi(2)
            }
            _ => 0.0,
        };
        Self {
            weights: step.weights,
            convection: [X, Y, Z].map(|axis| 0.25 * share(axis) / widths[axis]),
            lower_share: grid.height(plane.saturating_sub(1)) / grid.height(plane),
            diffusion: [X, Y, Z].map(viscous),
            pressure: step.dt / widths[component],
            push: step.dt * gradient + from_walls,
        }
    }
}

/// The old planes that a row reads.
#[derive(Clone, Copy, Default)]
pub struct Around<'a> {
    pub here: [&'a [f64]; 3],
    pub above: [&'a [f64]; 3],
    /// Only v reads u and w in the plane below.
    pub below: [&'a [f64]; 3],
    pub pressure: &'a [f64],
    pub pressure_below: &'a [f64],
    pub force: &'a [f64],
}

/// The rows that one component writes, each from its first cell.
pub struct Outputs<'a> {
    /// It comes in as the row below, which is not needed again. It goes out as the new row, or as
    /// `Fy·u` where the step is implicit.
    pub result: &'a mut [f64],
    pub history: &'a mut [f64],
    /// What the implicit sweeps must add.
    pub change: &'a mut [f64],
}

/// Advances one row of a component. Whole vectors are written, so the padding takes junk.
#[inline(always)]
pub fn advance_row<R: Real, const COMPONENT: usize, const IMPLICIT: bool, const FORCED: bool>(
    grid: &Grid,
    stencil: &MomentumStencil,
    row: usize,
    Around { here, above, below, pressure, pressure_below, force }: Around<'_>,
    outputs: Outputs<'_>,
) {
    let (start, stride) = (grid.row_start(row), grid.stride);
    let span = Span::<R>::new(grid.cells[X]);
    let line = |plane, start| span.read(plane, start);
    // The control volume straddles a cell and the one behind it, along the component's own axis.
    let back = [1, 0, stride][COMPONENT];
    let (behind, behind_above) = if COMPONENT == Y { (below, here) } else { (here, above) };
    let (u, u_behind) = (line(here[X], start), line(behind[X], start - back));
    let (bottom, bottom_behind) = (line(here[Y], start), line(here[Y], start - back));
    let (top, top_behind) = (line(above[Y], start), line(behind_above[Y], start - back));
    let (south, south_behind) = (line(here[Z], start), line(behind[Z], start - back));
    let (north, north_behind) =
        (line(here[Z], start + stride), line(behind[Z], start + stride - back));
    let (centre, to_top) = (line(here[COMPONENT], start), line(above[COMPONENT], start));
    let (to_south, to_north) =
        (line(here[COMPONENT], start - stride), line(here[COMPONENT], start + stride));
    let ahead = line(pressure, start);
    let astern = line(if COMPONENT == Y { pressure_below } else { pressure }, start - back);
    let force = span.read_bare(force);
    let (mut result, mut history) = (span.write(outputs.result), span.write(outputs.history));
    let mut change = span.write(outputs.change);

    let MomentumStencil { weights, convection, diffusion, .. } = *stencil;
    let MomentumStencil { lower_share, pressure: per_pressure, push, .. } = *stencil;
    let diagonal = diffusion[X].diagonal + diffusion[Y].diagonal + diffusion[Z].diagonal;
    let implicit_diagonal = 1.0 - 0.5 * diffusion[Y].diagonal;
    let flux = SidewaysFlux::<COMPONENT>(lower_share);
    // SAFETY: every row above was cut by this span.
    for at in unsafe { span.places() } {
        // These come from main memory.
        history.prefetch(at, AHEAD * stride);
        to_top.prefetch(at, AHEAD * stride);
        if COMPONENT == Z {
            ahead.prefetch(at, AHEAD * stride);
        }
        // And these from the outer cache, just before v reads them.
        if COMPONENT != Y {
            to_north.prefetch(at, stride);
            result.prefetch(at, AHEAD * stride);
        }
        // One axis at a time, so that the values in hand fit the registers.
        let (lower, upper) = (result.at(at), to_top.at(at));
        let from_below = bottom.at(at) + if COMPONENT == Y { lower } else { bottom_behind.at(at) };
        let along_y = from_below.mul_add(lower, -((top.at(at) + top_behind.at(at)) * upper));
        let mut explicit = along_y * convection[Y];
        let mut viscous = upper.mul_add(diffusion[Y].upper, lower * diffusion[Y].lower);
        let value = centre.at(at);
        if IMPLICIT {
            result.set(at, value.mul_add(implicit_diagonal, viscous * -0.5));
        }

        let (west, east) = (centre.before(at), centre.after(at));
        let outwards = flux.of(u.after(at), u_behind.after(at)) * east;
        explicit = flux
            .of(u.at(at), u_behind.at(at))
            .mul_add(west, -outwards)
            .mul_add(convection[X], explicit);
        viscous = (west + east).mul_add(diffusion[X].upper, value.mul_add(diagonal, viscous));

        let (southern, northern) = (to_south.at(at), to_north.at(at));
        let outwards = flux.of(north.at(at), north_behind.at(at)) * northern;
        explicit = flux
            .of(south.at(at), south_behind.at(at))
            .mul_add(southern, -outwards)
            .mul_add(convection[Z], explicit);
        viscous = (southern + northern).mul_add(diffusion[Z].upper, viscous);

        if FORCED {
            explicit = explicit + force.at(at);
        }
        let (explicit, known) =
            if IMPLICIT { (explicit, viscous) } else { (explicit + viscous, value) };
        let known = if COMPONENT == X { known + push } else { known };
        let pushed = (astern.at(at) - ahead.at(at)).mul_add(per_pressure, known);
        let advanced = explicit.mul_add(weights[0], history.at(at).mul_add(weights[1], pushed));
        history.set(at, explicit);
        if IMPLICIT { change.set(at, advanced) } else { result.set(at, advanced) }
    }
}

/// Holds the lower plane's share.
struct SidewaysFlux<const COMPONENT: usize>(f64);

impl<const COMPONENT: usize> SidewaysFlux<COMPONENT> {
    #[inline(always)]
    fn of<R: Real>(&self, own: R, behind: R) -> R {
        if COMPONENT == Y { behind.mul_add(self.0, own) } else { own + behind }
    }
}
