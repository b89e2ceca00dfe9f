//! What a host asks of a simulation: its fields by name, in the frame of the walls.

use std::path::Path;

use super::simulation::Dns;
use crate::dns::Variable::{self, Pressure, U, V, W};
use crate::error::{Error, Result};
use crate::memory::filled;
use crate::options::{quoted, same_name};
use crate::recording::{faces, frame_velocity, write_vtk};

/// One of a simulation's fields, with one or three components.
#[derive(Debug, Clone, Copy)]
pub struct DnsField {
    name: &'static str,
    variables: &'static [Variable],
    view: FieldView,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum FieldView {
    Staggered,
    Centred,
    /// Staggered, in the concurrent precursor.
    Precursor,
}

const FIELDS: [DnsField; 8] = [
    DnsField { name: "velocity", variables: &[U, V, W], view: FieldView::Staggered },
    DnsField { name: "u", variables: &[U], view: FieldView::Staggered },
    DnsField { name: "v", variables: &[V], view: FieldView::Staggered },
    DnsField { name: "w", variables: &[W], view: FieldView::Staggered },
    DnsField { name: "centred_velocity", variables: &[U, V, W], view: FieldView::Centred },
    DnsField { name: "pressure", variables: &[Pressure], view: FieldView::Staggered },
    DnsField { name: "precursor_velocity", variables: &[U, V, W], view: FieldView::Precursor },
    DnsField { name: "precursor_pressure", variables: &[Pressure], view: FieldView::Precursor },
];

impl DnsField {
    /// How many numbers it has in each cell.
    pub fn components(self) -> usize {
        self.variables.len()
    }
}

impl Dns {
    /// The meaning of a [`Dns::quantity`].
    pub fn quantity_help(name: &str) -> Result<&'static str> {
        let known = Self::quantities().find(|known| same_name(known.0, name.trim()));
        let unknown = || Error::Argument(format!("no quantity is called {}", quoted(name)));
        known.map(|known| known.1).ok_or_else(unknown)
    }

    /// `velocity`, or `u`, `v` or `w` alone, on each cell's lower faces; `centred_velocity` or
    /// `pressure` at its centre. A concurrent precursor has `precursor_velocity` and
    /// `precursor_pressure`.
    pub fn field(&self, name: &str) -> Result<DnsField> {
        let has_precursor = self.engine().setup().has_concurrent_precursor();
        let fields =
            FIELDS.into_iter().filter(|field| has_precursor || field.view != FieldView::Precursor);
        fields.clone().find(|field| same_name(field.name, name.trim())).ok_or_else(|| {
            let names = fields.map(|field| field.name).collect::<Vec<_>>().join(", ");
            Error::Field(format!("there is no field {}; the fields are {names}", quoted(name)))
        })
    }

    /// How many cells the whole grid has along each axis.
    pub fn cells(&self) -> [usize; 3] {
        self.engine.grid().cells
    }

    /// The first cell that this rank holds, and how many it holds along each axis.
    pub fn held_cells(&self) -> [[usize; 3]; 2] {
        let ([along_x, _, along_z], slab) = (self.engine().grid().cells, self.engine().slab());
        [[0, slab.start, 0], [along_x, slab.len(), along_z]]
    }

    /// Where the whole grid's faces across an axis lie now. A channel's grid may drift along x.
    pub fn faces(&self, axis: usize) -> Vec<f64> {
        let drift = self.drift(axis);
        faces(self.engine().grid(), axis).into_iter().map(|face| face + drift).collect()
    }

    /// How far the grid has moved past the walls, less whole lengths of the box.
    fn drift(&self, axis: usize) -> f64 {
        let grid = self.engine().grid();
        (-frame_velocity(grid)[axis] * self.engine().time()).rem_euclid(grid.size[axis])
    }

    fn frame(&self, variable: Variable) -> f64 {
        variable.faced().map_or(0.0, |axis| frame_velocity(self.engine().grid())[axis])
    }

    /// Gives `take` each component, cell and value. Cells count from this rank's first.
    pub fn get_field(&self, field: DnsField, mut take: impl FnMut(usize, [usize; 3], f64)) {
        let engine = self.engine();
        for (component, &variable) in field.variables.iter().enumerate() {
            let frame = self.frame(variable);
            for (own, plane) in engine.slab().enumerate() {
                for row in 0..engine.grid().cells[2] {
                    let give = |(cell, value)| take(component, [cell, own, row], value - frame);
                    let values = match field.view {
                        FieldView::Staggered => engine.row(variable, plane, row),
                        FieldView::Precursor => engine.background_row(variable, plane, row),
                        FieldView::Centred => {
                            engine.centred_row(variable, plane, row).enumerate().for_each(give);
                            continue;
                        }
                    };
                    values.iter().copied().enumerate().for_each(give);
                }
            }
        }
    }

    /// Replaces `velocity`, made free of divergence, or `pressure`, with `value(component, cell)`.
    /// The values that [`Dns::get_field`] gives change nothing. Every rank calls it.
    pub fn set_field(
        &mut self,
        field: DnsField,
        value: impl Fn(usize, [usize; 3]) -> f64,
    ) -> Result<()> {
        self.engine().check()?;
        self.engine().require_room(0)?;
        let first = self.engine().slab().start;
        let own = |[cell, plane, row]: [usize; 3]| [cell, plane - first, row];
        match field.name {
            "pressure" => self.engine.set_pressure(|cell| value(0, own(cell))),
            "velocity" => {
                // A change of frame and back rounds, which would restart the time scheme.
                let frame = frame_velocity(self.engine().grid());
                if frame != [0.0; 3] && !self.differs(field, &value) {
                    return Ok(());
                }
                self.engine.set_velocity(|axis, cell| value(axis, own(cell)) + frame[axis])
            }
            name => Err(Error::Field(format!(
                "{name} cannot be set; velocity, which is made free of divergence as a whole, and \
                 pressure can"
            ))),
        }
    }

    fn differs(&self, field: DnsField, value: impl Fn(usize, [usize; 3]) -> f64) -> bool {
        let mut differs = false;
        self.get_field(field, |component, cell, old| differs |= value(component, cell) != old);
        self.engine().ranks().any(differs)
    }

    /// The components of a field at `point(0)`, then those at `point(1)`, and so on. Every rank calls
    /// it, with points of its own.
    pub fn sample(
        &self,
        field: DnsField,
        count: usize,
        point: impl Fn(usize) -> [f64; 3],
    ) -> Result<Vec<f64>> {
        let room = || {
            Ok((filled([0.0; 3], count, "the points")?, filled([0.0; 4], count, "the samples")?))
        };
        let (mut points, mut samples) = self.engine().ranks().agree(room())?;
        let drift = self.drift(0);
        for (index, place) in points.iter_mut().enumerate() {
            let [x, y, z] = point(index);
            *place = [x - drift, y, z];
        }
        self.engine().sample_scattered(
            field.view == FieldView::Precursor,
            &points,
            &mut samples,
        )?;
        let mut values = points.into_flattened();
        values.truncate(count * field.components());
        for (values, sample) in values.chunks_mut(field.components()).zip(samples) {
            for (value, &variable) in values.iter_mut().zip(field.variables) {
                *value = sample[variable as usize] - self.frame(variable);
            }
        }
        Ok(values)
    }

    /// Writes the velocity and pressure for ParaView, whole or not at all. The name should end
    /// with `.vtr`. Every rank calls it.
    pub fn write_vtk(&self, path: impl AsRef<Path>) -> Result<()> {
        write_vtk(self.engine(), path.as_ref())
    }
}
