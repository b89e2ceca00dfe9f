//! `turbforce options`.

use turbforce::{Integrator, OptionInfo};

use crate::failure::Result;

pub fn describe(start: Option<&str>) -> Result<String> {
    let start = start.unwrap_or_default().to_lowercase().replace('-', "_");
    let mut options: Vec<_> =
        Integrator::options().filter(|option| option.name.starts_with(&start)).collect();
    if options.is_empty() {
        options.push(Integrator::option(&start)?);
    }
    let paragraph = |OptionInfo { name, meaning, values, default, .. }: &OptionInfo| {
        format!("{name} = {default}\n    {meaning}\n    Takes {values}.\n")
    };
    Ok(options.iter().map(paragraph).collect())
}
