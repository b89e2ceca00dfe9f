//! Models and integrators, which are made, copied, set, used and freed in any order.

use std::ffi::CString;
use std::ptr::null_mut;

use proptest::prelude::*;
use proptest::sample::select;
use turbforce::capi::*;
use turbforce::{Force, Integrator, Model, Particle};

use crate::batch::{Batch, Call, batch};
use crate::support::*;

#[derive(Debug, Clone)]
enum Action {
    New(u64),
    Copy,
    Free,
    Set(CString, CString),
    Describe(CString, i32, i64),
    Single([Option<f64>; 12]),
    Batch(bool, Batch),
}

/// An option and a value, which is most often one that it takes.
fn setting() -> impl Strategy<Value = (CString, CString)> + Clone {
    let named = |option: turbforce::OptionInfo| {
        option.choices.into_iter().map(move |choice| (option.name, choice))
    };
    let choices: Vec<_> = Integrator::options().flat_map(named).collect();
    let own = |text: &str| CString::new(text).unwrap();
    let number = wild().prop_map(move |number| own(&format!("{number:e}")));
    prop_oneof![
        4 => select(choices).prop_map(move |(option, choice)| (own(option), own(choice))),
        2 => (option(), number),
        1 => (option(), text(vec!["1", "2", "0.5", "-1", "", "none"])),
    ]
}

fn option() -> impl Strategy<Value = CString> + Clone {
    text(Integrator::options().map(|option| option.name).collect())
}

fn action() -> impl Strategy<Value = Action> {
    prop_oneof![
        2 => any::<u64>().prop_map(Action::New),
        2 => Just(Action::Copy),
        1 => Just(Action::Free),
        12 => setting().prop_map(|(option, value)| Action::Set(option, value)),
        2 => (option(), -3..80, capacity()).prop_map(|(option, index, room)| Action::Describe(option, index, room)),
        3 => prop::array::uniform12(prop::option::weighted(0.2, wild())).prop_map(Action::Single),
        12 => (any::<bool>(), batch()).prop_map(|(is_forces, batch)| Action::Batch(is_forces, batch)),
    ]
}

/// Two of each kind. A slot holds a live handle or null, which makes each call below sound.
struct Slots {
    models: [*mut Model; 2],
    integrators: [*mut Integrator; 2],
}

fn single(model: *const Model, changes: [Option<f64>; 12]) {
    let mut numbers = [1e-3, 1e-3, 998.0, 1e-6, 0.0, 0.0, 0.1, 4e-3, 0.03, 0.3, -1.0, 0.5];
    numbers
        .iter_mut()
        .zip(changes)
        .for_each(|(number, change)| *number = change.unwrap_or(*number));
    let [dt, diameter, fluid_density, kinematic_viscosity, x, y, z, k, epsilon, before @ ..] =
        numbers;
    let (id, step, slip) = (i64::MIN, i64::MAX, [x, y, z]);
    let particle =
        Particle { id, step, dt, diameter, fluid_density, kinematic_viscosity, slip, k, epsilon };
    let blank = Force { total: [f64::NAN; 3], ..Force::default() };
    let (mut state, mut force) = (before, blank);
    // SAFETY: see `Slots`; the rest are references.
    let status = unsafe { tbf_model_force(model, &particle, state.as_mut_ptr(), &mut force) };
    if succeeded("model_force", status) {
        let results = [state, force.total, force.fluctuating, [force.drag_per_slip; 3]];
        assert!(results.as_flattened().iter().all(|number| number.is_finite()), "{results:?}");
    } else {
        assert_eq!(format!("{state:?} {force:?}"), format!("{before:?} {blank:?}"));
    }
}

/// A failed call leaves the option as it was, and a value that reads back can be set again.
fn set(
    name: &'static str,
    value: &CString,
    set: impl Fn(*const std::ffi::c_char) -> tbf_status,
    get: impl Fn() -> Option<String>,
) {
    let before = get();
    if succeeded(name, set(value.as_ptr())) {
        let now = get();
        assert_eq!(set(CString::new(now.clone().unwrap()).unwrap().as_ptr()), TBF_OK, "{now:?}");
        assert_eq!(get(), now);
    } else {
        assert_eq!(get(), before);
    }
}

const ROOM: i64 = TBF_TEXT_CAPACITY as i64;

