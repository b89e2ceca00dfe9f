//! The headings of a file that has none, from its name. OpenFOAM calls a sampled line
//! `SET_FIELD_FIELD.xy`, and writes the coordinate and then each component of each field.

use std::path::Path;

use super::names::Name;

const VECTOR: [&str; 3] = ["x", "y", "z"];
const SYMMETRIC_TENSOR: [&str; 6] = ["xx", "xy", "xz", "yy", "yz", "zz"];
const TENSOR: [&str; 9] = ["xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz"];

/// `None` unless the name accounts for every column, and gives one that is wanted. `has_points`
/// says that the rows start with x, y and z.
pub fn names(
    path: &Path,
    columns: usize,
    has_points: bool,
    is_wanted: impl Fn(&Name) -> bool,
) -> Option<Vec<Name>> {
    let stem = path.file_stem()?.to_string_lossy().replace("p_rgh", "prgh");
    let coordinates = if has_points && columns > 3 { &VECTOR[..] } else { &["distance"] };
    let count = columns.checked_sub(coordinates.len())?;
    let fields =
        if count == 1 { vec![only_field(&stem, &is_wanted)?] } else { fields(&stem, count)? };
    let coordinates = coordinates.iter().map(|heading| Name::new(heading));
    fields.iter().any(is_wanted).then(|| coordinates.chain(fields).collect())
}

/// The longest ending of the name that is wanted, such as `u_rms` in `run-2-u_rms`.
fn only_field(stem: &str, is_wanted: impl Fn(&Name) -> bool) -> Option<Name> {
    let starts = stem.match_indices(['_', '-', ' ', '.']).map(|(at, _)| at + 1);
    std::iter::once(0).chain(starts).map(|start| Name::new(&stem[start..])).find(is_wanted)
}

/// The set's own name may have underscores, so the fields are counted from the end.
fn fields(stem: &str, count: usize) -> Option<Vec<Name>> {
    let mut names = Vec::new();
    for field in stem.rsplit('_') {
        if names.len() >= count {
            break;
        }
        match components(field) {
            [] => names.push(Name::new(field)),
            all => names.extend(all.iter().rev().map(|it| Name::new(&format!("{field}_{it}")))),
        }
    }
    names.reverse();
    (names.len() == count).then_some(names)
}

/// None for a scalar.
fn components(field: &str) -> &'static [&'static str] {
    let own = field.rsplit(':').next().unwrap_or(field);
    match own.strip_suffix("Mean").unwrap_or(own) {
        "U" | "C" | "vorticity" | "wallShearStress" | "grad(p)" => &VECTOR,
        "R" | "UPrime2" | "devReff" | "devRhoReff" | "devTau" | "sigma" => &SYMMETRIC_TENSOR,
        "grad(U)" | "gradU" => &TENSOR,
        _ => &[],
    }
}
