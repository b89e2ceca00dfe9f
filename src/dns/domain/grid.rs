//! The staggered grid. Pressure lies at a cell's centre, and each velocity on its lower face.

use std::f64::consts::TAU;
use std::ops::Range;

use crate::simd::WIDEST;

pub const X: usize = 0;
pub const Y: usize = 1;
pub const Z: usize = 2;

/// The largest grid has this many cells along each axis.
pub const MOST_CELLS_ALONG_AXIS: usize = 1 << 15;

/// Numbers in a cache line. Rows start on one.
const LINE: usize = 8;

/// The sides of the box.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Boundaries {
    /// Periodic along all axes.
    Periodic,
    /// No-slip walls at both ends of y; periodic along x and z.
    Channel {
        /// Zero for even cells; 2 makes those at a wall a fourteenth of those at the centre.
        stretching: f64,
        /// Along x. It is minus the velocity of a frame that moves with the flow.
        wall_velocity: f64,
    },
    /// An inlet at x = 0, a convective outlet, and free-slip sides.
    Open {
        /// The speed at which the outlet carries eddies away.
        speed: f64,
    },
}

/// The box, its cells and its sides.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Shape {
    /// Along x, y and z.
    pub cells: [usize; 3],
    /// The box reaches from the origin to here.
    pub size: [f64; 3],
    /// Its sides.
    pub boundaries: Boundaries,
}

/// A shape, with the positions of its cells.
#[derive(Debug, Clone)]
pub struct Grid {
    /// Along x, y and z.
    pub cells: [usize; 3],
    /// The box reaches from the origin to here.
    pub size: [f64; 3],
    /// Its sides.
    pub boundaries: Boundaries,
    /// A cell's width. In a stretched grid, that along y is the mean.
    pub spacing: [f64; 3],
    /// From one row of a plane to the next, ghosts included.
    pub(crate) stride: usize,
    faces: Vec<f64>,
    heights: Vec<f64>,
}

impl Grid {
    pub(crate) fn new(Shape { cells, size, boundaries }: Shape) -> Self {
        let spacing = [X, Y, Z].map(|axis| size[axis] / cells[axis] as f64);
        let mut faces: Vec<_> = (0..=cells[Y]).map(|face| face as f64 * spacing[Y]).collect();
        let mut heights = vec![spacing[Y]; cells[Y]];
        if let Boundaries::Channel { stretching: stretching @ 1e-6.., .. } = boundaries {
            for face in &mut faces {
                let from_centre = (stretching * (2.0 * *face / size[Y] - 1.0)).tanh();
                *face = 0.5 * size[Y] * (1.0 + from_centre / stretching.tanh());
            }
            heights = faces.windows(2).map(|pair| pair[1] - pair[0]).collect();
        }
        let stride = (cells[X] + 2).next_multiple_of(LINE).max(cells[X].next_multiple_of(WIDEST));
        Self { cells, size, boundaries, spacing, stride, faces, heights }
    }

    /// The number of cells.
    pub fn count(&self) -> u64 {
        self.cells.iter().map(|&cells| cells as u64).product()
    }

    /// Whether the two ends of an axis meet.
    pub fn is_periodic(&self, axis: usize) -> bool {
        match self.boundaries {
            Boundaries::Periodic => true,
            Boundaries::Channel { .. } => axis != Y,
            Boundaries::Open { .. } => false,
        }
    }

    /// The y of each face, from 0 to the top.
    pub fn faces(&self) -> &[f64] {
        &self.faces
    }

    /// The plane of cells that holds a position. Beyond a wall it is the nearest.
    pub(crate) fn plane_of(&self, position: [f64; 3]) -> usize {
        let y = self.wrapped(position, Y);
        self.faces[1..self.cells[Y]].partition_point(|&face| face <= y)
    }

    /// A coordinate's image in the box, or its nearest value where the axis has ends.
    pub(crate) fn wrapped(&self, position: [f64; 3], axis: usize) -> f64 {
        let (at, side) = (position[axis], self.size[axis]);
        if self.is_periodic(axis) { at.rem_euclid(side) } else { at.clamp(0.0, side) }
    }

    /// A plane's height. A halo is as high as its neighbour.
    pub fn height(&self, plane: usize) -> f64 {
        self.heights[plane.min(self.cells[Y] - 1)]
    }

    /// From the centre below a face to the centre above it.
    pub fn gap(&self, face: usize) -> f64 {
        0.5 * (self.height(face.saturating_sub(1)) + self.height(face))
    }

    /// Where a value lies. `faced` is the velocity's component, or `None` for the pressure.
    pub fn position(&self, faced: Option<usize>, cell: [usize; 3]) -> [f64; 3] {
        let share = |axis| if faced == Some(axis) { 0.0 } else { 0.5 };
        let even = |axis: usize| (cell[axis] as f64 + share(axis)) * self.spacing[axis];
        [even(X), self.faces[cell[Y]] + share(Y) * self.height(cell[Y]), even(Z)]
    }

    /// The width of a spectrum's shells: the lowest wavenumber of the shortest side.
    pub fn shell_width(&self) -> f64 {
        TAU / self.size.into_iter().fold(f64::INFINITY, f64::min)
    }

    /// The shell that holds a wavenumber. One that lies between two, as some do in a box of 2:1:1,
    /// goes in the upper whichever way it was rounded.
    pub fn shell(&self, wavenumber: f64) -> usize {
        (wavenumber / self.shell_width() + 0.5 + 1e-9) as usize
    }

    /// The last shell that the grid holds whole, along every axis.
    pub fn last_whole_shell(&self) -> usize {
        let coarsest = self.spacing.into_iter().fold(0.0, f64::max);
        self.shell(0.5 * TAU / coarsest).saturating_sub(1)
    }

    /// Where a row's first cell lies in a plane. Each row has a ghost at both ends, and each plane
    /// a row of ghosts.
    #[inline(always)]
    pub(crate) fn row_start(&self, row: usize) -> usize {
        LINE + (row + 1) * self.stride
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> Range<usize> {
        self.row_start(row)..self.row_start(row) + self.cells[X]
    }

    pub(crate) fn padded_row(&self) -> usize {
        self.cells[X].next_multiple_of(WIDEST)
    }

    pub(crate) fn plane_length(&self) -> usize {
        (self.row_start(self.cells[Z] + 1) + 1).next_multiple_of(WIDEST)
    }
}
