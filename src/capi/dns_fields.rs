//! The DNS engine's grid, fields and spheres.

#![cfg_attr(not(feature = "dns"), allow(unused_imports, unused_variables))]

use std::ffi::c_char;

use super::dns_array::{Access, Array, tbf_array};
use super::dns_handle::{tbf_dns, with_engine};
#[cfg(feature = "dns")]
use super::dns_ranks::together;
use super::status::{borrow, borrow_mut, not_null, tbf_status, write};
use super::text;
use crate::error::{Error, Result};

/// Writes the number of cells along x, y and z into the caller's `cells[3]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_cells(dns: *const tbf_dns, cells: *mut i64) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe {
        let counts = borrow(dns, "dns")?.0.cells();
        write(counts.map(|count| count as i64), cells.cast(), "cells")
    })
}

/// Writes the block of cells that this process holds: its `first[3]`, from 0, and its
/// `extents[3]`. A simulation that one process makes alone holds them all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_held_cells(
    dns: *const tbf_dns,
    first: *mut i64,
    extents: *mut i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe {
        let block = borrow(dns, "dns")?.0.held_cells().map(|cells| cells.map(|cell| cell as i64));
        not_null(extents, "extents")?;
        write(block[0], first.cast(), "first")?;
        write(block[1], extents.cast(), "extents")
    })
}

/// # Safety
/// `place` is null, or has room for `capacity` numbers.
#[cfg(feature = "dns")]
unsafe fn copy_out(values: &[f64], place: *mut f64, capacity: i64, name: &str) -> Result<()> {
    let count = values.len();
    if capacity < count as i64 {
        return Err(Error::Argument(format!("there are {count} {name}, but room for {capacity}")));
    }
    if count > 0 {
        not_null(place, name)?;
        // SAFETY: the caller's promise.
        unsafe { place.cast::<u8>().copy_from(values.as_ptr().cast(), size_of_val(values)) };
    }
    Ok(())
}

/// Writes how many resolved spheres the case has, whether or not they have entered.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_sphere_count(dns: *const tbf_dns, count: *mut i64) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe { write(borrow(dns, "dns")?.0.sphere_count() as i64, count, "count") })
}

/// Writes a quantity of every sphere, one sphere after another, into the caller's
/// `values[capacity]`. "diameter" is one number for each. "position", "velocity",
/// "angular_velocity", and the fluid's "force" and "torque" over the last step are three. A position
/// runs on past a periodic side. Every rank holds all the spheres.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_spheres(
    dns: *const tbf_dns,
    name: *const c_char,
    values: *mut f64,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe {
        let found = borrow(dns, "dns")?.0.spheres(&text::read(name, "name")?)?;
        copy_out(&found, values, capacity, "values")
    })
}

/// Writes where the whole grid's faces across `axis` lie, into the caller's `faces[capacity]`. The
/// axis is 0, 1 or 2 for x, y or z, and has one more face than cells. A cell's centre is midway
/// between its faces. Where a channel's grid moves with the flow, those across x change with time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_faces(
    dns: *const tbf_dns,
    axis: i32,
    faces: *mut f64,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers; the capacity is checked before the first write.
    with_engine!(|| unsafe {
        if !(0..3).contains(&axis) {
            return Err(Error::Argument(format!("axis is {axis}, but must be 0, 1 or 2")));
        }
        let dns = &borrow(dns, "dns")?.0;
        crate::memory::require(8 * dns.cells()[axis as usize] as u64, "the faces")?;
        copy_out(&dns.faces(axis as usize), faces, capacity, "faces")
    })
}

/// Copies a field into `arrays[n_arrays]`, one for each component. Their indices go along x, y
/// and z, and their extents are those of tbf_dns_held_cells.
///
/// "velocity" has three components, each on a cell's lower face across its own axis; "u", "v" and
/// "w" are one of them. "centred_velocity" has three, at the cell's centre. "pressure" has one, at
/// the centre, half a step back and without the mean gradient. In a channel, velocities and
/// positions are relative to the walls.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_get_field(
    dns: *const tbf_dns,
    name: *const c_char,
    arrays: *const tbf_array,
    n_arrays: i32,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe {
        let (dns, name) = (&borrow(dns, "dns")?.0, text::read(name, "name")?);
        let arrays = components(dns, &name, arrays, n_arrays, Access::Output)?;
        let (field, mut unfit) = (dns.field(&name)?, None);
        let ceilings: Vec<_> = arrays.iter().map(Array::ceiling).collect();
        dns.get_field(field, |component, _, value| {
            if !fits(value, ceilings[component]) {
                unfit = Some(value);
            }
        });
        refuse_unfit(dns, unfit)?;
        dns.get_field(field, |component, cell, value| arrays[component].set(cell, value));
        Ok(())
    })
}

