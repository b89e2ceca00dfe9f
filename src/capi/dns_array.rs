//! A host's description of an array with up to three indices.

#![cfg_attr(not(feature = "dns"), allow(dead_code))]

use std::ffi::c_void;

use super::fields::{TBF_F32, TBF_F64};
use super::status::not_null;
use crate::error::{Error, Result};

/// Numbers with up to three indices, where they already lie. It never changes.
///
/// Element (i, j, k), from 0, is at (char *)data + i * strides[0] + j * strides[1] +
/// k * strides[2], at any alignment; a stride may be negative. In an output, no two elements may
/// share a place.
#[derive(Debug, Clone, Copy)]
#[repr(C)]
pub struct tbf_array {
    /// TBF_F64 or TBF_F32.
    pub r#type: i32,
    /// Element (0, 0, 0), past any ghosts. The host owns it; inputs are only read.
    pub data: *mut c_void,
    /// How many values each index takes. A call refuses any but the extents that it needs.
    pub extents: [i64; 3],
    /// Bytes from one value of each index to the next. In an input, 0 repeats a number.
    pub strides: [i64; 3],
}

/// Whether a call reads an array or writes it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Access {
    Input,
    Output,
}

/// A description that has been checked.
pub(super) struct Array(tbf_array);

impl Array {
    /// The extents that a description claims.
    ///
    /// # Safety
    /// `description` is null or readable.
    pub(super) unsafe fn extents(description: *const tbf_array, name: &str) -> Result<[i64; 3]> {
        not_null(description, name)?;
        // SAFETY: the caller's promise.
        Ok(unsafe { description.read_unaligned() }.extents)
    }

    /// # Safety
    /// `description` is null, or is true for as long as the result lives.
    pub(super) unsafe fn new(
        description: *const tbf_array,
        name: &str,
        extents: [usize; 3],
        access: Access,
    ) -> Result<Self> {
        not_null(description, name)?;
        // SAFETY: the caller's promise.
        let array = unsafe { description.read_unaligned() };
        let refuse = |cause: String| Err(Error::Field(format!("{name} {cause}")));
        let bytes = match array.r#type {
            TBF_F64 => 8,
            TBF_F32 => 4,
            other => return refuse(format!("has the type {other}; it must be TBF_F64 or TBF_F32")),
        };
        if array.extents != extents.map(|extent| extent as i64) {
            return refuse(format!(
                "has the extents {:?}, but must have {extents:?}",
                array.extents
            ));
        }
        if extents.contains(&0) {
            return Ok(Self(array));
        }
        if array.data.is_null() {
            return refuse("has a null pointer for its data".into());
        }
        let mut axes = [0, 1, 2].map(|axis| (array.strides[axis].unsigned_abs(), extents[axis]));
        axes.sort_unstable();
        // Each stride must clear all that the smaller ones span.
        let mut span: u128 = bytes;
        for (stride, extent) in axes.into_iter().filter(|&(_, extent)| extent > 1) {
            let overlaps = access == Access::Output && u128::from(stride) < span;
            span += u128::from(stride) * (extent as u128 - 1);
            if overlaps || span > isize::MAX as u128 {
                let fault = if overlaps { "make its elements overlap" } else { "pass any memory" };
                return refuse(format!(
                    "has the strides {:?}, which {fault}; they count bytes",
                    array.strides
                ));
            }
        }
        Ok(Self(array))
    }

    /// Catches one array that is given for two outputs.
    pub(super) fn starts_with(&self, other: &Self) -> bool {
        self.0.data == other.0.data
    }

    /// The largest magnitude that it can hold.
    pub(super) fn ceiling(&self) -> f64 {
        if self.0.r#type == TBF_F32 { f32::MAX.into() } else { f64::MAX }
    }

    #[inline(always)]
    fn place(&self, index: [usize; 3]) -> *mut c_void {
        let offset = |axis: usize| {
            assert!(index[axis] < self.0.extents[axis] as usize);
            index[axis] as isize * self.0.strides[axis] as isize
        };
        self.0.data.wrapping_byte_offset(offset(0) + offset(1) + offset(2))
    }

    #[inline(always)]
    pub(super) fn get(&self, index: [usize; 3]) -> f64 {
        let place = self.place(index);
        // SAFETY: the index is within the extents, and `new` was promised a true description.
        unsafe {
            match self.0.r#type {
                TBF_F32 => place.cast::<f32>().read_unaligned().into(),
                _ => place.cast::<f64>().read_unaligned(),
            }
        }
    }

    #[inline(always)]
    pub(super) fn set(&self, index: [usize; 3], value: f64) {
        let place = self.place(index);
        // SAFETY: as in `get`; a host gives an output that may be written.
        unsafe {
            match self.0.r#type {
                TBF_F32 => place.cast::<f32>().write_unaligned(value as f32),
                _ => place.cast::<f64>().write_unaligned(value),
            }
        }
    }
}
