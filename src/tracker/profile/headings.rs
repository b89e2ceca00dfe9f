//! What the headings of CFD codes and databases mean.

use crate::io::table::{Name, TextTable};

/// What a column holds. An axis is the file's own: 0, 1 and 2 are x, y and z.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Content {
    YPlus,
    Coordinate(usize),
    WallDistance,
    /// Along the sampled line.
    Distance,
    Velocity(usize),
    Speed,
    /// The lower axis comes first.
    Stress(usize, usize),
    /// A stress by its place in a tensor, whose order is not known from one heading.
    NumberedStress(usize),
    Rms(usize),
    K,
    Epsilon,
    Omega,
}

/// How a column was obtained. Of two that hold one quantity, the earlier kind is used.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Statistic {
    /// The statistics of an unsteady run's own fluctuations.
    Resolved,
    /// A time average.
    Averaged,
    /// The field itself: the mean in a steady run, and one instant in any other.
    Plain,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Label {
    pub content: Content,
    pub kind: Statistic,
}

impl Content {
    pub fn stress(first: usize, second: usize) -> Self {
        Self::Stress(first.min(second), first.max(second))
    }

    /// Whether it says where a row lies, and nothing about the flow.
    pub fn is_place(self) -> bool {
        matches!(self, Self::YPlus | Self::Coordinate(_) | Self::WallDistance | Self::Distance)
    }

    pub fn is_fluctuation(self) -> bool {
        matches!(self, Self::Stress(..) | Self::NumberedStress(_) | Self::Rms(_))
    }
}

const SCALARS: [(Content, &[&str]); 6] = [
    (Content::WallDistance, &["walldistance", "cellwalldistance", "ywall"]),
    (Content::Distance, &["distance", "position", "arclength", "direction", "curvelength"]),
    (Content::Speed, &["velocity", "velocitymagnitude", "umagnitude", "magu", "umag"]),
    (
        Content::K,
        &[
            "k",
            "tke",
            "turbkineticenergy",
            "turbulentkineticenergy",
            "turbulencekineticenergy",
            "turbulentenergy",
            "turbulentenergykinetic",
        ],
    ),
    (
        Content::Epsilon,
        &[
            "epsilon",
            "eps",
            "ε",
            "ϵ",
            "dissip",
            "diss",
            "dissipation",
            "dissipationrate",
            "viscousdissipation",
            "turbdissrate",
            "turbulentdissipation",
            "turbulentdissipationrate",
            "turbulenceeddydissipation",
        ],
    ),
    (
        Content::Omega,
        &["omega", "ω", "specificdissrate", "specificdissipationrate", "turbulenceeddyfrequency"],
    ),
];

/// What a component holds, from its axis.
type OfAxis = fn(usize) -> Content;

/// In a pattern, `U` stands for a component's letter, and `X` for its axis by letter or number.
const VECTORS: [(OfAxis, &[&str]); 4] = [
    (
        Content::Coordinate,
        &["Xcoordinate", "coordinateX", "pointsX", "positionX", "centroidX", "cellcentersX"],
    ),
    (Content::Velocity, &["U", "uX", "Xvelocity", "velocityX", "velocityU", "Uvelocity"]),
    (
        |axis| Content::Stress(axis, axis),
        &["U'2", "varU", "varianceofvelocityX", "varianceofXvelocity"],
    ),
    (
        Content::Rms,
        &[
            "Urms",
            "U'",
            "U'rms",
            "rmsU",
            "sigmaU",
            "rmsXvelocity",
            "rmseXvelocity",
            "velocityUtrnrms",
        ],
    ),
];

/// What stands before or after the indices of a stress.
const TENSORS: [&str; 8] = [
    "r",
    "rij",
    "uu",
    "uprime2",
    "reynoldsstress",
    "reynoldsstresses",
    "specificreynoldsstress",
    "restress",
];

/// Words that a tool adds to the name of a field.
const MARKS: [(&str, Statistic); 9] = [
    ("resolved", Statistic::Resolved),
    ("statistical", Statistic::Resolved),
    ("meanof", Statistic::Averaged),
    ("mean", Statistic::Averaged),
    ("timeaveraged", Statistic::Averaged),
    ("averaged", Statistic::Averaged),
    ("average", Statistic::Averaged),
    ("trnavg", Statistic::Averaged),
    ("avg", Statistic::Averaged),
];
/// The fields that only an unsteady run has.
const RESOLVED: [&str; 4] = ["uprime2", "rmse", "varianceof", "trnrms"];

