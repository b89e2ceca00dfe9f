//! Mirroring and rotating particles: the image of a particle, in the image of the flow, follows
//! the image of the path.

use turbforce::Quantity::{self, *};
use turbforce::{Error, Field, Particle, mirror, rotate};

use crate::cloud::{Cloud, integrator};
use crate::formula::GRAIN;

type Triple = [f64; 3];
const POINT: Triple = [0.002, -0.001, 0.003];
const OBLIQUE: Triple = [2.0, -3.0, 6.0];
const CARRIED: [Quantity; 5] = [Position, Velocity, State, History, EddyTime];

fn dot(first: Triple, second: Triple) -> f64 {
    (0..3).map(|axis| first[axis] * second[axis]).sum()
}

#[derive(Debug, Clone, Copy)]
enum Symmetry {
    Mirror(Triple),
    /// By this angle, about a unit vector.
    Rotation(f64, Triple),
}

const SYMMETRIES: [Symmetry; 2] =
    [Symmetry::Mirror(OBLIQUE), Symmetry::Rotation(0.7, [0.36, 0.48, 0.8])];

impl Symmetry {
    /// By Householder's formula, or Rodrigues's.
    fn of_vector(self, v: Triple) -> Triple {
        [0, 1, 2].map(|i| match self {
            Self::Mirror(n) => v[i] - 2.0 * dot(v, n) / dot(n, n) * n[i],
            Self::Rotation(angle, n) => {
                let across = n[(i + 1) % 3] * v[(i + 2) % 3] - n[(i + 2) % 3] * v[(i + 1) % 3];
                v[i] * angle.cos() + across * angle.sin() + n[i] * dot(n, v) * (1.0 - angle.cos())
            }
        })
    }

    fn of_point(self, x: Triple) -> Triple {
        let offset = self.of_vector([0, 1, 2].map(|i| x[i] - POINT[i]));
        [0, 1, 2].map(|i| POINT[i] + offset[i])
    }

    fn matrix(self) -> [Triple; 3] {
        let columns = [0, 1, 2].map(|j| self.of_vector([0, 1, 2].map(|i| f64::from(i == j))));
        [0, 1, 2].map(|i| columns.map(|column| column[i]))
    }

    /// The library's part: what the particles carry.
    fn carry(self, cloud: &mut Cloud) -> turbforce::Result<()> {
        let count = cloud.count;
        let mut fields = cloud.fields();
        fields.push(Field::uniform(FixedPoint, &POINT));
        match &self {
            Self::Mirror(normal) => {
                fields.push(Field::uniform(WallNormal, normal));
                mirror(count, &mut fields)
            }
            Self::Rotation(..) => rotate(&self.matrix(), count, &mut fields),
        }
    }

    /// The image of the particles, in the image of the flow.
    fn of_cloud(self, cloud: &Cloud) -> Cloud {
        let mut image = cloud.clone();
        self.carry(&mut image).unwrap();
        for quantity in [FluidVelocity, Acceleration, StressDivergence] {
            image = image.with(quantity, &self.of_vector(cloud.vector(quantity, 0)));
        }
        let stress = cloud.at(ReynoldsStress, 0);
        let rows = [[0, 3, 4], [3, 1, 5], [4, 5, 2]].map(|row| row.map(|place| stress[place]));
        let q = self.matrix();
        let entries = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)];
        image.with(ReynoldsStress, &entries.map(|(i, j)| dot(q[i], rows.map(|row| dot(row, q[j])))))
    }
}

/// Grains that have taken three steps, so that nothing that they carry is zero.
fn in_flight(options: &str, k: f64) -> Cloud {
    Cloud::of(&Particle { k, ..GRAIN }, 37)
        .with_stress_shape([3.0, 1.0, 2.0, -0.6, 0.3, 0.2])
        .released(2650.0)
        .with(Velocity, &[0.03, -0.05, 0.02])
        .with(Acceleration, &[1.0, -6.0, 2.0])
        .with(StressDivergence, &[0.02, 0.05, -0.01])
        .zeroed(&[History, EddyTime])
        .advanced(&integrator(options), 2e-4, 3)
}

