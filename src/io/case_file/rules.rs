//! The kinds of value that a key can take.

use std::path::{Path, PathBuf};

use toml::Value;

use crate::options::same_name;

pub trait Rule {
    type Output;
    /// `None` for a value that breaks the rule. A relative path starts from `folder`.
    fn read(&self, value: &Value, folder: &Path) -> Option<Self::Output>;
    fn write(output: &Self::Output) -> Value;
    fn describe(&self) -> String;
    /// The files that a value names.
    fn files(_output: &Self::Output) -> Vec<PathBuf> {
        Vec::new()
    }
}

/// A number between two bounds.
#[derive(Clone, Copy)]
pub struct Number(pub f64, pub f64);

pub const POSITIVE: Number = Number(1e-12, 1e12);

impl Rule for Number {
    type Output = f64;
    fn read(&self, value: &Value, _: &Path) -> Option<f64> {
        let number = crate::text::number(Text.read(value, Path::new(""))?.trim());
        number.filter(|number| (self.0..=self.1).contains(number))
    }
    fn write(number: &f64) -> Value {
        (*number).into()
    }
    fn describe(&self) -> String {
        let plain = |end: f64| end == 0.0 || (1e-3..1e5).contains(&end.abs());
        let [low, high] = [self.0, self.1]
            .map(|end| if plain(end) { end.to_string() } else { format!("{end:e}") });
        format!("a number from {low} to {high}")
    }
}

/// A whole number between two bounds; `3e4` is one.
pub struct Count(pub u64, pub u64);

impl Rule for Count {
    type Output = u64;
    fn read(&self, value: &Value, folder: &Path) -> Option<u64> {
        let number = Number(self.0 as f64, self.1 as f64).read(value, folder)?;
        (number.fract() == 0.0).then_some(number as u64)
    }
    fn write(count: &u64) -> Value {
        (*count as i64).into()
    }
    fn describe(&self) -> String {
        format!("a whole number from {} to {}", self.0, self.1)
    }
}

/// One line of text, or a number as text.
pub struct Text;

impl Rule for Text {
    type Output = String;
    fn read(&self, value: &Value, _: &Path) -> Option<String> {
        match value {
            // XML has no place for these.
            Value::String(text) => (!text.contains(char::is_control)
                && !text.contains(['\u{fffe}', '\u{ffff}']))
            .then(|| text.clone()),
            Value::Array(_) | Value::Table(_) => None,
            _ => Some(value.to_string()),
        }
    }
    fn write(text: &String) -> Value {
        text.as_str().into()
    }
    fn describe(&self) -> String {
        "one line of text".into()
    }
}

/// One of a few words.
pub struct OneOf<'a>(pub &'a [&'static str]);

impl Rule for OneOf<'_> {
    type Output = &'static str;
    fn read(&self, value: &Value, _: &Path) -> Option<&'static str> {
        let word = value.as_str()?.trim();
        self.0.iter().copied().find(|valid| same_name(valid, word))
    }
    fn write(word: &&'static str) -> Value {
        (*word).into()
    }
    fn describe(&self) -> String {
        self.0.join(" or ")
    }
}

/// Yes or no.
pub struct Switch;

impl Rule for Switch {
    type Output = bool;
    fn read(&self, value: &Value, folder: &Path) -> Option<bool> {
        match Text.read(value, folder)?.trim().to_lowercase().as_str() {
            "true" | "yes" | "on" | "1" => Some(true),
            "false" | "no" | "off" | "0" => Some(false),
            _ => None,
        }
    }
    fn write(is_on: &bool) -> Value {
        (*is_on).into()
    }
    fn describe(&self) -> String {
        "true or false".into()
    }
}

/// A file's path, made absolute so that the resolved case runs from anywhere.
pub struct File;

impl Rule for File {
    type Output = PathBuf;
    fn read(&self, value: &Value, folder: &Path) -> Option<PathBuf> {
        std::path::absolute(folder.join(Text.read(value, folder)?)).ok()
    }
    fn write(path: &PathBuf) -> Value {
        path.to_string_lossy().as_ref().into()
    }
    fn describe(&self) -> String {
        "a file's path".into()
    }
    fn files(path: &PathBuf) -> Vec<PathBuf> {
        vec![path.clone()]
    }
}

/// A value for each axis, or one for all three.
pub struct PerAxis<R>(pub R);

impl<R: Rule<Output: Copy>> Rule for PerAxis<R> {
    type Output = [R::Output; 3];
    fn read(&self, value: &Value, folder: &Path) -> Option<Self::Output> {
        let read = |item| self.0.read(item, folder);
        match value.as_array().map(Vec::as_slice) {
            Some([x, y, z]) => Some([read(x)?, read(y)?, read(z)?]),
            Some(_) => None,
            None => Some([read(value)?; 3]),
        }
    }
    fn write(items: &Self::Output) -> Value {
        Value::Array(items.iter().map(R::write).collect())
    }
    fn describe(&self) -> String {
        format!("{}, or three as [x, y, z]", self.0.describe())
    }
}

/// The x, y and z of a vector.
pub struct Vector;

impl Rule for Vector {
    type Output = [f64; 3];
    fn read(&self, value: &Value, folder: &Path) -> Option<[f64; 3]> {
        Several(Number(-1e12, 1e12)).read(value, folder)?.try_into().ok()
    }
    fn write(vector: &[f64; 3]) -> Value {
        vector.to_vec().into()
    }
    fn describe(&self) -> String {
        "three numbers, as [x, y, z]".into()
    }
}

/// One value, or a list of them.
pub struct Several<R>(pub R);

const LONGEST_LIST: usize = 100;

impl<R: Rule> Rule for Several<R> {
    type Output = Vec<R::Output>;
    fn read(&self, value: &Value, folder: &Path) -> Option<Self::Output> {
        let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        let items = Some(items).filter(|items| (1..=LONGEST_LIST).contains(&items.len()))?;
        items.iter().map(|item| self.0.read(item, folder)).collect()
    }
    fn write(items: &Self::Output) -> Value {
        match items.as_slice() {
            [item] => R::write(item),
            _ => Value::Array(items.iter().map(R::write).collect()),
        }
    }
    fn describe(&self) -> String {
        format!("{}, or a list of up to {LONGEST_LIST} in [brackets]", self.0.describe())
    }
    fn files(items: &Self::Output) -> Vec<PathBuf> {
        items.iter().flat_map(R::files).collect()
    }
}
