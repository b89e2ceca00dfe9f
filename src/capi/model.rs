//! The force model's handle.

use std::ffi::c_char;

use super::fields::{described, tbf_field};
use super::status::{borrow, borrow_mut, boundary, free, hand_over, not_null, tbf_status};
use super::text;
use crate::{Force, Model, Particle};

/// Makes the paper's model, on one thread. The caller owns `*model`, and frees it with
/// tbf_model_free. Give every rank the same seed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_model_new(seed: u64, model: *mut *mut Model) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe { hand_over(Model::new(seed), model, "model") })
}

/// Copies a model with its options. The caller owns `*copy`, which may outlive `model`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_model_copy(model: *const Model, copy: *mut *mut Model) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe { hand_over(borrow(model, "model")?.clone(), copy, "copy") })
}

/// Frees a model, and ends its threads. A null pointer is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_model_free(model: *mut Model) {
    // SAFETY: the header's rules for pointers.
    unsafe { free(model) }
}

/// Sets an option, such as "preset" to "general". Letter case and the order of options do
/// not matter. Both texts stay the caller's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_model_set(
    model: *mut Model,
    option: *const c_char,
    value: *const c_char,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        borrow_mut(model, "model")?
            .set(&text::read(option, "option")?, &text::read(value, "value")?)
    })
}

/// Writes an option's value into the caller's `value[capacity]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_model_get(
    model: *const Model,
    option: *const c_char,
    value: *mut c_char,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        text::copy_out(
            &borrow(model, "model")?.get(&text::read(option, "option")?)?,
            value,
            capacity,
        )
    })
}

/// How many options a model has.
#[unsafe(no_mangle)]
pub extern "C" fn tbf_model_option_count() -> i32 {
    text::count(Model::options)
}

/// Writes the name of the option at `index`, from 0, into the caller's `name[capacity]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_model_option_name(
    index: i32,
    name: *mut c_char,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        text::copy_out(text::option_name(Model::options(), index)?, name, capacity)
    })
}

/// Writes an option's meaning, valid values and default into the caller's `help[capacity]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_model_option_help(
    option: *const c_char,
    help: *mut c_char,
    capacity: i64,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        text::copy_out(&Model::option(&text::read(option, "option")?)?.to_string(), help, capacity)
    })
}

/// The force on one particle, averaged over its step. The caller owns all three arguments.
///
/// `state[3]` travels with the particle: zeros for a new one, then whatever the last call left.
/// It has no units. The result has the same bits as that of tbf_model_forces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_model_force(
    model: *const Model,
    particle: *const Particle,
    state: *mut f64,
    force: *mut Force,
) -> tbf_status {
    boundary(move || {
        not_null(particle, "particle")?;
        not_null(state, "state")?;
        not_null(force, "force")?;
        let state = state.cast::<[f64; 3]>();
        // SAFETY: the header's rules for pointers. Packed structs and common blocks may be unaligned.
        unsafe {
            let model = borrow(model, "model")?;
            if particle.is_aligned() && state.is_aligned() && force.is_aligned() {
                return model
                    .force_into(&*particle, &mut *state, &mut *force)
                    .map_err(|error| *error);
            }
            let mut advanced = state.read_unaligned();
            force.write_unaligned(model.force(&particle.read_unaligned(), &mut advanced)?);
            state.write_unaligned(advanced);
        }
        Ok(())
    })
}

/// The forces on `n` particles, averaged over their steps. The caller owns `fields[n_fields]`
/// and their data.
///
/// Reads ID, STEP, DT, DIAMETER, FLUID_DENSITY, KINEMATIC_VISCOSITY, SLIP, K or REYNOLDS_STRESS,
/// and EPSILON or OMEGA; under wall-corrected also MEAN_SLIP, and K_GRADIENT or STRESS_DIVERGENCE.
/// Reads and writes STATE. Writes FORCE, FLUCTUATING_FORCE, DRAG_PER_SLIP and FLAGS when given.
/// An input that only other options need is ignored.
///
/// general needs PARTICLE_DENSITY, and K_GRADIENT or STRESS_DIVERGENCE. Give it ACCELERATION too,
/// and near a wall FLUID_VELOCITY, WALL_DISTANCE and WALL_NORMAL. It reads FRICTION_VELOCITY,
/// MEAN_SLIP, FLUID_ACCELERATION and VELOCITY_GRADIENT when given, and writes ADDED_MASS,
/// SEEN_VELOCITY and STEP_LIMIT. The host solves (m + ADDED_MASS) dv/dt = FORCE + m ACCELERATION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_model_forces(
    model: *const Model,
    n: i64,
    fields: *const tbf_field,
    n_fields: i32,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        let (count, fields) = described(n, fields, n_fields)?;
        borrow(model, "model")?.forces_from(count, fields)
    })
}

/// The model's coefficients at `n` points, without noise, for the rms velocity sqrt(2k/3). The
/// caller owns `fields[n_fields]` and their data.
///
/// Reads DIAMETER, FLUID_DENSITY, KINEMATIC_VISCOSITY, SLIP, K or REYNOLDS_STRESS, and EPSILON or
/// OMEGA; under wall-corrected also MEAN_SLIP when given. Writes DRAG_INCREMENT, DRAG_PER_SLIP,
/// DRAG_RMS, LATERAL_RMS, DRAG_TIME_SCALE, LATERAL_TIME_SCALE, ADDED_MASS and FLAGS when given.
///
/// With PARTICLE_DENSITY, which general needs, it also writes RESPONSE_TIME, FOLLOWED_SHARE, and
/// the SETTLING_VELOCITY under ACCELERATION. general takes SLIP as the mean slip, unless MEAN_SLIP
/// is given, and has no wall layer in this call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tbf_model_closures(
    model: *const Model,
    n: i64,
    fields: *const tbf_field,
    n_fields: i32,
) -> tbf_status {
    // SAFETY: the header's rules for pointers.
    boundary(|| unsafe {
        let (count, fields) = described(n, fields, n_fields)?;
        borrow(model, "model")?.closures_from(count, fields)
    })
}
