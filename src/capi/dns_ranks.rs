//! The calls that every rank of a simulation makes. A serial one has one rank.

use std::ffi::c_char;
use std::hash::Hash;

use super::dns_handle::tbf_dns;
use super::status::{hand_over, not_null};
use super::text;
use crate::Dns;
use crate::dns::{Ranks, Resources};
use crate::error::{Error, Result};

/// The argument of `tbf_dns_CALL`, if it is sound and the same on every rank. Otherwise each gets
/// the error, and none goes on to wait for the others.
pub fn together<T: Hash>(ranks: &Ranks, call: &str, argument: Result<T>) -> Result<T> {
    ranks.check()?;
    let argument = ranks.agree(argument)?;
    if ranks.count() > 1 && ranks.differ((call, &argument)) {
        return Err(Error::Argument(
            "the ranks made different calls, or gave a different count, name or path; each must \
             make the same calls in the same order"
                .into(),
        ));
    }
    Ok(argument)
}

/// # Safety
/// The header's rules for pointers.
pub unsafe fn new(case_toml: *const c_char, ranks: Ranks, dns: *mut *mut tbf_dns) -> Result<()> {
    // SAFETY: the caller's promise.
    unsafe {
        let case = not_null(dns, "dns").and_then(|()| text::read(case_toml, "case_toml"));
        // Texts may differ in their comments, so the cases are compared once they have been read.
        together(&ranks, "new", case.as_ref().map(drop).map_err(Error::clone))?;
        hand_over(tbf_dns(Dns::new_with(&case?, Resources { threads: 0, ranks })?), dns, "dns")
    }
}

/// # Safety
/// The header's rules for pointers.
pub unsafe fn load(
    path: *const c_char,
    threads: i32,
    ranks: Ranks,
    dns: *mut *mut tbf_dns,
) -> Result<()> {
    let refusal = |_| Error::Argument(format!("threads is {threads}, but must be zero or more"));
    let threads = not_null(dns, "dns").and(usize::try_from(threads).map_err(refusal));
    // SAFETY: the caller's promise.
    unsafe {
        let path = together(&ranks, "load", threads.clone().and(text::read_path(path)))?;
        let resources = Resources { threads: threads?, ranks };
        hand_over(tbf_dns(Dns::load_with(&path, resources)?), dns, "dns")
    }
}