/// The places of xx, yy, zz, xy, yz and xz in the tensors of ParaView and of OpenFOAM, and in a
/// tensor of nine components.
const ORDERS: [[usize; 6]; 3] = [[0, 1, 2, 3, 4, 5], [0, 3, 5, 1, 4, 2], [0, 4, 8, 1, 5, 2]];
const COMPONENTS: [(usize, usize); 6] = [(0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (0, 2)];

/// What one heading says.
pub fn label(name: &Name) -> Option<Label> {
    // STAR-CCM+ puts the name of the line first: `line: Velocity[i]`.
    let parts = name.heading.match_indices(": ").take(3);
    let endings = parts.map(|(at, _)| Name::new(&name.heading[at + 2..]).plain);
    std::iter::once(name.plain.clone()).chain(endings).find_map(|plain| label_of(&plain))
}

fn label_of(plain: &str) -> Option<Label> {
    if plain == "y+" {
        return Some(Label { content: Content::YPlus, kind: Statistic::Plain });
    }
    let stem = plain.replace('+', "");
    let stem = stem.trim_start_matches("turbulenceproperties").trim_end_matches("monitor");
    let unmarked = MARKS.iter().filter(|mark| stem.contains(mark.0));
    let unmarked = unmarked.map(|&(mark, kind)| (stem.replacen(mark, "", 1), kind));
    let (field, kind) = std::iter::once((stem.to_string(), Statistic::Plain))
        .chain(unmarked)
        .find_map(|(name, kind)| Some((field(&name)?, kind)))?;
    let is_resolved = RESOLVED.iter().any(|word| stem.contains(word));
    Some(Label { content: field, kind: if is_resolved { Statistic::Resolved } else { kind } })
}

fn field(name: &str) -> Option<Content> {
    let scalar = SCALARS.iter().find(|scalar| scalar.1.contains(&name)).map(|scalar| scalar.0);
    scalar.or_else(|| component(name)).or_else(|| stress(name))
}

fn component(name: &str) -> Option<Content> {
    if let Some(axis) = ["x", "y", "z"].iter().position(|&letter| letter == name) {
        return Some(Content::Coordinate(axis));
    }
    let spellings = [("u", ["x", "0", "i"]), ("v", ["y", "1", "j"]), ("w", ["z", "2", "k"])];
    let axis_in = |pattern: &str| {
        let (before, after) = pattern.split_once(['U', 'X'])?;
        let index = name.strip_prefix(before)?.strip_suffix(after)?;
        spellings.iter().position(|(letter, axes)| {
            if pattern.contains('U') { index == *letter } else { axes.contains(&index) }
        })
    };
    let found = |(field, patterns): &(OfAxis, &[&str])| {
        patterns.iter().find_map(|pattern| axis_in(pattern)).map(field)
    };
    VECTORS.iter().find_map(found)
}

fn stress(name: &str) -> Option<Content> {
    let pair = |indices: &str, alphabets: &[&str]| {
        let [first, second] = indices.as_bytes() else { return None };
        alphabets.iter().find_map(|letters| {
            Some(Content::stress(letters.find(*first as char)?, letters.find(*second as char)?))
        })
    };
    let unprimed = name.replace('\'', "");
    let of_tensor = |tensor: &&str| {
        let numbered = unprimed.strip_prefix(tensor).filter(|index| index.len() == 1);
        let numbered = numbered.and_then(|index| index.parse().ok()).map(Content::NumberedStress);
        let indices = unprimed.strip_prefix(tensor).or(unprimed.strip_suffix(tensor))?;
        // `u'u'u'u'` is a fourth moment.
        let alphabets = &["uvw", "xyz", "123"][usize::from(*tensor == "uu")..];
        numbered.or(pair(indices, alphabets))
    };
    pair(&unprimed, &["uvw"]).or_else(|| TENSORS.iter().find_map(of_tensor))
}

/// Gives numbered stresses their axes. ParaView and OpenFOAM order a tensor differently, and either
/// may write `R_1`. In the wrong order a shear stress takes a variance's place, so the right one is
/// that whose least variance is greatest.
pub fn order_tensors(table: &TextTable, labels: &mut [Option<Label>]) {
    for kind in [Statistic::Resolved, Statistic::Averaged, Statistic::Plain] {
        let column = |place: usize| {
            let wanted = Some(Label { content: Content::NumberedStress(place), kind });
            labels.iter().position(|label| *label == wanted)
        };
        let least_variance = |order: &[usize; 6]| {
            let sums = order[..3].iter().map(|&place| Some(table.finite(column(place)?).sum()));
            sums.collect::<Option<Vec<f64>>>()?.into_iter().reduce(f64::min)
        };
        let complete = ORDERS.iter().filter_map(|order| Some((least_variance(order)?, order)));
        let best = complete.max_by(|first, second| first.0.total_cmp(&second.0));
        let Some((_, order)) = best.filter(|best| best.0 > 0.0) else { continue };
        for (column, (first, second)) in order.map(column).into_iter().zip(COMPONENTS) {
            if let Some(column) = column {
                labels[column] = Some(Label { content: Content::Stress(first, second), kind });
            }
        }
    }
}

/// Whether a heading that may have no label suggests a Reynolds stress or an rms velocity.
pub fn suggests_stress(name: &Name) -> bool {
    let has = |words: &[&str]| words.iter().any(|word| name.plain.contains(word));
    has(&["stress", "uprime2", "rms", "variance", "uu", "vv", "ww"])
        && !has(&["wall", "pressure", "temperature", "prms"])
}
