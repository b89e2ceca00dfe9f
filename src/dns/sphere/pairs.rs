//! Finding the spheres that are near each other or near a wall, at a cost that is linear in their
//! number.

use super::rigid::dot;
use crate::dns::domain::{Boundaries, Grid, X, Y, Z};

/// What a sphere is near to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Partner {
    Floor,
    Ceiling,
    Sphere(usize),
}

/// A sphere, and a wall or a later sphere.
pub type SpherePair = (usize, Partner);

/// Where the spheres are.
pub struct Arrangement<'a> {
    pub grid: &'a Grid,
    pub radii: &'a [f64],
    pub centres: Vec<[f64; 3]>,
}

impl Arrangement<'_> {
    /// From one point to the nearest image of another.
    fn separation(&self, from: [f64; 3], to: [f64; 3]) -> [f64; 3] {
        [X, Y, Z].map(|axis| {
            let (apart, side) = (to[axis] - from[axis], self.grid.size[axis]);
            if self.grid.is_periodic(axis) { apart - side * (apart / side).round() } else { apart }
        })
    }

    /// The distance from a point to a partner's surface, and the unit vector towards it.
    pub fn towards(&self, point: [f64; 3], partner: Partner) -> (f64, [f64; 3]) {
        match partner {
            Partner::Floor => (point[Y], [0.0, -1.0, 0.0]),
            Partner::Ceiling => (self.grid.size[Y] - point[Y], [0.0, 1.0, 0.0]),
            Partner::Sphere(other) => {
                let apart = self.separation(point, self.centres[other]);
                let distance = dot(apart, apart).sqrt();
                let normal = if distance > 0.0 {
                    apart.map(|part| part / distance)
                } else {
                    [1.0, 0.0, 0.0]
                };
                (distance - self.radii[other], normal)
            }
        }
    }

    /// The gap between a pair's surfaces, and the unit vector from the sphere to its partner.
    pub fn gap(&self, (sphere, partner): SpherePair) -> (f64, [f64; 3]) {
        let (distance, normal) = self.towards(self.centres[sphere], partner);
        (distance - self.radii[sphere], normal)
    }

    /// Those with a gap below `widest`, in order.
    pub fn pairs(&self, widest: f64) -> Vec<SpherePair> {
        let (grid, count) = (self.grid, self.centres.len());
        let reach = widest + 2.0 * self.radii.iter().copied().fold(0.0, f64::max);
        // Boxes are no smaller than the reach, nor many more than the spheres.
        let side = reach.max(0.5 * (grid.size.iter().product::<f64>() / count as f64).cbrt());
        let boxes = grid.size.map(|size| ((size / side) as usize).max(1));
        let box_of = |sphere: usize| {
            [X, Y, Z].map(|axis| {
                let share = grid.wrapped(self.centres[sphere], axis) / grid.size[axis];
                ((share * boxes[axis] as f64) as usize).min(boxes[axis] - 1)
            })
        };
        let number = |[x, y, z]: [usize; 3]| (z * boxes[Y] + y) * boxes[X] + x;
        // Each box has a chain of its spheres, from the last to the first.
        let (mut last, mut before) =
            (vec![None; boxes.iter().product()], Vec::with_capacity(count));
        (0..count).for_each(|sphere| before.push(last[number(box_of(sphere))].replace(sphere)));

        let has_walls = matches!(grid.boundaries, Boundaries::Channel { .. });
        let mut pairs = Vec::new();
        for sphere in 0..count {
            let own = box_of(sphere);
            let around = |axis: usize| {
                (0..boxes[axis].min(3))
                    .map(move |at| (own[axis] + boxes[axis] + at - 1) % boxes[axis])
            };
            let near = around(X)
                .flat_map(|x| around(Y).flat_map(move |y| around(Z).map(move |z| [x, y, z])))
                .flat_map(|near| {
                    let chain = std::iter::successors(last[number(near)], |&other| before[other]);
                    chain.take_while(|&other| other > sphere).map(Partner::Sphere)
                });
            let walls = [Partner::Floor, Partner::Ceiling].into_iter().filter(|_| has_walls);
            let candidates = walls.chain(near).map(|partner| (sphere, partner));
            pairs.extend(candidates.filter(|&pair| self.gap(pair).0 < widest));
        }
        pairs.sort_unstable();
        pairs
    }
}
