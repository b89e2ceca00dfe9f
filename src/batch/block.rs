//! A few particles in contiguous columns, and the lanes that a formula sees of them.

use super::deferral::Region;
use super::quantity::Quantity;
use super::set::Quantities;
use crate::error::Error;
use crate::simd::{Mask, Real, Vector, cold_path};

/// What a value must be, as the end of "…, but must be".
pub type Rule = &'static str;

/// The lanes of every quantity, for one group of particles. Reading a value also states its rule.
///
/// The rules compare with zero times the value, which is NaN unless the value is finite.
pub trait Row<R: Real> {
    /// Whether the host gave this quantity.
    fn has(&self, quantity: Quantity) -> bool;
    fn has_any(&self, quantities: Quantities) -> bool;
    /// The largest magnitude that the host's outputs can hold.
    fn ceiling(&self) -> f64;
    /// Whether the host holds this output in single precision.
    fn is_single(&self, quantity: Quantity) -> bool;
    /// Whether the call's particles plainly share their noise.
    fn repeats_ids(&self) -> bool;
    /// The same lanes, as if the host had not given `hidden`. A formula on them loses every
    /// branch on a constant set.
    fn without(&mut self, hidden: Quantities) -> impl Row<R>;
    /// Whether [`Self::defer`] may be called. Deferred lanes come back without that choice.
    fn can_defer(&self) -> bool;
    /// Discards what is written for `lanes`, to compute them later beside others of their region
    /// and of like cost. A lane's first deferral counts.
    fn defer(&mut self, lanes: R::Mask, region: Region, cost: R);
    fn get(&self, quantity: Quantity, component: usize) -> R;
    fn set(&mut self, quantity: Quantity, component: usize, value: R);
    /// Fails the call unless `valid` holds in every lane. The message ends with `bound`, if any.
    fn require_within(&mut self, valid: R::Mask, quantity: Quantity, rule: Rule, bound: Option<R>);

    #[inline(always)]
    fn require(&mut self, valid: R::Mask, quantity: Quantity, rule: Rule) {
        self.require_within(valid, quantity, rule, None);
    }

    #[inline(always)]
    fn integer(&self, quantity: Quantity) -> R::Bits {
        self.get(quantity, 0).to_bits()
    }

    #[inline(always)]
    fn finite(&mut self, quantity: Quantity) -> R {
        let value = self.get(quantity, 0);
        self.require(value.is_finite(), quantity, "finite");
        value
    }

    #[inline(always)]
    fn positive(&mut self, quantity: Quantity) -> R {
        let value = self.get(quantity, 0);
        self.require(value.gt(value * 0.0), quantity, "positive and finite");
        value
    }

    #[inline(always)]
    fn non_negative(&mut self, quantity: Quantity) -> R {
        let value = self.get(quantity, 0);
        self.require(value.ge(value * 0.0), quantity, "finite and not negative");
        value
    }

    #[inline(always)]
    fn vector(&mut self, quantity: Quantity) -> Vector<R> {
        self.vector_from(quantity, 0)
    }

    #[inline(always)]
    fn optional_vector(&mut self, quantity: Quantity) -> Option<Vector<R>> {
        if self.has(quantity) { Some(self.vector(quantity)) } else { None }
    }

    /// Three finite components, from `first` on.
    #[inline(always)]
    fn vector_from(&mut self, quantity: Quantity, first: usize) -> Vector<R> {
        let [x, y, z] = [
            self.get(quantity, first),
            self.get(quantity, first + 1),
            self.get(quantity, first + 2),
        ];
        self.require(x.mul_add(0.0, y.mul_add(0.0, z * 0.0)).eq(0.0), quantity, "finite");
        Vector([x, y, z])
    }

    #[inline(always)]
    fn set_vector(&mut self, quantity: Quantity, value: Vector<R>) {
        self.set_vector_from(quantity, 0, value);
    }

    #[inline(always)]
    fn set_vector_from(&mut self, quantity: Quantity, first: usize, value: Vector<R>) {
        for axis in 0..3 {
            self.set(quantity, first + axis, value[axis]);
        }
    }
}

/// A column of `N` particles for each component of each quantity.
#[repr(C, align(64))]
pub struct Block<const N: usize> {
    columns: [[f64; N]; Quantity::COLUMNS],
    present: Quantities,
    ceiling: f64,
    single: Quantities,
    repeats_ids: bool,
    can_defer: bool,
    /// One bit for each particle that is deferred, and one if that is for the wall layer.
    deferred: u64,
    in_wall_layer: u64,
    costs: [f64; N],
    /// The earliest particle that has broken a rule.
    fault: Option<Fault>,
}

#[derive(Clone, Copy)]
struct Fault {
    particle: usize,
    quantity: Quantity,
    rule: Rule,
    bound: Option<f64>,
}

impl<const N: usize> Block<N> {
    #[inline(always)]
    pub fn new(present: Quantities) -> Self {
        const { assert!(N <= u64::BITS as usize) };
        Self {
            columns: [[0.0; N]; Quantity::COLUMNS],
            present,
            ceiling: f64::MAX,
            single: Quantities::NONE,
            repeats_ids: false,
            can_defer: false,
            deferred: 0,
            in_wall_layer: 0,
            costs: [0.0; N],
            fault: None,
        }
    }

    /// `single` are the outputs in single precision.
    #[inline(always)]
    pub(super) fn describe(&mut self, present: Quantities, single: Quantities, repeats_ids: bool) {
        (self.present, self.single, self.repeats_ids) = (present, single, repeats_ids);
        self.ceiling = if single == Quantities::NONE { f64::MAX } else { f32::MAX.into() };
    }

