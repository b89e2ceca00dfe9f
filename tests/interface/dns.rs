//! Simulations of every kind, with their calls in any order.

use std::ffi::CString;
use std::path::Path;
use std::ptr::null_mut;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use turbforce::Dns;
use turbforce::capi::*;

use crate::buffer::{Buffer, Layout, layout};
use crate::support::*;

const SPHERE: &str = "grid.cells_per_diameter = 4\ngrid.size = [4, 3, 3]";
/// Each kind on a small grid, and its keys that take a real number.
const KINDS: [(&str, &str, &str); 8] = [
    ("taylor-green", "grid.cells = [5, 4, 6]", "flow.reynolds"),
    (
        "isotropic",
        "grid.cells = 6",
        "flow.reynolds flow.k flow.velocity initial.peak forcing.gain grid.size",
    ),
    (
        "channel-dns",
        "grid.cells = [16, 8, 8]\nparticles = { stokes = 5, count = 3, release_time = 0 }",
        "flow.friction_reynolds initial.k grid.stretching grid.moving_frame",
    ),
    (
        "point-particles",
        "grid.cells = [10, 6, 6]\nprobes.count = 2\nparticles.count = 2\nparticles.release_time = 0",
        "flow.reynolds flow.intensity flow.size_ratio particles.density_ratio",
    ),
    ("sphere-uniform", "flow.boundaries = 'inflow-outflow'", "flow.reynolds sphere.retraction"),
    ("sphere-turbulent", "sphere.insertion_time = 0", "flow.reynolds flow.intensity"),
    (
        "sphere-free",
        "sphere.insertion_time = 0",
        "flow.reynolds flow.intensity particles.density_ratio",
    ),
    ("sphere-settling", "", "flow.galileo particles.density_ratio"),
];

fn case() -> impl Strategy<Value = String> + Clone {
    let change = prop::option::weighted(0.5, (any::<Index>(), wild()));
    (select(KINDS.to_vec()), change).prop_map(|((kind, small, keys), change)| {
        let keys: Vec<_> = keys.split(' ').chain(["time.dt", "time.courant", "time.end"]).collect();
        let change =
            change.map_or(String::new(), |(key, value)| format!("{} = {value:e}", key.get(&keys)));
        let grid = if kind.starts_with("sphere") { SPHERE } else { "" };
        format!("case = '{kind}'\n{grid}\n{small}\n{}", change.replace("NaN", "nan"))
    })
}

/// The arrays of a copy or a sample, and how they are wrong.
#[derive(Debug, Clone)]
struct Arrays {
    field: CString,
    layouts: [Layout; 3],
    /// Multiplies every value that goes in, or only the first.
    scale: f64,
    scales_all: bool,
    extra_extent: i64,
}

