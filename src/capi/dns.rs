//! A simulation's life, its steps, its quantities and its files.

#![cfg_attr(not(feature = "dns"), allow(dead_code, unused_imports, unused_variables))]

use std::ffi::c_char;

use super::dns_handle::{tbf_dns, with_engine};
#[cfg(feature = "dns")]
use super::dns_ranks::{load, new, together};
use super::status::{borrow, borrow_mut, free, not_null, tbf_status, write};
use super::text;
#[cfg(feature = "dns")]
use crate::{Dns, dns::Ranks, error::Error};

/// Makes a simulation at time zero from the text of a case, or the name of a built-in one. It runs
/// on one thread unless the key `threads` asks for more. The caller owns `*dns`, and frees it with
/// tbf_dns_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_new(
    case_toml: *const c_char,
    dns: *mut *mut tbf_dns,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe { new(case_toml, Ranks::default(), dns) })
}

/// Makes the simulation that a checkpoint holds, on `threads` threads; 0 asks for those of its
/// case. It goes on to the same bits as the one that was saved. The caller owns `*dns`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_load(
    path: *const c_char,
    threads: i32,
    dns: *mut *mut tbf_dns,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe { load(path, threads, Ranks::default(), dns) })
}

/// Frees a simulation. A null pointer is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_free(dns: *mut tbf_dns) {
    // SAFETY: the header's rules for pointers.
    unsafe { free(dns) }
}

/// Takes `steps` steps, zero or more, even past the case's end. TBF_ERROR_DIVERGED leaves the flow
/// as it was when it diverged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_step(dns: *mut tbf_dns, steps: i64) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe {
        let refusal = |_| Error::Argument(format!("steps is {steps}, but must be zero or more"));
        let dns = &mut borrow_mut(dns, "dns")?.0;
        dns.step(together(dns.engine().ranks(), "step", steps.try_into().map_err(refusal))?)
    })
}

/// Writes 1 if the simulation has reached its case's time.end or time.steps, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_is_finished(
    dns: *const tbf_dns,
    finished: *mut i32,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe {
        write(borrow(dns, "dns")?.0.is_finished().into(), finished, "finished")
    })
}

/// Writes one number of the present flow, such as "time", "kinetic_energy" or "dissipation".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_quantity(
    dns: *mut tbf_dns,
    name: *const c_char,
    value: *mut f64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe {
        let dns = &borrow_mut(dns, "dns")?.0;
        let name = text::read(name, "name").and_then(|name| not_null(value, "value").and(Ok(name)));
        write(dns.quantity(&together(dns.engine().ranks(), "quantity", name)?)?, value, "value")
    })
}

/// How many quantities there are. Some belong to one kind of case, and are an error in another.
#[unsafe(no_mangle)]
pub extern "C" fn tbf_dns_quantity_count() -> i32 {
    #[cfg(feature = "dns")]
    return text::count(Dns::quantities);
    #[cfg(not(feature = "dns"))]
    0
}

/// Writes the name of the quantity at `index`, from 0, into the caller's `name[capacity]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_quantity_name(
    index: i32,
    name: *mut c_char,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe {
        let names: Vec<_> = Dns::quantities().map(|quantity| quantity.0).collect();
        text::copy_out(text::name_at(&names, index)?, name, capacity)
    })
}

/// Writes a quantity's meaning into the caller's `help[capacity]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_quantity_help(
    name: *const c_char,
    help: *mut c_char,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe {
        text::copy_out(Dns::quantity_help(&text::read(name, "name")?)?, help, capacity)
    })
}

/// Writes the capacity that tbf_dns_case needs, which may be more than TBF_TEXT_CAPACITY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_case_capacity(
    dns: *const tbf_dns,
    capacity: *mut i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe {
        write(borrow(dns, "dns")?.0.case().len() as i64 + 1, capacity, "capacity")
    })
}

/// Writes the case, with its defaults filled in, into the caller's `case_toml[capacity]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_case(
    dns: *const tbf_dns,
    case_toml: *mut c_char,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe { text::copy_out(borrow(dns, "dns")?.0.case(), case_toml, capacity) })
}

/// Writes a checkpoint, with the case in it. A file at `path` stays whole until the new one is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_save(dns: *mut tbf_dns, path: *const c_char) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe {
        let dns = &borrow_mut(dns, "dns")?.0;
        dns.save(together(dns.engine().ranks(), "save", text::read_path(path))?)
    })
}

/// Writes the time, and the velocity and pressure at the cells' centres, for ParaView. The name
/// should end with ".vtr". A file at `path` stays whole until the new one is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_write_vtk(dns: *mut tbf_dns, path: *const c_char) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe {
        let dns = &borrow_mut(dns, "dns")?.0;
        dns.write_vtk(together(dns.engine().ranks(), "write_vtk", text::read_path(path))?)
    })
}
