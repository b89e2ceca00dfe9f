//! The names of columns, in the many ways that people spell them.

/// A column's heading, reduced to what tells it from others.
#[derive(Debug, Clone)]
pub struct Name {
    /// As the file has it.
    pub heading: String,
    /// In lower case, without its unit or punctuation: `<u'v'>_+ [-]` is `u'v'+`.
    pub plain: String,
    /// What stands in brackets after it, in lower case.
    pub unit: String,
}

impl Name {
    pub fn new(heading: &str) -> Self {
        let lower = heading.trim().to_lowercase().replace(['’', '′'], "'");
        let bracket = lower.find(['[', '(']).filter(|&start| {
            // These brackets hold the quantity, or the index of a component.
            let is_function = ["", "rms", "mean", "var"].contains(&lower[..start].trim());
            let inner = lower[start + 1..].trim_end_matches([']', ')']);
            !is_function && inner.parse::<u8>().is_err() && !["x", "y", "z"].contains(&inner)
        });
        let (name, unit) = lower.split_at(bracket.unwrap_or(lower.len()));
        let kept = |letter: &char| letter.is_alphanumeric() || "'+/".contains(*letter);
        let plain: String = name.replace('⁺', "+").chars().filter(kept).collect();
        let plain = plain.strip_suffix("plus").map_or(plain.clone(), |stem| format!("{stem}+"));
        Self { heading: heading.trim().into(), plain, unit: unit.into() }
    }

    /// Whether the unit has a length other than the metre.
    pub fn has_other_length(&self) -> bool {
        let lengths = ["mm", "cm", "km", "um", "µm", "μm", "in", "ft"];
        self.unit.split(|letter: char| !letter.is_alphabetic()).any(|word| lengths.contains(&word))
    }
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
