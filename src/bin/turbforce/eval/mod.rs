//! `turbforce eval`: the model at one point, from the paper's groups or from SI inputs.

mod correlations;
mod particle;

use turbforce::Model;
use turbforce::cases::Groups;

use crate::arguments::EvalArguments;
use crate::failure::Result;

pub fn eval(arguments: &EvalArguments) -> Result<String> {
    let mut model = Model::new(0);
    if arguments.particle.diameter.is_some() {
        model.set("preset", "general")?;
    }
    for (option, value) in &arguments.set {
        model.set(option, value)?;
    }
    match (arguments.reynolds, arguments.intensity, arguments.size_ratio) {
        (Some(reynolds), Some(intensity), Some(size_ratio)) => {
            correlations::list(model, Groups { reynolds, intensity, size_ratio }, arguments.json)
        }
        _ => particle::describe(&model, &arguments.particle, arguments.json),
    }
}
