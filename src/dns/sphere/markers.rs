//! The markers near one rank's slab, and the force on each.
//!
//! They are sorted into a layer for each plane, which is one thread's work, so no bit depends on
//! the threads. The two layers on either side of a slab's end reach into both slabs. Both ranks
//! build those alike, and add up what each of them interpolates.

use std::collections::BTreeMap;
use std::ops::Range;

use super::layer::{Layer, Placed};
use super::rigid::{Rigid, SphereState, cross, plus};
use super::settings::Spheres;
use super::shell::Shell;
use crate::dns::domain::{Domain, Grid, Plane, X, Y, Z};
use crate::simd::vectorized;

pub struct Markers {
    /// One for each size.
    shells: Vec<Shell>,
    /// Each sphere's place among them.
    sizes: Vec<usize>,
    /// For each sphere near the slab, the force on its markers as the last step left it.
    forces: Vec<Vec<[f64; 3]>>,
    /// For each plane and component, with a halo below and above.
    layers: Vec<[Layer; 3]>,
}

type Values = fn(&mut Layer) -> &mut Vec<f64>;

impl Markers {
    /// What a rank holds if the spheres fill the box evenly, and what a checkpoint takes for a moment.
    pub fn bytes(grid: &Grid, slab: usize, settings: &Spheres) -> [u64; 2] {
        let counts =
            settings.list.iter().map(|it| Shell::size(0.5 * it.diameter, grid.spacing[X]).1);
        let (all, most) = (counts.clone().sum::<usize>() as f64, counts.max().unwrap_or(0) as f64);
        let near = most + all * (slab + 2) as f64 / grid.cells[Y] as f64;
        let vector = size_of::<[f64; 3]>() as f64;
        // Layers grow by doubling, and a checkpoint's record is copied twice.
        [near * (6.0 * Layer::BYTES_PER_NODE as f64 + vector), 3.0 * all * vector]
            .map(|it| it as u64)
    }

    pub fn new(Domain { grid, slab, .. }: &Domain, settings: &Spheres) -> Self {
        let (spacing, mut shells, mut known) = (grid.spacing[X], Vec::new(), BTreeMap::new());
        let sizes = settings.list.iter().map(|sphere| {
            *known.entry(sphere.diameter.to_bits()).or_insert_with(|| {
                let radius = 0.5 * sphere.diameter - settings.retraction * spacing;
                shells.push(Shell::new(radius, spacing));
                shells.len() - 1
            })
        });
        let (sizes, forces) = (sizes.collect(), vec![Vec::new(); settings.list.len()]);
        let layers = (0..slab.len() + 2).map(|_| Default::default()).collect();
        Self { shells, sizes, forces, layers }
    }

    /// Sorts the markers into layers, each with the force that it last had.
    pub fn place(&mut self, domain: &Domain, states: &[SphereState]) {
        let Self { shells, sizes, forces, layers } = self;
        let Domain { grid, slab, team, .. } = domain;
        let planes = grid.cells[Y] as i64;
        let mut crossing = vec![Vec::new(); layers.len()];
        for (number, (state, forces)) in states.iter().zip(forces.iter_mut()).enumerate() {
            let centre = [X, Y, Z].map(|axis| grid.wrapped(state.position, axis));
            let shell = &shells[sizes[number]];
            let sphere = Placed { number, shell, centre, motion: state.motion };
            let ([lowest, highest], mut is_near) = (sphere.planes(grid), false);
            let images: &[i64] = if grid.is_periodic(Y) { &[-planes, 0, planes] } else { &[0] };
            for plane in lowest..=highest {
                let is_inside = grid.is_periodic(Y) || (0..planes).contains(&plane);
                for image in images.iter().filter(|_| is_inside) {
                    let layer = usize::try_from(plane + image + 1 - slab.start as i64).ok();
                    if let Some(spheres) = layer.and_then(|layer| crossing.get_mut(layer)) {
                        spheres.push((sphere, plane));
                        is_near = true;
                    }
                }
            }
            if is_near {
                forces.resize(shell.offsets.len(), [0.0; 3]);
            } else {
                *forces = Vec::new();
            }
        }
        team.each(layers.iter_mut().zip(&crossing), |(layers, spheres)| {
            for (component, layer) in layers.iter_mut().enumerate() {
                layer.clear();
                for (sphere, plane) in spheres {
                    let is_on_wall = component == Y && *plane == 0 && !grid.is_periodic(Y);
                    if !is_on_wall {
                        vectorized(
                            #[inline(always)]
                            || layer.add(grid, (component, *plane), sphere, &forces[sphere.number]),
                        );
                    }
                }
            }
        });
        // A marker that is new to a halo has its force on the neighbouring rank.
        for halo in [0, slab.len() + 1] {
            layers[halo].iter_mut().for_each(|layer| layer.forces.fill(0.0));
        }
        self.sum_across_ends(domain, |layer| &mut layer.forces);
    }

