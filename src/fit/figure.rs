//! Predicted against measured.

use super::Fit;
use super::form_fit::FormFit;
use super::run::Method;
use crate::io::report::{Axis, Curve, Figure, Panel};
use crate::statistics::Interval;

const SERIES: [(Method, &str); 2] =
    [(Method::Resolved, "fit, resolved runs"), (Method::Point, "fit, point particles")];
/// For each measure.
const MEASURED: [&str; 5] = [
    "measured ΔC_D",
    "measured C_D,rms",
    "measured C_L,rms",
    "measured T_D/τ_η",
    "measured T_L/τ_η",
];
const GAP: (f64, f64) = (f64::NAN, f64::NAN);

impl Fit {
    /// A panel for each form that has runs.
    pub fn figure(&self) -> Figure {
        let measured = self.forms.iter().filter(|fit| fit.count > 0);
        Figure {
            name: "parity".into(),
            title: "Predicted against measured, with 95% intervals".into(),
            panels: measured.map(|fit| self.panel(fit)).collect(),
        }
    }

    fn panel(&self, fit: &FormFit) -> Panel {
        let (runs, [own, paper]) = (&self.runs.used, &fit.predicted);
        let result = |index: usize| Some((index, runs[index].result(fit.form.measure)?));
        let results: Vec<_> = (0..runs.len()).filter_map(result).collect();
        let shown = || results.iter().flat_map(|&(run, it)| [it.value, own[run], paper[run]]);
        let (least, most) = (shown().fold(f64::NAN, f64::min), shown().fold(f64::NAN, f64::max));
        // A small increment may have been measured as negative.
        let logarithmic = least > 0.0 && most > 10.0 * least;
        let floor = if logarithmic { 0.5 * least } else { f64::NEG_INFINITY };

        let curve =
            |label: &str, points, is_reference| Curve { label: label.into(), points, is_reference };
        let mut curves = Vec::new();
        for (method, label) in
            SERIES.into_iter().filter(|it| runs.iter().any(|run| run.method == it.0))
        {
            let mark = |&(run, Interval { value, low, high }): &(usize, Interval)| {
                let (y, low) = (own[run], if low < floor { floor } else { low });
                let bar = if low < high { [(low, y), (high, y)] } else { [GAP; 2] };
                [(value, y), GAP, bar[0], bar[1], GAP]
            };
            let own_runs = results.iter().filter(|result| runs[result.0].method == method);
            curves.push(curve(label, own_runs.flat_map(mark).collect(), false));
        }
        let bars = || curves.iter().flat_map(|curve| &curve.points).map(|point| point.0);
        let ends = [bars().fold(least, f64::min), bars().fold(most, f64::max)];
        let published = results.iter().flat_map(|&(run, it)| [(it.value, paper[run]), GAP]);
        curves.insert(0, curve("equal", ends.map(|end| (end, end)).into(), false));
        curves.push(curve("the paper's coefficients", published.collect(), true));

        let axis = |column, label| Axis { column, label, logarithmic };
        let x = axis("measured", MEASURED[fit.form.measure as usize]);
        Panel { x, y: axis("predicted", fit.form.name), curves }
    }
}
