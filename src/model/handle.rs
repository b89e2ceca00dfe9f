//! The force model, as its users hold it.

use super::closures::Closures;
use super::force::ForceLaw;
use super::option_table::OPTIONS;
use super::settings::{Instructions, Settings};
use super::single::{self, Force, Particle, SingleCall};
use super::sources::{FILE_OPTION, Sources};
use crate::batch::{Executor, Field, Signature, reborrowed};
use crate::error::{Error, Result};
use crate::options::{self, Entry, OptionInfo};
use crate::simd::{InstructionSet, with_default_float_mode};

/// The force model: a seed and options, and nothing about any particle.
///
/// Calls that take a constant model may run at the same time on any number of threads.
#[derive(Debug, Clone)]
pub struct Model {
    /// As the user gave them.
    settings: Settings,
    pub(crate) law: ForceLaw,
    pub(crate) executor: Executor,
    sources: Sources,
    pub(crate) signature: Signature,
    /// Whether the options need nothing that a [`Particle`] lacks.
    takes_single_calls: bool,
}

impl Model {
    /// The paper's model, on one thread.
    pub fn new(seed: u64) -> Self {
        Self::assemble(
            Settings { seed, ..Settings::default() },
            Executor::new(),
            Sources::default(),
        )
    }

    fn assemble(settings: Settings, executor: Executor, sources: Sources) -> Self {
        let law = with_default_float_mode(|| ForceLaw::new(settings.clone()));
        let signature = law.signature();
        Self {
            takes_single_calls: signature.check(single::QUANTITIES).is_ok(),
            settings,
            law,
            executor,
            sources,
            signature,
        }
    }

    /// Every option, with its meaning and the values that it takes.
    pub fn options() -> impl Iterator<Item = OptionInfo> {
        OPTIONS.iter().map(Entry::info).chain([FILE_OPTION.info()])
    }

