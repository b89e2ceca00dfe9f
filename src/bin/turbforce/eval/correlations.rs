//! Every correlation for a fixed particle, at one point of the paper's groups.

use serde_json::{Map, Value, json};
use turbforce::cases::Groups;
use turbforce::{Error, Flag, Model, Quantity};

use crate::failure::Result;
use crate::print::{aligned, significant};

/// An option that chooses among correlations for one result.
struct Family {
    option: &'static str,
    title: &'static str,
    output: Quantity,
    /// The labels in Wang & Hu's source, for the choices that are not named by theirs.
    labels: &'static [(&'static str, &'static str)],
}

const FAMILIES: [Family; 5] = [
    Family {
        option: "mean_drag",
        title: "ΔC_D",
        output: Quantity::DragIncrement,
        labels: &[
            ("fitted", "deltacdp2"),
            ("gaussian-fit", "deltacdp1"),
            ("schiller-naumann", "CDSN"),
        ],
    },
    Family {
        option: "drag_rms",
        title: "C_D,rms",
        output: Quantity::DragRms,
        labels: &[("fitted", "cdrmsp2"), ("gaussian-fit", "cdrmsp1")],
    },
    Family {
        option: "lateral_rms",
        title: "C_L,rms",
        output: Quantity::LateralRms,
        labels: &[("fitted", "clrmsp2"), ("gaussian-fit", "clrmsp1")],
    },
    Family {
        option: "drag_time_scale",
        title: "T_D/τ_η",
        output: Quantity::DragTimeScale,
        labels: &[("fitted", "EquTd"), ("power-law", "Td_powerlaw1")],
    },
    Family {
        option: "lateral_time_scale",
        title: "T_L/τ_η",
        output: Quantity::LateralTimeScale,
        labels: &[("fitted", "EquTl"), ("power-law", "TL_powerlaw1")],
    },
];

/// One correlation's result.
struct Closure {
    choice: &'static str,
    label: Option<&'static str>,
    /// `None` for cd5 without its extra input.
    value: Option<f64>,
}

pub fn list(mut model: Model, point: Groups, as_json: bool) -> Result<String> {
    let families = FAMILIES.iter().map(|family| Ok((family, family.evaluate(&model, point)?)));
    let families = families.collect::<Result<Vec<_>>>()?;

    model.set("mean_drag", "schiller-naumann")?;
    let (drag_coefficient, flags) = point.closure(&model, Quantity::DragPerSlip)?;
    let flags: Vec<_> = Flag::names(flags).collect();
    let groups = [
        ("reynolds", "Re", point.reynolds),
        ("intensity", "I", point.intensity),
        ("size_ratio", "D/η", point.size_ratio),
        ("taylor_reynolds", "Re_λ", point.taylor_reynolds()),
        ("drag_coefficient", "C_D (Schiller–Naumann)", drag_coefficient),
    ];

    if as_json {
        let mut all: Map<_, _> =
            groups.iter().map(|(key, _, value)| (key.to_string(), json!(value))).collect();
        for (family, closures) in &families {
            let entries = closures.iter().map(|Closure { choice, label, value }| {
                (choice.to_string(), json!({ "label": label, "value": value }))
            });
            all.insert(family.option.into(), Value::Object(entries.collect()));
        }
        all.insert("flags".into(), json!(flags));
        return Ok(format!("{:#}\n", Value::Object(all)));
    }

    let mut head: Vec<_> =
        groups.iter().map(|&(_, title, value)| vec![title.into(), significant(value, 5)]).collect();
    let outside = if flags.is_empty() { "none".into() } else { flags.join(", ") };
    head.push(vec!["Range flags".into(), outside]);
    let mut rows = vec![["", "Option", "Paper's label", "Value"].map(String::from).to_vec()];
    for (family, closures) in &families {
        rows.push(Vec::new());
        rows.extend(closures.iter().map(|closure| family.row(closure)));
    }
    Ok(format!("{}\n{}", aligned(&head), aligned(&rows)))
}

impl Family {
    fn evaluate(&self, model: &Model, point: Groups) -> Result<Vec<Closure>> {
        let mut model = model.clone();
        let mut closures = Vec::new();
        for choice in Model::option(self.option)?.choices {
            // Keeps a cd5 that lacks its input from failing the other families.
            model.set("mean_drag", "fitted")?;
            model.set(self.option, choice)?;
            let value = match point.closure(&model, self.output) {
                Err(Error::Field(_)) if choice == "cd5" => None,
                result => Some(result?.0),
            };
            let label = self.labels.iter().find(|pair| pair.0 == choice).map(|pair| pair.1);
            let label = label.or(choice.starts_with("cd").then_some(choice));
            closures.push(Closure { choice, label, value });
        }
        Ok(closures)
    }

    fn row(&self, closure: &Closure) -> Vec<String> {
        let lacking = || "needs --set saltation_velocity_ratio=...".into();
        vec![
            self.title.into(),
            format!("{}={}", self.option, closure.choice),
            closure.label.unwrap_or("-").into(),
            closure.value.map_or_else(lacking, |value| significant(value, 5)),
        ]
    }
}