/// Replaces "velocity" or "pressure" from arrays like those of tbf_dns_get_field. A new velocity
/// is made free of divergence, and starts the time scheme afresh; the doubles that
/// tbf_dns_get_field gave change nothing. An open box takes its inlet from the first cells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_set_field(
    dns: *mut tbf_dns,
    name: *const c_char,
    arrays: *const tbf_array,
    n_arrays: i32,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe {
        let dns = &mut borrow_mut(dns, "dns")?.0;
        let name = together(dns.engine().ranks(), "set_field", text::read(name, "name"))?;
        let arrays = components(dns, &name, arrays, n_arrays, Access::Input);
        let arrays = dns.engine().ranks().agree(arrays)?;
        dns.set_field(dns.field(&name)?, |component, cell| arrays[component].get(cell))
    })
}

/// Interpolates a field to n points, to second order. `points` has the extents {n, 3, 1}, and
/// `values` {n, the field's components, 1}. A periodic axis takes any coordinate; along another,
/// a point must lie in the box, which starts at 0. Each rank gives its own points, anywhere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_dns_sample(
    dns: *const tbf_dns,
    name: *const c_char,
    points: *const tbf_array,
    values: *const tbf_array,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    with_engine!(|| unsafe {
        let dns = &borrow(dns, "dns")?.0;
        let ranks = dns.engine().ranks();
        let field = dns.field(&together(ranks, "sample", text::read(name, "name"))?)?;
        let arrays = Array::extents(points, "points").and_then(|extents| {
            let count = extents[0].try_into().unwrap_or(0);
            let points = Array::new(points, "points", [count, 3, 1], Access::Input)?;
            let extents = [count, field.components(), 1];
            Ok((count, points, Array::new(values, "values", extents, Access::Output)?))
        });
        let (count, points, values) = ranks.agree(arrays)?;
        let point = |index| [0, 1, 2].map(|axis| points.get([index, axis, 0]));
        let (samples, width) = (dns.sample(field, count, point)?, field.components());
        let unfit = samples.iter().copied().find(|&value| !fits(value, values.ceiling()));
        ranks.agree(refuse_unfit(dns, unfit))?;
        for (index, value) in samples.into_iter().enumerate() {
            values.set([index / width, index % width, 0], value);
        }
        Ok(())
    })
}

#[cfg(feature = "dns")]
fn fits(value: f64, ceiling: f64) -> bool {
    value.abs() <= ceiling
}

/// The error for a value that an output cannot hold, if there is one.
#[cfg(feature = "dns")]
fn refuse_unfit(dns: &crate::Dns, unfit: Option<f64>) -> Result<()> {
    let Some(value) = unfit else { return Ok(()) };
    dns.engine().check()?;
    Err(Error::Field(format!("the field reaches {value:e}, which the array's type cannot hold")))
}

/// The arrays of a field's components.
///
/// # Safety
/// `arrays` is null, or points to `n_arrays` descriptions that are true while the result lives.
#[cfg(feature = "dns")]
unsafe fn components(
    dns: &crate::Dns,
    name: &str,
    arrays: *const tbf_array,
    n_arrays: i32,
    access: Access,
) -> Result<Vec<Array>> {
    let needed = dns.field(name)?.components();
    if n_arrays != needed as i32 {
        return Err(Error::Field(format!(
            "{name} takes an array for each component: {needed}, not {n_arrays}"
        )));
    }
    not_null(arrays, "arrays")?;
    let mut checked: Vec<Array> = Vec::new();
    for (index, axis) in ["x", "y", "z"].into_iter().enumerate().take(needed) {
        let along = if needed > 1 { format!(" along {axis}") } else { String::new() };
        let name = format!("the array of {name}{along}");
        // SAFETY: the caller's promise.
        let array = unsafe { Array::new(arrays.add(index), &name, dns.held_cells()[1], access) }?;
        if access == Access::Output && checked.iter().any(|earlier| array.starts_with(earlier)) {
            return Err(Error::Field(format!("{name} is also that of another component")));
        }
        checked.push(array);
    }
    Ok(checked)
}
