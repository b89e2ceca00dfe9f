//! The integrator, as its users hold it.

use super::kernel::Advance;
use super::settings::{OPTIONS, Stepping};
use crate::batch::{Field, Signature, reborrowed};
use crate::error::Result;
use crate::model::Model;
use crate::options::{self, Entry, OptionInfo};
use crate::simd::with_default_float_mode;

/// The particle integrator: a copy of a model, and options of its own. It holds no particle.
///
/// Calls that take a constant integrator may run at the same time on any number of threads.
#[derive(Debug, Clone)]
pub struct Integrator {
    pub(crate) model: Model,
    pub(crate) kernel: Advance,
    pub(crate) signature: Signature,
}

impl Integrator {
    /// The exponential scheme, with a copy of `model`.
    pub fn new(model: &Model) -> Self {
        Self::assemble(model.clone(), Stepping::default())
    }

    fn assemble(model: Model, stepping: Stepping) -> Self {
        let kernel = with_default_float_mode(|| Advance::new(&model.law.settings, stepping));
        Self { model, signature: kernel.signature(), kernel }
    }

    /// Its own options, then the model's.
    pub fn options() -> impl Iterator<Item = OptionInfo> {
        OPTIONS.iter().map(Entry::info).chain(Model::options())
    }

    /// What one option is for.
    pub fn option(option: &str) -> Result<OptionInfo> {
        let known = Self::options().find(|known| options::same_name(known.name, option.trim()));
        known.ok_or_else(|| options::unknown(option, Self::options().map(|known| known.name)))
    }

    /// Sets one of its own options, or one of its model's. An error leaves it as it was.
    pub fn set(&mut self, option: &str, value: &str) -> Result<()> {
        let (mut model, mut stepping) = (self.model.clone(), self.kernel.stepping);
        match options::find(OPTIONS, option) {
            Some(entry) => entry.set(&mut stepping, value)?,
            None => model.set(Self::option(option)?.name, value)?,
        }
        *self = Self::assemble(model, stepping);
        Ok(())
    }

    /// An option's value, as [`Self::set`] would take it.
    pub fn get(&self, option: &str) -> Result<String> {
        match options::find(OPTIONS, option) {
            Some(entry) => Ok(entry.get(&self.kernel.stepping)),
            None => self.model.get(Self::option(option)?.name),
        }
    }

    /// Its copy of the model.
    #[cfg(feature = "dns")]
    pub(crate) fn model(&self) -> &Model {
        &self.model
    }

    /// Whether the scheme holds the flow constant over a step.
    #[cfg(feature = "dns")]
    pub(crate) fn freezes_flow(&self) -> bool {
        self.kernel.stepping.scheme == super::settings::Scheme::Exponential
    }

    /// Moves `count` particles through their steps, in a flow that is frozen for that time.
    ///
    /// ```
    /// use turbforce::{Field, Integrator, Model, Quantity};
    ///
    /// // A 20 µm droplet falls through still air for a second.
    /// let (mut position, mut velocity, mut state) = ([0.0; 3], [0.0; 3], [0.0; 3]);
    /// Integrator::new(&Model::new(1)).advance(1, &mut [
    ///     Field::uniform(Quantity::Id, &0),
    ///     Field::uniform(Quantity::Step, &0),
    ///     Field::uniform(Quantity::Dt, &1.0),
    ///     Field::uniform(Quantity::Diameter, &2e-5),
    ///     Field::uniform(Quantity::ParticleDensity, &998.0),
    ///     Field::uniform(Quantity::FluidDensity, &1.2),
    ///     Field::uniform(Quantity::KinematicViscosity, &1.5e-5),
    ///     Field::uniform(Quantity::FluidVelocity, &[0.0; 3]),
    ///     Field::uniform(Quantity::K, &0.0),
    ///     Field::uniform(Quantity::Epsilon, &0.0),
    ///     Field::uniform(Quantity::Acceleration, &[0.0, 0.0, -9.8]),
    ///     Field::output(Quantity::Position, &mut position),
    ///     Field::output(Quantity::Velocity, &mut velocity),
    ///     Field::output(Quantity::State, &mut state),
    /// ])?;
    /// assert!((velocity[2] + 0.012f64).abs() < 1e-4);
    /// # Ok::<(), turbforce::Error>(())
    /// ```
    pub fn advance(&self, count: usize, fields: &mut [Field<'_>]) -> Result<()> {
        with_default_float_mode(|| self.advance_from(count, reborrowed(fields)))
    }

    #[inline]
    pub(crate) fn advance_from<'a>(
        &self,
        count: usize,
        fields: impl Iterator<Item = Result<Field<'a>>>,
    ) -> Result<()> {
        self.model.executor.run(&self.kernel, &self.signature, count, fields)
    }
}
