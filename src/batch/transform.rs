//! Mirroring and rotating all that a particle carries, by the rules in the table of quantities.
//!
//! Every model holds what it carries in the host's axes, so these calls need no handle.

use super::block::Row;
use super::description::{Role, Shape, Transformation};
use super::field::{Field, reborrowed};
use super::kernel::Kernel;
use super::quantity::Quantity;
use super::run::Executor;
use super::set::Quantities;
use super::signature::Signature;
use crate::error::{Error, Result};
use crate::simd::{Bits, Matrix, Real, Vector, with_default_float_mode};

/// How far an entry of `Q Qᵀ` may be from the identity's. A matrix of floats, or one that was
/// written with six digits, is within this.
const ORTHOGONALITY_TOLERANCE: f64 = 1e-5;

/// What a particle carries and a transformation changes.
const CHANGED: Quantities = {
    let (mut set, mut index) = (Quantities::NONE, 0);
    while let Some(quantity) = Quantity::from_index(index) {
        let is_invariant = matches!(quantity.transformation(), Transformation::Invariant);
        if matches!(quantity.role(), Role::Carried) && !is_invariant {
            set.insert(quantity);
        }
        index += 1;
    }
    set
};

/// Replaces what `count` particles carry by its mirror image, at a wall or a symmetry plane.
///
/// It needs [`Quantity::WallNormal`] and [`Quantity::State`], and mirrors every field whose role
/// is [`Role::Carried`]. Any other is left alone, so the list of a step can serve.
///
/// - With [`Quantity::Mask`], only the particles whose mask is not zero change.
/// - [`Quantity::Position`] needs [`Quantity::FixedPoint`], a point of the plane. A host that
///   places the particle itself leaves both out.
/// - A host that sets the velocity itself, as in an inelastic bounce, leaves
///   [`Quantity::Velocity`] out. [`Quantity::History`] is then reset, because Adams–Bashforth
///   must not extrapolate across the jump.
///
/// ```
/// use turbforce::{Field, Quantity};
///
/// // A particle has gone 0.25 through a floor at y = 1.
/// let (mut position, mut velocity) = ([5.0, 0.75, 0.0], [2.0, -1.0, 0.0]);
/// let mut state = [0.3, -0.4, 1.2];
/// turbforce::mirror(1, &mut [
///     Field::uniform(Quantity::WallNormal, &[0.0, 1.0, 0.0]),
///     Field::uniform(Quantity::FixedPoint, &[0.0, 1.0, 0.0]),
///     Field::output(Quantity::Position, &mut position),
///     Field::output(Quantity::Velocity, &mut velocity),
///     Field::output(Quantity::State, &mut state),
/// ])?;
/// assert_eq!([position[1], velocity[1], state[1]], [1.25, 1.0, 0.4]);
/// # Ok::<(), turbforce::Error>(())
/// ```
pub fn mirror(count: usize, fields: &mut [Field<'_>]) -> Result<()> {
    with_default_float_mode(|| Transform::Mirror.run(count, reborrowed(fields)))
}

/// Rotates what `count` particles carry, as at a rotational cyclic boundary: component `i` of a
/// vector `v` becomes the sum of `matrix[i][j] * v[j]`.
///
/// The matrix must be orthogonal to 1e-5, and may include a reflection. The fields are those of
/// [`mirror`], without the normal, and [`Quantity::FixedPoint`] is a point of the axis.
pub fn rotate(matrix: &[[f64; 3]; 3], count: usize, fields: &mut [Field<'_>]) -> Result<()> {
    let rotation = with_default_float_mode(|| Transform::rotation(*matrix))?;
    with_default_float_mode(|| rotation.run(count, reborrowed(fields)))
}

/// The kernel of both calls.
pub enum Transform {
    /// In each particle's own plane.
    Mirror,
    Rotation {
        rows: [[f64; 3]; 3],
        /// The sign of the determinant.
        handedness: f64,
    },
}

impl Transform {
    /// Refuses a matrix that is not orthogonal.
    pub fn rotation(rows: [[f64; 3]; 3]) -> Result<Self> {
        for (first, second) in [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)] {
            let product: f64 = (0..3).map(|axis| rows[first][axis] * rows[second][axis]).sum();
            let expected = f64::from(first == second);
            if product.is_nan() || (product - expected).abs() > ORTHOGONALITY_TOLERANCE {
                return Err(Error::Argument(format!(
                    "the matrix is not orthogonal: the scalar product of its rows {:?} and {:?} \
                     is {product:?}, but must be within {ORTHOGONALITY_TOLERANCE:e} of {expected}",
                    rows[first], rows[second]
                )));
            }
        }
        let [x, y, z] = rows;
        let cofactor = |i: usize| y[(i + 1) % 3] * z[(i + 2) % 3] - y[(i + 2) % 3] * z[(i + 1) % 3];
        let determinant: f64 = (0..3).map(|axis| x[axis] * cofactor(axis)).sum();
        Ok(Self::Rotation { rows, handedness: determinant.signum() })
    }

    pub fn run<'a>(
        &self,
        count: usize,
        fields: impl Iterator<Item = Result<Field<'a>>>,
    ) -> Result<()> {
        Executor::new().run(self, &self.signature(), count, fields)
    }

    fn signature(&self) -> Signature {
        use Quantity::*;
        let mut signature = match self {
            Self::Mirror => Signature::new("the mirror call").require(&[WallNormal, State]),
            Self::Rotation { .. } => Signature::new("the rotate call").require(&[State]),
        };
        signature.read = signature.read.with(CHANGED);
        signature.written = CHANGED;
        signature.read(&[Id, FixedPoint, Mask]).tolerate_all()
    }

    /// Computes each quantity's image, and either tests it or stores it.
    #[inline(always)]
    fn visit<R: Real, const STORES: bool>(&self, row: &mut impl Row<R>) {
        let left_alone = left_alone(row);
        let map = Map::read(self, left_alone, row);
        for quantity in CHANGED {
            if !row.has(quantity) {
                continue;
            }
            let image = map.image(quantity, row);
            for (component, &value) in image[..quantity.components()].iter().enumerate() {
                if STORES {
                    let kept = row.get(quantity, component);
                    row.set(quantity, component, R::select(left_alone, kept, value));
                } else {
                    // A number that is not finite has no finite image.
                    let fits = value.abs().le(row.ceiling());
                    row.require(left_alone | fits, quantity, "finite, and so must its image");
                }
            }
        }
    }
}