fn assert_close(found: &[f64], expected: &[f64], tolerance: f64, context: &str) {
    let scale = expected.iter().fold(0.0, |largest: f64, value| largest.max(value.abs()));
    let is_close = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance * scale);
    assert!(is_close, "{context}: {found:?}, not {expected:?}");
}

fn assert_follows_the_image(symmetry: Symmetry, options: &str, k: f64, steps: usize) {
    let (cloud, integrator) = (in_flight(options, k), integrator(options));
    let image = symmetry.of_cloud(&cloud).advanced(&integrator, 2e-4, steps);
    let cloud = cloud.advanced(&integrator, 2e-4, steps);
    let context = format!("{symmetry:?} under {options}");
    for index in 0..cloud.count {
        let expected = symmetry.of_point(cloud.vector(Position, index));
        assert_close(image.at(Position, index), &expected, 1e-11, &context);
        for quantity in [Velocity, Force] {
            let expected = symmetry.of_vector(cloud.vector(quantity, index));
            assert_close(image.at(quantity, index), &expected, 1e-11, &context);
        }
    }
}

#[test]
fn without_noise_each_scheme_follows_the_image_of_the_path() {
    for symmetry in SYMMETRIES {
        for scheme in ["scheme=exponential", "scheme=adams-bashforth"] {
            assert_follows_the_image(symmetry, scheme, 0.0, 40);
            for model in ["dispersion=mean-drag", "fluctuation=none anisotropy=tensor"] {
                assert_follows_the_image(symmetry, &format!("{scheme} {model}"), GRAIN.k, 40);
            }
            // The walk draws nothing more until its eddy ends.
            let walk = format!("{scheme} dispersion=drw anisotropy=tensor");
            assert_follows_the_image(symmetry, &walk, GRAIN.k, 10);
        }
    }
}

/// Adams–Bashforth takes the force at the start of a step, so noise reaches only the next step.
#[test]
fn under_every_model_the_image_of_the_state_exerts_the_image_of_the_force() {
    let models = ["", "preset=wall-corrected", "fluctuation=separate", "dispersion=crw"];
    let options = |model, anisotropy| format!("scheme=adams-bashforth {model} {anisotropy}");
    for model in models {
        for anisotropy in ["anisotropy=isotropic", "anisotropy=tensor"] {
            for symmetry in SYMMETRIES {
                assert_follows_the_image(symmetry, &options(model, anisotropy), GRAIN.k, 1);
            }
        }
    }
    // A model that singles out the axes has only the planes across them as symmetries.
    for model in models.into_iter().chain(["dispersion=sdm", "dispersion=slm"]) {
        for normal in [[1.0, 0.0, 0.0], [0.0, -2.0, 0.0]] {
            let options = options(model, "anisotropy=per-axis");
            assert_follows_the_image(Symmetry::Mirror(normal), &options, GRAIN.k, 1);
        }
    }
}

#[test]
fn mirroring_twice_restores_the_values_whatever_the_length_of_the_normal() {
    let cloud = in_flight("scheme=adams-bashforth dispersion=drw", GRAIN.k);
    for length in [5e-324, 1e-200, 0.3, -7.0, 1e300] {
        let mut twice = cloud.clone();
        Symmetry::Mirror(OBLIQUE.map(|part| part * length)).carry(&mut twice).unwrap();
        assert_ne!(twice.all(State), cloud.all(State));
        Symmetry::Mirror(OBLIQUE).carry(&mut twice).unwrap();
        for quantity in CARRIED {
            assert_close(twice.all(quantity), cloud.all(quantity), 1e-13, quantity.name());
        }

        // A plane across an axis changes a sign, and rounds nothing.
        let mut once = cloud.clone();
        Symmetry::Mirror([0.0, length, 0.0]).carry(&mut once).unwrap();
        for index in 0..cloud.count {
            let ([x, y, z], [u, v, w]) =
                (cloud.vector(Position, index), cloud.vector(State, index));
            assert_eq!(once.vector(Position, index), [x, 2.0 * POINT[1] - y, z]);
            assert_eq!(once.vector(State, index), [u, -v, w]);
        }
    }
}

