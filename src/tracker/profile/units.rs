//! The scales of the flow next to a wall, and the units of a table's columns.

use crate::io::table::Unit;

/// What a column is measured in.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum System {
    Wall,
    Si,
}

/// One wall unit of each kind, in SI.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct WallUnits {
    /// The friction velocity [m/s].
    pub velocity: f64,
    /// The kinematic viscosity [m²/s].
    pub viscosity: f64,
}

impl WallUnits {
    /// For values that are in wall units already.
    pub const ONE: Self = Self { velocity: 1.0, viscosity: 1.0 };

    /// In metres.
    pub fn length(&self) -> f64 {
        self.viscosity / self.velocity
    }

    /// In seconds.
    pub fn time(&self) -> f64 {
        self.length() / self.velocity
    }

    /// The unit with these powers of length and time, of those that a profile has.
    pub(super) fn of(&self, powers: [i32; 2]) -> f64 {
        let (energy, rate) = (self.velocity.powi(2), self.time().recip());
        match powers {
            [1, 0] => self.length(),
            [1, -1] => self.velocity,
            [2, -2] => energy,
            [2, -3] => energy * rate,
            _ => rate,
        }
    }
}

/// The SI unit with these powers of length and time.
pub fn si_unit(powers: [i32; 2]) -> &'static str {
    match powers {
        [1, 0] => "m",
        [1, -1] => "m/s",
        [2, -2] => "m²/s²",
        [2, -3] => "m²/s³",
        _ => "1/s",
    }
}

/// The system that a heading states, and the factor to SI. The error continues a sentence.
pub fn stated_unit(unit: Unit, powers: [i32; 2]) -> Result<(Option<System>, f64), String> {
    let ([length, time], wanted) = (powers, si_unit(powers));
    match unit {
        Unit::Unstated => Ok((None, 1.0)),
        Unit::Wall => Ok((Some(System::Wall), 1.0)),
        Unit::Physical(size, found) if found == [length, time, 0] => Ok((Some(System::Si), size)),
        Unit::Physical(_, found) if found == [length - 3, time, 1] => {
            Err(format!("its unit includes the density; divide it by that, to get {wanted}"))
        }
        _ => Err(format!("its unit cannot be converted to {wanted}")),
    }
}
