//! A coefficient file that a case names.
//!
//! The resolved case holds its numbers in place of its path. So that case, and a checkpoint, give
//! the same model after the file has moved or changed.

use std::path::{Path, PathBuf};

use toml::Value;

use super::rules::{File, Rule, Text};
use super::source::flatten;
use crate::Model;
use crate::model::fitted::{FILE_OPTION, fitted_numbers};
use crate::model::parts::Settings;
use crate::options::{Entry, same_name};

pub fn is_option(name: &str) -> bool {
    same_name(name.trim(), FILE_OPTION.name)
}

/// A path, or `none`.
pub struct CoefficientFile;

impl Rule for CoefficientFile {
    type Output = String;
    fn read(&self, value: &Value, folder: &Path) -> Option<String> {
        let none = Text.read(value, folder).filter(|text| same_name(text.trim(), "none"));
        none.or_else(|| Some(File.read(value, folder)?.to_string_lossy().into()))
    }
    fn write(path: &String) -> Value {
        Text::write(path)
    }
    fn describe(&self) -> String {
        File.describe()
    }
    fn files(path: &String) -> Vec<PathBuf> {
        vec![path.into()]
    }
}

/// The options that the file stands for, less those that the case has `named`.
pub fn numbers(
    path: &str,
    named: &[String],
) -> crate::Result<Vec<(&'static Entry<Settings>, f64)>> {
    let mut model = Model::new(0);
    model.set(FILE_OPTION.name, path)?;
    let left = fitted_numbers()
        .filter(|entry| !named.iter().any(|name| same_name(name.trim(), entry.name)));
    Ok(left.filter_map(|entry| Some((entry, entry.number(&model.law.settings)?.0))).collect())
}

/// An item of `models`, with its file's numbers in place of the path.
pub fn inline(mut item: Value) -> crate::Result<Value> {
    let named: Vec<_> = flatten("", item.clone()).into_iter().map(|given| given.0).collect();
    let Some(table) = item.as_table_mut() else { return Ok(item) };
    for key in named.iter().filter(|name| is_option(name)) {
        let path = table.remove(key);
        let numbers = numbers(path.as_ref().and_then(Value::as_str).unwrap_or_default(), &named)?;
        table.extend(numbers.into_iter().map(|(entry, number)| (entry.name.into(), number.into())));
    }
    Ok(item)
}
