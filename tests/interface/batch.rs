//! A batch call on sand grains, with anything changed that a host could change.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use turbforce::Quantity::{self, *};
use turbforce::capi::*;
use turbforce::{Flag, MOST_PARTICLES};

use crate::buffer::{Buffer, Layout, layout};
use crate::support::{succeeded, wild};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Call {
    Forces,
    Closures,
    Advance,
}

#[derive(Debug, Clone)]
enum Change {
    Every(f64),
    One(Index, f64),
    /// One value for all the particles.
    Shared,
    Omitted,
    Repeated,
    NullData,
    Renamed(i32),
    Retyped(i32),
}

#[derive(Debug, Clone)]
pub struct Batch {
    count: i64,
    has_stresses: bool,
    has_omega: bool,
    layouts: Vec<Layout>,
    changes: Vec<(Index, Change)>,
}

pub fn batch() -> impl Strategy<Value = Batch> + Clone {
    let impossible = vec![-1, i64::MIN, MOST_PARTICLES as i64 + 1, i64::MAX];
    let count = prop_oneof![20 => 0..20i64, 3 => 20..300i64, 1 => select(impossible)];
    let change = prop_oneof![
        30 => wild().prop_map(Change::Every),
        30 => (any::<Index>(), wild()).prop_map(|(index, value)| Change::One(index, value)),
        4 => Just(Change::Shared),
        4 => select(vec![Change::Omitted, Change::Repeated, Change::NullData]),
        1 => select(vec![0, -1, 1000, i32::MIN]).prop_map(Change::Renamed),
        1 => select(vec![0, -1, 5, i32::MAX]).prop_map(Change::Retyped),
    ];
    let changes = prop::collection::vec((any::<Index>(), change), 0..7);
    (count, any::<[bool; 2]>(), prop::collection::vec(layout(), 1..6), changes).prop_map(
        |(count, [has_stresses, has_omega], layouts, changes)| Batch {
            count,
            has_stresses,
            has_omega,
            layouts,
            changes,
        },
    )
}

/// What the library may write, and what it must.
const CARRIED: [Quantity; 5] = [State, Position, Velocity, History, EddyTime];
const OUTPUTS: [Quantity; 9] = [
    Force,
    FluctuatingForce,
    DragPerSlip,
    Flags,
    DragIncrement,
    DragRms,
    LateralRms,
    DragTimeScale,
    LateralTimeScale,
];

fn ordinary(quantity: Quantity, [particle, component, _]: [usize; 3]) -> f64 {
    let wave = ((7 * particle + 3 * component + quantity as usize) as f64).sin();
    let scale = match quantity {
        Id => return particle as f64,
        History | EddyTime => 0.0,
        State | Position | Velocity | Slip | MeanSlip | FluidVelocity => return 0.1 * wave,
        ReynoldsStress => [4e-3, 2e-3, 3e-3, -4e-4, 0.0, 0.0][component],
        Diameter | Dt | K => 1e-3,
        KinematicViscosity => 1e-6,
        FluidDensity => 998.0,
        ParticleDensity => 2650.0,
        Omega | Step => 80.0,
        _ => 0.03,
    };
    scale * (1.0 + 0.3 * wave)
}

impl Batch {
    fn quantities(&self, call: Call) -> Vec<Quantity> {
        let energy = if self.has_stresses { ReynoldsStress } else { K };
        let rate = if self.has_omega { Omega } else { Epsilon };
        let all = [
            Diameter,
            FluidDensity,
            KinematicViscosity,
            energy,
            rate,
            MeanSlip,
            DragPerSlip,
            Flags,
        ];
        let extras = [AnisotropyRatio, SaltationVelocityRatio, VolumeFraction];
        let gradient = if self.has_stresses { StressDivergence } else { KGradient };
        let stepped = [Id, Step, Dt, State, gradient, Force, FluctuatingForce];
        let moved = [
            FluidVelocity,
            ParticleDensity,
            Acceleration,
            Position,
            Velocity,
            History,
            EddyTime,
            WallDistance,
            FrictionVelocity,
        ];
        match call {
            Call::Forces => [&all[..], &extras, &stepped, &[Slip]].concat(),
            Call::Closures => [&all[..], &extras, &OUTPUTS[4..], &[Slip]].concat(),
            Call::Advance => [&all[..], &extras, &stepped, &moved].concat(),
        }
    }

