//! The columns of the table of quantities. `build.rs` compiles this file too, so it uses no other.

/// How one particle's numbers are arranged. Later versions may add shapes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum Shape {
    /// One real number.
    Scalar = 1,
    /// One integer.
    Integer = 2,
    /// Three real numbers: x, y, z.
    Vector = 3,
    /// Six real numbers: xx, yy, zz, xy, xz, yz.
    SymmetricTensor = 4,
    /// Nine real numbers, row by row: xx, xy, xz, yx, yy, yz, zx, zy, zz.
    Tensor = 5,
    /// Seven real numbers, whose order is private to the library.
    History = 6,
}

impl Shape {
    /// How many numbers it takes for one particle.
    #[inline(always)]
    pub const fn components(self) -> usize {
        match self {
            Self::Scalar | Self::Integer => 1,
            Self::Vector => 3,
            Self::SymmetricTensor => 6,
            Self::Tensor => 9,
            Self::History => 7,
        }
    }
}

/// Who gives a quantity its value. Later versions may add roles.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum Role {
    /// The host gives it, and no call writes it.
    Input = 1,
    /// A call writes it, and none reads it.
    Output = 2,
    /// Calls read and write it, and it travels with the particle: to another rank, into a restart.
    Carried = 3,
}

/// How a quantity changes under a reflection or a rotation, whose orthogonal matrix is Q. Later
/// versions may add rules.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum Transformation {
    /// It stays as it is.
    Invariant = 1,
    /// v becomes Q v.
    Vector = 2,
    /// Like an angular velocity, w becomes det(Q) Q w.
    AxialVector = 3,
    /// x becomes p + Q (x - p), where p is a point that stays in place.
    Point = 4,
    /// T becomes Q T Q^T.
    Tensor = 5,
    /// By a rule that is private to the library.
    History = 6,
}

/// One row of the table.
pub struct Description {
    pub name: &'static str,
    pub shape: Shape,
    pub units: &'static str,
    pub role: Role,
    pub transformation: Transformation,
    pub meaning: &'static str,
}

impl Description {
    /// Whether the rule of transformation suits the shape.
    pub const fn is_consistent(&self) -> bool {
        use Transformation::*;
        matches!(
            (self.transformation, self.shape),
            (Invariant, _)
                | (Vector | AxialVector | Point, Shape::Vector)
                | (Tensor, Shape::SymmetricTensor | Shape::Tensor)
                | (History, Shape::History)
        )
    }
}

/// Declares `Quantity`, and `TABLE` with each quantity and its description.
macro_rules! quantities {
    ($($number:literal $variant:ident $name:literal $shape:ident $units:literal $role:ident
        $transformation:ident $meaning:literal;)+) => {
        /// What a field holds. Any consistent units work; the SI ones are given.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[repr(C)]
        #[non_exhaustive]
        pub enum Quantity {
            $(
                #[doc = concat!($meaning, "\n\n", stringify!($role), "; [`Shape::",
                    stringify!($shape), "`]; units `", $units, "`.")]
                $variant = $number,
            )+
        }

        /// In the order of the numbers, which start at one.
        pub const TABLE: &[(Quantity, Description)] = &[$((
            Quantity::$variant,
            Description {
                name: $name,
                shape: Shape::$shape,
                units: $units,
                role: Role::$role,
                transformation: Transformation::$transformation,
                meaning: $meaning,
            },
        )),+];
    };
}
pub(super) use quantities;
