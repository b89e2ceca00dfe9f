//! The model's forms, their coefficients, and those that the user holds.

use super::run::Measure;
use crate::Model;
use crate::cases::Groups;
use crate::io::{Error, Result, nearest};
use crate::model::fitted::{fitted_numbers, group_of};
use crate::model::parts::Settings;
use crate::options::{Entry, quoted, same_name};
use crate::statistics::Interval;

/// What the options of all coefficients start with.
pub(super) const PREFIX: &str = "coefficients.";
/// A coefficient that may be zero is fitted down to this.
const LEAST_POSITIVE: f64 = 1e-6;

/// One formula of the model.
#[derive(Debug)]
pub struct Form {
    /// As in the options.
    pub name: &'static str,
    /// What it predicts.
    pub measure: Measure,
    /// The value of the measure's own option, where the form is not the default.
    choice: Option<&'static str>,
}

impl Form {
    /// In the order of the options.
    pub const ALL: &[Self] = &[
        Self::new("increment", Measure::Increment, None),
        Self::new("drag_rms", Measure::DragRms, None),
        Self::new("lateral_rms", Measure::LateralRms, None),
        Self::new("drag_time_scale", Measure::DragTimeScale, None),
        Self::new("lateral_time_scale", Measure::LateralTimeScale, None),
        Self::new("drag_time_power_law", Measure::DragTimeScale, Some("power-law")),
        Self::new("lateral_time_power_law", Measure::LateralTimeScale, Some("power-law")),
    ];

    const fn new(name: &'static str, measure: Measure, choice: Option<&'static str>) -> Self {
        Self { name, measure, choice }
    }

    /// At the paper's values.
    pub fn coefficients(&self) -> Vec<Coefficient> {
        let own = |option: &str| group_of(option).strip_prefix(PREFIX) == Some(self.name);
        let coefficients = fitted_numbers().filter(|entry| own(entry.name)).filter_map(|entry| {
            let (paper, range) = entry.number(&Settings::PAPER)?;
            Some(Coefficient {
                option: entry.name,
                paper,
                estimate: Interval::without_ends(paper),
                standing: Standing::Undetermined,
                range: range.into_inner().into(),
                entry,
            })
        });
        coefficients.collect()
    }

    /// A model that uses this form, with these coefficients.
    pub(super) fn model(&self, coefficients: &[Coefficient]) -> Result<Model> {
        let mut model = Model::new(0);
        self.choice.iter().try_for_each(|choice| model.set(self.measure.name(), choice))?;
        coefficients.iter().try_for_each(|it| it.put(it.estimate.value, &mut model))?;
        Ok(model)
    }

    pub(super) fn predict(&self, model: &Model, points: &[Groups]) -> Result<Vec<f64>> {
        Ok(Groups::closures(points, model, self.measure.output())?.0)
    }
}

/// Where a coefficient's value comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// The runs.
    Fitted,
    /// The runs, which rule out the paper's value but leave a wide interval.
    Loose,
    /// The user.
    Held,
    /// The paper, since the runs cannot tell.
    Undetermined,
}

impl Standing {
    /// As the results have it.
    pub fn name(self) -> &'static str {
        ["fitted", "loose", "held", "undetermined"][self as usize]
    }
}

/// One number of a form.
#[derive(Debug, Clone, Copy)]
pub struct Coefficient {
    /// The model's option.
    pub option: &'static str,
    /// Wang & Hu's value.
    pub paper: f64,
    /// The ends of an undetermined one are what the runs allow. An end that they leave open is NaN.
    pub estimate: Interval,
    /// Where the value comes from.
    pub standing: Standing,
    range: [f64; 2],
    entry: &'static Entry<Settings>,
}

impl Coefficient {
    /// Its name within its form.
    pub fn member(&self) -> &'static str {
        &self.option[group_of(self.option).len() + 1..]
    }

    /// The others are positive.
    pub(super) fn is_exponent(&self) -> bool {
        self.range[0] < 0.0
    }

    /// What the regression varies: an exponent itself, or another's logarithm.
    pub(super) fn parameter(&self, value: f64) -> f64 {
        if self.is_exponent() { value } else { value.max(LEAST_POSITIVE).ln() }
    }

    pub(super) fn value(&self, parameter: f64) -> f64 {
        let value = if self.is_exponent() { parameter } else { parameter.exp() };
        value.clamp(self.range[0], self.range[1])
    }

    pub(super) fn bounds(&self) -> [f64; 2] {
        self.range.map(|end| self.parameter(end))
    }

    pub(super) fn put(&self, value: f64, model: &mut Model) -> crate::Result<()> {
        model.set_number(self.entry, value)
    }
}

/// A coefficient that is not fitted.
#[derive(Debug, Clone, Copy)]
pub struct Hold {
    pub(super) option: &'static str,
    pub(super) value: f64,
}

impl Hold {
    /// From `FORM`, `FORM.MEMBER` or `FORM.MEMBER=VALUE`. Without a value it is the paper's.
    pub fn parse(text: &str) -> Result<Vec<Self>> {
        let (name, value) = text.split_once('=').map_or((text, None), |it| (it.0, Some(it.1)));
        let is_named =
            |full: &str| [full, &full[PREFIX.len()..]].iter().any(|it| same_name(it, name.trim()));
        let all = || fitted_numbers().filter(|entry| entry.name.starts_with(PREFIX));
        let is_held = |it: &&Entry<Settings>| {
            is_named(it.name) || value.is_none() && is_named(group_of(it.name))
        };
        let hold = |entry: &Entry<Settings>| {
            let mut settings = Settings::PAPER;
            value.iter().try_for_each(|text| entry.set(&mut settings, text))?;
            let value = entry.number(&settings).map_or(f64::NAN, |number| number.0);
            Ok(Self { option: entry.name, value })
        };
        let holds = all().filter(is_held).map(hold).collect::<Result<Vec<_>>>()?;
        if holds.is_empty() {
            let near = nearest(name, all().map(|it| &it.name[PREFIX.len()..])).unwrap_or_default();
            let name = quoted(name);
            return Err(Error::case(format!(
                "--hold: no coefficient is called {name}; the nearest is {near}"
            )));
        }
        Ok(holds)
    }
}