    /// Adds the neighbours' values to those of the layers that reach into their slabs.
    fn sum_across_ends(&mut self, Domain { grid, slab, ranks, .. }: &Domain, values: Values) {
        let unless_wall = |layers: Range<usize>, is_side: bool| {
            if is_side && !grid.is_periodic(Y) { 0..0 } else { layers }
        };
        let ends = [
            unless_wall(0..2, slab.start == 0),
            unless_wall(slab.len()..slab.len() + 2, slab.end == grid.cells[Y]),
        ];
        let [lower, upper]: [Vec<f64>; 2] = ends.clone().map(|end| {
            let layers = self.layers[end].as_flattened_mut().iter_mut();
            layers.flat_map(|layer| values(layer).iter().copied()).collect()
        });
        let (mut from_below, mut from_above) = (lower.clone(), upper.clone());
        ranks.pass_up(&upper, &mut from_below);
        ranks.pass_down(&lower, &mut from_above);
        for (end, theirs) in ends.into_iter().zip([from_below, from_above]) {
            let own = self.layers[end].as_flattened_mut().iter_mut().flat_map(values);
            own.zip(theirs).for_each(|(own, theirs)| *own += theirs);
        }
    }

    /// One pass of direct forcing. `velocity` has no halos.
    pub fn force(&mut self, domain: &Domain, velocity: &mut [[Plane; 3]], dt: f64) {
        domain.team.each(self.layers.iter_mut().enumerate(), |(index, layers)| {
            let planes = [0, 1, 2].map(|level| velocity.get((index + level).checked_sub(2)?));
            for (component, layer) in layers.iter_mut().enumerate() {
                let planes = planes.map(|plane| Some(&*plane?[component]));
                vectorized(
                    #[inline(always)]
                    || layer.interpolate(&domain.grid, planes),
                );
            }
        });
        self.sum_across_ends(domain, |layer| &mut layer.slips);
        domain.team.each(self.layers.iter_mut().flatten(), |layer| layer.correct(dt));
        self.spread(domain, |layer| &layer.slips, 1.0, velocity);
    }

    /// Adds `factor` times the markers' forces to a field that has no halos.
    pub fn spread_forces(&self, domain: &Domain, factor: f64, field: &mut [[Plane; 3]]) {
        self.spread(domain, |layer| &layer.forces, factor, field);
    }

    fn spread(
        &self,
        domain: &Domain,
        values: fn(&Layer) -> &[f64],
        factor: f64,
        field: &mut [[Plane; 3]],
    ) {
        domain.team.each(field.iter_mut().zip(self.layers.windows(3)), |(planes, around)| {
            for (component, plane) in planes.iter_mut().enumerate() {
                for (level, layers) in around.iter().rev().enumerate() {
                    let layer = &layers[component];
                    vectorized(
                        #[inline(always)]
                        || layer.spread(&domain.grid, values(layer), factor, level, plane),
                    );
                }
            }
        });
    }

