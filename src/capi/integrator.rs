//! The particle integrator's handle.

use std::ffi::c_char;

use super::fields::{described, tbf_field};
use super::status::{borrow, borrow_mut, boundary, free, hand_over, tbf_status};
use super::text;
use crate::{Integrator, Model};

/// Makes an integrator with the exponential scheme and a copy of `model`, which may then be
/// freed. The caller owns `*integrator`, and frees it with tbf_integrator_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_integrator_new(
    model: *const Model,
    integrator: *mut *mut Integrator,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        hand_over(Integrator::new(borrow(model, "model")?), integrator, "integrator")
    })
}

/// Copies an integrator with its options. The caller owns `*copy`, which may outlive `integrator`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_integrator_copy(
    integrator: *const Integrator,
    copy: *mut *mut Integrator,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe { hand_over(borrow(integrator, "integrator")?.clone(), copy, "copy") })
}

/// Frees an integrator. A null pointer is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_integrator_free(integrator: *mut Integrator) {
    // SAFETY: the header's rules for pointers.
    unsafe { free(integrator) }
}

/// Sets one of its own options, such as "scheme" or "dispersion", or any option of its copy of
/// the model. Both texts stay the caller's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_integrator_set(
    integrator: *mut Integrator,
    option: *const c_char,
    value: *const c_char,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        borrow_mut(integrator, "integrator")?
            .set(&text::read(option, "option")?, &text::read(value, "value")?)
    })
}

/// Writes an option's value into the caller's `value[capacity]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_integrator_get(
    integrator: *const Integrator,
    option: *const c_char,
    value: *mut c_char,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        text::copy_out(
            &borrow(integrator, "integrator")?.get(&text::read(option, "option")?)?,
            value,
            capacity,
        )
    })
}

/// How many options an integrator has, with those of its model.
#[unsafe(no_mangle)]
pub extern "C" fn tbf_integrator_option_count() -> i32 {
    text::count(Integrator::options)
}

/// Writes the name of the option at `index`, from 0, into the caller's `name[capacity]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_integrator_option_name(
    index: i32,
    name: *mut c_char,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        text::copy_out(text::option_name(Integrator::options(), index)?, name, capacity)
    })
}

/// Writes an option's meaning, valid values and default into the caller's `help[capacity]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_integrator_option_help(
    option: *const c_char,
    help: *mut c_char,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        text::copy_out(
            &Integrator::option(&text::read(option, "option")?)?.to_string(),
            help,
            capacity,
        )
    })
}

/// Moves `n` particles through their steps, in a flow that is frozen for that time. The caller
/// owns `fields[n_fields]` and their data.
///
/// Reads ID, STEP, DT, DIAMETER, PARTICLE_DENSITY, FLUID_DENSITY, KINEMATIC_VISCOSITY,
/// FLUID_VELOCITY, K or REYNOLDS_STRESS, EPSILON or OMEGA, and ACCELERATION when given. Reads and
/// writes POSITION, VELOCITY and STATE. Writes FLAGS, SEEN_VELOCITY, ADDED_MASS, and the step's
/// means of FORCE (the fluid's alone), FLUCTUATING_FORCE and DRAG_PER_SLIP, when given.
///
/// general, wall-corrected and the continuous random walk also need K_GRADIENT or
/// STRESS_DIVERGENCE, adams-bashforth HISTORY, and the discrete random walk EDDY_TIME. general
/// reads the same optional fields as in tbf_model_forces. Without MEAN_SLIP, the terminal velocity
/// stands in for it. A field that only other options need is left alone.
///
/// Walls are the host's, unless the option wall_contact is set. At a wall, call tbf_mirror. Zero
/// HISTORY when you change a velocity in another way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_integrator_advance(
    integrator: *const Integrator,
    n: i64,
    fields: *const tbf_field,
    n_fields: i32,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        let (count, fields) = described(n, fields, n_fields)?;
        borrow(integrator, "integrator")?.advance_from(count, fields)
    })
}
