//! How the tracker calls the integrator, which depends on who sees to the walls.

use super::walls::Contact;
use crate::Integrator;
use crate::io::case_file::models::is_general;
use crate::io::{Error, Result};

pub struct Coupling {
    pub integrator: Integrator,
    /// The flow is looked up where a particle will be after this share of the step.
    pub lead: f64,
    /// Whether the integrator flags deposits, so that every step needs the flags.
    pub flags_deposits: bool,
}

impl Coupling {
    /// `has_wall` says that the flow gives the nearest wall, and `contact` what that wall does.
    pub fn new(given: &Integrator, has_wall: bool, contact: Option<Contact>) -> Result<Self> {
        const OPTION: &str = "wall_contact";
        let fitting = match contact {
            None => "host",
            Some(Contact::Absorb) => "deposit",
            Some(Contact::Reflect) => "rebound",
        };
        let mut integrator = given.clone();
        let has_wall_layer = has_wall && is_general(given);
        let chosen = given.get(OPTION)?;
        if chosen != "host" && chosen != fitting {
            return Err(Error::case(format!(
                "model.{OPTION} is {chosen}, but the boundaries of this case need {fitting}"
            )));
        }
        if has_wall_layer && given.freezes_flow() {
            integrator.set(OPTION, fitting)?;
        }
        let chosen = integrator.get(OPTION)?;
        // A scheme that freezes the flow is of second order with the flow of the step's middle.
        // But sub-steps that follow the wall's distance need that of the step's start.
        let takes_middle = given.freezes_flow() && !has_wall_layer && chosen == "host";
        let lead = if takes_middle { 0.5 } else { 0.0 };
        Ok(Self { integrator, lead, flags_deposits: chosen == "deposit" })
    }
}
