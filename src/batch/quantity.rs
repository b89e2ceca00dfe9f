//! What the table says of each quantity, and where its columns lie in a block.

use std::fmt;

use super::description::{Description, Role, Shape, Transformation};
pub use super::table::Quantity;
use super::table::TABLE;
use crate::options::same_name;

/// Where each quantity's columns start in a block, and then where the last one's end.
const FIRST_COLUMNS: [usize; Quantity::COUNT + 1] = {
    let mut first = [0; Quantity::COUNT + 1];
    let mut index = 0;
    while index < Quantity::COUNT {
        let (quantity, description) = &TABLE[index];
        assert!(quantity.index() == index, "the table's numbers must count up from one");
        assert!(description.is_consistent(), "a row's transformation does not suit its shape");
        first[index + 1] = first[index] + description.shape.components();
        index += 1;
    }
    first
};

/// Apart from the table, so that a loop over fields finds a count with one load.
const COMPONENTS: [usize; Quantity::COUNT] = {
    let mut components = [0; Quantity::COUNT];
    let mut index = 0;
    while index < Quantity::COUNT {
        components[index] = TABLE[index].1.shape.components();
        index += 1;
    }
    components
};

impl Quantity {
    pub(crate) const COUNT: usize = TABLE.len();
    pub(crate) const COLUMNS: usize = FIRST_COLUMNS[Self::COUNT];

    /// Every quantity, in the order of their numbers, which count up from one.
    pub fn all() -> impl ExactSizeIterator<Item = Self> {
        TABLE.iter().map(|row| row.0)
    }

    /// The quantity that has this number in the C interface.
    #[inline]
    pub fn from_number(number: i32) -> Option<Self> {
        Self::from_index(usize::try_from(number).ok()?.checked_sub(1)?)
    }

    /// The quantity that has this name, in any letter case.
    ///
    /// ```
    /// use turbforce::{Quantity, Role};
    ///
    /// let stress = Quantity::from_name("reynolds_stress").unwrap();
    /// assert_eq!((stress.components(), stress.units(), stress.role()), (6, "m^2/s^2", Role::Input));
    /// ```
    pub fn from_name(name: &str) -> Option<Self> {
        Self::all().find(|quantity| same_name(quantity.name(), name.trim()))
    }

    /// Its name in messages, and as a Fortran keyword.
    pub const fn name(self) -> &'static str {
        self.description().name
    }

    /// How one particle's numbers are arranged.
    #[inline(always)]
    pub const fn shape(self) -> Shape {
        self.description().shape
    }

    /// How many numbers it takes for one particle.
    #[inline(always)]
    pub const fn components(self) -> usize {
        COMPONENTS[self.index()]
    }

    /// Whether it is stored as an integer.
    #[inline(always)]
    pub const fn is_integer(self) -> bool {
        matches!(self.shape(), Shape::Integer)
    }

    /// Its SI units, such as `m^2/s^3`: `1` if it has none, and `mixed` if its components differ.
    pub const fn units(self) -> &'static str {
        self.description().units
    }

    /// Whether it is an input, an output, or carried by the particle.
    pub const fn role(self) -> Role {
        self.description().role
    }

    /// How it changes under a reflection or a rotation.
    #[inline(always)]
    pub const fn transformation(self) -> Transformation {
        self.description().transformation
    }

    /// Its meaning and valid values, in words.
    pub const fn help(self) -> &'static str {
        self.description().meaning
    }

    #[inline(always)]
    const fn description(self) -> &'static Description {
        &TABLE[self.index()].1
    }

    #[inline(always)]
    pub(super) const fn from_index(index: usize) -> Option<Self> {
        if index < Self::COUNT { Some(TABLE[index].0) } else { None }
    }

    #[inline(always)]
    pub(crate) const fn index(self) -> usize {
        self as usize - 1
    }

    #[inline(always)]
    pub(crate) const fn first_column(self) -> usize {
        FIRST_COLUMNS[self.index()]
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}