impl Kernel for Transform {
    fn check_fields(&self, given: Quantities) -> Result<()> {
        let is_point = |quantity: &Quantity| quantity.transformation() == Transformation::Point;
        match given.among(CHANGED).find(is_point) {
            Some(point) if !given.contains(Quantity::FixedPoint) => Err(Error::Field(format!(
                "field fixed_point is missing: give a point of the plane or the axis, or leave \
                 {point} out"
            ))),
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn check<R: Real>(&self, row: &mut impl Row<R>) {
        self.visit::<R, false>(row);
    }

    #[inline(always)]
    fn apply<R: Real>(&self, row: &mut impl Row<R>) {
        self.visit::<R, true>(row);
    }
}

/// The lanes whose mask is zero.
#[inline(always)]
fn left_alone<R: Real>(row: &impl Row<R>) -> R::Mask {
    let mask = if row.has(Quantity::Mask) { row.integer(Quantity::Mask) } else { Bits::splat(1) };
    // Lanes compare only as real numbers, for which the sign bit alone would be a zero too.
    R::from_bits(mask | mask.shift_right(1)).eq(0.0)
}

/// Three components from `first` on, which a particle that is left alone need not have.
#[inline(always)]
fn unchecked<R: Real>(row: &impl Row<R>, quantity: Quantity, first: usize) -> Vector<R> {
    Vector([row.get(quantity, first), row.get(quantity, first + 1), row.get(quantity, first + 2)])
}

#[inline(always)]
fn is_finite<R: Real>(vector: Vector<R>) -> R::Mask {
    vector[0].is_finite() & vector[1].is_finite() & vector[2].is_finite()
}

/// `x ↦ Q x + shift`. In this form a plane across an axis changes one component, exactly.
struct Map<R> {
    rows: Matrix<R>,
    handedness: R,
    shift: Vector<R>,
}

impl<R: Real> Map<R> {
    #[inline(always)]
    fn read(transform: &Transform, left_alone: R::Mask, row: &mut impl Row<R>) -> Self {
        let mut map = Self {
            rows: Matrix::identity(),
            handedness: R::splat(-1.0),
            shift: Vector::splat(0.0),
        };
        match transform {
            Transform::Mirror => {
                let normal = unchecked(row, Quantity::WallNormal, 0);
                let largest = normal[0].abs().max(normal[1].abs()).max(normal[2].abs());
                let valid = is_finite(normal) & largest.gt(0.0);
                row.require(left_alone | valid, Quantity::WallNormal, "finite and not zero");
                // Scaled so that its square neither overflows nor vanishes.
                let normal =
                    Vector([normal[0] / largest, normal[1] / largest, normal[2] / largest]);
                let twice = normal * (R::splat(-2.0) / normal.dot(normal));
                for axis in 0..3 {
                    map.rows.0[axis] = twice.mul_add(normal[axis], map.rows.0[axis]);
                }
            }
            Transform::Rotation { rows, handedness } => {
                for (lanes, &[x, y, z]) in map.rows.0.iter_mut().zip(rows) {
                    *lanes = Vector([R::splat(x), R::splat(y), R::splat(z)]);
                }
                map.handedness = R::splat(*handedness);
            }
        }
        if row.has(Quantity::FixedPoint) {
            let point = unchecked(row, Quantity::FixedPoint, 0);
            row.require(left_alone | is_finite(point), Quantity::FixedPoint, "finite");
            map.shift = point - map.rows.project(point);
        }
        map
    }

    /// The components of a quantity's image, and then zeros.
    #[inline(always)]
    fn image(&self, quantity: Quantity, row: &impl Row<R>) -> [R; 9] {
        let mut image = [R::splat(0.0); 9];
        let vector = self.rows.project(unchecked(row, quantity, 0));
        match quantity.transformation() {
            Transformation::Invariant => unreachable!("only what changes has an image"),
            Transformation::Vector => image[..3].copy_from_slice(&vector.0),
            Transformation::AxialVector => {
                image[..3].copy_from_slice(&(vector * self.handedness).0)
            }
            Transformation::Point => image[..3].copy_from_slice(&(vector + self.shift).0),
            Transformation::Tensor => self.tensor_image(quantity, row, &mut image),
            // The last step's velocity, acceleration and length.
            Transformation::History if row.has(Quantity::Velocity) => {
                image[..3].copy_from_slice(&vector.0);
                image[3..6].copy_from_slice(&self.rows.project(unchecked(row, quantity, 3)).0);
                image[6] = row.get(quantity, 6);
            }
            // Zeros start the scheme afresh.
            Transformation::History => {}
        }
        image
    }

    #[inline(always)]
    fn tensor_image(&self, quantity: Quantity, row: &impl Row<R>, image: &mut [R; 9]) {
        // Which component holds each entry.
        let places = match quantity.shape() {
            Shape::SymmetricTensor => [[0, 3, 4], [3, 1, 5], [4, 5, 2]],
            _ => [[0, 1, 2], [3, 4, 5], [6, 7, 8]],
        };
        let mut tensor = self.rows;
        for (lanes, [x, y, z]) in tensor.0.iter_mut().zip(places) {
            *lanes = Vector([row.get(quantity, x), row.get(quantity, y), row.get(quantity, z)]);
        }
        for (axis, [x, y, z]) in places.into_iter().enumerate() {
            [image[x], image[y], image[z]] = self.rows.project(tensor.combine(self.rows.0[axis])).0;
        }
    }
}
