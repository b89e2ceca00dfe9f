//! Particles in columns that a test can fill, hand over and compare.

use std::collections::BTreeMap;

use rand_philox::Philox;
use turbforce::{Field, Integrator, Model, Particle, Quantity, Result};

use crate::formula::GRAIN;

pub const FORCE_OUTPUTS: [Quantity; 3] =
    [Quantity::Force, Quantity::FluctuatingForce, Quantity::DragPerSlip];

#[derive(Debug, Clone)]
pub struct Cloud {
    pub count: usize,
    pub ids: Vec<i64>,
    pub steps: Vec<i64>,
    pub flags: Vec<u32>,
    reals: BTreeMap<i32, Vec<f64>>,
}

/// A model with options written as `name=value name=value`.
pub fn model(options: &str) -> Model {
    let mut model = Model::new(2024);
    pairs(options).for_each(|(name, value)| model.set(name, value).unwrap());
    model
}

pub fn integrator(options: &str) -> Integrator {
    let mut integrator = Integrator::new(&model(""));
    pairs(options).for_each(|(name, value)| integrator.set(name, value).unwrap());
    integrator
}

fn pairs(options: &str) -> impl Iterator<Item = (&str, &str)> {
    options.split_whitespace().map(|pair| pair.split_once('=').unwrap())
}

impl Cloud {
    /// Copies of `particle` with ids from its own on, new, and with room for the force.
    pub fn of(particle: &Particle, count: usize) -> Self {
        let ids = (particle.id..).take(count).collect();
        let cloud = Self {
            count,
            ids,
            steps: vec![particle.step; count],
            flags: vec![0; count],
            reals: BTreeMap::new(),
        };
        cloud
            .with(Quantity::Dt, &[particle.dt])
            .with(Quantity::Diameter, &[particle.diameter])
            .with(Quantity::FluidDensity, &[particle.fluid_density])
            .with(Quantity::KinematicViscosity, &[particle.kinematic_viscosity])
            .with(Quantity::Slip, &particle.slip)
            .with(Quantity::K, &[particle.k])
            .with(Quantity::Epsilon, &[particle.epsilon])
            .zeroed(&[Quantity::State])
            .zeroed(&FORCE_OUTPUTS)
    }

    /// Unlike particles around [`GRAIN`]: some new, some laminar, some without slip or step.
    pub fn varied(count: usize) -> Self {
        let mut random = Philox::from_u64_seed(5);
        let mut uniform = move || rand_philox::u32_to_unit_f64(random.next_u32());
        let mut cloud = Self::of(&GRAIN, count).with(Quantity::State, &[0.3, -1.2, 0.8]);
        for values in cloud.reals.values_mut() {
            values.iter_mut().for_each(|value| *value *= 10f64.powf(2.0 * uniform() - 1.0));
        }
        for index in 0..count {
            cloud.ids[index] = ((uniform() - 0.5) * 1e18) as i64;
            cloud.steps[index] = (uniform() * 1e11) as i64;
            let zeroed =
                [(Quantity::State, 5), (Quantity::K, 7), (Quantity::Slip, 11), (Quantity::Dt, 13)];
            for (quantity, _) in zeroed.into_iter().filter(|(_, period)| index % period == 3) {
                cloud.at_mut(quantity, index).fill(0.0);
            }
        }
        cloud
    }

    /// Gives every particle this value.
    pub fn with(mut self, quantity: Quantity, value: &[f64]) -> Self {
        assert_eq!(value.len(), quantity.components());
        self.reals.insert(quantity as i32, value.repeat(self.count));
        self
    }

    pub fn zeroed(self, quantities: &[Quantity]) -> Self {
        quantities
            .iter()
            .fold(self, |cloud, &quantity| cloud.with(quantity, &vec![0.0; quantity.components()]))
    }

    pub fn without(mut self, quantity: Quantity) -> Self {
        self.reals.remove(&(quantity as i32));
        self
    }

    /// Stresses of this shape, and each particle's k, in place of k.
    pub fn with_stress_shape(self, shape: [f64; 6]) -> Self {
        let per_k = 2.0 / (shape[0] + shape[1] + shape[2]);
        let stresses =
            self.all(Quantity::K).iter().flat_map(|k| shape.map(|part| part * per_k * k)).collect();
        let mut cloud = self.without(Quantity::K);
        cloud.reals.insert(Quantity::ReynoldsStress as i32, stresses);
        cloud
    }

