//! One run, as a fit sees it.

use crate::Quantity;
use crate::cases::Groups;
use crate::statistics::Interval;

/// The names of [`SphereRun::groups`], in summaries, tables and the fitted range.
pub const GROUPS: [&str; 4] = ["reynolds", "intensity", "size_ratio", "taylor_reynolds"];
/// Where a run has this, it stands in for the increment.
pub const SAME_GRID: &str = "drag_increment_same_grid";

/// Results that differ by less than this are copies, one of them rounded.
const ROUNDING: f64 = 1e-3;

/// How the force was found.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// From the flow around a sphere.
    Resolved,
    /// From a drag law.
    Point,
}

impl Method {
    /// As a table has it.
    pub fn name(self) -> &'static str {
        ["resolved", "point"][self as usize]
    }
}

/// A result that the model predicts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Measure {
    Increment,
    DragRms,
    LateralRms,
    DragTimeScale,
    LateralTimeScale,
}

impl Measure {
    /// In the order of [`SphereRun::results`].
    pub const ALL: [Self; 5] = [
        Self::Increment,
        Self::DragRms,
        Self::LateralRms,
        Self::DragTimeScale,
        Self::LateralTimeScale,
    ];

    /// As summaries and tables have it.
    pub fn name(self) -> &'static str {
        ["drag_increment", "drag_rms", "lateral_rms", "drag_time_scale", "lateral_time_scale"]
            [self as usize]
    }

    pub(super) fn output(self) -> Quantity {
        use Quantity::{DragIncrement, DragRms, DragTimeScale, LateralRms, LateralTimeScale};
        [DragIncrement, DragRms, LateralRms, DragTimeScale, LateralTimeScale][self as usize]
    }

    /// The positive quantity whose logarithm is fitted. An increment can be measured as zero or
    /// less, and its error is a share of the whole drag.
    pub(super) fn magnitude(self, value: f64) -> f64 {
        if self == Self::Increment { 1.0 + value } else { value }
    }

    /// The standard error of that logarithm, if the result has an interval.
    pub(super) fn error(self, result: Interval) -> Option<f64> {
        let result = result.map(|end| self.magnitude(end));
        let error = if result.low > 0.0 {
            result.map(f64::ln).error()
        } else {
            result.error() / result.value
        };
        (result.low < result.high).then_some(error)
    }
}

/// A fixed particle's statistics at one point.
#[derive(Debug, Clone)]
pub struct SphereRun {
    /// Its folder, or its name or line in a table.
    pub name: String,
    /// Only resolved runs count towards the increment.
    pub method: Method,
    /// As they were measured.
    pub point: Groups,
    /// For each [`Measure`]; NaN where it was not measured.
    pub results: [Interval; 5],
    /// Whether its increment is against uniform flow on its own grid.
    pub is_against_same_grid: bool,
    /// Whether its record is too short for its intervals to hold.
    pub is_short: bool,
    /// Its own, as it finished.
    pub warnings: Vec<String>,
}

impl SphereRun {
    /// `result` gives each by its name, or [`Interval::UNKNOWN`].
    pub fn new(
        name: String,
        method: Method,
        point: Groups,
        result: impl Fn(&str) -> Interval,
    ) -> Self {
        let mut results = Measure::ALL.map(|measure| result(measure.name()));
        let is_against_same_grid = !result(SAME_GRID).value.is_nan();
        if is_against_same_grid {
            results[Measure::Increment as usize] = result(SAME_GRID);
        }
        let (is_short, warnings) = (false, Vec::new());
        Self { name, method, point, results, is_against_same_grid, is_short, warnings }
    }

    /// The four [`GROUPS`].
    pub(super) fn groups(&self) -> [f64; 4] {
        let Groups { reynolds, intensity, size_ratio } = self.point;
        [reynolds, intensity, size_ratio, self.point.taylor_reynolds()]
    }

    /// The result, if a fit can use it. A point particle's increment is its drag law's own.
    pub(super) fn result(&self, measure: Measure) -> Option<Interval> {
        let result = self.results[measure as usize];
        let counts = measure != Measure::Increment || self.method == Method::Resolved;
        (counts && measure.magnitude(result.value) > 0.0).then_some(result)
    }

    pub(super) fn is_copy_of(&self, other: &Self) -> bool {
        let is_near = |(one, other): (f64, f64)| (one - other).abs() <= ROUNDING * one.abs();
        let pair = |measure| Some((self.result(measure)?.value, other.result(measure)?.value));
        let shared = || Measure::ALL.into_iter().filter_map(pair);
        self.groups().into_iter().zip(other.groups()).take(3).all(is_near)
            && shared().next().is_some()
            && shared().all(is_near)
    }
}
