//! Queries of the table of quantities.

use std::ffi::c_char;

use super::status::{boundary, tbf_status, write};
use super::text;
use crate::Quantity;
use crate::error::{Error, Result};
use crate::options::quoted;

fn numbered(number: i32) -> Result<Quantity> {
    Quantity::from_number(number).ok_or_else(|| {
        Error::Argument(format!("quantity is {number}, but must be from 1 to {}", Quantity::COUNT))
    })
}

fn named(name: &str) -> Result<Quantity> {
    Quantity::from_name(name).ok_or_else(|| {
        let names: Vec<_> = Quantity::all().map(Quantity::name).collect();
        let (name, names) = (quoted(name), names.join(", "));
        Error::Argument(format!("unknown quantity {name}; there are {names}"))
    })
}

/// How many quantities a field can hold. Their numbers, TBF_FIELD_..., run from 1 to this count.
#[unsafe(no_mangle)]
pub extern "C" fn tbf_quantity_count() -> i32 {
    text::count(Quantity::all)
}

/// Writes the number of the quantity that has this name, such as "slip", in any letter case.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_quantity_number(
    name: *const c_char,
    quantity: *mut i32,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe { write(named(&text::read(name, "name")?)? as i32, quantity, "quantity") })
}

/// Writes a quantity's name into the caller's `name[capacity]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_quantity_name(
    quantity: i32,
    name: *mut c_char,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe { text::copy_out(numbered(quantity)?.name(), name, capacity) })
}

/// Writes a quantity's meaning and valid values into the caller's `help[capacity]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_quantity_help(
    quantity: i32,
    help: *mut c_char,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe { text::copy_out(numbered(quantity)?.help(), help, capacity) })
}

/// Writes a quantity's SI units, such as "m^2/s^3", into the caller's `units[capacity]`. They are
/// "1" if it has none, and "mixed" if its components differ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_quantity_units(
    quantity: i32,
    units: *mut c_char,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe { text::copy_out(numbered(quantity)?.units(), units, capacity) })
}

/// Writes how many numbers a quantity takes for one particle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_quantity_components(
    quantity: i32,
    components: *mut i32,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe { write(numbered(quantity)?.components() as i32, components, "components") })
}

/// Writes how those numbers are arranged: one of TBF_SHAPE_...
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_quantity_shape(quantity: i32, shape: *mut i32) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe { write(numbered(quantity)?.shape() as i32, shape, "shape") })
}

/// Writes whether a quantity is an input, an output, or carried by the particle: TBF_ROLE_...
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_quantity_role(quantity: i32, role: *mut i32) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe { write(numbered(quantity)?.role() as i32, role, "role") })
}

/// Writes how a quantity changes under a reflection or a rotation: TBF_TRANSFORMATION_...
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_quantity_transformation(
    quantity: i32,
    transformation: *mut i32,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        write(numbered(quantity)?.transformation() as i32, transformation, "transformation")
    })
}