    /// Shows `visit` the sphere, marker, component and force of each node in some layers.
    fn each_force(layers: &[[Layer; 3]], mut visit: impl FnMut(usize, usize, usize, f64)) {
        for (component, layer) in layers.iter().flat_map(|layers| layers.iter().enumerate()) {
            for (owner, &force) in layer.owners.iter().zip(&layer.forces) {
                visit(owner.sphere as usize, owner.marker as usize, component, force);
            }
        }
    }

    fn own_layers(&self) -> &[[Layer; 3]] {
        &self.layers[1..self.layers.len() - 1]
    }

    /// Keeps the forces for the next placing.
    pub fn keep_forces(&mut self) {
        let Self { forces, layers, .. } = self;
        Self::each_force(layers, |sphere, marker, component, force| {
            forces[sphere][marker][component] = force
        });
    }

    /// Forgets the kept force on each marker of a sphere whose offset `is_chosen`.
    pub fn forget_forces(&mut self, sphere: usize, is_chosen: impl Fn([f64; 3]) -> bool) {
        let markers = self.forces[sphere].iter_mut().zip(&self.shells[self.sizes[sphere]].offsets);
        markers.filter(|(_, offset)| is_chosen(**offset)).for_each(|(force, _)| *force = [0.0; 3]);
    }

    /// The force and the torque that the fluid exerts on each sphere's markers, on every rank.
    pub fn loads(&self, domain: &Domain) -> Vec<Rigid> {
        // Each layer's parts are found by one thread, and then added in order.
        let mut parts = vec![Vec::new(); self.own_layers().len()];
        domain.team.each(parts.iter_mut().zip(self.own_layers()), |(parts, layers)| {
            for (component, layer) in layers.iter().enumerate() {
                let mut forces = layer.forces.iter();
                for owners in layer.owners.chunk_by(|one, other| one.sphere == other.sphere) {
                    let sphere = owners[0].sphere as usize;
                    let (shell, mut sum, mut moment) =
                        (&self.shells[self.sizes[sphere]], 0.0, [0.0; 3]);
                    for (owner, force) in owners.iter().zip(&mut forces) {
                        sum += force;
                        moment = plus(moment, *force, shell.offsets[owner.marker as usize]);
                    }
                    let mut unit = [0.0; 3];
                    unit[component] = -shell.volume;
                    let linear = unit.map(|part| part * sum);
                    parts.push((sphere, Rigid { linear, angular: cross(moment, unit) }));
                }
            }
        });
        let mut loads = vec![Rigid::default(); self.sizes.len()];
        parts.into_iter().flatten().for_each(|(sphere, part)| loads[sphere].add(part, [1.0; 2]));
        domain.ranks.sum(bytemuck::cast_slice_mut(&mut loads));
        loads
    }

    fn counts(&self) -> impl Iterator<Item = usize> {
        self.sizes.iter().map(|&size| self.shells[size].offsets.len())
    }

    /// The markers of all spheres.
    pub fn count(&self) -> usize {
        self.counts().sum()
    }

    /// The force on every marker, sphere by sphere, on every rank.
    pub fn saved(&self, domain: &Domain) -> Vec<f64> {
        let first = |sum: &mut usize, count| Some(std::mem::replace(sum, *sum + count));
        let firsts: Vec<_> = self.counts().scan(0, first).collect();
        let mut all = vec![0.0; 3 * self.count()];
        Self::each_force(self.own_layers(), |sphere, marker, component, force| {
            all[3 * (firsts[sphere] + marker) + component] = force
        });
        domain.ranks.sum(&mut all);
        all
    }

    /// Keeps what [`Self::saved`] gave, for the next placing.
    pub fn restore(&mut self, mut all: &[[f64; 3]]) {
        let own = |count: usize| all.split_off(..count).unwrap_or_default().to_vec();
        self.forces = self.counts().map(own).collect();
    }
}