    /// For the integrator: at rest at the origin, in a flow of the slip's velocity.
    pub fn released(mut self, particle_density: f64) -> Self {
        let slip = self.reals.remove(&(Quantity::Slip as i32)).unwrap();
        self.reals.insert(Quantity::FluidVelocity as i32, slip);
        self.with(Quantity::ParticleDensity, &[particle_density])
            .zeroed(&[Quantity::Position, Quantity::Velocity])
    }

    pub fn quantities(&self) -> Vec<Quantity> {
        self.reals.keys().map(|&number| Quantity::from_number(number).unwrap()).collect()
    }

    pub fn all(&self, quantity: Quantity) -> &[f64] {
        &self.reals[&(quantity as i32)]
    }

    pub fn all_mut(&mut self, quantity: Quantity) -> &mut [f64] {
        self.reals.get_mut(&(quantity as i32)).unwrap()
    }

    pub fn at(&self, quantity: Quantity, index: usize) -> &[f64] {
        self.all(quantity).chunks(quantity.components()).nth(index).unwrap()
    }

    pub fn at_mut(&mut self, quantity: Quantity, index: usize) -> &mut [f64] {
        self.all_mut(quantity).chunks_mut(quantity.components()).nth(index).unwrap()
    }

    pub fn vector(&self, quantity: Quantity, index: usize) -> [f64; 3] {
        self.at(quantity, index).try_into().unwrap()
    }

    /// One component of every particle.
    pub fn component(&self, quantity: Quantity, axis: usize) -> Vec<f64> {
        self.all(quantity).iter().copied().skip(axis).step_by(quantity.components()).collect()
    }

    /// These particles, in this order.
    pub fn picked(&self, indices: &[usize]) -> Self {
        let column = |quantity: Quantity| {
            indices.iter().flat_map(|&index| self.at(quantity, index)).copied().collect()
        };
        Self {
            count: indices.len(),
            ids: indices.iter().map(|&index| self.ids[index]).collect(),
            steps: indices.iter().map(|&index| self.steps[index]).collect(),
            flags: indices.iter().map(|&index| self.flags[index]).collect(),
            reals: self
                .quantities()
                .into_iter()
                .map(|quantity| (quantity as i32, column(quantity)))
                .collect(),
        }
    }

    /// Every number's bits.
    pub fn bits(&self) -> Vec<u64> {
        let reals = self.reals.values().flatten().map(|value| value.to_bits());
        reals.chain(self.flags.iter().map(|&flags| flags.into())).collect()
    }

    pub fn fields(&mut self) -> Vec<Field<'_>> {
        let mut fields = vec![
            Field::input(Quantity::Id, &self.ids),
            Field::input(Quantity::Step, &self.steps),
            Field::output(Quantity::Flags, &mut self.flags),
        ];
        let reals = self.reals.iter_mut();
        fields.extend(reals.map(|(&number, values)| {
            Field::output(Quantity::from_number(number).unwrap(), values)
        }));
        fields
    }

    /// One step of the force, after which the step numbers move on.
    pub fn push(&mut self, model: &Model) -> Result<()> {
        model.forces(self.count, &mut self.fields())?;
        self.steps.iter_mut().for_each(|step| *step += 1);
        Ok(())
    }

    pub fn pushed(mut self, model: &Model) -> Self {
        self.push(model).unwrap();
        self
    }

    pub fn advance(&mut self, integrator: &Integrator) -> Result<()> {
        integrator.advance(self.count, &mut self.fields())?;
        self.steps.iter_mut().for_each(|step| *step += 1);
        Ok(())
    }

    pub fn advanced(mut self, integrator: &Integrator, dt: f64, steps: usize) -> Self {
        self.all_mut(Quantity::Dt).fill(dt);
        (0..steps).for_each(|_| self.advance(integrator).unwrap());
        self
    }

    /// One output of the closures call, for the first particle.
    pub fn closure(&self, model: &Model, output: Quantity) -> f64 {
        self.closures(model, output)[0]
    }

    pub fn closures(&self, model: &Model, output: Quantity) -> Vec<f64> {
        use Quantity::*;
        let unread = [Dt, State, Force, FluctuatingForce, SeenVelocity];
        let mut point = unread.into_iter().fold(self.picked(&[0]), Self::without).zeroed(&[output]);
        model.closures(1, &mut point.fields()[2..]).unwrap();
        point.all(output).to_vec()
    }
}