impl Slots {
    fn on_model(&mut self, slot: usize, action: Action) {
        let (model, other) = (self.models[slot], self.models[1 - slot]);
        let slot = &mut self.models[slot];
        // SAFETY: see `Slots`; every text and buffer is as long as it is said to be.
        unsafe {
            let get = |option: &CString, room| {
                written("model_get", room, |text, room| {
                    tbf_model_get(model, option.as_ptr(), text, room)
                })
            };
            match action {
                Action::New(seed) => renew("model_new", slot, tbf_model_free, |made| {
                    tbf_model_new(seed, if seed % 8 == 1 { null_mut() } else { made })
                }),
                Action::Copy => {
                    renew("model_copy", slot, tbf_model_free, |made| tbf_model_copy(other, made))
                }
                Action::Free => tbf_model_free(std::mem::take(slot)),
                Action::Set(option, value) => {
                    set(
                        "model_set",
                        &value,
                        |value| tbf_model_set(model, option.as_ptr(), value),
                        || get(&option, ROOM),
                    );
                }
                Action::Describe(option, index, room) => {
                    get(&option, room);
                    written("model_option_help", room, |text, room| {
                        tbf_model_option_help(option.as_ptr(), text, room)
                    });
                    let name = written("model_option_name", room, |text, room| {
                        tbf_model_option_name(index, text, room)
                    });
                    assert!(name.is_none() || (0..tbf_model_option_count()).contains(&index));
                    written("flag_names", room, |text, room| {
                        tbf_flag_names(index as u32, text, room)
                    });
                }
                Action::Single(changes) => single(model, changes),
                Action::Batch(true, batch) => {
                    batch.check(Call::Forces, "model_forces", |count, fields| {
                        tbf_model_forces(model, count, fields.as_ptr(), fields.len() as i32)
                    })
                }
                Action::Batch(false, batch) => {
                    batch.check(Call::Closures, "model_closures", |count, fields| {
                        tbf_model_closures(model, count, fields.as_ptr(), fields.len() as i32)
                    })
                }
            }
        }
    }

    fn on_integrator(&mut self, slot: usize, action: Action) {
        let (model, own, other) =
            (self.models[slot], self.integrators[slot], self.integrators[1 - slot]);
        let (slot, free) = (&mut self.integrators[slot], tbf_integrator_free);
        // SAFETY: as in `on_model`.
        unsafe {
            let get = |option: &CString, room| {
                written("integrator_get", room, |text, room| {
                    tbf_integrator_get(own, option.as_ptr(), text, room)
                })
            };
            match action {
                Action::New(_) | Action::Single(_) => {
                    renew("integrator_new", slot, free, |made| tbf_integrator_new(model, made));
                    // An extreme particle takes all the sub-steps that it may.
                    tbf_integrator_set(*slot, c"max_substeps".as_ptr(), c"12".as_ptr());
                }
                Action::Copy => {
                    renew("integrator_copy", slot, free, |made| tbf_integrator_copy(other, made))
                }
                Action::Free => free(std::mem::take(slot)),
                Action::Set(option, value) => {
                    set(
                        "integrator_set",
                        &value,
                        |value| tbf_integrator_set(own, option.as_ptr(), value),
                        || get(&option, ROOM),
                    );
                }
                Action::Describe(option, index, room) => {
                    get(&option, room);
                    written("integrator_option_help", room, |text, room| {
                        tbf_integrator_option_help(option.as_ptr(), text, room)
                    });
                    let name = written("integrator_option_name", room, |text, room| {
                        tbf_integrator_option_name(index, text, room)
                    });
                    assert!(name.is_none() || (0..tbf_integrator_option_count()).contains(&index));
                }
                Action::Batch(_, batch) => {
                    batch.check(Call::Advance, "integrator_advance", |count, fields| {
                        tbf_integrator_advance(own, count, fields.as_ptr(), fields.len() as i32)
                    })
                }
            }
        }
    }
}

#[test]
fn any_calls_on_models_and_integrators_give_finite_results_or_write_nothing() {
    let calls = prop::collection::vec((any::<bool>(), prop::bool::weighted(0.2), action()), 0..40);
    check(1000, calls, |calls| {
        let mut slots = Slots { models: [null_mut(); 2], integrators: [null_mut(); 2] };
        let on_all = |action: Action| {
            [(true, false), (false, false), (true, true), (false, true)]
                .map(|(kind, slot)| (kind, slot, action.clone()))
        };
        let start = on_all(Action::New(0)).into_iter().take(2);
        for (is_model, slot, action) in start.chain(calls).chain(on_all(Action::Free)) {
            match is_model {
                true => slots.on_model(slot.into(), action),
                false => slots.on_integrator(slot.into(), action),
            }
        }
    });
}
