//! The fluctuations and the dissipation rate, from whichever columns a profile has.

use super::curve::{MonotoneCurve, Points};
use super::gather::{Column, Tables};
use super::geometry::Geometry;
use super::shape::Fluctuations;
use super::units::WallUnits;
use crate::io::Result;
use crate::physics::turbulence::C_MU;

/// A value of the wrong sign within this share of its column's largest is round-off.
const ROUND_OFF: f64 = 1e-6;

/// Turns columns into points off the wall, in wall units.
pub struct Reducer<'a> {
    pub tables: Tables<'a>,
    pub geometry: Geometry,
    /// Those of the tables: ones if they are in wall units already.
    pub units: WallUnits,
    /// Whether the table of the mean velocity has y+.
    pub in_wall_units: bool,
}

impl Reducer<'_> {
    /// `parity` is −1 for a quantity that changes sign at the centre.
    pub fn points(&self, column: &Column, unit: f64, parity: f64) -> Result<Points> {
        let points = self.geometry.fold(&column.points, parity);
        let reach = points.last().map_or(0.0, |last| last.0 / self.geometry.half_height());
        let span = column.points[column.points.len() - 1].0 - column.points[0].0;
        if column.in_wall_units != self.in_wall_units
            || reach < 0.8
            || span > 2.2 * self.geometry.half_height()
        {
            let cause = "its wall distances do not cover the same channel as the mean velocity's";
            return Err(column.refuse_table(cause));
        }
        Ok(points.iter().map(|&(y, value)| (y / self.units.length(), value / unit)).collect())
    }

    /// A quantity that is never negative. A sink may be stored negative throughout, as in a budget.
    fn magnitude(&self, key: &str, unit: f64) -> Result<Option<Points>> {
        let Some(mut column) = self.tables.find(key)? else { return Ok(None) };
        let negatives = column.points.iter().filter(|point| point.1 < 0.0).count();
        let sign = if key == "epsilon" && 2 * negatives > column.points.len() { -1.0 } else { 1.0 };
        let largest = column.points.iter().fold(0.0, |size: f64, point| size.max(point.1.abs()));
        let wrong = column.points.iter().position(|point| sign * point.1 < -ROUND_OFF * largest);
        if let Some(point) = wrong {
            let cause = format!("has {}, which has the wrong sign", column.points[point].1);
            return Err(column.refuse(point, &cause));
        }
        column.points.iter_mut().for_each(|point| point.1 = (sign * point.1).max(0.0));
        self.points(&column, unit, 1.0).map(Some)
    }

    fn rms(&self, variance: &str, rms: &str) -> Result<Option<Points>> {
        let from_variance = self.magnitude(variance, self.units.velocity.powi(2))?;
        match from_variance.filter(|_| !self.tables.mapping.has(rms)) {
            Some(points) => Ok(Some(mapped(points, |_, variance| variance.sqrt()))),
            None => self.magnitude(rms, self.units.velocity),
        }
    }

    /// The stresses where all three are given, unless the case maps k.
    pub fn fluctuations(&self, velocity: &Points) -> Result<Fluctuations> {
        let energy = self.units.velocity.powi(2);
        if !self.tables.mapping.has("k")
            && let Some(along) = self.rms("uu", "u_rms")?
            && let Some(across) = self.rms("vv", "v_rms")?
            && let Some(spanwise) = self.rms("ww", "w_rms")?
        {
            let uv =
                self.tables.find("uv")?.map(|uv| self.points(&uv, energy, -1.0)).transpose()?;
            // Tables give uv or −uv, for either wall. In a channel it carries momentum to the wall.
            let uv = uv.map(|uv| {
                let sum = |points: &Points| points.iter().map(|point| point.1).sum::<f64>();
                let sign = -(sum(&uv) * sum(velocity)).signum();
                mapped(uv, |_, uv| sign * uv)
            });
            return Ok(Fluctuations::Stresses([along, across, spanwise], uv));
        }
        let lacking = || self.tables.lacks("k, nor all of uu, vv and ww, nor their rms values");
        let k = self.magnitude("k", energy)?.ok_or_else(lacking)?;
        Ok(Fluctuations::Isotropic(mapped(k, |_, k| (k / 1.5).sqrt())))
    }

    /// ε before ω, unless the case maps ω.
    pub fn epsilon(&self, fluctuations: &Fluctuations) -> Result<Points> {
        let rms = match fluctuations {
            Fluctuations::Isotropic(rms) => [rms; 3],
            Fluctuations::Stresses(rms, _) => rms.each_ref(),
        };
        let rms = rms.map(|points| MonotoneCurve::new(points.clone()));
        let k = |y: f64| 0.5 * rms.iter().map(|rms| rms.at(y).powi(2)).sum::<f64>();

        let (rate, energy) = (self.units.time().recip(), self.units.velocity.powi(2));
        let epsilon = if !self.tables.mapping.has("omega")
            && let Some(epsilon) = self.magnitude("epsilon", energy * rate)?
        {
            epsilon
        } else {
            let omega = self.magnitude("omega", rate)?;
            let omega = omega.ok_or_else(|| self.tables.lacks("epsilon or omega"))?;
            mapped(omega, |y, omega| C_MU * k(y) * omega)
        };
        match epsilon.iter().find(|&&(y, epsilon)| epsilon == 0.0 && k(y) > 0.0) {
            Some((y, _)) => {
                Err(self.tables.lacks(&format!("dissipation at y+ {y:.4}, where k is not 0")))
            }
            None => Ok(epsilon),
        }
    }
}

fn mapped(points: Points, change: impl Fn(f64, f64) -> f64) -> Points {
    points.into_iter().map(|(y, value)| (y, change(y, value))).collect()
}
