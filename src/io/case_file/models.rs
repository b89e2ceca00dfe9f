//! The `[model]` table, and the list of `models` that run side by side.

use std::path::{Path, PathBuf};

use toml::Value;

use super::coefficient_file::{self, CoefficientFile};
use super::keys::Keys;
use super::rules::{Rule, Several, Text};
use super::source::flatten;
use crate::options::same_name;
use crate::{Integrator, Model};

/// One of the models that a case runs.
#[derive(Debug, Clone)]
pub struct NamedModel {
    /// Safe as part of a file's name.
    pub name: String,
    pub integrator: Integrator,
}

/// The options whose values name a model.
const NAMING_OPTIONS: [&str; 2] = ["preset", "dispersion"];

pub fn read(keys: &mut Keys) -> Vec<NamedModel> {
    let entries = keys.unrecorded("models", Several(ModelItem)).and_then(|entries| {
        let entries: Result<Vec<_>, _> =
            entries.into_iter().map(coefficient_file::inline).collect();
        entries.map_err(|cause| keys.refuse("models", format!("is refused: {cause}"))).ok()
    });
    entries.iter().for_each(|entries| keys.record("models", Several::<ModelItem>::write(entries)));
    let common = read_common(keys);
    let Some(entries) = entries else {
        return vec![NamedModel { name: own_name(&common), integrator: common }];
    };

    let mut models: Vec<NamedModel> = Vec::new();
    for entry in entries {
        match build(common.clone(), entry) {
            Ok(model) if models.iter().any(|other| same_name(&other.name, &model.name)) => {
                keys.refuse("models", format!("has {} twice; give each a `name`", model.name));
            }
            Ok(model) => models.push(model),
            Err(cause) => keys.refuse("models", format!("is refused: {cause}")),
        }
    }
    models
}

/// The `[model]` table, for particles that move.
pub fn read_common(keys: &mut Keys) -> Integrator {
    let options: Vec<_> = Integrator::options().map(|option| option.name).collect();
    let (model, names) = read_coefficient_file(keys);
    let mut common = Integrator::new(&model);
    read_options(keys, names, &options, |name, value| common.set(name, value));
    common
}

/// The same for particles that are fixed.
pub fn read_force_model(keys: &mut Keys) -> Model {
    let options: Vec<_> = Model::options().map(|option| option.name).collect();
    let (mut model, names) = read_coefficient_file(keys);
    read_options(keys, names, &options, |name, value| model.set(name, value));
    model
}

/// A model with the numbers of the table's coefficient file, and the table's other keys.
fn read_coefficient_file(keys: &mut Keys) -> (Model, Vec<String>) {
    let mut model = Model::new(0);
    let (files, names): (Vec<_>, Vec<_>) =
        keys.under("model").into_iter().partition(|name| coefficient_file::is_option(name));
    for key in files.iter().map(|name| format!("model.{name}")) {
        let Some(path) = keys.unrecorded(&key, CoefficientFile) else { continue };
        let inlined = coefficient_file::numbers(&path, &names).and_then(|numbers| {
            numbers.into_iter().try_for_each(|(entry, number)| {
                keys.record(&format!("model.{}", entry.name), number.into());
                model.set_number(entry, number)
            })
        });
        inlined.unwrap_or_else(|cause| keys.refuse(&key, format!("is refused: {cause}")));
    }
    (model, names)
}

fn read_options(
    keys: &mut Keys,
    names: Vec<String>,
    options: &[&str],
    mut apply: impl FnMut(&str, &str) -> crate::Result<()>,
) {
    options.iter().for_each(|option| keys.allow(format!("model.{option}")));
    for name in names {
        let key = format!("model.{name}");
        if options.iter().any(|option| same_name(option, name.trim()))
            && let Some(value) = keys.optional(&key, Text)
            && let Err(cause) = set(&name, || apply(&name, &value))
        {
            keys.refuse(&key, format!("is refused: {cause}"));
        }
    }
}

fn set(option: &str, apply: impl FnOnce() -> crate::Result<()>) -> Result<(), String> {
    if same_name(option.trim(), "threads") {
        return Err("a run takes its threads from --threads".into());
    }
    apply().map_err(|error| error.to_string())
}

/// Whether the preset `general` moves the particles, and not a random walk or a reduced model.
pub fn is_general(integrator: &Integrator) -> bool {
    own_name(integrator) == "general"
}

fn own_name(integrator: &Integrator) -> String {
    let [preset, dispersion] = NAMING_OPTIONS.map(|name| integrator.get(name).unwrap_or_default());
    match (preset.as_str(), dispersion.as_str()) {
        (_, "stochastic-force") => preset,
        ("paper", _) => dispersion,
        _ => format!("{preset}-{dispersion}"),
    }
}

fn build(mut integrator: Integrator, entry: Value) -> Result<NamedModel, String> {
    let mut name = None;
    for (option, value) in flatten("", entry) {
        let value = Text.read(&value, Path::new("")).ok_or(format!("{option} takes one value"))?;
        if option == "name" {
            name = Some(value);
        } else if !option.is_empty() {
            set(&option, || integrator.set(&option, &value))?;
        } else if !NAMING_OPTIONS.iter().any(|option| integrator.set(option, &value).is_ok()) {
            let naming = Integrator::options().filter(|info| NAMING_OPTIONS.contains(&info.name));
            let valid: Vec<_> = naming.map(|info| info.values).collect();
            return Err(format!("no model is called {value:?}; there are {}", valid.join(", ")));
        }
    }
    let name = name.unwrap_or_else(|| own_name(&integrator));
    let plain = |letter: char| letter.is_alphanumeric() || "-_. ".contains(letter);
    if !(1..=60).contains(&name.len()) || !name.chars().all(plain) {
        return Err(format!("the name {name:?} must be 1 to 60 letters, digits, spaces or -_."));
    }
    Ok(NamedModel { name, integrator })
}

/// An item of `models`.
struct ModelItem;

impl Rule for ModelItem {
    type Output = Value;
    fn read(&self, value: &Value, folder: &Path) -> Option<Value> {
        let Value::Table(mut table) = value.clone() else {
            return value.is_str().then(|| value.clone());
        };
        if table.len() > Integrator::options().count() + 1 {
            return None;
        }
        for (_, path) in table.iter_mut().filter(|(name, _)| coefficient_file::is_option(name)) {
            *path = CoefficientFile.read(path, folder)?.into();
        }
        Some(table.into())
    }
    fn write(entry: &Value) -> Value {
        entry.clone()
    }
    fn describe(&self) -> String {
        "a model's name or a table of options".into()
    }
    fn files(entry: &Value) -> Vec<PathBuf> {
        let options = entry.as_table().into_iter().flatten();
        let paths = options.filter(|(name, _)| coefficient_file::is_option(name));
        paths.filter_map(|(_, path)| Some(path.as_str()?.into())).collect()
    }
}
