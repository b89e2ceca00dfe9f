//! A call's fields, checked against its signature, and their traffic with a block.

use std::marker::PhantomData;

use super::block::Block;
use super::field::{Field, View};
use super::quantity::Quantity;
use super::set::Quantities;
use super::signature::Signature;
use crate::error::{Error, Result};
use crate::simd::Element;

/// Fields that are known to hold `count` particles.
pub struct Binding<'a> {
    views: [Option<View>; Quantity::COUNT],
    pub count: usize,
    /// The quantities that are given and used.
    pub present: Quantities,
    /// Read, and the same for every particle.
    pub uniform: Quantities,
    /// Read, and not the same for every particle.
    pub varying: Quantities,
    written: Quantities,
    /// The largest magnitude that every output can hold.
    pub ceiling: f64,
    /// The outputs in single precision.
    pub single: Quantities,
    pub repeats_ids: bool,
    borrow: PhantomData<&'a mut [u8]>,
}

impl<'a> Binding<'a> {
    pub fn new(
        signature: &Signature,
        count: usize,
        fields: &mut dyn Iterator<Item = Result<Field<'a>>>,
    ) -> Result<Self> {
        let mut views = [None; Quantity::COUNT];
        let (mut given, mut uniform) = (Quantities::NONE, Quantities::NONE);
        let (mut ceiling, mut single) = (f64::MAX, Quantities::NONE);
        for field in fields {
            let view = field?.view;
            let quantity = view.quantity;
            if given.contains(quantity) {
                return Err(Error::Field(format!("field {quantity} is given twice")));
            }
            let written = signature.written.contains(quantity);
            view.check(count, written)?;
            if written && view.first_component.element == Element::F32 {
                ceiling = f32::MAX.into();
                single.insert(quantity);
            }
            if view.first_component.stride == 0 {
                uniform.insert(quantity);
            }
            given.insert(quantity);
            views[quantity.index()] = Some(view);
        }
        signature.check(given)?;

        let (read, written) = (given.among(signature.read), given.among(signature.written));
        let mut binding = Self {
            views,
            count,
            present: read.with(written),
            uniform: read.among(uniform),
            varying: read.without(uniform),
            written,
            ceiling,
            single,
            repeats_ids: false,
            borrow: PhantomData,
        };
        binding.check_outputs_differ()?;
        binding.repeats_ids = binding.ends_share_their_noise();
        Ok(binding)
    }

    /// Whether the first two particles have the same id and step, or the last two. That finds ids
    /// that were never set, at no cost.
    fn ends_share_their_noise(&self) -> bool {
        let keys = [Quantity::Id, Quantity::Step];
        if self.count < 2 || !keys.iter().all(|&key| self.present.contains(key)) {
            return false;
        }
        let is_repeated = |first: usize, key| {
            let mut pair = [0f64; 2];
            // SAFETY: the field holds `count` particles, and no thread has started on them.
            unsafe { self.view(key).component(0).gather(first, &mut pair) };
            pair[0].to_bits() == pair[1].to_bits()
        };
        [0, self.count - 2].iter().any(|&first| keys.iter().all(|&key| is_repeated(first, key)))
    }

    fn check_outputs_differ(&self) -> Result<()> {
        let start = |quantity| self.view(quantity).first_component.start;
        let mut later = self.written;
        while let Some(first) = later.next().filter(|_| self.count > 0) {
            if let Some(second) = { later }.find(|&second| start(second) == start(first)) {
                return Err(Error::Field(format!(
                    "fields {first} and {second} are written to the same place"
                )));
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn view(&self, quantity: Quantity) -> &View {
        self.views[quantity.index()].as_ref().expect("only given quantities are asked for")
    }

    /// Copies in `length` particles from `first` on. The rest of the block repeats the last one,
    /// so that idle lanes hold valid values.
    #[inline(always)]
    pub fn gather<const N: usize>(
        &self,
        quantities: Quantities,
        first: usize,
        length: usize,
        block: &mut Block<N>,
    ) {
        assert!(length > 0 && first + length <= self.count);
        for quantity in quantities {
            let view = self.view(quantity);
            for (component, column) in block.columns_mut(quantity).iter_mut().enumerate() {
                // SAFETY: the field holds `count` particles, and each thread takes its own. A
                // whole block has a constant length, which the compiler unrolls.
                unsafe {
                    if length == N {
                        view.component(component).gather(first, column);
                    } else {
                        view.component(component).gather(first, &mut column[..length]);
                        let last = column[length - 1];
                        column[length..].fill(last);
                    }
                }
            }
        }
    }

    /// Copies out `length` particles from `first` on.
    ///
    /// # Safety
    /// No other thread is working on those particles.
    #[inline(always)]
    pub unsafe fn scatter<const N: usize>(
        &self,
        first: usize,
        length: usize,
        block: &mut Block<N>,
    ) {
        assert!(first + length <= self.count);
        for quantity in self.written {
            let view = self.view(quantity);
            for (component, column) in block.columns_mut(quantity).iter().enumerate() {
                // SAFETY: the field holds `count` writable particles, and these are the caller's.
                unsafe {
                    if length == N {
                        view.component(component).scatter(first, column);
                    } else {
                        view.component(component).scatter(first, &column[..length]);
                    }
                }
            }
        }
    }
}
