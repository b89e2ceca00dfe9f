//! A plot's axis: its range, its ticks and their labels.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use crate::io::rounded_text;

/// An even or a logarithmic axis. One type for both lets one function draw every panel.
#[derive(Debug, Clone, Copy)]
pub struct Scale {
    logarithmic: bool,
    /// On a logarithmic axis these three are powers of ten.
    low: f64,
    high: f64,
    tick: f64,
}

impl Scale {
    /// The axis that holds these values, which must be finite, and positive if it is logarithmic.
    pub fn new(values: impl Iterator<Item = f64>, logarithmic: bool) -> Self {
        let values = values.map(|value| if logarithmic { value.log10() } else { value });
        let (mut low, mut high) = values
            .fold((f64::NAN, f64::NAN), |(low, high), value| (low.min(value), high.max(value)));
        if low.is_nan() {
            (low, high) = (0.0, 1.0);
        }
        if !logarithmic && low > 0.0 && low < 0.3 * high {
            low = 0.0;
        }
        if high - low <= 1e-9 * high.abs().max(1e-3) {
            let margin = if low == 0.0 || logarithmic { 0.5 } else { 0.1 * low.abs() };
            (low, high) = (low - margin, high + margin);
        }
        let rough = (high - low) / if logarithmic { 8.0 } else { 6.0 };
        let power = 10f64.powf(rough.log10().floor());
        let tick = [1.0, 2.0, 5.0].map(|step| step * power).into_iter().find(|&tick| tick >= rough);
        let tick = tick.unwrap_or(10.0 * power).max(if logarithmic { 1.0 } else { 0.0 });
        // A logarithmic axis of a few decades ends on ticks, so that it has at least two.
        if logarithmic && high - low < 2.0 {
            return Self { logarithmic, low: low.floor(), high: high.ceil(), tick };
        }
        let margin = 0.03 * (high - low);
        let low = if low == 0.0 && !logarithmic { 0.0 } else { low - margin };
        Self { logarithmic, low, high: high + margin, tick }
    }

    fn value(&self, place: f64) -> f64 {
        if self.logarithmic { 10f64.powf(place) } else { place }
    }
}

impl Ranged for Scale {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, &value: &f64, (start, end): (i32, i32)) -> i32 {
        let place = if self.logarithmic { value.log10() } else { value };
        start
            + (f64::from(end - start) * (place - self.low) / (self.high - self.low)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let ticks = (self.low / self.tick).ceil() as i64..=(self.high / self.tick).floor() as i64;
        let values = ticks.map(|tick| self.value(tick as f64 * self.tick));
        values.take(hint.max_num_points()).collect()
    }

    fn range(&self) -> Range<f64> {
        self.value(self.low)..self.value(self.high)
    }
}

impl ValueFormatter<f64> for Scale {
    fn format(&value: &f64) -> String {
        // Rounding removes what multiplying the tick has left in the last digits.
        rounded_text(value, 12)
    }
}
