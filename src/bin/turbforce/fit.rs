//! `turbforce fit`: the model's forms, refitted to runs.

use std::path::Path;

use turbforce::fit::{Fit, FormFit, Hold, Runs};
use turbforce::io::output::Folder;
use turbforce::io::plot;

use crate::arguments::Fitting;
use crate::failure::Result;
use crate::print::{aligned, note, significant};
use crate::{results, signals, tables};

const COEFFICIENTS: &str = "coefficients.toml";

pub fn fit(arguments: &Fitting) -> Result<String> {
    let mut holds = Vec::new();
    for text in &arguments.hold {
        holds.extend(Hold::parse(text)?);
    }
    let runs = Runs::gather(&arguments.runs, arguments.include_short)?;
    signals::survive_size_limit();
    let mut folder = claim(arguments)?;
    let fit = Fit::new(runs, &holds)?;

    let figure = fit.figure();
    arguments.runs.iter().for_each(|input| folder.keep(input));
    folder.write_bytes(COEFFICIENTS, fit.coefficient_file())?;
    folder.write_bytes("coefficients.csv", coefficients_csv(&fit)?)?;
    folder.write_bytes("runs.csv", runs_csv(&fit)?)?;
    folder.write_bytes(&format!("{}.svg", figure.name), plot::figure_svg(&figure)?)?;
    let notes = folder.publish(fit.summary(), false)?;
    fit.warnings().iter().chain(&notes).for_each(|warning| note(&format!("warning: {warning}")));
    Ok(format!(
        "{}\n{}\nTables, the plot and summary.json are in {}\nTo use the fit, set coefficient_file={}\n",
        coefficients_text(&fit),
        agreement_text(&fit),
        folder.path().display(),
        folder.path().join(COEFFICIENTS).display()
    ))
}

fn claim(arguments: &Fitting) -> Result<Folder> {
    let parent = Path::new(results::PARENT);
    let path = match &arguments.out {
        Some(path) => path.clone(),
        None if arguments.overwrite => parent.join("fit"),
        None => return Ok(Folder::claim_next(parent, "fit")?),
    };
    Fit::check_folder(&path)?;
    Ok(Folder::claim(&path, arguments.overwrite)?)
}

fn header<const N: usize>(names: [&str; N]) -> Vec<String> {
    names.map(String::from).into()
}

fn coefficients_text(fit: &Fit) -> String {
    let mut rows = vec![header(["coefficient", "value", "95% interval", "paper", "status"])];
    for FormFit { form, coefficients, .. } in &fit.forms {
        rows.push(Vec::new());
        rows.extend(coefficients.iter().map(|coefficient| {
            vec![
                format!("{}.{}", form.name, coefficient.member()),
                significant(coefficient.estimate.value, 4),
                coefficient.interval_text().unwrap_or("-".into()),
                coefficient.paper.to_string(),
                coefficient.standing.name().into(),
            ]
        }));
    }
    aligned(&rows)
}

fn agreement_text(fit: &Fit) -> String {
    let known = |value: f64, text: String| if value.is_nan() { "-".into() } else { text };
    let row = |fit: &FormFit| {
        let r_squared = fit.agreement.map(|it| known(it.r_squared, format!("{:.4}", it.r_squared)));
        let deviation =
            fit.agreement.map(|it| known(it.deviation, format!("{:.1}%", 100.0 * it.deviation)));
        [[fit.form.name.into(), fit.count.to_string()], r_squared, deviation].concat()
    };
    let names = header(["form", "runs", "R²", "paper's R²", "deviation", "paper's deviation"]);
    aligned(&std::iter::once(names).chain(fit.forms.iter().map(row)).collect::<Vec<_>>())
}

fn coefficients_csv(fit: &Fit) -> Result<Vec<u8>> {
    let rows = fit.forms.iter().flat_map(|fit| {
        fit.coefficients.iter().map(|it| {
            let words = header([fit.form.name, it.member(), it.standing.name()]);
            let numbers = [it.estimate.value, it.estimate.low, it.estimate.high, it.paper];
            [words, numbers.map(tables::exact).into()].concat()
        })
    });
    tables::write(header(["form", "member", "status", "value", "low", "high", "paper"]), rows)
}

fn runs_csv(fit: &Fit) -> Result<Vec<u8>> {
    let columns = fit.table().0;
    let names = columns.iter().map(|column| column.0.clone());
    let rows = fit.runs.used.iter().enumerate().map(|(index, run)| {
        let numbers = columns.iter().map(|column| tables::exact(column.1[index]));
        [run.method.name().into(), tables::inert(&run.name)].into_iter().chain(numbers).collect()
    });
    tables::write(header(["method", "name"]).into_iter().chain(names).collect(), rows)
}