    fn buffers(&self, quantities: &[Quantity]) -> Vec<Buffer> {
        let count = if (0..=300).contains(&self.count) { self.count as usize } else { 1 };
        let buffer = |(place, (&quantity, &layout)): (usize, (&Quantity, &Layout))| {
            let blank =
                Buffer::new([count, quantity.components(), 1], quantity.is_integer(), layout);
            let own =
                self.changes.iter().filter(|change| change.0.index(quantities.len()) == place);
            let value = |index: [usize; 3]| {
                own.clone().fold(ordinary(quantity, index), |value, (_, change)| match change {
                    Change::Every(wild) => *wild,
                    Change::One(at, wild)
                        if at.index(count * quantity.components())
                            == index[0] + count * index[1] =>
                    {
                        *wild
                    }
                    _ => value,
                })
            };
            if OUTPUTS.contains(&quantity) { blank } else { blank.filled(value) }
        };
        quantities.iter().zip(self.layouts.iter().cycle()).enumerate().map(buffer).collect()
    }

    fn fields(&self, quantities: &[Quantity], buffers: &mut [Buffer]) -> Vec<tbf_field> {
        let mut fields = Vec::new();
        for (place, (&quantity, buffer)) in quantities.iter().zip(buffers).enumerate() {
            let [stride, component_stride, _] = buffer.strides;
            let (quantity, r#type, data) = (quantity as i32, buffer.r#type, buffer.data());
            let (mut field, mut copies) =
                (tbf_field { quantity, r#type, data, stride, component_stride }, 1);
            for (_, change) in
                self.changes.iter().filter(|it| it.0.index(quantities.len()) == place)
            {
                match *change {
                    Change::Shared => field.stride = 0,
                    Change::Omitted => copies = 0,
                    Change::Repeated => copies = 2,
                    Change::NullData => field.data = std::ptr::null_mut(),
                    Change::Renamed(number) => field.quantity = number,
                    Change::Retyped(number) => field.r#type = number,
                    Change::Every(_) | Change::One(..) => {}
                }
            }
            fields.extend(vec![field; copies]);
        }
        fields
    }

    /// Makes the call in the chosen layouts, and then with the same numbers in the plainest one.
    pub fn check(
        &self,
        call: Call,
        name: &'static str,
        run: impl Fn(i64, &[tbf_field]) -> tbf_status,
    ) {
        let quantities = self.quantities(call);
        let before = self.buffers(&quantities);
        let (mut after, mut plain): (_, Vec<_>) =
            (before.clone(), before.iter().map(Buffer::plain).collect());
        let fields = self.fields(&quantities, &mut after);
        let status = run(self.count, &fields);
        let is_ok = succeeded(name, status);
        assert_eq!(status, run(self.count, &self.fields(&quantities, &mut plain)));

        for (place, quantity) in quantities.into_iter().enumerate() {
            let is_given = fields.iter().any(|field| field.quantity == quantity as i32);
            let (is_same, holds_a_result) =
                (after[place] == before[place], after[place].holds_a_result());
            if !is_ok || !is_given || !CARRIED.contains(&quantity) && !OUTPUTS.contains(&quantity) {
                assert!(is_same, "{quantity} was written");
            } else if quantity == Flags {
                // A float saturates before a double does, and loses a displacement sooner.
                let of_floats = Flag::Saturated as i64 | Flag::LostDisplacement as i64;
                let flags = |buffer: &Buffer| -> Vec<_> {
                    buffer.values().iter().map(|&flags| flags as i64 | of_floats).collect()
                };
                assert!(holds_a_result && flags(&after[place]).iter().all(|&flags| flags > 0));
                assert_eq!(flags(&after[place]), flags(&plain[place]));
            } else {
                // Only some options use these two.
                let is_idle = is_same && [History, EddyTime].contains(&quantity);
                assert!(holds_a_result || is_idle, "{quantity}: {:?}", after[place].values());
                let [own, full] = [&after[place], &plain[place]];
                assert!(
                    own.agrees_with(full),
                    "{quantity}: {:?} and {:?}",
                    own.values(),
                    full.values()
                );
            }
        }
    }
}
