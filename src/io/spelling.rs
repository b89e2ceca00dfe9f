//! Suggesting a name for one that is misspelt.

/// The valid name that a user most likely meant. One in the wrong table counts as near.
pub fn nearest<'a>(name: &str, valid: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name: String = name.to_lowercase().replace('-', "_").chars().take(80).collect();
    let last = |name: &str| name.rsplit('.').next().unwrap_or_default().to_string();
    let likeness = |valid: &str| {
        let (valid, alike) = (valid.replace('-', "_"), strsim::normalized_damerau_levenshtein);
        alike(&name, &valid) + 2.0 * alike(&last(&name), &last(&valid))
    };
    let scored = valid.into_iter().map(|valid| (likeness(valid), valid));
    scored.max_by(|first, second| first.0.total_cmp(&second.0)).map(|best| best.1)
}
