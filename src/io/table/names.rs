//! The names of columns, in the many ways that people spell them.

use std::ops::Range;

use super::unit::Unit;

/// A column's heading, reduced to what tells it from others.
#[derive(Debug, Clone)]
pub struct Name {
    /// As the file has it.
    pub heading: String,
    /// In lower case, without its unit or punctuation: `<u'v'>_+ [-]` is `u'v'+`.
    pub plain: String,
    pub unit: Unit,
}

impl Name {
    pub fn new(heading: &str) -> Self {
        let lower = heading.trim().to_lowercase().replace(['’', '′'], "'");
        let lower = lower.replace('（', "(").replace('）', ")").replace('％', "%");
        let mut remarks = brackets(&lower);
        remarks.retain(|group| !is_part_of_name(&lower, group));
        let name = &lower[..remarks.first().map_or(lower.len(), |group| group.start)];
        let kept = |letter: &char| letter.is_alphanumeric() || "'+/".contains(*letter);
        let plain: String = name.replace('⁺', "+").chars().filter(kept).collect();
        let plain = plain.strip_suffix("plus").map_or(plain.clone(), |stem| format!("{stem}+"));

        // A unit may go on after its bracket, as `(m/s)^2` does.
        let texts = remarks.iter().flat_map(|group| [&lower[group.start..], &lower[group.clone()]]);
        let mut units: Vec<_> = texts.map(Unit::read).collect();
        units.extend(name.contains('%').then_some(Unit::Share(0.01)));
        units.extend(plain.contains('+').then_some(Unit::Wall));
        units.retain(|unit| *unit != Unit::Unstated);
        units.sort_by_key(|unit| *unit == Unit::Unknown);
        let unit = units.first().copied().unwrap_or(Unit::Unstated);
        Self { heading: heading.trim().into(), plain, unit }
    }
}

/// The first few outermost pairs of brackets. One that is not closed runs to the end.
fn brackets(text: &str) -> Vec<Range<usize>> {
    let (mut groups, mut depth) = (Vec::<Range<usize>>::new(), 0);
    for (at, letter) in text.char_indices() {
        if matches!(letter, '[' | '(') {
            groups.extend((depth == 0).then_some(at..text.len()));
            depth += 1;
        } else if matches!(letter, ']' | ')') && depth > 0 {
            depth -= 1;
            groups.last_mut().into_iter().filter(|_| depth == 0).for_each(|last| last.end = at + 1);
        }
    }
    groups.truncate(4);
    groups
}

/// Whether brackets hold the quantity, as in `rms(u)`, or a component, as in `Velocity[i]`.
fn is_part_of_name(text: &str, group: &Range<usize>) -> bool {
    let (before, whole) = (&text[..group.start], &text[group.clone()]);
    let inner = whole[1..].trim_end_matches([']', ')']);
    ["", "rms", "mean", "var", "mag"].contains(&before.trim())
        || inner.parse::<u8>().is_ok() && inner.len() <= 2
        || ["x", "y", "z"].contains(&inner)
        || ["[i]", "[j]", "[k]"].contains(&whole) && !before.ends_with(' ')
}

/// Joins each unit that white space has parted from its name: `y`, `[m]` become `y [m]`.
pub fn join_units(words: Vec<String>) -> Vec<String> {
    let mut headings: Vec<String> = Vec::new();
    let mut open_brackets = 0;
    for word in words {
        let opened =
            word.matches(['[', '(']).count() as isize - word.matches([']', ')']).count() as isize;
        match headings.last_mut() {
            Some(last) if word.starts_with(['[', '(']) || open_brackets > 0 => {
                *last += &format!(" {word}");
                open_brackets += opened;
            }
            _ => {
                headings.push(word);
                open_brackets = opened;
            }
        }
    }
    headings
}

/// The heading in a comment such as `Column 3: rms(u) (the root mean square)`.
pub fn described_column(comment: &str) -> Option<&str> {
    let (label, description) = comment.split_once(':')?;
    label.trim().to_lowercase().strip_prefix("column")?.trim().parse::<usize>().ok()?;
    description.split_whitespace().next()
}
