//! The one boundary where errors and panics become a status and a message.

use std::cell::UnsafeCell;
use std::ffi::c_char;

use crate::error::{Error, Result};
use crate::panics;
use crate::simd::with_default_float_mode;

/// TBF_OK, or why a call failed. Later versions may add reasons.
pub type tbf_status = i32;

/// The call succeeded.
pub const TBF_OK: tbf_status = 0;
/// A null pointer, a negative count, or a buffer that is too small.
pub const TBF_ERROR_ARGUMENT: tbf_status = 1;
/// An unknown option, or a value that the option does not take.
pub const TBF_ERROR_OPTION: tbf_status = 2;
/// A missing, repeated, unknown or badly laid out field.
pub const TBF_ERROR_FIELD: tbf_status = 3;
/// A value that no particle or flow can have.
pub const TBF_ERROR_VALUE: tbf_status = 4;
/// The system refused threads or memory.
pub const TBF_ERROR_RESOURCE: tbf_status = 5;
/// A fault in the library itself. Only after this one may outputs be half written.
pub const TBF_ERROR_INTERNAL: tbf_status = 6;
/// A case that cannot be run as it is written.
pub const TBF_ERROR_CASE: tbf_status = 7;
/// A file that cannot be read or written, or that is damaged.
pub const TBF_ERROR_FILE: tbf_status = 8;
/// A simulation whose velocity has grown without bound. It takes no more steps.
pub const TBF_ERROR_DIVERGED: tbf_status = 9;
/// A part that this build of the library leaves out.
pub const TBF_ERROR_UNSUPPORTED: tbf_status = 10;

/// Bytes that hold any message, option name, value or description, with its terminating zero.
pub const TBF_TEXT_CAPACITY: i32 = 2048;

thread_local! {
    // A plain array has no destructor to run after the host has unloaded us.
    static MESSAGE: UnsafeCell<[u8; TBF_TEXT_CAPACITY as usize]> = const { UnsafeCell::new([0; _]) };
}

/// Why this thread's last failed call failed, in words; empty if none has.
/// The library owns the text, which lasts until this thread's next failure or its end.
#[unsafe(no_mangle)]
pub extern "C" fn tbf_last_error() -> *const c_char {
    MESSAGE.with(|message| message.get().cast_const().cast())
}

/// Runs the body of an entry point.
#[inline(always)]
pub fn boundary(body: impl FnOnce() -> Result<()>) -> tbf_status {
    let status = move || body().map_or_else(|error| report(&error), |()| TBF_OK);
    match panics::catch(|| with_default_float_mode(status)) {
        Ok(status) => status,
        Err(panic) => fail(
            TBF_ERROR_INTERNAL,
            &format!("internal error in turbforce, please report it: {panic}"),
        ),
    }
}

#[cold]
fn report(error: &Error) -> tbf_status {
    let status = match error {
        Error::Argument(_) => TBF_ERROR_ARGUMENT,
        Error::Option(_) => TBF_ERROR_OPTION,
        Error::Field(_) => TBF_ERROR_FIELD,
        Error::Value { .. } => TBF_ERROR_VALUE,
        Error::Resource(_) => TBF_ERROR_RESOURCE,
        Error::Case(_) => TBF_ERROR_CASE,
        Error::File(_) => TBF_ERROR_FILE,
        Error::Diverged(_) => TBF_ERROR_DIVERGED,
    };
    fail(status, &error.to_string())
}

/// Refuses a call that needs a Cargo feature which is off.
#[cfg(not(feature = "mpi"))]
pub(super) fn unsupported(part: &str, feature: &str) -> tbf_status {
    let text = format!("this turbforce lacks {part}; build it with the Cargo feature {feature}");
    fail(TBF_ERROR_UNSUPPORTED, &text)
}

#[cold]
fn fail(status: tbf_status, text: &str) -> tbf_status {
    let fits = |&length: &usize| text.is_char_boundary(length);
    let length = (0..TBF_TEXT_CAPACITY as usize).rev().find(fits).unwrap_or(0);
    MESSAGE.with(|message| {
        // SAFETY: the array belongs to this thread, and no reference to it outlives this closure.
        let message = unsafe { &mut *message.get() };
        message[..length].copy_from_slice(&text.as_bytes()[..length]);
        message[length] = 0;
    });
    status
}

/// Refuses a null pointer, by the name of its argument.
#[inline(always)]
pub(super) fn not_null<T>(pointer: *const T, name: &str) -> Result<()> {
    if pointer.is_null() {
        Err(Error::Argument(format!("{name} is a null pointer")))
    } else {
        Ok(())
    }
}

/// The object behind a handle.
///
/// # Safety
/// `handle` is null, or came from [`hand_over`] and has not been freed.
#[inline(always)]
pub(super) unsafe fn borrow<'a, T>(handle: *const T, name: &str) -> Result<&'a T> {
    not_null(handle, name)?;
    // SAFETY: the caller's promise.
    Ok(unsafe { &*handle })
}

/// # Safety
/// As for [`borrow`], and no other call is using the handle.
pub(super) unsafe fn borrow_mut<'a, T>(handle: *mut T, name: &str) -> Result<&'a mut T> {
    not_null(handle, name)?;
    // SAFETY: the caller's promise.
    Ok(unsafe { &mut *handle })
}

/// Gives the host a new handle.
///
/// # Safety
/// `place` is null or writable.
pub(super) unsafe fn hand_over<T>(object: T, place: *mut *mut T, name: &str) -> Result<()> {
    not_null(place, name)?;
    // SAFETY: the caller's promise.
    unsafe { write(Box::into_raw(Box::new(object)), place, name) }
}

/// Gives the host a result.
///
/// # Safety
/// `place` is null or writable.
pub(super) unsafe fn write<T>(value: T, place: *mut T, name: &str) -> Result<()> {
    not_null(place, name)?;
    // SAFETY: the caller's promise.
    unsafe { place.write_unaligned(value) };
    Ok(())
}

/// # Safety
/// As for [`borrow_mut`], and the handle is not used again.
pub(super) unsafe fn free<T>(handle: *mut T) {
    boundary(|| {
        if !handle.is_null() {
            // SAFETY: the caller's promise.
            drop(unsafe { Box::from_raw(handle) });
        }
        Ok(())
    });
}
