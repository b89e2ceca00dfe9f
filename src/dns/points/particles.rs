//! The point particles that one rank holds.

use bytemuck::cast_slice;

use super::interpolation::Interpolator;
use super::migration::{gather, migrate};
use super::motion::PredictorCorrector;
use super::point::Point;
use super::settings::PointSettings;
use crate::dns::domain::{Domain, Grid, Z};
use crate::dns::flow::Flow;
use crate::error::Result;

/// The particles that a thread takes at a time.
const CHUNK: usize = 512;
/// So often they are put in the order of their cells, in which they share what the cache holds.
const STEPS_BETWEEN_SORTS: u64 = 16;
/// Particles that leave a rank are copied to lists, which grow by doubling.
const COPIES: u64 = 2;

pub struct PointParticles {
    settings: PointSettings,
    /// For each species.
    schemes: Vec<Option<PredictorCorrector>>,
    interpolator: Interpolator,
    pub points: Vec<Point>,
    pub is_released: bool,
}

impl PointParticles {
    /// What it holds, and what a step takes for a moment.
    pub fn bytes(grid: &Grid, settings: &PointSettings) -> [u64; 2] {
        let points = size_of::<Point>() as u64 * settings.count() as u64;
        [Interpolator::bytes(grid) + points, COPIES * points]
    }

    /// With room for every particle, since all may come to one rank.
    pub fn new(grid: &Grid, settings: &PointSettings, viscosity: f64) -> Result<Self> {
        Ok(Self {
            schemes: settings
                .species
                .iter()
                .map(|it| PredictorCorrector::new(settings, it, grid, viscosity))
                .collect(),
            interpolator: Interpolator::new(grid)?,
            settings: settings.clone(),
            points: Vec::with_capacity(settings.count()),
            is_released: false,
        })
    }

    pub fn release_if_due(&mut self, domain: &Domain, flow: &Flow, time: f64) {
        if self.is_released || time < self.settings.release_time {
            return;
        }
        let species = self.settings.species.clone().into_iter().enumerate();
        let every = species.flat_map(|(number, species)| {
            let start = move |index| Point::new(number, index, species.start(&domain.grid, index));
            (0..species.count).map(start)
        });
        every.for_each(|point| self.take_if_own(domain, point));
        self.is_released = true;
        self.interpolate_fluid(domain, flow, |_, point, fluid, _| point.velocity = fluid);
    }

    fn take_if_own(&mut self, Domain { grid, slab, .. }: &Domain, point: Point) {
        if slab.contains(&grid.plane_of(point.position)) {
            self.points.push(point);
        }
    }

    pub fn has_deposited(&self, point: &Point) -> bool {
        has_deposited(&self.schemes, point)
    }

    /// Follows the step that has just given `flow`, which is the simulation's `steps`th.
    pub fn advance(&mut self, domain: &Domain, flow: &Flow, dt: f64, steps: u64) {
        if !self.is_released {
            return;
        }
        let Self { schemes, points, .. } = self;
        domain.team.each(points.chunks_mut(CHUNK), |points| {
            for point in points {
                schemes[point.species()].inspect(|scheme| scheme.predict(point, dt));
            }
        });
        migrate(domain, points);
        if steps.is_multiple_of(STEPS_BETWEEN_SORTS) {
            let grid = &domain.grid;
            points.sort_by_cached_key(|Point { position, .. }| {
                let row = grid.wrapped(*position, Z) / grid.spacing[Z];
                (grid.plane_of(*position) as u16, row as u16)
            });
        }
        self.interpolate_fluid(domain, flow, |scheme, point, fluid, vorticity| {
            scheme.correct(point, fluid, vorticity, dt)
        });
    }

    /// Gives each particle the fluid's velocity, to which a free one first responds, with the
    /// vorticity if it feels lift.
    fn interpolate_fluid(
        &mut self,
        domain: &Domain,
        flow: &Flow,
        update: impl Fn(&PredictorCorrector, &mut Point, [f64; 3], Option<[f64; 3]>) + Sync,
    ) {
        let Self { settings, schemes, interpolator, points, .. } = self;
        interpolator.refresh(domain, flow);
        domain.team.each(points.chunks_mut(CHUNK), |points| {
            for point in points {
                if has_deposited(schemes, point) {
                    continue;
                }
                let fluid = interpolator.velocity(domain, flow, point.position);
                if let Some(scheme) = &schemes[point.species()] {
                    let vorticity = || interpolator.vorticity(domain, flow, point.position);
                    let vorticity = settings.has_lift.then(vorticity);
                    update(scheme, point, fluid, vorticity);
                }
                point.fluid = fluid;
            }
        });
    }

    /// The first `count` of each species, on every rank, in order.
    pub fn first(&self, domain: &Domain, count: impl Fn(usize) -> usize) -> Vec<Point> {
        let is_wanted = |point: &&Point| point.index() < count(point.species());
        let own: Vec<_> = self.points.iter().filter(is_wanted).copied().collect();
        let mut all = gather(&domain.ranks, &own);
        all.sort_by_key(|point| (point.species(), point.index()));
        all
    }

    /// The bytes of every rank's particles together.
    pub fn total_bytes(&self) -> u64 {
        (self.settings.count() * size_of::<Point>()) as u64
    }

    /// Keeps a saved particle if it is this rank's. False if these settings have no such particle.
    pub fn restore(&mut self, domain: &Domain, point: Point) -> bool {
        let species = self.settings.species.get(point.species());
        let is_sound = species.is_some_and(|it| point.index() < it.count)
            && cast_slice::<_, f64>(&[point]).iter().all(|number| number.is_finite());
        if is_sound {
            self.take_if_own(domain, point);
        }
        is_sound
    }
}

fn has_deposited(schemes: &[Option<PredictorCorrector>], point: &Point) -> bool {
    schemes[point.species()].as_ref().is_some_and(|scheme| scheme.walls_holding(point).is_some())
}
