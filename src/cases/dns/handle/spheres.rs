//! What a host can ask of all the spheres at once.

use super::simulation::Dns;
use crate::dns::SphereState;
use crate::error::{Error, Result};
use crate::options::{quoted, same_name};

type NamedVector = (&'static str, fn(&SphereState) -> [f64; 3]);

const VECTORS: [NamedVector; 5] = [
    ("position", |sphere| sphere.position),
    ("velocity", |sphere| sphere.motion.linear),
    ("angular_velocity", |sphere| sphere.motion.angular),
    ("force", |sphere| sphere.load.linear),
    ("torque", |sphere| sphere.load.angular),
];

impl Dns {
    /// How many resolved spheres the case has, whether or not they have entered.
    pub fn sphere_count(&self) -> usize {
        self.engine.setup().spheres.as_ref().map_or(0, |spheres| spheres.list.len())
    }

    /// Each sphere's `diameter`; or the x, y and z of its `position`, `velocity`,
    /// `angular_velocity`, or the fluid's `force` or `torque` over the last step. Until they enter,
    /// the spheres wait where they will start.
    pub fn spheres(&self, name: &str) -> Result<Vec<f64>> {
        let list = self.engine.setup().spheres.as_ref().map_or(&[][..], |spheres| &spheres.list);
        crate::memory::require(24 * list.len() as u64, "the spheres' values")?;
        if same_name("diameter", name.trim()) {
            return Ok(list.iter().map(|sphere| sphere.diameter).collect());
        }
        let Some((_, vector)) = VECTORS.iter().find(|entry| same_name(entry.0, name.trim())) else {
            let (name, known) = (quoted(name), VECTORS.map(|entry| entry.0).join(", "));
            return Err(Error::Argument(format!(
                "spheres have no {name}; they have diameter, {known}"
            )));
        };
        self.engine.check()?;
        let mut values = Vec::with_capacity(3 * list.len());
        for (index, sphere) in list.iter().enumerate() {
            let waiting = SphereState { position: sphere.position, ..SphereState::default() };
            values.extend(vector(self.engine.spheres().get(index).unwrap_or(&waiting)));
        }
        Ok(values)
    }
}
