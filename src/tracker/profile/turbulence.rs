//! The fluctuations and the dissipation rate, from whichever columns a profile has.

use super::curve::{MonotoneCurve, Points};
use super::friction::differ;
use super::gather::{Column, Tables};
use super::reducer::Reducer;
use super::shape::Fluctuations;
use crate::io::Result;
use crate::physics::turbulence::C_MU;

/// A value of the wrong sign within this share of its column's largest is round-off.
const ROUND_OFF: f64 = 1e-6;
/// The keys of each normal stress and of its root.
const NORMAL_STRESSES: [[&str; 2]; 3] = [["uu", "u_rms"], ["vv", "v_rms"], ["ww", "w_rms"]];

pub struct TurbulenceReader<'a, 'b> {
    pub tables: &'a Tables<'a>,
    pub reducer: &'b mut Reducer<'a>,
    pub warnings: &'b mut Vec<String>,
}

impl<'a> TurbulenceReader<'a, '_> {
    /// A quantity that is never negative. A sink may be stored negative throughout, as in a budget.
    fn magnitude(&self, key: &'static str) -> Result<Option<Column<'a>>> {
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
        Ok(Some(column))
    }

    /// The same as points, or the error that the profile `lacks` something.
    fn take(&mut self, key: &'static str, lacks: &str) -> Result<Points> {
        let column = self.magnitude(key)?.ok_or_else(|| self.tables.lacks(lacks))?;
        self.reducer.points(&column, 1.0)
    }

    /// Which column gives each normal stress, if all three are given and the case does not map k.
    fn stress_keys(&self) -> Option<[&'static str; 3]> {
        let tables = self.tables;
        let [along, across, spanwise] = NORMAL_STRESSES.map(|[variance, rms]| {
            // Beside resolved rms values, a variance is the subgrid model's.
            let prefers_rms = tables.mapping.has(rms)
                || !tables.mapping.has(variance)
                    && tables.is_resolved(rms)
                    && !tables.is_resolved(variance);
            [variance, rms].into_iter().skip(prefers_rms.into()).find(|key| tables.has(key))
        });
        Some([along?, across?, spanwise?]).filter(|_| !tables.mapping.has("k"))
    }

    /// The stresses where they are known, and otherwise k.
    pub fn fluctuations(&mut self, velocity: &Points) -> Result<Fluctuations> {
        if let Some(keys) = self.stress_keys() {
            let before = self.reducer.used.len();
            let [along, across, spanwise] = keys.map(|key| {
                let points = self.take(key, key)?;
                Ok::<_, crate::io::Error>(if key.ends_with("rms") {
                    points
                } else {
                    mapped(points, |_, it| it.sqrt())
                })
            });
            let rms = [along?, across?, spanwise?];
            if self.outranks_k(&rms, keys[0]) {
                return Ok(Fluctuations::Stresses(rms, self.shear(velocity)?));
            }
            self.reducer.used.truncate(before);
        }
        let k = self.take("k", "k, nor all of uu, vv and ww, nor their rms values")?;
        Ok(Fluctuations::Isotropic(mapped(k, |_, k| (k / 1.5).sqrt())))
    }

    /// Holds the stresses against a column of k, if there is one. They lose only if they are the
    /// small resolved part of a RANS run.
    fn outranks_k(&mut self, rms: &[Points; 3], key: &str) -> bool {
        let Ok(Some(column)) = self.magnitude("k") else { return true };
        let Ok(k) = self.reducer.peek(&column, 1.0) else { return true };
        let of_stresses = energy(rms.each_ref());
        let (stated, summed): (f64, f64) =
            (k.iter().map(|point| point.1).sum(), k.iter().map(|point| of_stresses(point.0)).sum());
        let is_resolved = self.tables.is_resolved(key);
        let (ratio, column) = (summed / stated, column.values.describe());
        if is_resolved && summed < 0.5 * stated && !self.tables.mapping.has(key) {
            self.warnings.push(format!(
                "the resolved stresses hold {ratio:.2} of the energy in {column}, so k is used; \
                 add the two if both count"
            ));
            return false;
        }
        if !is_resolved && differ(summed, stated, 1.15) {
            self.warnings.push(format!(
                "half the sum of the normal stresses is {ratio:.2} times k in {column}, and should \
                 equal it: check that they are variances, in the same units"
            ));
        }
        true
    }

    /// Tables give uv or −uv, for either wall. In a channel it carries momentum to the wall.
    fn shear(&mut self, velocity: &Points) -> Result<Option<Points>> {
        let Some(column) = self.tables.find("uv")? else { return Ok(None) };
        let uv = self.reducer.points(&column, -1.0)?;
        let sum = |points: &Points| points.iter().map(|point| point.1).sum::<f64>();
        let sign = -(sum(&uv) * sum(velocity)).signum();
        Ok(Some(mapped(uv, |_, uv| sign * uv)))
    }

    /// ε before ω, unless the case maps ω.
    pub fn epsilon(&mut self, fluctuations: &Fluctuations) -> Result<Points> {
        let k = energy(fluctuations.rms());
        let epsilon = if !self.tables.mapping.has("omega") && self.tables.has("epsilon") {
            self.take("epsilon", "epsilon")?
        } else {
            mapped(self.take("omega", "epsilon or omega")?, |y, omega| C_MU * k(y) * omega)
        };
        match epsilon.iter().find(|&&(y, epsilon)| epsilon == 0.0 && k(y) > 0.0) {
            Some((y, _)) => {
                Err(self.tables.lacks(&format!("dissipation at y+ {y:.4}, where k is not 0")))
            }
            None => Ok(epsilon),
        }
    }
}

/// k at any distance from the wall.
fn energy(rms: [&Points; 3]) -> impl Fn(f64) -> f64 + use<> {
    let rms = rms.map(|points| MonotoneCurve::new(points.clone()));
    move |y| 0.5 * rms.iter().map(|rms| rms.at(y).powi(2)).sum::<f64>()
}

fn mapped(points: Points, change: impl Fn(f64, f64) -> f64) -> Points {
    points.into_iter().map(|(y, value)| (y, change(y, value))).collect()
}
