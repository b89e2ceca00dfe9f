//! Turning a table's columns into points off the wall, in wall units.

use super::curve::Points;
use super::friction::{CLEAR_DISAGREEMENT, WallFit, differ, law_of_the_wall};
use super::gather::{Column, Origin};
use super::geometry::{Geometry, REYNOLDS_RANGE};
use super::hints::Hints;
use super::mapping::powers;
use super::units::{System, WallUnits};
use crate::io::{Error, Result, rounded_text};

pub struct Reducer<'a> {
    /// In the coordinate of the mean velocity's table.
    pub geometry: Geometry,
    /// Known if the hints have the viscosity, and they or the tables give the friction velocity.
    pub units: Option<WallUnits>,
    /// That of a column whose heading has no unit.
    system: System,
    /// One wall unit in the coordinate of the geometry.
    pub length: f64,
    /// The columns that it has reduced, and their coordinates.
    pub used: Vec<Origin<'a>>,
}

impl<'a> Reducer<'a> {
    /// Finds the wall, the centre and the units from the mean velocity.
    pub fn new(velocity: &Column<'a>, hints: &Hints) -> Result<Self> {
        let mut geometry = Geometry::new(velocity, hints.has_free_surface)?;
        let unstated = if hints.viscosity.is_some() { System::Si } else { System::Wall };
        let system = velocity.values.system.or(velocity.coordinate.system).unwrap_or(unstated);
        let points = geometry.fold(&velocity.points, 1.0);
        if points.is_empty() {
            return Err(velocity.refuse_table("it has no row between the wall and the centre"));
        }
        let fit = |viscosity| WallFit::new(&points, geometry.half_height(), viscosity);
        let (fit, measured) = match (system, velocity.coordinate.system.unwrap_or(system)) {
            (System::Si, System::Si) => {
                let fit = hints.viscosity.map(fit);
                (fit, fit.map(|fit| fit.first_row))
            }
            (System::Si, System::Wall) => {
                (None, Some(points[0].1.abs() / law_of_the_wall(points[0].0)))
            }
            (System::Wall, System::Wall) => (Some(fit(1.0)), None),
            (System::Wall, System::Si) => (None, None),
        };
        geometry.ignored = fit.and_then(|fit| fit.interpolated).unwrap_or(0.0);
        let units = hints.viscosity.and_then(|viscosity| {
            Some(WallUnits { velocity: hints.friction_velocity.or(measured)?, viscosity })
        });
        let mut reducer = Self { geometry, units, system, length: 1.0, used: Vec::new() };
        reducer.length = reducer.unit(velocity.coordinate)?;
        reducer.unit(velocity.values)?;
        reducer.check_height(velocity)?;
        if let Some((WallFit { first_row, log_layer: Some(outer), .. }, _)) = fit.zip(measured)
            && hints.friction_velocity.is_none()
            && differ(first_row, outer, CLEAR_DISAGREEMENT)
        {
            let [first_row, outer] = [first_row, outer].map(|speed| rounded_text(speed, 3));
            return Err(velocity.refuse_table(format!(
                "by the law of the wall, {} has a friction velocity of {first_row} m/s at its \
                 first row, but {outer} m/s in the log layer. Check flow.kinematic_viscosity, and \
                 remove any rows inside a wall function's first cell, or give flow.friction_velocity",
                velocity.values.describe()
            )));
        }
        Ok(reducer)
    }

    /// The friction Reynolds number.
    pub fn height(&self) -> f64 {
        self.geometry.half_height() / self.length
    }

    fn check_height(&self, velocity: &Column) -> Result<()> {
        let (height, (least, most)) = (self.height(), REYNOLDS_RANGE);
        if (least..=most).contains(&height) {
            return Ok(());
        }
        Err(velocity.refuse_table(if height > most {
            format!(
                "the centre lies at y+ {height:.3e}, and the limit on Re_τ is {most:e}; if the flow \
                 is not that large, check the units of the table and of flow.kinematic_viscosity"
            )
        } else {
            format!(
                "the centre lies at y+ {height:.3}, and the least Re_τ is {least}; a table in metres \
                 or outer units needs the right flow.kinematic_viscosity"
            )
        }))
    }

    pub fn system_of(&self, origin: Origin) -> System {
        origin.system.unwrap_or(self.system)
    }

    /// One wall unit, in the units of a column.
    fn unit(&self, origin: Origin) -> Result<f64> {
        let units = match self.system_of(origin) {
            System::Wall => Some(WallUnits::ONE),
            System::Si => self.units,
        };
        units.map(|units| units.of(powers(origin.key))).ok_or_else(|| {
            let needs = match self.system {
                System::Wall => {
                    "but the mean velocity is in wall units; convert it, or give \
                     flow.kinematic_viscosity and flow.friction_velocity"
                }
                System::Si => "so the case needs flow.kinematic_viscosity",
            };
            let cause = format!("{} gives {} in SI units, {needs}", origin.describe(), origin.key);
            Error::in_file(&origin.table.path, cause)
        })
    }

    /// The points of a column that is only looked at. `parity` is −1 for a quantity that changes
    /// sign at the centre.
    pub fn peek(&self, column: &Column, parity: f64) -> Result<Points> {
        let (stretch, unit) =
            (self.length / self.unit(column.coordinate)?, self.unit(column.values)?);
        let placed: Points = column.points.iter().map(|&(y, value)| (y * stretch, value)).collect();
        let (points, height) = (self.geometry.fold(&placed, parity), self.geometry.half_height());
        let reach = points.last().map_or(0.0, |last| last.0 / height);
        if reach < 0.8 || placed[placed.len() - 1].0 - placed[0].0 > 2.2 * height {
            let cause = "its wall distances do not cover the same channel as the mean velocity's";
            return Err(column.refuse_table(cause));
        }
        Ok(points.iter().map(|&(y, value)| (y / self.length, value / unit)).collect())
    }

    /// The same for one that the profile is made of.
    pub fn points(&mut self, column: &Column<'a>, parity: f64) -> Result<Points> {
        for origin in [column.coordinate, column.values] {
            if !self
                .used
                .iter()
                .any(|it| it.is_at(origin.table, origin.index) && it.key == origin.key)
            {
                self.used.push(origin);
            }
        }
        self.peek(column, parity)
    }
}
