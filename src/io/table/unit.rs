//! The unit in a column's heading.

/// The powers of length, time and mass.
pub type Dimension = [i32; 3];

/// What a heading says that its numbers are measured in.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unit {
    /// No unit, `[-]`, or a remark such as `(DNS)`.
    Unstated,
    /// A `+` after the name.
    Wall,
    /// A share of one, such as 0.01 for `%`.
    Share(f64),
    /// Its size in SI.
    Physical(f64, Dimension),
    /// Plainly a unit or a scale factor, but not one that can be read.
    Unknown,
}

const LENGTH: Dimension = [1, 0, 0];
const TIME: Dimension = [0, 1, 0];
const SYMBOLS: [(&[&str], f64, Dimension); 18] = [
    (&["m", "meter", "meters", "metre", "metres"], 1.0, LENGTH),
    (&["km"], 1e3, LENGTH),
    (&["cm"], 1e-2, LENGTH),
    (&["mm"], 1e-3, LENGTH),
    (&["um", "µm", "μm", "micron"], 1e-6, LENGTH),
    (&["in", "inch"], 0.0254, LENGTH),
    (&["ft"], 0.3048, LENGTH),
    (&["s", "sec"], 1.0, TIME),
    (&["ms"], 1e-3, TIME),
    (&["min"], 60.0, TIME),
    (&["hz"], 1.0, [0, -1, 0]),
    (&["rad", "radian"], 1.0, [0; 3]),
    (&["kg"], 1.0, [0, 0, 1]),
    (&["n"], 1.0, [1, -2, 1]),
    (&["pa"], 1.0, [-1, -2, 1]),
    (&["j"], 1.0, [2, -2, 1]),
    (&["kj"], 1e3, [2, -2, 1]),
    (&["w"], 1.0, [2, -3, 1]),
];
const LONGEST_UNIT: usize = 40;

impl Unit {
    /// Reads text in lower case, with or without its brackets: `[ m^2 s^-3 ]`, `m2/s3`, `(W/kg)`.
    pub fn read(text: &str) -> Self {
        match text.trim_matches(|letter: char| "[]() ".contains(letter)) {
            "%" | "percent" | "per cent" | "pct" | "in %" => return Self::Share(0.01),
            "‰" => return Self::Share(0.001),
            "+" | "wall units" | "in wall units" | "viscous units" => return Self::Wall,
            _ => {}
        }
        // `ms-1` is a speed, and no frequency.
        let spelt = text.replace("**", "^").replace(['{', '}'], "").replace(['⁻', '−'], "-");
        let spelt = spelt.replace('¹', "1").replace('²', "2").replace('³', "3");
        let spelt = spelt.replace('^', "").replace("ms-", "m s-");
        let mut rest = spelt.as_str();
        match (spelt.len() <= LONGEST_UNIT).then(|| product(&mut rest)).flatten() {
            Some((_, [0, 0, 0])) if !text.contains(char::is_alphabetic) => Self::Unstated,
            Some((size, dimension)) if rest.is_empty() && size.is_normal() => {
                Self::Physical(size, dimension)
            }
            _ if suggests_a_scale(text) => Self::Unknown,
            _ => Self::Unstated,
        }
    }
}

/// Takes factors up to a closing bracket. Those after a `/` divide.
fn product(rest: &mut &str) -> Option<(f64, Dimension)> {
    let (mut size, mut dimension, mut sign) = (1.0, [0; 3], 1);
    loop {
        *rest = rest.trim_start_matches([' ', '*', '·', '.']);
        if rest.is_empty() || rest.starts_with([')', ']']) {
            return Some((size, dimension));
        }
        if let Some(divisor) = rest.strip_prefix('/').or(rest.strip_prefix("1/")) {
            (*rest, sign) = (divisor, -1);
            continue;
        }
        let (factor, powers) = factor(rest)?;
        let exponent = match take(rest, |letter| letter == '-' || letter.is_ascii_digit()) {
            "" | "-" => sign,
            digits => sign * digits.parse::<i32>().ok().filter(|power| power.abs() <= 4)?,
        };
        size *= factor.powi(exponent);
        dimension = [0, 1, 2].map(|base| dimension[base] + exponent * powers[base]);
    }
}

fn factor(rest: &mut &str) -> Option<(f64, Dimension)> {
    if let Some(inner) = rest.strip_prefix(['(', '[']) {
        *rest = inner;
        let group = product(rest)?;
        *rest = rest.strip_prefix([')', ']'])?;
        return Some(group);
    }
    let word = take(rest, char::is_alphabetic);
    SYMBOLS.iter().find(|symbol| symbol.0.contains(&word)).map(|symbol| (symbol.1, symbol.2))
}

fn take<'a>(rest: &mut &'a str, belongs: impl Fn(char) -> bool) -> &'a str {
    let (taken, left) = rest.split_at(rest.find(|letter| !belongs(letter)).unwrap_or(rest.len()));
    *rest = left;
    taken
}

/// Such as `mm from the wall`, `km/h`, `x100` or `10^-3`.
fn suggests_a_scale(text: &str) -> bool {
    let words = ["mm", "cm", "km", "um", "µm", "μm", "ft", "inches", "mph", "knots", "ppm"];
    let inner = text.trim_start_matches(['[', '(', ' ']);
    let factor = inner.strip_prefix(['x', '×', '*', '/']).map(str::trim_start);
    text.split(|letter: char| !letter.is_alphabetic()).any(|word| words.contains(&word))
        || text.contains('%')
        || factor.is_some_and(|factor| factor.starts_with(char::is_numeric))
        || ["10^", "10-", "10⁻", "1e"].iter().any(|start| inner.starts_with(start))
}
