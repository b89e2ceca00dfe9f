//! The set-ups that the engine refuses, which a case's reader cannot tell from one key.

use super::domain::{Boundaries, MOST_CELLS_ALONG_AXIS, X, Y, Z};
use super::setup::{Drive, Setup};
use super::solver::Band;
use crate::error::{Error, Result};

/// The forcing costs in proportion to its modes, and is meant for a few hundred.
const MOST_FORCED_MODES: usize = 100_000;

pub fn check(setup: &Setup, ranks: usize) -> Result<()> {
    let shape = setup.shape;
    let refuse = |cause: String| Err(Error::Case(cause));
    if !shape.cells.iter().all(|cells| (2..=MOST_CELLS_ALONG_AXIS).contains(cells)) {
        return refuse(format!(
            "a grid has 2 to {} cells along each axis, not {:?}",
            MOST_CELLS_ALONG_AXIS, shape.cells
        ));
    }
    if shape.cells[Y] < 2 * ranks {
        let planes = shape.cells[Y];
        return refuse(format!(
            "{ranks} ranks are too many: a grid with {planes} cells along y takes {} at most; \
             use fewer ranks, with more threads in each",
            planes / 2
        ));
    }
    if let Some(forcing) = setup.forcing {
        let reach = Band::reach(shape.size, forcing.band);
        if shape.boundaries != Boundaries::Periodic {
            return refuse("only a periodic box can be forced".into());
        }
        if [X, Y, Z].into_iter().any(|axis| 2 * reach[axis] >= shape.cells[axis]) {
            let least = reach.map(|reach| 2 * reach + 1);
            return refuse(format!(
                "the forced modes need at least {least:?} cells, and the grid has {:?}",
                shape.cells
            ));
        }
        if reach.iter().map(|reach| 2 * reach + 1).product::<usize>() > MOST_FORCED_MODES {
            return refuse(format!(
                "the forced band holds up to {reach:?} waves along the axes, which is too many; narrow it, or shorten the box"
            ));
        }
    }
    let is_open = matches!(shape.boundaries, Boundaries::Open { .. });
    if is_open && (setup.start.eddies.is_some() || setup.drive != Drive::PressureGradient(0.0)) {
        return refuse(
            "an open box takes neither random eddies nor a mean pressure gradient".into(),
        );
    }

    let of_points = || setup.points.as_ref()?.fault(shape);
    setup.spheres.as_ref().and_then(|it| it.fault(shape)).or_else(of_points).map_or(Ok(()), refuse)
}
