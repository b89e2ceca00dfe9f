//! Which columns of one table could hold each quantity.

use super::headings::{Content, Label, Statistic, label, order_tensors};
use super::mapping::{Mapping, QUANTITIES};
use crate::io::Result;
use crate::io::table::{Name, TextTable};

/// The file's axes along the flow, away from the wall, and across both.
pub type Axes = [usize; 3];
pub const USUAL_AXES: Axes = [0, 1, 2];

/// Of the columns for one quantity, the least is used. A mapped one has `None`.
pub type Rank = Option<(Statistic, usize)>;

pub struct LabelledTable {
    pub text: TextTable,
    /// What each column's heading says.
    pub labels: Vec<Option<Label>>,
    /// The part of the case's that holds for this file.
    mapping: Mapping,
    /// The columns that it names.
    mapped: Vec<usize>,
}

pub fn is_wanted(name: &Name, mapping: &Mapping) -> bool {
    label(name).is_some() || mapping.names(name)
}

impl LabelledTable {
    pub fn new(mut text: TextTable, mapping: Mapping) -> Self {
        text.name_from_file(|name| is_wanted(name, &mapping));
        let mut labels: Vec<_> = text.names.iter().map(label).collect();
        let mapped_to = |quantities: &[(&str, _)]| -> Vec<usize> {
            quantities.iter().flat_map(|quantity| mapping.columns(&text, quantity.0)).collect()
        };
        let (mapped, mut of_flow) = (mapped_to(&QUANTITIES), mapped_to(&QUANTITIES[2..]));
        of_flow.extend((0..labels.len()).filter(|column| {
            !mapped.contains(column) && labels[*column].is_some_and(|it| !it.content.is_place())
        }));
        text.mask_undefined(&of_flow);
        order_tensors(&text, &mut labels);
        Self { text, labels, mapping, mapped }
    }

    pub fn maps(&self, key: &str) -> bool {
        self.mapping.has(key)
    }

    pub fn mapped_columns(&self, key: &str) -> Vec<usize> {
        self.mapping.columns(&self.text, key)
    }

    /// The columns with this label that the case has given no other meaning.
    pub fn holding(&self, field: Content) -> impl Iterator<Item = (usize, Statistic)> {
        let labelled = self.labels.iter().enumerate().filter(|it| !self.mapped.contains(&it.0));
        labelled.filter_map(move |(column, label)| {
            label.filter(|label| label.content == field).map(|label| (column, label.kind))
        })
    }

    /// The greatest size of any column with this label.
    pub fn largest(&self, field: Content) -> Option<f64> {
        let values = self.holding(field).flat_map(|(column, _)| self.text.finite(column));
        values.map(f64::abs).reduce(f64::max)
    }

    /// The columns whose headings give the quantity `key`.
    pub fn candidates(&self, key: &str, axes: Axes) -> Vec<(Rank, usize)> {
        let ranked = fields(key, axes).into_iter().enumerate().flat_map(|(place, field)| {
            self.holding(field).map(move |(column, kind)| (Some((kind, place)), column))
        });
        ranked.collect()
    }

    /// The one of these columns, unless they differ. Fluent writes its coordinates twice.
    pub fn only(&self, columns: &[usize], key: &str) -> Result<Option<usize>> {
        let Some((&first, others)) = columns.split_first() else { return Ok(None) };
        match others.iter().find(|&&other| !self.text.finite(other).eq(self.text.finite(first))) {
            Some(&other) => Err(self
                .text
                .refuse_both(first, other, key)
                .with_advice(format!("set flow.columns.{key}"))),
            None => Ok(Some(first)),
        }
    }
}

/// The columns of the least rank.
pub fn best<T>(mut candidates: Vec<(Rank, T)>) -> Vec<T> {
    let least = candidates.iter().map(|candidate| candidate.0).min();
    candidates.retain(|candidate| Some(candidate.0) == least);
    candidates.into_iter().map(|candidate| candidate.1).collect()
}

/// What can give the quantity `key`, the best first.
fn fields(key: &str, axes: Axes) -> Vec<Content> {
    let [along, normal, across] = axes;
    match key {
        "y_plus" => vec![Content::YPlus],
        "y" => vec![Content::Coordinate(normal), Content::WallDistance, Content::Distance],
        "u" => vec![Content::Velocity(along), Content::Speed],
        "uu" => vec![Content::stress(along, along)],
        "vv" => vec![Content::stress(normal, normal)],
        "ww" => vec![Content::stress(across, across)],
        "uv" => vec![Content::stress(along, normal)],
        "u_rms" => vec![Content::Rms(along)],
        "v_rms" => vec![Content::Rms(normal)],
        "w_rms" => vec![Content::Rms(across)],
        "k" => vec![Content::K],
        "epsilon" => vec![Content::Epsilon],
        "omega" => vec![Content::Omega],
        _ => unreachable!("{key} is no quantity of a profile"),
    }
}

/// Whether a heading names the quantity `key`, in a table with the usual axes.
pub fn is_heading_of(name: &Name, key: &str) -> bool {
    label(name).is_some_and(|label| fields(key, USUAL_AXES).contains(&label.content))
}
