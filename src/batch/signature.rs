//! Which quantities a call takes.

use super::quantity::Quantity;
use super::set::Quantities;
use crate::error::{Error, Result};

/// The quantities that one call, under its present options, reads and writes.
#[derive(Debug, Clone, Copy)]
pub struct Signature {
    /// The call, as a message names it.
    pub call: &'static str,
    required: Quantities,
    /// The first of each pair that stands in for each other.
    required_pairs: Quantities,
    /// Needed because of an option, and which.
    reasons: [(Quantities, &'static str); 4],
    /// Groups of which the host gives all or none.
    groups: [Quantities; 2],
    /// If the first is given, the second must be too.
    implied: Option<(Quantity, Quantity)>,
    pub read: Quantities,
    pub written: Quantities,
    /// Taken without complaint, so that a host can change options and keep its fields.
    tolerated: Quantities,
}

/// Quantities that stand in for each other.
const ALTERNATIVES: [(Quantity, Quantity); 3] = [
    (Quantity::K, Quantity::ReynoldsStress),
    (Quantity::Epsilon, Quantity::Omega),
    (Quantity::KGradient, Quantity::StressDivergence),
];

impl Signature {
    pub const fn new(call: &'static str) -> Self {
        let none = Quantities::NONE;
        let reasons = [(none, ""); 4];
        Self {
            call,
            required: none,
            required_pairs: none,
            reasons,
            groups: [none; 2],
            implied: None,
            read: none,
            written: none,
            tolerated: none,
        }
    }

    /// Each of these must be given, or the quantity that stands in for it.
    pub fn require(mut self, quantities: &[Quantity]) -> Self {
        for &quantity in quantities {
            match ALTERNATIVES.iter().find(|pair| pair.0 == quantity) {
                Some(_) => self.required_pairs.insert(quantity),
                None => self.required.insert(quantity),
            }
        }
        self.read(quantities)
    }

    /// As [`Self::require`], with the option that asks for them.
    pub fn require_for(mut self, reason: &'static str, quantities: &[Quantity]) -> Self {
        if let Some(free) = self.reasons.iter_mut().find(|entry| entry.1.is_empty()) {
            *free = (Quantities::of(quantities), reason);
        }
        self.require(quantities)
    }

    /// These are read when given, as are those that stand in for them.
    pub fn read(mut self, quantities: &[Quantity]) -> Self {
        self.read = self.read.with(Quantities::of(quantities));
        for (first, second) in ALTERNATIVES {
            if self.read.contains(first) {
                self.read.insert(second);
            }
        }
        self
    }

    /// These two are read when given, and mean nothing without each other.
    pub fn read_both(mut self, first: Quantity, second: Quantity) -> Self {
        self.groups = [Quantities::of(&[first, second]), self.groups[0]];
        self.read(&[first, second])
    }

    /// `needed` must be given whenever `given` is.
    pub fn require_with(mut self, given: Quantity, needed: Quantity) -> Self {
        self.implied = Some((given, needed));
        self.read(&[needed])
    }

    /// These are written when given.
    pub fn write(mut self, quantities: &[Quantity]) -> Self {
        self.written = self.written.with(Quantities::of(quantities));
        self
    }

    pub fn tolerate(mut self, quantities: &[Quantity]) -> Self {
        self.tolerated = self.tolerated.with(Quantities::of(quantities));
        self
    }

    /// Takes any field without complaint.
    pub fn tolerate_all(mut self) -> Self {
        self.tolerated = Quantities::ALL;
        self
    }

    /// Refuses a set of fields that lacks one, or has one too many.
    pub fn check(&self, given: Quantities) -> Result<()> {
        let refuse = |message: String| Err(Error::Field(message));
        let known = self.read.with(self.written).with(self.tolerated);
        if let Some(foreign) = given.without(known).next() {
            let valid: Vec<_> = known.map(Quantity::name).collect();
            return refuse(format!(
                "{} takes no field {foreign}; it takes {}",
                self.call,
                valid.join(", ")
            ));
        }
        if let Some(missing) = self.required.without(given).next() {
            return refuse(format!(
                "field {missing} is missing: {} needs it",
                self.needed_by(missing)
            ));
        }
        for group in self.groups {
            if let (Some(_), Some(_)) = (group.among(given).next(), group.without(given).next()) {
                let names = group.map(Quantity::name).collect::<Vec<_>>().join(" and ");
                return refuse(format!(
                    "one of the fields {names} is missing: give both or neither"
                ));
            }
        }
        if let Some((first, second)) = self.implied
            && given.contains(first)
            && !given.contains(second)
        {
            return refuse(format!(
                "field {second} is missing: {} needs it with {first}",
                self.call
            ));
        }
        for (first, second) in ALTERNATIVES {
            match (given.contains(first), given.contains(second)) {
                (true, true) => {
                    return refuse(format!("fields {first} and {second} are both given: give one"));
                }
                (false, false) if self.required_pairs.contains(first) => {
                    let needed_by = self.needed_by(first);
                    return refuse(format!(
                        "field {first} or {second} is missing: {needed_by} needs one"
                    ));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn needed_by(&self, quantity: Quantity) -> &'static str {
        let reason = self.reasons.iter().find(|entry| entry.0.contains(quantity));
        reason.map_or(self.call, |entry| entry.1)
    }
}
