//! A table with one run in each row.

use std::collections::BTreeMap;
use std::path::Path;

use super::run::{GROUPS, Measure, Method, SAME_GRID, SphereRun};
use crate::cases::Groups;
use crate::io::case_file::{Rule, Switch};
use crate::io::table::{Name, TextTable};
use crate::io::{Error, Result, text};
use crate::statistics::Interval;

/// What papers call the [`GROUPS`], as [`Name::plain`] has it.
const SYMBOLS: [&[&str]; 4] =
    [&["re", "rep"], &["i"], &["d/η", "dp/η", "d/eta", "dp/eta"], &["reλ", "relambda"]];
const METHODS: [(Method, &[&str]); 2] = [
    (Method::Resolved, &["resolved", "particleresolved", "prdns", "sphere", "sphereturbulent"]),
    (Method::Point, &["point", "points", "pointparticle", "pointparticles", "ppdns"]),
];
const TOTALS: [&str; 6] = ["total", "totals", "grandtotal", "sum", "mean", "average"];
/// How far a stated `Re_λ` may be from that of the other groups, which tables round.
const TAYLOR_TOLERANCE: f64 = 0.15;

pub fn read(path: &Path) -> Result<Vec<SphereRun>> {
    let names = || Measure::ALL.map(Measure::name).into_iter().chain([SAME_GRID]);
    let is_wanted = |name: &Name| names().chain(GROUPS).any(|wanted| is_called(name, wanted));
    let text = text::read(path)?;
    let table = RunColumns(TextTable::parse(&text, path, is_wanted)?);
    check_rows(&text, &table.0)?;
    let points = table.points()?;
    let mut results = BTreeMap::new();
    for (name, measure) in names().zip(Measure::ALL.into_iter().chain([Measure::Increment])) {
        results.extend(table.results(name, measure)?.map(|column| (name, column)));
    }
    if results.is_empty() {
        return Err(table.lacks(&format!("one of {}", Measure::ALL.map(Measure::name).join(", "))));
    }

    let run = |(row, (point, warning)): (usize, (Groups, Option<String>))| {
        let place = || format!("{}, line {}", path.display(), table.0.line(row));
        let name = table.word(row, "name", |name| Ok(name.into()))?.unwrap_or_else(place);
        let method = table.word(row, "method", method)?.unwrap_or(Method::Resolved);
        let result = |name: &str| results.get(name).map_or(Interval::UNKNOWN, |all| all[row]);
        Ok(SphereRun {
            is_short: table.word(row, "is_long_enough", switch)? == Some(false),
            warnings: warning.into_iter().collect(),
            ..SphereRun::new(name, method, point, result)
        })
    };
    points.into_iter().enumerate().map(run).collect()
}

/// Refuses what would otherwise lose a run, or add one, without a word.
fn check_rows(text: &str, table: &TextTable) -> Result<()> {
    let is_open = |line: &str| !line.starts_with('#') && line.matches('"').count() % 2 == 1;
    if let Some(index) = text.lines().position(is_open) {
        let cause = "a quotation mark is not closed; a cell cannot hold a line break";
        return Err(Error::on_line(&table.path, index + 1, cause));
    }
    let sums_up = |&row: &usize| TOTALS.contains(&Name::new(table.cell(row, 0)).plain.as_str());
    (0..table.length()).find(sums_up).map_or(Ok(()), |row| {
        let cause = "this row sums up the others, and is no run; remove it, or put # before it";
        Err(Error::on_line(&table.path, table.line(row), cause))
    })
}

fn is_called(name: &Name, wanted: &str) -> bool {
    let symbols = GROUPS.iter().position(|&group| group == wanted).map(|index| SYMBOLS[index]);
    name.plain == wanted.replace('_', "") || symbols.is_some_and(|all| all.contains(&&*name.plain))
}

fn method(word: &str) -> std::result::Result<Method, &'static str> {
    let plain = Name::new(word).plain;
    let known = METHODS.iter().find(|known| known.1.contains(&plain.as_str()));
    known.map(|known| known.0).ok_or("resolved or point")
}

fn switch(word: &str) -> std::result::Result<bool, &'static str> {
    Switch.read(&word.trim_end_matches(".0").into(), Path::new("")).ok_or("true or false")
}

