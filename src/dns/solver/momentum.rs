//! The momentum equation on one row: second-order central differences on the staggered grid.
//!
//! Convection takes the skew-symmetric form, with mass fluxes averaged by area, so it conserves
//! energy on a stretched grid too (Verstappen & Veldman 2003). Where the divergence is zero it
//! equals the conservative form.

use super::laplacian::second_difference;
use super::tridiagonal::Row;
use crate::dns::domain::{Grid, X, Y, Z};

/// One step's constants.
#[derive(Debug, Clone, Copy)]
pub struct Step {
    pub dt: f64,
    /// Of this step's explicit terms and of the last one's.
    pub weights: [f64; 2],
    pub viscosity: f64,
}

impl Step {
    /// Adams–Bashforth after a step of `last_dt`, or Euler where that is zero.
    pub fn new(dt: f64, last_dt: f64, viscosity: f64) -> Self {
        let lead = if last_dt > 0.0 { 0.5 * dt / last_dt } else { 0.0 };
        Self { dt, weights: [dt * (1.0 + lead), -dt * lead], viscosity }
    }
}

/// The constants of one component in one plane.
#[derive(Clone, Copy)]
pub struct Stencil {
    step: Step,
    convection: [f64; 3],
    /// For v, the lower plane's share of a sideways flux, over the upper plane's.
    lower_share: f64,
    diffusion: [Row; 3],
    /// `dt` over the distance between the two pressures.
    pressure: f64,
    /// What the mean pressure gradient adds.
    push: f64,
    /// `Fy`, under Crank–Nicolson.
    implicit: Row,
}

impl Stencil {
    pub fn new(
        grid: &Grid,
        step: Step,
        component: usize,
        plane: usize,
        gradient: f64,
        implicit: Row,
    ) -> Self {
        let mut widths = grid.spacing;
        widths[Y] = if component == Y { grid.gap(plane) } else { grid.height(plane) };
        let upper_share = grid.height(plane) / widths[Y];
        let share = |axis| if axis == Y { 1.0 } else { upper_share };
        let viscous = |axis| {
            let Row { lower, diagonal, upper } =
                second_difference(grid, Some(component), axis, plane);
            let viscosity = step.viscosity;
            Row {
                lower: viscosity * lower,
                diagonal: viscosity * diagonal,
                upper: viscosity * upper,
            }
        };
        Self {
            step,
            convection: [X, Y, Z].map(|axis| 0.25 * share(axis) / widths[axis]),
            lower_share: grid.height(plane.saturating_sub(1)) / grid.height(plane),
            diffusion: [X, Y, Z].map(viscous),
            pressure: step.dt / widths[component],
            push: if component == X { step.dt * gradient } else { 0.0 },
            implicit,
        }
    }
}

/// The old planes that a row reads.
#[derive(Clone, Copy)]
pub struct Around<'a> {
    pub here: [&'a [f64]; 3],
    pub above: [&'a [f64]; 3],
    /// Only v reads u and w in the plane below.
    pub below: [&'a [f64]; 3],
    pub pressure: &'a [f64],
    pub pressure_below: &'a [f64],
    pub force: &'a [f64],
}

/// Advances one row of a component, and adds `−u·ν∇²u` to `dissipation` where it is `FORCED`.
///
/// `result` comes in as the row below, which is not needed again. It goes out as the new row, or
/// as `Fy·u` where the step is `IMPLICIT`; `change` is then what the sweeps must add.
#[inline(always)]
#[allow(clippy::too_many_arguments)]
pub fn advance_row<const COMPONENT: usize, const IMPLICIT: bool, const FORCED: bool>(
    grid: &Grid,
    stencil: Stencil,
    row: usize,
    Around { here, above, below, pressure, pressure_below, force }: Around<'_>,
    result: &mut [f64],
    history: &mut [f64],
    change: &mut [f64],
    dissipation: &mut [f64],
) {
    let (start, count, stride) = (grid.row_start(row), grid.cells[X], grid.stride);
    // The control volume straddles this cell and the one `back` before it.
    let back = [1, 0, stride][COMPONENT];
    let behind = if COMPONENT == Y { below } else { here };
    let pair =
        |axis: usize, at: usize| [&here[axis][at..][..count], &behind[axis][at - back..][..count]];
    let [west, east] = [pair(X, start), pair(X, start + 1)];
    let [south, north] = [pair(Z, start), pair(Z, start + stride)];
    let bottom = [&here[Y][start..][..count], &here[Y][start - back..][..count]];
    let top = [
        &above[Y][start..][..count],
        &(if COMPONENT == Y { here } else { above })[Y][start - back..][..count],
    ];

    let own = |at: usize| &here[COMPONENT][at..][..count];
    let (centre, upper) = (own(start), &above[COMPONENT][start..][..count]);
    let [to_west, to_east, to_south, to_north] =
        [own(start - 1), own(start + 1), own(start - stride), own(start + stride)];
    let ahead = &pressure[start..][..count];
    let astern = &(if COMPONENT == Y { pressure_below } else { pressure })[start - back..][..count];
    let (result, history) = (&mut result[..count], &mut history[..count]);
    let (force, change, dissipation) =
        (&force[..count], &mut change[..count], &mut dissipation[..count]);

    let Stencil { step: Step { dt, weights, .. }, convection, diffusion, implicit, .. } = stencil;
    let diagonal = diffusion[X].diagonal + diffusion[Y].diagonal + diffusion[Z].diagonal;
    for cell in 0..count {
        let (value, lower) = (centre[cell], result[cell]);
        let flux = |pair: [&[f64]; 2]| match COMPONENT {
            Y => stencil.lower_share.mul_add(pair[1][cell], pair[0][cell]),
            _ => pair[0][cell] + pair[1][cell],
        };
        let bottom = bottom[0][cell] + if COMPONENT == Y { lower } else { bottom[1][cell] };
        let along_x = flux(west).mul_add(to_west[cell], -flux(east) * to_east[cell]);
        let along_y = bottom.mul_add(lower, -(top[0][cell] + top[1][cell]) * upper[cell]);
        let along_z = flux(south).mul_add(to_south[cell], -flux(north) * to_north[cell]);
        let mut explicit =
            convection[X].mul_add(along_x, convection[Y].mul_add(along_y, convection[Z] * along_z));

        let mut viscous = diffusion[Y].lower.mul_add(lower, diagonal * value);
        viscous = diffusion[Y].upper.mul_add(upper[cell], viscous);
        viscous = diffusion[X].upper.mul_add(to_west[cell] + to_east[cell], viscous);
        viscous = diffusion[Z].upper.mul_add(to_south[cell] + to_north[cell], viscous);
        if FORCED {
            explicit += force[cell];
            dissipation[cell] = viscous.mul_add(-value, dissipation[cell]);
        }
        if !IMPLICIT {
            explicit += viscous;
        }
        let pushed = stencil.pressure.mul_add(astern[cell] - ahead[cell], stencil.push);
        let advanced = weights[0].mul_add(explicit, weights[1].mul_add(history[cell], pushed));
        history[cell] = explicit;
        if IMPLICIT {
            change[cell] = dt.mul_add(viscous, advanced);
            result[cell] = implicit
                .lower
                .mul_add(lower, implicit.upper.mul_add(upper[cell], implicit.diagonal * value));
        } else {
            result[cell] = value + advanced;
        }
    }
}