#[test]
fn after_an_inelastic_bounce_adams_bashforth_does_not_drive_the_particle_into_the_wall() {
    let options = "scheme=adams-bashforth";
    let along_the_wall = in_flight(options, 0.0).zeroed(&[FluidVelocity, Acceleration]);
    let [u, _, w] = along_the_wall.vector(Velocity, 0);
    let mut cloud = along_the_wall.without(Velocity).without(Position);
    Symmetry::Mirror([0.0, 1.0, 0.0]).carry(&mut cloud).unwrap();

    let cloud = cloud.with(Velocity, &[u, 0.0, w]).zeroed(&[Position]);
    let [x, y, _] = cloud.advanced(&integrator(options), 2e-4, 5).vector(Position, 0);
    assert!(y == 0.0 && x * u > 0.0, "{x}, {y}");
}

#[test]
fn only_the_masked_particles_change_each_at_its_own_wall_in_any_layout() {
    const COUNT: usize = 150;
    let mask: Vec<_> = (0..COUNT).map(|index| [0, 1, 0, -1, i64::MIN][index % 5]).collect();
    let normal = |index: usize| [index as f64 - 70.0, 3.0, -40.0].map(|part| part as f32);
    let normals: Vec<_> =
        (0..COUNT).map(|index| if mask[index] == 0 { [0.0; 3] } else { normal(index) }).collect();
    let mut states = [[0.5f32; COUNT], [-1.5; COUNT], [2.0; COUNT]].concat();
    states[0] = f32::NAN;
    mirror(
        COUNT,
        &mut [
            Field::input(Mask, &mask),
            Field::input(WallNormal, &normals),
            Field::output(State, &mut states).planar(),
        ],
    )
    .unwrap();

    assert!(states[0].is_nan());
    for index in 1..COUNT {
        let found = [0, 1, 2].map(|axis| f64::from(states[axis * COUNT + index]));
        let (before, wall) = ([0.5, -1.5, 2.0], Symmetry::Mirror(normal(index).map(f64::from)));
        match mask[index] {
            0 => assert_eq!(found, before),
            _ => assert_close(&found, &wall.of_vector(before), 1e-7, "state"),
        }
    }
}

#[test]
fn a_refusal_names_its_cause_and_writes_nothing() {
    let good = in_flight("scheme=adams-bashforth", GRAIN.k).with(WallNormal, &OBLIQUE);
    let refusal = |mut cloud: Cloud, matrix: Option<[Triple; 3]>| {
        let (before, count) = (cloud.bits(), cloud.count);
        let error = match matrix {
            None => mirror(count, &mut cloud.fields()),
            Some(matrix) => rotate(&matrix, count, &mut cloud.fields()),
        };
        assert_eq!(cloud.bits(), before);
        error.unwrap_err()
    };
    let error = refusal(good.clone(), None);
    assert!(matches!(&error, Error::Field(text) if text.contains("leave position out")), "{error}");

    let good = good.with(FixedPoint, &POINT);
    for missing in [State, WallNormal] {
        let message = refusal(good.clone().without(missing), None).to_string();
        assert_eq!(message, format!("field {missing} is missing: the mirror call needs it"));
    }
    for (quantity, value, rule) in [
        (WallNormal, 0.0, "finite and not zero"),
        (WallNormal, f64::INFINITY, "finite and not zero"),
        (FixedPoint, f64::NAN, "finite"),
        (History, f64::NAN, "finite"),
        (Velocity, f64::MAX, "finite, and so must its image"),
    ] {
        let mut cloud = good.clone();
        cloud.at_mut(quantity, 36).fill(value);
        let error = refusal(cloud, None);
        let Error::Value { index: 36, cause, .. } = &error else { panic!("{error}") };
        assert!(cause.starts_with(quantity.name()) && cause.contains(rule), "{cause}");
    }
    for entry in [1e-4, f64::NAN, f64::INFINITY] {
        let matrix = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [entry, 0.0, 1.0]];
        let error = refusal(good.clone(), Some(matrix));
        assert!(matches!(&error, Error::Argument(text) if text.contains("not orthogonal")));
    }
    let six_digits = SYMMETRIES[1].matrix().map(|row| row.map(|q| (q * 1e6).round() / 1e6));
    rotate(&six_digits, good.count, &mut good.clone().fields()).unwrap();
}
