//! Queries of the table of quantities, with any number, name and capacity.

use proptest::prelude::*;
use turbforce::Quantity;
use turbforce::capi::*;

use crate::support::{capacity, check, succeeded, text, written};

/// The integer that a call gives. A refused call leaves its place alone.
fn answer(name: &'static str, call: impl FnOnce(*mut i32) -> tbf_status) -> Option<i32> {
    let mut place = i32::MIN;
    let is_ok = succeeded(name, call(&mut place));
    assert_eq!(is_ok, place != i32::MIN);
    is_ok.then_some(place)
}

#[test]
fn every_query_gives_the_row_of_the_table_or_an_error() {
    let count = tbf_quantity_count();
    assert_eq!(count as usize, Quantity::all().len());
    let number = prop_oneof![9 => -2..count + 3, 1 => any::<i32>()];
    let name = text(Quantity::all().map(Quantity::name).collect());
    check(300, (number, name, capacity()), |(number, name, capacity)| {
        let row = Quantity::all().find(|&quantity| quantity as i32 == number);
        let fitting = |text: &str| ((text.len() as i64) < capacity).then(|| text.to_owned());
        // SAFETY: each pointer is to a place of the size that the call asks for.
        unsafe {
            let found = written("name", capacity, |at, room| tbf_quantity_name(number, at, room));
            assert_eq!(found, row.map(Quantity::name).and_then(fitting));
            let found = written("units", capacity, |at, room| tbf_quantity_units(number, at, room));
            assert_eq!(found, row.map(Quantity::units).and_then(fitting));
            let found = written("help", capacity, |at, room| tbf_quantity_help(number, at, room));
            assert_eq!(found, row.map(Quantity::help).and_then(fitting));

            let found = answer("components", |at| tbf_quantity_components(number, at));
            assert_eq!(found, row.map(|row| row.components() as i32));
            let found = answer("shape", |at| tbf_quantity_shape(number, at));
            assert_eq!(found, row.map(|row| row.shape() as i32));
            let found = answer("role", |at| tbf_quantity_role(number, at));
            assert_eq!(found, row.map(|row| row.role() as i32));
            let found = answer("transformation", |at| tbf_quantity_transformation(number, at));
            assert_eq!(found, row.map(|row| row.transformation() as i32));

            let named = Quantity::all().find(|row| row.name().as_bytes() == name.to_bytes());
            let found = answer("number", |at| tbf_quantity_number(name.as_ptr(), at));
            assert_eq!(found, named.map(|row| row as i32));
        }
    });
}

/// The constants are made from the first name, and the Fortran keywords from the second.
#[test]
fn a_quantity_has_the_same_name_in_every_language() {
    let header = include_str!("../../include/turbforce.h");
    for quantity in Quantity::all() {
        let constant =
            format!("TBF_FIELD_{} = {},", quantity.name().to_uppercase(), quantity as i32);
        assert!(header.contains(&constant), "{constant}");
    }
}
