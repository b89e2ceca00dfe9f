//! Values, texts and the verdict that every call gets.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ffi::{CStr, CString, c_char};

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use turbforce::capi::*;

thread_local! {
    /// How often each call has failed, and succeeded.
    static TALLY: RefCell<BTreeMap<&'static str, [u32; 2]>> = RefCell::default();
}

/// `PROPTEST_CASES` asks for a longer search. Each call that the property makes must both succeed
/// and fail, or the search has shown nothing about it.
pub fn check<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let asked = std::env::var("PROPTEST_CASES").map_or(cases, |text| text.parse().unwrap());
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(1), None);
    let config = Config { cases: asked, rng_seed, failure_persistence, ..Config::default() };
    let verdict = TestRunner::new(config).run(&strategy, |value| {
        property(value);
        Ok(())
    });
    verdict.unwrap_or_else(|failure| panic!("{failure}"));
    let tally = TALLY.take();
    assert!(!tally.is_empty() && tally.values().flatten().all(|&count| count >= 3), "{tally:?}");
}

pub fn last_error() -> String {
    // SAFETY: the text lasts until this thread's next failure.
    unsafe { CStr::from_ptr(tbf_last_error()) }.to_str().unwrap().into()
}

/// A failure must be one that the library meant, with its reason.
pub fn succeeded(call: &'static str, status: tbf_status) -> bool {
    let is_ok = status == TBF_OK;
    TALLY.with_borrow_mut(|tally| tally.entry(call).or_default()[usize::from(is_ok)] += 1);
    assert!(status != TBF_ERROR_INTERNAL, "{call}: {}", last_error());
    assert!(is_ok || (1..TBF_TEXT_CAPACITY as usize).contains(&last_error().len()));
    is_ok
}

/// Of every size from subnormal to huge, mostly positive, and now and then no number at all.
pub fn wild() -> impl Strategy<Value = f64> + Clone {
    let edges = [0.0, -0.0, 5e-324, f64::MIN_POSITIVE, 1e-45, 3.4e38, f64::MAX, f64::MIN];
    prop_oneof![
        8 => (-323.0..308.0).prop_map(|power| 10f64.powf(power)),
        8 => (-40.0..38.0).prop_map(|power| 10f64.powf(power)),
        2 => (-323.0..308.0).prop_map(|power| -(10f64.powf(power))),
        3 => select(edges.to_vec()),
        1 => select(vec![f64::NAN, f64::INFINITY, f64::NEG_INFINITY]),
    ]
}

/// Mostly one of the known texts; otherwise any bytes.
pub fn text(known: Vec<&'static str>) -> impl Strategy<Value = CString> + Clone {
    let bytes = prop_oneof![
        9 => select(known).prop_map(Vec::from),
        1 => prop::collection::vec(1..=u8::MAX, 0..12),
    ];
    bytes.prop_map(|bytes| CString::new(bytes).unwrap())
}

pub fn capacity() -> impl Strategy<Value = i64> + Clone {
    prop_oneof![-2..40i64, Just(i64::MIN), Just(TBF_TEXT_CAPACITY as i64), Just(9000)]
}

/// The text that a call gives. It writes nothing past the closing zero, or nothing at all.
pub fn written(
    name: &'static str,
    capacity: i64,
    call: impl FnOnce(*mut c_char, i64) -> tbf_status,
) -> Option<String> {
    let mut bytes = vec![0xA5u8; capacity.max(0) as usize + 8];
    let text = succeeded(name, call(bytes.as_mut_ptr().cast(), capacity))
        .then(|| CStr::from_bytes_until_nul(&bytes).unwrap().to_str().unwrap().to_owned());
    let used = text.as_ref().map_or(0, |text| text.len() + 1);
    assert!(used as i64 <= capacity.max(0) && bytes[used..].iter().all(|&byte| byte == 0xA5));
    text
}

/// Puts a new handle in a slot, whose old one it frees. A failed call leaves the pointer alone.
pub fn renew<T>(
    name: &'static str,
    slot: &mut *mut T,
    free: unsafe extern "C" fn(*mut T),
    call: impl FnOnce(*mut *mut T) -> tbf_status,
) {
    let mut made = std::ptr::dangling_mut();
    if succeeded(name, call(&mut made)) {
        // SAFETY: a slot holds a live handle, or null.
        unsafe { free(std::mem::replace(slot, made)) };
    } else {
        assert!(made == std::ptr::dangling_mut());
    }
}
