//! Mirroring and rotating what particles carry.

use super::fields::{described, tbf_field};
use super::status::{boundary, not_null, tbf_status};
use crate::batch::Transform;

/// Replaces what `n` particles carry by its mirror image, at a wall or a symmetry plane. It serves
/// every model and option. The caller owns `fields[n_fields]` and their data.
///
/// Reads WALL_NORMAL, and MASK when given: a particle whose mask is zero stays as it is, and its
/// values are not checked. Mirrors STATE, and each other field that has the role TBF_ROLE_CARRIED.
/// Any other field is left alone, so the list of a step can serve.
///
/// POSITION needs FIXED_POINT, a point of the plane. If you place the particle yourself, leave both
/// out. If you set the velocity yourself, as in an inelastic bounce, leave VELOCITY out: HISTORY is
/// then reset, because Adams-Bashforth must not extrapolate across the jump.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_mirror(n: i64, fields: *const tbf_field, n_fields: i32) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        let (count, fields) = described(n, fields, n_fields)?;
        Transform::Mirror.run(count, fields)
    })
}

/// Rotates what `n` particles carry, as at a rotational cyclic boundary. Component i of a vector v
/// becomes the sum of matrix[3 * i + j] * v[j]. The caller's `matrix[9]` must be orthogonal to
/// 1e-5, and may include a reflection.
///
/// The fields are those of tbf_mirror, without WALL_NORMAL. FIXED_POINT is a point of the axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_rotate(
    matrix: *const f64,
    n: i64,
    fields: *const tbf_field,
    n_fields: i32,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        not_null(matrix, "matrix")?;
        let rotation = Transform::rotation(matrix.cast::<[[f64; 3]; 3]>().read_unaligned())?;
        let (count, fields) = described(n, fields, n_fields)?;
        rotation.run(count, fields)
    })
}
