//! Which column of a profile table holds what.

use crate::io::Result;
use crate::io::table::{Name, TextTable};

/// Each quantity's key under `flow.columns`, and the plain names that it is found by. Any of
/// them but `y` may also end in `+`.
pub const QUANTITIES: [(&str, &[&str]); 13] = [
    ("y_plus", &["y+"]),
    ("y", &["y", "ycoordinate", "points1", "walldistance"]),
    ("u", &["u", "umean", "meanu", "ux", "u0", "xvelocity", "velocityx", "velocityu", "velocity"]),
    ("k", &["k", "tke", "turbkineticenergy", "turbulentkineticenergy", "turbulencekineticenergy"]),
    ("uu", &["uu", "u'u'", "uu'", "u'2", "ruu", "rxx", "r11", "varu"]),
    ("vv", &["vv", "v'v'", "vv'", "v'2", "rvv", "ryy", "r22", "varv"]),
    ("ww", &["ww", "w'w'", "ww'", "w'2", "rww", "rzz", "r33", "varw"]),
    ("uv", &["uv", "u'v'", "uv'", "ruv", "rxy", "r12"]),
    ("u_rms", &["urms", "u'", "u'rms", "rmsu", "sigmau"]),
    ("v_rms", &["vrms", "v'", "v'rms", "rmsv", "sigmav"]),
    ("w_rms", &["wrms", "w'", "w'rms", "rmsw", "sigmaw"]),
    (
        "epsilon",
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
            "turbulentdissipationrate",
        ],
    ),
    ("omega", &["omega", "ω", "specificdissrate", "specificdissipationrate"]),
];

/// The columns that a case has mapped: a quantity's key, then a heading or a number from 1.
#[derive(Debug, Clone, Default)]
pub struct Mapping(pub Vec<(&'static str, String)>);

impl Mapping {
    /// The key of the quantity that a column holds. `index` counts from 0.
    fn quantity(&self, name: &Name, index: Option<usize>) -> Option<&'static str> {
        let chosen = self.0.iter().find(|(_, choice)| match choice.parse::<usize>() {
            Ok(number) => Some(number) == index.map(|index| index + 1),
            Err(_) => name.heading == *choice,
        });
        let loosely = || self.0.iter().find(|(_, choice)| is_same(choice, name));
        if let Some((key, _)) = chosen.or_else(loosely) {
            return Some(key);
        }
        let stem = name.plain.replace('+', "");
        let answers = |names: &[&str]| names.contains(&&*name.plain) || names.contains(&&*stem);
        let (key, _) = QUANTITIES.iter().find(|(_, names)| answers(names))?;
        (!self.has(key)).then_some(key)
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.0.iter().any(|mapped| mapped.0 == key)
    }

    pub(super) fn is_wanted(&self, name: &Name) -> bool {
        self.quantity(name, None).is_some()
    }

    /// The column of a table that holds the quantity `key`.
    pub(super) fn column(&self, table: &TextTable, key: &str) -> Result<Option<usize>> {
        // A heading that is mapped to the letter outranks those that differ in case.
        let choice = self.0.iter().find(|mapped| mapped.0 == key).map(|mapped| &mapped.1);
        let exact = choice.filter(|&choice| table.names.iter().any(|name| name.heading == *choice));
        let holds = |index: usize, name: &Name| {
            self.quantity(name, Some(index)) == Some(key)
                && exact.is_none_or(|exact| name.heading == *exact)
        };
        table
            .only_column(holds, key)
            .map_err(|error| error.with_advice(format!("set flow.columns.{key}")))
    }
}

fn is_same(choice: &str, name: &Name) -> bool {
    !name.plain.is_empty() && Name::new(choice).plain == name.plain
}