struct RunColumns(TextTable);

impl RunColumns {
    fn find(&self, wanted: &str) -> Result<Option<usize>> {
        self.0.only_column(|_, name| is_called(name, wanted), wanted)
    }

    fn lacks(&self, wanted: &str) -> Error {
        Error::in_file(
            &self.0.path,
            format!("a table of runs needs {wanted}; {}", self.0.listing()),
        )
    }

    /// NaN for an empty cell. A number that is not `valid` breaks the `rule`.
    fn numbers(
        &self,
        name: &str,
        valid: impl Fn(usize, f64) -> bool,
        rule: &str,
    ) -> Result<Option<Vec<f64>>> {
        let Some(column) = self.find(name)? else { return Ok(None) };
        let numbers = self.0.pure_numbers(column)?;
        match (0..numbers.len()).find(|&row| !numbers[row].is_nan() && !valid(row, numbers[row])) {
            Some(row) => {
                Err(self.0.refuse(row, column, format!("is {}, but {rule}", numbers[row])))
            }
            None => Ok(Some(numbers)),
        }
    }

    /// `None` for an empty cell. The error of `read` says what the column takes.
    fn word<T>(
        &self,
        row: usize,
        name: &str,
        read: fn(&str) -> std::result::Result<T, &'static str>,
    ) -> Result<Option<T>> {
        let Some(column) = self.find(name)? else { return Ok(None) };
        let word: String = self.0.cell(row, column).chars().filter(|it| !it.is_control()).collect();
        let refuse =
            |valid| self.0.refuse(row, column, format!("has {word:.40?}; it takes {valid}"));
        (!word.is_empty()).then(|| read(&word).map_err(refuse)).transpose()
    }

    /// Each row's groups, with a warning if the four disagree.
    fn points(&self) -> Result<Vec<(Groups, Option<String>)>> {
        let needed = format!("three of {}", GROUPS.join(", "));
        let read = |name| self.numbers(name, |_, group| group > 0.0, "must be positive");
        let columns = GROUPS.into_iter().map(read).collect::<Result<Vec<_>>>()?;
        if columns.iter().flatten().count() < 3 {
            return Err(self.lacks(&needed));
        }
        let point = |row: usize| {
            let given =
                [0, 1, 2, 3].map(|group| columns[group].as_ref().map_or(f64::NAN, |it| it[row]));
            let point = Groups::from_any_three(given).ok_or_else(|| {
                let cause = format!("a run needs {needed}, each from 1e-12 to 1e12");
                Error::on_line(&self.0.path, self.0.line(row), cause)
            })?;
            let (stated, implied) = (given[3], point.taylor_reynolds());
            let warning = ((stated / implied - 1.0).abs() > TAYLOR_TOLERANCE).then(|| {
                format!("taylor_reynolds is {stated}, but the fit takes the {implied:.1} that the other groups give")
            });
            Ok((point, warning))
        };
        (0..self.0.length()).map(point).collect()
    }

    fn results(&self, name: &str, measure: Measure) -> Result<Option<Vec<Interval>>> {
        let rule =
            if measure == Measure::Increment { "must be above -1" } else { "must be positive" };
        let values = self.numbers(name, |_, value| measure.magnitude(value) > 0.0, rule)?;
        let Some(values) = values else { return Ok(None) };
        let end = |suffix: &str, side: f64, wrong: &str| {
            let valid =
                |row: usize, end: f64| values[row].is_nan() || side * (end - values[row]) >= 0.0;
            let rule = format!("an interval's {suffix} end cannot be {wrong} {name}");
            self.numbers(&format!("{name}_{suffix}"), valid, &rule)
        };
        let ends = match (end("low", -1.0, "above")?, end("high", 1.0, "below")?) {
            (Some(low), Some(high)) => low.into_iter().zip(high).collect(),
            (None, None) => vec![(f64::NAN, f64::NAN); values.len()],
            _ => return Err(self.lacks(&format!("both {name}_low and {name}_high, or neither"))),
        };
        let interval = |(&value, (low, high))| Interval { value, low, high };
        Ok(Some(values.iter().zip(ends).map(interval).collect()))
    }
}
