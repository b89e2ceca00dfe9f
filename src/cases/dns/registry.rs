//! The kinds of simulation, and the reader of each.

use super::kind::KindReader;
use super::{
    channel, isotropic, point_particles, sphere_array, sphere_free, sphere_settling,
    sphere_suspension, sphere_turbulent, sphere_uniform, taylor_green,
};

pub const KINDS: [(&str, KindReader); 10] = [
    ("taylor-green", taylor_green::read),
    ("isotropic", isotropic::read),
    ("channel-dns", channel::read),
    ("point-particles", point_particles::read),
    ("sphere-array", sphere_array::read),
    ("sphere-uniform", sphere_uniform::read),
    ("sphere-turbulent", sphere_turbulent::read),
    ("sphere-free", sphere_free::read),
    ("sphere-settling", sphere_settling::read),
    ("sphere-suspension", sphere_suspension::read),
];

pub fn kinds() -> impl Iterator<Item = &'static str> {
    KINDS.iter().map(|kind| kind.0)
}
