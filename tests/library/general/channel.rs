//! A host with a wall-function solution of a channel, a pipe or a square duct, in wall units.

use turbforce::{Integrator, Quantity};

use super::scene::Scene;
use crate::cloud::Cloud;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Section {
    /// Between `y = ±h`.
    Channel,
    Pipe,
    Square,
}

#[derive(Debug, Clone, Copy)]
pub struct Duct {
    pub section: Section,
    pub half_height: f64,
    /// The first cell's centre. Closer to the wall, the host has that cell's values.
    pub first_cell: f64,
}

/// A particle of this `τ+`, a thousand times as dense as the fluid.
pub fn particle(stokes_number: f64) -> Scene {
    let diameter = (0.018 * stokes_number).sqrt();
    Scene {
        diameter,
        density: 1e3,
        fluid_density: 1.0,
        viscosity: 1.0,
        k: 1.0,
        epsilon: 1.0,
        gravity: 0.0,
    }
}

impl Duct {
    pub const fn channel(half_height: f64, first_cell: f64) -> Self {
        Self { section: Section::Channel, half_height, first_cell }
    }

    /// The distance from the nearest wall, and its normal.
    pub fn wall(&self, [_, y, z]: [f64; 3]) -> (f64, [f64; 3]) {
        let (radius, normal) = match self.section {
            Section::Pipe => (y.hypot(z), [0.0, -y, -z]),
            Section::Square if z.abs() > y.abs() => (z.abs(), [0.0, 0.0, -z]),
            _ => (y.abs(), [0.0, -y, 0.0]),
        };
        ((self.half_height - radius).max(0.0), normal)
    }

    /// `U`, `k`, `dk/dy` and `ε`: the log layer's at the wall, and the k–ε model's at the centre.
    pub fn solution(&self, distance: f64) -> [f64; 4] {
        let height = distance.max(self.first_cell);
        let outer = 1.0 - height / self.half_height;
        let k = 0.9 + 2.43 * outer * outer * (3.0 - 2.0 * outer);
        let slope = -2.43 * 6.0 * outer * (1.0 - outer) / self.half_height;
        // Reichardt's eddy viscosity, which the wall function overrules in the first cell.
        let free = 0.41 * height * (1.0 + outer) * (1.0 + 2.0 * outer * outer) / 6.0;
        let overruled = (self.first_cell / height).powi(2);
        let viscosity = free + (0.41 * height * (0.3 * k).sqrt() - free) * overruled;
        let slope = if distance > self.first_cell { slope } else { 0.0 };
        [(9.8 * height).ln() / 0.41, k, slope, 0.09 * k * k / viscosity]
    }

    /// Particles spread evenly, with the mean flow's velocity.
    pub fn filled(&self, scene: &Scene, count: usize) -> Cloud {
        let mut cloud =
            scene.released(count).zeroed(&[Quantity::WallDistance, Quantity::WallNormal]);
        let reach = self.half_height - scene.diameter;
        for index in 0..count {
            let (first, second) =
                ((index as f64 + 0.5) / count as f64, (index as f64 * 0.618034).fract());
            let (sine, cosine) = (std::f64::consts::TAU * second).sin_cos();
            let [y, z] = match self.section {
                Section::Pipe => [first.sqrt() * cosine, first.sqrt() * sine],
                _ => [2.0 * first - 1.0, 2.0 * second - 1.0],
            };
            let position = [0.0, y * reach, z * reach];
            cloud.at_mut(Quantity::Position, index).copy_from_slice(&position);
            let distance = self.wall(position).0;
            cloud.at_mut(Quantity::Velocity, index)[0] = self.solution(distance)[0].min(distance);
        }
        cloud
    }

    /// Gives each particle the flow at its position.
    pub fn describe(&self, cloud: &mut Cloud, positions: &[f64]) {
        for (index, position) in positions.chunks(3).enumerate() {
            let (distance, normal) = self.wall(position.try_into().unwrap());
            let [velocity, k, slope, epsilon] = self.solution(distance);
            let length = normal[1].hypot(normal[2]);
            cloud.at_mut(Quantity::WallDistance, index)[0] = distance;
            cloud.at_mut(Quantity::WallNormal, index).copy_from_slice(&normal);
            cloud.at_mut(Quantity::FluidVelocity, index)[0] = velocity;
            cloud.at_mut(Quantity::K, index)[0] = k;
            cloud.at_mut(Quantity::Epsilon, index)[0] = epsilon;
            let gradient = normal.map(|part| part * slope / length);
            cloud.at_mut(Quantity::KGradient, index).copy_from_slice(&gradient);
        }
    }

    pub fn advance(&self, cloud: &mut Cloud, integrator: &Integrator, dt: f64) {
        let positions = cloud.all(Quantity::Position).to_vec();
        self.describe(cloud, &positions);
        cloud.all_mut(Quantity::Dt).fill(dt);
        cloud.advance(integrator).unwrap();
        // The integrator knows only the nearest wall, as a plane.
        for index in 0..cloud.count {
            while self.depth(cloud.vector(Quantity::Position, index)) > 0.0 {
                self.reflect(cloud, index);
            }
        }
    }

    /// How far a position is beyond the wall.
    fn depth(&self, position: [f64; 3]) -> f64 {
        let [_, y, z] = self.wall(position).1;
        y.hypot(z) - self.half_height
    }

    fn reflect(&self, cloud: &mut Cloud, index: usize) {
        let position = cloud.vector(Quantity::Position, index);
        let (normal, depth) = (self.wall(position).1, self.depth(position));
        let normal = normal.map(|part| part / (self.half_height + depth));
        for quantity in [Quantity::Position, Quantity::Velocity, Quantity::State] {
            let vector = cloud.at_mut(quantity, index);
            let along: f64 = vector.iter().zip(normal).map(|(part, unit)| part * unit).sum();
            let inward = if quantity == Quantity::Position { -depth } else { along };
            vector.iter_mut().zip(normal).for_each(|(part, unit)| *part -= 2.0 * inward * unit);
        }
    }
}
