//! A host's description of its arrays.

use std::ffi::c_void;
use std::marker::PhantomData;
use std::ops::Range;

use super::status::not_null;
use crate::error::{Error, Result};
use crate::{Element, Field, Quantity};

/// A field of `double`.
pub const TBF_F64: i32 = 1;
/// A field of `float`. The library computes in double precision, and rounds what it writes.
pub const TBF_F32: i32 = 2;
/// A field of `int64_t`, for ids, steps and flags.
pub const TBF_I64: i32 = 3;
/// A field of `int32_t`, for ids, steps and flags.
pub const TBF_I32: i32 = 4;

/// One quantity of many particles, where it already lies. It never changes.
///
/// Component c of particle i is at (char *)data + i * stride + c * component_stride, at any
/// alignment; either stride may be negative. An output may share its place with an input of the
/// same particle, but not with another particle or another output.
#[derive(Debug, Clone, Copy)]
#[repr(C)]
pub struct tbf_field {
    /// TBF_FIELD_...
    pub quantity: i32,
    /// TBF_F64, TBF_F32, TBF_I64 or TBF_I32.
    pub r#type: i32,
    /// The first component of the first particle. The host owns it; inputs are only read.
    pub data: *mut c_void,
    /// Bytes from one particle to the next. For an input, 0 gives every particle the same value.
    pub stride: i64,
    /// Bytes from one component to the next. Ignored for a quantity that is one number.
    pub component_stride: i64,
}

/// An argument that counts something.
#[inline(always)]
pub(super) fn count(value: i64, name: &str) -> Result<usize> {
    usize::try_from(value)
        .map_err(|_| Error::Argument(format!("{name} is {value}, but must be zero or more")))
}

/// The quantity and the type that have these numbers, or the reason why none does.
#[inline(always)]
pub(super) fn kind_of(
    quantity: i32,
    r#type: i32,
) -> std::result::Result<(Quantity, Element), String> {
    let quantity = Quantity::from_number(quantity)
        .ok_or_else(|| format!("unknown quantity {quantity}; it must be a TBF_FIELD_ constant"))?;
    let element = match r#type {
        TBF_F64 => Element::F64,
        TBF_F32 => Element::F32,
        TBF_I64 => Element::I64,
        TBF_I32 => Element::I32,
        other => {
            let valid = "TBF_F64, TBF_F32, TBF_I64 or TBF_I32";
            return Err(format!("{quantity} has the unknown type {other}; it must be {valid}"));
        }
    };
    Ok((quantity, element))
}

#[inline(always)]
pub(super) fn bytes(stride: i64) -> std::result::Result<isize, String> {
    isize::try_from(stride)
        .map_err(|_| format!("a stride of {stride} bytes reaches beyond any memory"))
}

/// The count of particles and their fields.
///
/// # Safety
/// `fields` is null or points to `n_fields` descriptions, each true of `n` particles.
#[inline(always)]
pub(super) unsafe fn described<'a>(
    n: i64,
    fields: *const tbf_field,
    n_fields: i32,
) -> Result<(usize, impl Iterator<Item = Result<Field<'a>>>)> {
    let (particles, length) = (count(n, "n")?, count(n_fields.into(), "n_fields")?);
    not_null(fields, "fields")?;
    // SAFETY: the caller's promise.
    Ok((particles, Described { fields, indices: 0..length, borrow: PhantomData }))
}

/// The compiler does not inline a mapped iterator here, which costs a batch of one 800 instructions.
struct Described<'a> {
    fields: *const tbf_field,
    indices: Range<usize>,
    borrow: PhantomData<Field<'a>>,
}

impl<'a> Iterator for Described<'a> {
    type Item = Result<Field<'a>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let index = self.indices.next()?;
        // SAFETY: the promise of whoever called `described`.
        Some(unsafe { self.fields.add(index).read_unaligned().borrow(index) })
    }
}

impl tbf_field {
    /// # Safety
    /// The description is true of every particle of the call.
    #[inline(always)]
    unsafe fn borrow<'a>(self, index: usize) -> Result<Field<'a>> {
        let refuse = |cause: String| Error::Field(format!("fields[{index}]: {cause}"));
        let (quantity, element) = kind_of(self.quantity, self.r#type).map_err(refuse)?;
        let component_stride = if quantity.components() > 1 { self.component_stride } else { 0 };
        let stride = bytes(self.stride).map_err(refuse)?;
        let component_stride = bytes(component_stride).map_err(refuse)?;
        // SAFETY: the caller's promise.
        Ok(unsafe {
            Field::from_raw_parts(quantity, element, self.data.cast(), stride, component_stride)
        })
    }
}