    /// Starts on new particles, of which none is deferred.
    #[inline(always)]
    pub(super) fn allow_deferral(&mut self, allowed: bool) {
        (self.can_defer, self.deferred, self.in_wall_layer) = (allowed, 0, 0);
    }

    #[inline(always)]
    pub(super) fn has_deferred(&self) -> bool {
        self.deferred != 0
    }

    /// The region and the cost of the particle at this place, if it is deferred.
    #[inline(always)]
    pub(super) fn deferral(&self, place: usize) -> Option<(Region, f64)> {
        let has = |bits: u64| bits >> place & 1 != 0;
        let region = if has(self.in_wall_layer) { Region::WallLayer } else { Region::Outer };
        has(self.deferred).then(|| (region, self.costs[place]))
    }

    #[inline(always)]
    pub fn columns_mut(&mut self, quantity: Quantity) -> &mut [[f64; N]] {
        &mut self.columns[quantity.first_column()..][..quantity.components()]
    }

    /// Gives every particle this value.
    #[inline(always)]
    pub fn put<const C: usize>(&mut self, quantity: Quantity, value: [f64; C]) {
        for (column, component) in self.columns_mut(quantity).iter_mut().zip(value) {
            column.fill(component);
        }
    }

    /// The first particle's value.
    #[inline(always)]
    pub fn take<const C: usize>(&self, quantity: Quantity) -> [f64; C] {
        std::array::from_fn(|component| self.columns[quantity.first_column() + component][0])
    }

    /// The lanes from particle `offset` on. Rules are tested only if `CHECKED`.
    #[inline(always)]
    pub fn row<const CHECKED: bool>(&mut self, offset: usize) -> BlockRow<'_, N, CHECKED> {
        BlockRow { present: self.present, block: self, offset }
    }

    #[inline(always)]
    pub fn is_valid(&self) -> bool {
        self.fault.is_none()
    }

    /// The error for the earliest broken rule, if the block starts at particle `first`.
    #[inline(always)]
    pub fn verdict(&self, first: usize) -> Result<(), Error> {
        self.fault.map_or(Ok(()), |fault| Err(self.explain(fault, first)))
    }

    #[cold]
    fn explain(&self, fault: Fault, first: usize) -> Error {
        let Fault { particle, quantity, rule, bound } = fault;
        let value_in = |column: usize| self.columns[column][particle];
        let values: Vec<_> = (0..quantity.components())
            .map(|component| format!("{:?}", value_in(quantity.first_column() + component)))
            .collect();
        let value =
            if values.len() == 1 { values.concat() } else { format!("({})", values.join(", ")) };
        let bound = bound.map(|bound| format!(" {bound:.4e}")).unwrap_or_default();
        let id = value_in(Quantity::Id.first_column()).to_bits() as i64;
        Error::Value {
            index: first + particle,
            id: self.present.contains(Quantity::Id).then_some(id),
            cause: format!("{quantity} is {value}, but must be {rule}{bound}"),
        }
    }

    #[inline(always)]
    fn record(&mut self, fault: Fault) {
        if self.fault.is_none_or(|earlier| fault.particle < earlier.particle) {
            self.fault = Some(fault);
        }
    }
}

/// One group of lanes in a block.
pub struct BlockRow<'a, const N: usize, const CHECKED: bool> {
    block: &'a mut Block<N>,
    offset: usize,
    present: Quantities,
}

impl<R: Real, const N: usize, const CHECKED: bool> Row<R> for BlockRow<'_, N, CHECKED> {
    #[inline(always)]
    fn has(&self, quantity: Quantity) -> bool {
        self.present.contains(quantity)
    }

    #[inline(always)]
    fn has_any(&self, quantities: Quantities) -> bool {
        self.present.among(quantities) != Quantities::NONE
    }

    #[inline(always)]
    fn without(&mut self, hidden: Quantities) -> impl Row<R> {
        let present = self.present.without(hidden);
        BlockRow::<N, CHECKED> { block: self.block, offset: self.offset, present }
    }

    #[inline(always)]
    fn can_defer(&self) -> bool {
        R::LANES > 1 && self.block.can_defer
    }

    #[inline(always)]
    fn defer(&mut self, lanes: R::Mask, region: Region, cost: R) {
        let new = lanes.to_bitmask() << self.offset & !self.block.deferred;
        self.block.deferred |= new;
        if region == Region::WallLayer {
            self.block.in_wall_layer |= new;
        }
        let costs = &mut self.block.costs[self.offset..];
        R::select(lanes, cost, R::load(costs)).store(costs);
    }

    #[inline(always)]
    fn ceiling(&self) -> f64 {
        self.block.ceiling
    }

    #[inline(always)]
    fn is_single(&self, quantity: Quantity) -> bool {
        self.block.single.contains(quantity)
    }

    #[inline(always)]
    fn repeats_ids(&self) -> bool {
        self.block.repeats_ids
    }

    #[inline(always)]
    fn get(&self, quantity: Quantity, component: usize) -> R {
        R::load(&self.block.columns[quantity.first_column() + component][self.offset..])
    }

    #[inline(always)]
    fn set(&mut self, quantity: Quantity, component: usize, value: R) {
        value.store(&mut self.block.columns[quantity.first_column() + component][self.offset..]);
    }

    #[inline(always)]
    fn require_within(&mut self, valid: R::Mask, quantity: Quantity, rule: Rule, bound: Option<R>) {
        if CHECKED && !valid.all() {
            cold_path();
            let lane = valid.to_bitmask().trailing_ones() as usize;
            let mut fault = Fault { particle: self.offset + lane, quantity, rule, bound: None };
            if let Some(bound) = bound {
                let mut bounds = [0.0; N];
                bound.store(&mut bounds);
                fault.bound = Some(bounds[lane]);
            }
            self.block.record(fault);
        }
    }
}
