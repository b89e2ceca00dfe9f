//! Holding a profile against what every channel flow obeys, to find a column that was misread.
//!
//! The bounds are wide enough for two-equation models, wall functions and open channels. They were
//! tried on DNS at Re_τ 180 and 590, and on k-ω and k-ε solutions up to Re_τ 5000.

use super::curve::Points;
use super::friction::{DISAGREEMENT, WallFit, differ, law_of_the_wall};
use super::reading::Reading;
use super::shape::{HalfChannel, Station};
use crate::io::rounded_text;
use crate::physics::wall_layer::VON_KARMAN;

/// Between these shares of the half-height, the flow depends little on the Reynolds number.
const OUTER_LAYER: (f64, f64) = (0.3, 0.8);
/// There, each normal stress lies within a factor of [`STRESS_FACTOR`] of these, in wall units.
const OUTER_STRESSES: [f64; 3] = [1.5, 0.75, 0.85];
const OUTER_K: f64 = 1.6;
const STRESS_FACTOR: f64 = 2.5;
const TAKEN: &str = "the profile's last row is taken as the centre, but";

/// A profile in wall units, with the rows that its checks need.
pub struct Checks<'a> {
    pub shape: &'a HalfChannel,
    pub height: f64,
    pub velocity: &'a Points,
    pub uv: Option<&'a Points>,
    pub reading: &'a Reading,
    pub has_free_surface: bool,
    /// Whether the case asks for k, whatever stresses there are.
    pub is_k_chosen: bool,
}