#[derive(Debug, Clone)]
enum Action {
    New(String),
    Free,
    Step(i64),
    Quantity(CString),
    Describe(CString, i32, i64),
    Get(Arrays),
    Set(Arrays),
    Sample(Arrays, usize),
    Save(&'static str),
    Load(&'static str, i32),
    WriteVtk(&'static str),
}

fn action() -> impl Strategy<Value = Action> {
    let fields =
        "velocity velocity pressure u v w centred_velocity precursor_velocity precursor_pressure";
    let (scale, extra) = (prop_oneof![Just(1.0), wild()], prop_oneof![9 => Just(0), 1 => -1..2i64]);
    let arrays = (
        text(fields.split(' ').collect()),
        [layout(), layout(), layout()],
        scale,
        any::<bool>(),
        extra,
    )
        .prop_map(|(field, layouts, scale, scales_all, extra_extent)| Arrays {
            field,
            layouts,
            scale,
            scales_all,
            extra_extent,
        });
    let quantity = text(Dns::quantities().map(|(name, _)| name).collect());
    let file = select(vec!["a file", "a file", "a file", "no/folder", ""]);
    prop_oneof![
        1 => case().prop_map(Action::New),
        1 => Just(Action::Free),
        12 => (-1..4i64).prop_map(Action::Step),
        10 => quantity.clone().prop_map(Action::Quantity),
        2 => (quantity, -2..5, capacity()).prop_map(|(name, index, room)| Action::Describe(name, index, room)),
        4 => arrays.clone().prop_map(Action::Get),
        8 => arrays.clone().prop_map(Action::Set),
        6 => (arrays, 0..6usize).prop_map(|(arrays, count)| Action::Sample(arrays, count)),
        2 => file.clone().prop_map(Action::Save),
        2 => (file.clone(), -1..3).prop_map(|(file, threads)| Action::Load(file, threads)),
        1 => file.prop_map(Action::WriteVtk),
    ]
}

impl Arrays {
    fn components(&self) -> usize {
        if self.field.as_bytes().ends_with(b"velocity") { 3 } else { 1 }
    }

    fn blank(&self, extents: [usize; 3]) -> Vec<Buffer> {
        self.layouts[..self.components()]
            .iter()
            .map(|&layout| Buffer::new(extents, false, layout))
            .collect()
    }

    fn fill(&self, buffer: Buffer) -> Buffer {
        buffer.filled(|index @ [x, y, z]| {
            let scale = if self.scales_all || index == [0; 3] { self.scale } else { 1.0 };
            scale * (0.6 + 0.4 * ((x + 2 * y + 3 * z) as f64).sin())
        })
    }

    fn describe(&self, buffer: &mut Buffer) -> tbf_array {
        let mut extents = buffer.extents.map(|extent| extent as i64);
        extents[1] += self.extra_extent;
        tbf_array { r#type: buffer.r#type, data: buffer.data(), extents, strides: buffer.strides }
    }

    /// Gives the buffers to a call, which fills all of them or none.
    fn receive(
        &self,
        name: &'static str,
        mut buffers: Vec<Buffer>,
        call: impl FnOnce(&[tbf_array]) -> tbf_status,
    ) {
        let before = buffers.clone();
        let arrays: Vec<_> = buffers.iter_mut().map(|buffer| self.describe(buffer)).collect();
        match succeeded(name, call(&arrays)) {
            true => assert!(buffers.iter().all(Buffer::holds_a_result), "{name}"),
            false => assert!(buffers == before, "{name}"),
        }
    }
}

/// A live handle or null, which makes each call below sound.
struct Slot(*mut tbf_dns);

impl Slot {
    fn cells(&self) -> [usize; 3] {
        let [mut cells, mut first, mut extents] = [[2; 3]; 3];
        // SAFETY: see `Slot`; each array has three numbers.
        unsafe {
            succeeded("cells", tbf_dns_cells(self.0, cells.as_mut_ptr()));
            succeeded(
                "held_cells",
                tbf_dns_held_cells(self.0, first.as_mut_ptr(), extents.as_mut_ptr()),
            );
        }
        assert!(cells == extents && first == [if self.0.is_null() { 2 } else { 0 }; 3]);
        cells.map(|count| count as usize)
    }

    /// All that a checkpoint would hold.
    fn contents(&self, folder: &Path) -> Option<Vec<u8>> {
        let file = folder.join("contents");
        let path = CString::new(file.to_str().unwrap()).unwrap();
        // SAFETY: see `Slot`.
        (unsafe { tbf_dns_save(self.0, path.as_ptr()) } == TBF_OK)
            .then(|| std::fs::read(file).unwrap())
    }

    fn describe(&self, name: &CString, index: i32, room: i64) {
        let (mut needed, mut finished, mut faces) =
            (-1, -1, vec![f64::NAN; room.max(0) as usize + 1]);
        // SAFETY: see `Slot`; every buffer is as long as it is said to be.
        unsafe {
            written("quantity_help", room, |text, room| {
                tbf_dns_quantity_help(name.as_ptr(), text, room)
            });
            let name = written("quantity_name", room, |text, room| {
                tbf_dns_quantity_name(index, text, room)
            });
            assert!(name.is_none() || (0..tbf_dns_quantity_count()).contains(&index));
            let is_live = succeeded("case_capacity", tbf_dns_case_capacity(self.0, &mut needed));
            let case = written("case", room, |text, room| tbf_dns_case(self.0, text, room));
            assert_eq!(
                case.map(|case| case.len() as i64 + 1),
                (is_live && room >= needed).then_some(needed)
            );
            assert_eq!(
                succeeded("is_finished", tbf_dns_is_finished(self.0, &mut finished)),
                finished >= 0
            );
            let is_ok = succeeded("faces", tbf_dns_faces(self.0, index, faces.as_mut_ptr(), room));
            let count = if is_ok { self.cells()[index as usize] + 1 } else { 0 };
            assert!(
                faces.iter().enumerate().all(|(at, face)| face.is_finite() == (at < count)),
                "{faces:?}"
            );
        }
    }

    fn act(&mut self, action: Action, folder: &Path) {
        let path = |file: &str| CString::new(folder.join(file).to_str().unwrap()).unwrap();
        let (dns, cells) = (self.0, self.cells());
        // SAFETY: see `Slot`; every array is as it is described, or has extents that are refused.
        unsafe {
            match action {
                Action::New(case) => {
                    let case = CString::new(case).unwrap();
                    renew("new", &mut self.0, tbf_dns_free, |made| {
                        tbf_dns_new(case.as_ptr(), made)
                    });
                }
                Action::Load(file, threads) => {
                    renew("load", &mut self.0, tbf_dns_free, |made| {
                        tbf_dns_load(path(file).as_ptr(), threads, made)
                    });
                }
                Action::Free => tbf_dns_free(std::mem::take(&mut self.0)),
                Action::Step(steps) => _ = succeeded("step", tbf_dns_step(dns, steps)),
                Action::Quantity(name) => {
                    let mut value = f64::NAN;
                    let is_ok =
                        succeeded("quantity", tbf_dns_quantity(dns, name.as_ptr(), &mut value));
                    assert!(if is_ok { value.is_finite() } else { value.is_nan() }, "{value}");
                }
                Action::Describe(name, index, room) => self.describe(&name, index, room),
                Action::Get(with) => with.receive("get_field", with.blank(cells), |arrays| {
                    tbf_dns_get_field(
                        dns,
                        with.field.as_ptr(),
                        arrays.as_ptr(),
                        arrays.len() as i32,
                    )
                }),
                Action::Set(with) => {
                    let mut buffers: Vec<_> =
                        with.blank(cells).into_iter().map(|it| with.fill(it)).collect();
                    let before = (buffers.clone(), self.contents(folder));
                    let arrays: Vec<_> = buffers.iter_mut().map(|it| with.describe(it)).collect();
                    let status = tbf_dns_set_field(
                        dns,
                        with.field.as_ptr(),
                        arrays.as_ptr(),
                        arrays.len() as i32,
                    );
                    assert!(
                        succeeded("set_field", status) || self.contents(folder) == before.1,
                        "{}",
                        last_error()
                    );
                    assert!(buffers == before.0);
                }
                Action::Sample(with, count) => {
                    let mut points = with.fill(Buffer::new([count, 3, 1], false, with.layouts[1]));
                    let values = Buffer::new([count, with.components(), 1], false, with.layouts[0]);
                    with.receive("sample", vec![values], |values| {
                        tbf_dns_sample(
                            dns,
                            with.field.as_ptr(),
                            &with.describe(&mut points),
                            &values[0],
                        )
                    });
                }
                Action::Save(file) => {
                    if succeeded("save", tbf_dns_save(dns, path(file).as_ptr())) {
                        Dns::load(folder.join(file)).expect("what was saved opens");
                    }
                }
                Action::WriteVtk(file) => {
                    _ = succeeded("write_vtk", tbf_dns_write_vtk(dns, path(file).as_ptr()))
                }
            }
        }
    }
}

#[test]
fn any_calls_on_a_simulation_give_finite_results_or_write_nothing() {
    check(300, (case(), prop::collection::vec(action(), 0..20)), |(case, actions)| {
        let (folder, mut slot) = (tempfile::tempdir().unwrap(), Slot(null_mut()));
        for action in [vec![Action::New(case)], actions, vec![Action::Free]].concat() {
            slot.act(action, folder.path());
        }
    });
}
