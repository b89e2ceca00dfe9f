//! Numbers as a person would write them.

/// To this many digits, with an exponent only where it would otherwise be long.
pub fn rounded_text(value: f64, digits: usize) -> String {
    let value = format!("{value:.*e}", digits - 1).parse().unwrap_or(value) + 0.0;
    let is_short = value == 0.0 || (1e-3..1e5).contains(&value.abs());
    if is_short { value.to_string() } else { format!("{value:e}") }
}
