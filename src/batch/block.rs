//! A few particles in contiguous columns, and the lanes that a formula sees of them.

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
    /// The largest magnitude that the host's outputs can hold.
    fn ceiling(&self) -> f64;
    /// Whether the host holds this output in single precision.
    fn is_single(&self, quantity: Quantity) -> bool;
    /// Whether the call's particles plainly share their noise.
    fn repeats_ids(&self) -> bool;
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
    pub(super) single: Quantities,
    pub(super) repeats_ids: bool,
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
    pub fn new(present: Quantities, ceiling: f64) -> Self {
        Self {
            columns: [[0.0; N]; Quantity::COLUMNS],
            present,
            ceiling,
            single: Quantities::NONE,
            repeats_ids: false,
            fault: None,
        }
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
        BlockRow { block: self, offset }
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
}

impl<R: Real, const N: usize, const CHECKED: bool> Row<R> for BlockRow<'_, N, CHECKED> {
    #[inline(always)]
    fn has(&self, quantity: Quantity) -> bool {
        self.block.present.contains(quantity)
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
