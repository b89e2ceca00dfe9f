//! What a wall does to a particle that reaches it.

/// Where a height lands between two walls `span` apart, and whether it then moves the other way.
/// A long step may cross the channel several times.
pub fn reflected(height: f64, span: f64) -> (f64, bool) {
    let beyond_top = height.rem_euclid(2.0 * span) - span;
    (span - beyond_top.abs(), beyond_top > 0.0)
}
