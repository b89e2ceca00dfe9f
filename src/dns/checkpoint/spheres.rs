//! The spheres' records. One sphere needs only `sphere` and `markers`, as the first release wrote.

use std::io;

use bytemuck::{cast_slice, try_cast_slice};

use super::header::damaged;
use crate::dns::domain::Domain;
use crate::dns::mobility::Mobility;
use crate::dns::sphere::{ImmersedSpheres, Rigid, Sphere, Spheres};

/// For each sphere: the diameter, the position, whether it is free, the density ratio, gravity,
/// whether its first motion is given, and that motion.
type Listed = [f64; 16];
pub const LIST: &str = "sphere_list";

pub fn listed(settings: &Spheres) -> Vec<f64> {
    let row = |&Sphere { diameter, position, mobility, motion }: &Sphere| {
        let (free, gravity) = match mobility {
            Mobility::Fixed => ([0.0; 2], [0.0; 3]),
            Mobility::Free { density_ratio, gravity } => ([1.0, density_ratio], gravity),
        };
        let Rigid { linear, angular } = motion.unwrap_or_default();
        let is_given = f64::from(motion.is_some());
        [&[diameter][..], &position, &free, &gravity, &[is_given], &linear, &angular].concat()
    };
    settings.list.iter().flat_map(row).collect()
}

pub fn list(numbers: Option<&[f64]>) -> io::Result<Vec<Sphere>> {
    let rows = numbers.and_then(|numbers| try_cast_slice::<_, Listed>(numbers).ok());
    let rows =
        rows.filter(|rows| !rows.is_empty()).ok_or_else(|| damaged("it lacks its spheres"))?;
    let sphere = |row: &Listed| {
        let vector = |first: usize| [row[first], row[first + 1], row[first + 2]];
        let free = Mobility::Free { density_ratio: row[5], gravity: vector(6) };
        Sphere {
            diameter: row[0],
            position: vector(1),
            mobility: if row[4] == 0.0 { Mobility::Fixed } else { free },
            motion: (row[9] != 0.0).then(|| Rigid { linear: vector(10), angular: vector(13) }),
        }
    };
    Ok(rows.iter().map(sphere).collect())
}

/// Every rank calls it.
pub fn records(domain: &Domain, spheres: &ImmersedSpheres) -> [(&'static str, Vec<f64>); 4] {
    let contacts = spheres.collisions.as_ref().map(|it| it.saved()).unwrap_or_default();
    [
        ("sphere", cast_slice(&spheres.states).into()),
        ("markers", spheres.markers.saved(domain)),
        ("sphere_accelerations", cast_slice(&spheres.accelerations).into()),
        ("contacts", contacts.into_flattened()),
    ]
}

/// `saved` gives a record whose numbers are all finite. The markers are then to be placed.
pub fn restore<'a>(
    spheres: &mut ImmersedSpheres,
    saved: impl Fn(&str) -> Option<&'a [f64]>,
) -> io::Result<()> {
    fn items<T: bytemuck::Pod>(numbers: Option<&[f64]>, count: usize) -> Option<&[T]> {
        try_cast_slice(numbers?).ok().filter(|items| items.len() == count)
    }
    let (count, lacks) = (spheres.states.len(), |name| damaged(format!("it lacks its {name}")));
    spheres.states = items(saved("sphere"), count).ok_or_else(|| lacks("sphere"))?.into();
    let forces = items(saved("markers"), spheres.markers.count());
    spheres.markers.restore(forces.ok_or_else(|| lacks("markers"))?);
    if let numbers @ Some(_) = saved("sphere_accelerations") {
        spheres.accelerations = items(numbers, count).ok_or_else(|| lacks("accelerations"))?.into();
    }
    if let Some(collisions) = &mut spheres.collisions {
        let contacts = saved("contacts").and_then(|numbers| try_cast_slice(numbers).ok());
        collisions.restore(contacts.ok_or_else(|| lacks("contacts"))?);
    }
    Ok(())
}