    /// `None` for the coefficient file, which is no setting of its own.
    fn entry(option: &str) -> Result<Option<&'static Entry<Settings>>> {
        match options::find(OPTIONS, option) {
            None if !options::same_name(option.trim(), FILE_OPTION.name) => {
                Err(options::unknown(option, Self::options().map(|known| known.name)))
            }
            found => Ok(found),
        }
    }

    /// What one option is for.
    pub fn option(option: &str) -> Result<OptionInfo> {
        Ok(Self::entry(option)?.map_or_else(|| FILE_OPTION.info(), Entry::info))
    }

    /// Sets an option. The order does not matter, and an error leaves the model as it was.
    pub fn set(&mut self, option: &str, value: &str) -> Result<()> {
        let (mut settings, mut executor) = (self.settings.clone(), self.executor.clone());
        let mut sources = self.sources.clone();
        match Self::entry(option)? {
            Some(entry) => {
                entry.set(&mut settings, value)?;
                sources.note(entry.name);
            }
            None => sources.load(value, &mut settings)?,
        }
        executor.instruction_set = match settings.instruction_set.0 {
            None => InstructionSet::fastest(),
            Some(set) if InstructionSet::available().any(|available| available == set) => set,
            Some(set) => {
                let available: Vec<_> =
                    InstructionSet::available().map(InstructionSet::name).collect();
                let (name, available) = (set.name(), available.join(", "));
                let message = format!(
                    "option instruction_set cannot be {name} on this processor; it takes auto, {available}"
                );
                return Err(Error::Option(message));
            }
        };
        executor.set_threads(settings.threads as usize)?;
        *self = Self::assemble(settings, executor, sources);
        Ok(())
    }

    /// [`Self::set`], for a coefficient or a bound of the fitted range.
    #[cfg(feature = "dns")]
    pub(crate) fn set_number(&mut self, entry: &Entry<Settings>, value: f64) -> Result<()> {
        let (mut settings, mut sources) = (self.settings.clone(), self.sources.clone());
        entry.set_number(&mut settings, value)?;
        sources.note(entry.name);
        *self = Self::assemble(settings, self.executor.clone(), sources);
        Ok(())
    }

    /// An option's value, as [`Self::set`] would take it.
    pub fn get(&self, option: &str) -> Result<String> {
        let instruction_set = Instructions(Some(self.executor.instruction_set));
        let Some(entry) = Self::entry(option)? else { return Ok(FILE_OPTION.get(&self.sources)) };
        Ok(entry.get(&Settings { instruction_set, ..self.settings.clone() }))
    }

    /// The force on one particle over its step, which also advances its `state`.
    #[inline]
    pub fn force(&self, particle: &Particle, state: &mut [f64; 3]) -> Result<Force> {
        let mut force = Force::default();
        with_default_float_mode(|| self.force_into(particle, state, &mut force))
            .map_err(|error| *error)?;
        Ok(force)
    }

    /// [`Self::force`], for a caller that has already set the floating-point mode.
    #[inline(always)]
    pub(crate) fn force_into(
        &self,
        particle: &Particle,
        state: &mut [f64; 3],
        force: &mut Force,
    ) -> std::result::Result<(), Box<Error>> {
        if !self.takes_single_calls {
            return Err(self.refuse_single_call().into());
        }
        self.executor.instruction_set.run_scalar(SingleCall {
            law: &self.law,
            particle,
            state,
            force,
        })
    }

    #[cold]
    fn refuse_single_call(&self) -> Error {
        let cause = self.signature.check(single::QUANTITIES).err().map(|error| error.to_string());
        Error::Field(format!(
            "{}; only the call with fields can give it, with n = 1 if need be",
            cause.unwrap_or_default()
        ))
    }

    /// The forces on `count` particles, with the same bits as [`Self::force`] gives each.
    ///
    /// ```
    /// use turbforce::{Field, Model, Quantity};
    ///
    /// let (ids, slips) = ([1i64, 2], [[0.1, 0.0, 0.0], [0.0, 0.2, 0.0]]);
    /// let (mut states, mut forces) = ([[0.0; 3]; 2], [[0.0; 3]; 2]);
    /// Model::new(7).forces(2, &mut [
    ///     Field::input(Quantity::Id, &ids),
    ///     Field::uniform(Quantity::Step, &0),
    ///     Field::uniform(Quantity::Dt, &1e-3),
    ///     Field::uniform(Quantity::Diameter, &1e-3),
    ///     Field::uniform(Quantity::FluidDensity, &998.0),
    ///     Field::uniform(Quantity::KinematicViscosity, &1e-6),
    ///     Field::input(Quantity::K, &[4e-3, 0.0]),
    ///     Field::input(Quantity::Epsilon, &[0.03, 0.0]),
    ///     Field::input(Quantity::Slip, &slips),
    ///     Field::output(Quantity::State, &mut states),
    ///     Field::output(Quantity::Force, &mut forces),
    /// ])?;
    /// // The second particle is in laminar flow.
    /// assert!(forces[0][2] != 0.0 && forces[1][2] == 0.0);
    /// # Ok::<(), turbforce::Error>(())
    /// ```
    pub fn forces(&self, count: usize, fields: &mut [Field<'_>]) -> Result<()> {
        with_default_float_mode(|| self.forces_from(count, reborrowed(fields)))
    }

    #[inline]
    pub(crate) fn forces_from<'a>(
        &self,
        count: usize,
        fields: impl Iterator<Item = Result<Field<'a>>>,
    ) -> Result<()> {
        self.executor.run(&self.law, &self.signature, count, fields)
    }

    /// The drag increment, force intensities, time scales and flags at `count` points, with the
    /// rms velocity from k. It takes no id, step or state, and draws no noise.
    pub fn closures(&self, count: usize, fields: &mut [Field<'_>]) -> Result<()> {
        with_default_float_mode(|| self.closures_from(count, reborrowed(fields)))
    }

    #[inline]
    pub(crate) fn closures_from<'a>(
        &self,
        count: usize,
        fields: impl Iterator<Item = Result<Field<'a>>>,
    ) -> Result<()> {
        let closures = Closures(&self.law);
        self.executor.run(&closures, &closures.signature(), count, fields)
    }
}
