//! Calls whose fields are described once.

use std::ffi::{CStr, c_char, c_void};

use super::fields::{bytes, count, kind_of};
use super::status::{
    TBF_OK, borrow, boundary, free, hand_over, not_null, tbf_last_error, tbf_status,
};
use crate::batch::Member;
use crate::error::{Error, Result};
use crate::prepared::Prepared;
use crate::{Integrator, Model};

/// One quantity of a prepared call: a tbf_field with no address. It never changes.
///
/// Component c of particle i is at (char *)sources[source] + offset + i * stride + c *
/// component_stride. A source is a record, an array of records, or a plain array.
#[derive(Debug, Clone, Copy)]
#[repr(C)]
pub struct tbf_member {
    /// TBF_FIELD_...
    pub quantity: i32,
    /// TBF_F64, TBF_F32, TBF_I64 or TBF_I32.
    pub r#type: i32,
    /// Which of the call's pointers it lies behind, from 0.
    pub source: i64,
    /// Bytes from that pointer to the first component of particle 0: offsetof, for a record.
    pub offset: i64,
    /// Bytes from one particle to the next: sizeof, for a record. For an input, 0 gives every
    /// particle the same value.
    pub stride: i64,
    /// Bytes from one component to the next. Ignored for a quantity that is one number.
    pub component_stride: i64,
}

impl tbf_member {
    fn understood(self, index: usize) -> Result<Member> {
        let refuse = |cause: String| Error::Field(format!("members[{index}]: {cause}"));
        let (quantity, element) = kind_of(self.quantity, self.r#type).map_err(refuse)?;
        let source = usize::try_from(self.source).ok().filter(|&source| source < i32::MAX as usize);
        let component_stride = if quantity.components() > 1 { self.component_stride } else { 0 };
        Ok(Member {
            quantity,
            element,
            source: source.ok_or_else(|| {
                refuse(format!("source is {}, but must count the pointers from 0", self.source))
            })?,
            offset: bytes(self.offset).map_err(refuse)?,
            stride: bytes(self.stride).map_err(refuse)?,
            component_stride: bytes(component_stride).map_err(refuse)?,
        })
    }
}

/// # Safety
/// `members` is null or points to `n_members` descriptions.
unsafe fn described(
    members: *const tbf_member,
    n_members: i32,
) -> Result<impl Iterator<Item = Result<Member>>> {
    let length = count(n_members.into(), "n_members")?;
    not_null(members, "members")?;
    // SAFETY: the caller's promise.
    Ok((0..length).map(move |at| unsafe { members.add(at).read_unaligned() }.understood(at)))
}

/// Prepares tbf_model_forces for `members[n_members]`, with a copy of `model`. Both may then be
/// freed. The caller owns `*prepared`, and frees it with tbf_prepared_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_model_prepare(
    model: *const Model,
    members: *const tbf_member,
    n_members: i32,
    prepared: *mut *mut Prepared,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        let call = Prepared::forces(borrow(model, "model")?, described(members, n_members)?)?;
        hand_over(call, prepared, "prepared")
    })
}

/// Prepares tbf_integrator_advance in the same way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_integrator_prepare(
    integrator: *const Integrator,
    members: *const tbf_member,
    n_members: i32,
    prepared: *mut *mut Prepared,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        let integrator = borrow(integrator, "integrator")?;
        let call = Prepared::advance(integrator, described(members, n_members)?)?;
        hand_over(call, prepared, "prepared")
    })
}

/// Runs the call for `n` particles from particle `first` on, with the bits that the call with
/// fields gives them. The caller owns `sources[n_sources]` and what they point to. A source whose
/// members are all inputs is only read, and one that the call does not use may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_prepared_run(
    prepared: *const Prepared,
    first: i64,
    n: i64,
    sources: *const *mut c_void,
    n_sources: i32,
) -> tbf_status {
    boundary(move || {
        let (first, n) = (count(first, "first")?, count(n, "n")?);
        let length = count(n_sources.into(), "n_sources")?;
        not_null(sources, "sources")?;
        if !sources.is_aligned() {
            return Err(Error::Argument("sources must be aligned as pointers are".into()));
        }
        // SAFETY: the header's rules for pointers.
        unsafe {
            let sources = std::slice::from_raw_parts(sources.cast(), length);
            borrow(prepared, "prepared")?.run(sources, first..first.saturating_add(n))
        }
    })
}

/// tbf_prepared_run with no result, which is the form that a pure Fortran procedure may call. It
/// sets `*status`, and on a failure writes as much of the message as fits `message[capacity]`.
/// Either may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_prepared_run_pure(
    prepared: *const Prepared,
    first: i64,
    n: i64,
    sources: *const *mut c_void,
    n_sources: i32,
    status: *mut tbf_status,
    message: *mut c_char,
    capacity: i64,
) {
    // SAFETY: the header's rules for pointers. The last error is a text with a zero at its end.
    unsafe {
        let outcome = tbf_prepared_run(prepared, first, n, sources, n_sources);
        if !status.is_null() {
            status.write_unaligned(outcome);
        }
        if outcome != TBF_OK && !message.is_null() && capacity > 0 {
            let text = CStr::from_ptr(tbf_last_error());
            let length = text.count_bytes().min((capacity - 1).try_into().unwrap_or(usize::MAX));
            message.copy_from(text.as_ptr(), length);
            message.add(length).write(0);
        }
    }
}

/// Copies a prepared call. The caller owns `*copy`, which may outlive `prepared`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_prepared_copy(
    prepared: *const Prepared,
    copy: *mut *mut Prepared,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe { hand_over(borrow(prepared, "prepared")?.clone(), copy, "copy") })
}

/// Frees a prepared call. A null pointer is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_prepared_free(prepared: *mut Prepared) {
    // SAFETY: the header's rules for pointers.
    unsafe { free(prepared) }
}