impl Checks<'_> {
    /// Why the flow is plainly no channel's, if it is not.
    pub fn refusal(&self) -> Option<String> {
        (self.ends_in_uniform_flow() && self.ends_in_quiet_flow()).then(|| {
            "this is no channel: U is constant and k vanishes over the last rows, as outside a \
             boundary layer. To treat the layer as half a channel, cut the table inside its edge"
                .into()
        })
    }

    /// What looks wrong, though a flow could have it.
    pub fn doubts(&self) -> Vec<String> {
        let mut doubts = Vec::from_iter(self.law_of_the_wall());
        doubts.extend(self.levels());
        let others = [
            self.anisotropy(),
            self.momentum(),
            self.dissipation(),
            self.shear_at_centre(),
            self.centre(),
        ];
        doubts.extend(others.into_iter().flatten());
        let fell_back_on_k = !self.shape.has_stresses && !self.is_k_chosen;
        if let Some(unused) = self.reading.unused_list().filter(|_| fell_back_on_k) {
            doubts.push(format!(
                "the profile uses k alone, although it seems to have stresses in {unused}; to use \
                 them, name uu, vv and ww under [flow.columns]"
            ));
        }
        doubts
    }

    /// At this share of the half-height.
    fn at(&self, outer: f64) -> Station {
        self.shape.at(outer * self.height, self.height)
    }

    /// The mean over the outer layer of a function of the share and of the flow.
    fn outer_mean(&self, of: impl Fn(f64, Station) -> f64) -> f64 {
        let (start, end) = OUTER_LAYER;
        let places = (0..50).map(|cell| start + (end - start) * (f64::from(cell) + 0.5) / 50.0);
        places.map(|outer| of(outer, self.at(outer))).sum::<f64>() / 50.0
    }

    fn column(&self, keys: &[&str]) -> String {
        self.reading.column(keys).unwrap_or_default()
    }

    fn law_of_the_wall(&self) -> Option<String> {
        let (centre, usual) = (self.at(1.0).velocity.abs(), law_of_the_wall(self.height));
        let column = self.column(&["u"]);
        let advice = "check its units, flow.kinematic_viscosity and flow.friction_velocity";
        match WallFit::new(self.velocity, self.height, 1.0).log_layer {
            _ if !(0.7..1.5).contains(&(centre / usual)) => Some(format!(
                "{column} gives U+ {centre:.3} at Re_τ {:.0}, where a smooth wall has about \
                 {usual:.0}: {advice}",
                self.height
            )),
            Some(friction) if differ(friction, 1.0, DISAGREEMENT) => Some(format!(
                "the log layer of {column} implies {friction:.2} times the friction velocity in \
                 use, if the wall is smooth: {advice}"
            )),
            _ => None,
        }
    }

    fn levels(&self) -> Vec<String> {
        let doubt = |keys: &[&str], found: f64, usual: f64| {
            differ(found, usual, STRESS_FACTOR).then(|| {
                let found = rounded_text(found, 3);
                format!(
                    "{} gives {}+ {found} in the outer layer, where a channel has about \
                     {usual}: check its units",
                    self.column(keys),
                    keys[0]
                )
            })
        };
        if !self.shape.has_stresses {
            return Vec::from_iter(doubt(&["k"], self.outer_mean(|_, flow| flow.k()), OUTER_K));
        }
        let keys = [["uu", "u_rms"], ["vv", "v_rms"], ["ww", "w_rms"]];
        let stress = |axis: usize| self.outer_mean(|_, flow| flow.rms[axis].powi(2));
        (0..3).filter_map(|axis| doubt(&keys[axis], stress(axis), OUTER_STRESSES[axis])).collect()
    }

    /// A wall damps the fluctuations normal to it more than the others.
    fn anisotropy(&self) -> Option<String> {
        let y = self.velocity.iter().map(|point| point.0).find(|&y| y >= 10.0)?;
        let [along, normal, across] = self.at(y / self.height).rms;
        let column = self.reading.column(&["vv", "v_rms"]).filter(|_| y < 0.3 * self.height)?;
        if !differ(normal, along, 1.01) {
            return Some(format!(
                "{column} equals the streamwise stress, as an eddy viscosity makes it. That is no \
                 better than k alone, which overstates the wall-normal fluctuations next to a wall"
            ));
        }
        (normal > 1.1 * along.min(across)).then(|| {
            format!(
                "{column} is taken as the wall-normal stress, but at y+ {y:.0} it is not the least \
                 of the three: check the axes, or the order of the tensor"
            )
        })
    }

    /// The viscous and the Reynolds shear stress add up to `1 − y/h`.
    fn momentum(&self) -> Option<String> {
        let column = self.reading.column(&["uv"])?;
        let (start, end) = OUTER_LAYER;
        let rise = self.at(end).velocity.abs() - self.at(start).velocity.abs();
        let viscous = rise / ((end - start) * self.height);
        let turbulent = self.outer_mean(|_, flow| (flow.shear * flow.rms[0]).abs());
        let ratio = (viscous + turbulent) / self.outer_mean(|outer, _| 1.0 - outer);
        differ(ratio, 1.0, 1.25).then(|| {
            format!(
                "with {column}, the shear stress is {ratio:.2} of the 1 − y/h that the momentum \
                 balance demands: check its units, the friction velocity and the place of the centre"
            )
        })
    }

    /// Away from the wall, dissipation nearly balances the production `(1 − y/h)/(κ y)`.
    fn dissipation(&self) -> Option<String> {
        let production =
            self.outer_mean(|outer, _| (1.0 - outer) / (VON_KARMAN * outer * self.height));
        let ratio = self.outer_mean(|_, flow| flow.epsilon) / production;
        (!(0.4..4.0).contains(&ratio)).then(|| {
            format!(
                "{} gives a dissipation of {} times the production in the outer layer, \
                 where the two nearly balance: check its units, and that it is not a subgrid part",
                self.column(&["epsilon", "omega"]),
                rounded_text(ratio, 2)
            )
        })
    }

    /// Neither a centre nor a free surface has any.
    fn shear_at_centre(&self) -> Option<String> {
        let (y, uv) = *self.uv?.last()?;
        (y > 0.99 * self.height && uv.abs() > 0.1)
            .then(|| format!("{TAKEN} {} still has shear there", self.column(&["uv"])))
    }

    /// At the centre, the velocity has just levelled off and the flow is still turbulent.
    fn centre(&self) -> Option<String> {
        if self.has_free_surface {
            return None;
        }
        // About a true centre, dU+/d ln y is 12 times the distance from it in half-heights.
        if let [.., (near, slower), (far, faster)] = self.velocity[..]
            && far > 0.99 * self.height
            && far < 1.25 * near
            && (faster.abs() - slower.abs()) / (far / near).ln()
                > f64::min(2.0, 1.0 + 12.0 * (1.0 - near / far))
        {
            return Some(format!("{TAKEN} U still rises there, in {}", self.column(&["u"])));
        }
        let sign = if self.ends_in_uniform_flow() {
            format!("{} is constant", self.column(&["u"]))
        } else if self.ends_in_quiet_flow() {
            format!("{} vanishes", self.column(&["k", "uu", "u_rms"]))
        } else {
            return None;
        };
        Some(format!("{TAKEN} {sign} there, as outside a boundary layer: this may be no channel"))
    }

    /// In a channel, U gains 2% or more over the last 30% of the way.
    fn ends_in_uniform_flow(&self) -> bool {
        let [inside, centre] = [0.7, 1.0].map(|outer| self.at(outer).velocity.abs());
        inside > 0.997 * centre
    }

    /// In a channel, k at the centre is over a tenth of its peak.
    fn ends_in_quiet_flow(&self) -> bool {
        let peak =
            self.velocity.iter().map(|row| self.at(row.0 / self.height).k()).fold(0.0, f64::max);
        self.at(1.0).k() < 0.05 * peak
    }
}
