//! Where a call's fields lie from their sources, checked against its signature.

use arrayvec::ArrayVec;

use super::field::View;
use super::quantity::Quantity;
use super::set::Quantities;
use super::signature::Signature;
use crate::error::{Error, Result};
use crate::simd::{Element, Strided};

/// One quantity, with no address: component `c` of particle `i` lies
/// `offset + i·stride + c·component_stride` bytes after the pointer that is its source.
#[derive(Debug, Clone, Copy)]
pub struct Member {
    pub quantity: Quantity,
    pub element: Element,
    /// An index into the call's pointers.
    pub source: usize,
    pub offset: isize,
    pub stride: isize,
    pub component_stride: isize,
}

impl Member {
    /// `view`, as the whole of a source.
    #[inline(always)]
    pub(super) fn of(view: &View, source: usize) -> Self {
        let (quantity, Strided { element, stride, .. }) = (view.quantity, view.first_component);
        let component_stride = view.component_stride;
        Self { quantity, element, source, offset: 0, stride, component_stride }
    }

    /// A view to check its strides with, at no real address.
    pub(super) fn view(&self) -> View {
        let Self { quantity, element, stride, component_stride, .. } = *self;
        let start = std::ptr::dangling_mut();
        View::raw(quantity, Strided { start, stride, element }, component_stride)
    }
}

/// More than any one call writes.
const MOST_OUTPUTS: usize = 16;

/// All that a call knows of its fields but their addresses and their count.
#[derive(Debug, Clone)]
pub struct Layout {
    /// What a particle carries is among both.
    pub(super) inputs: ArrayVec<Member, { Quantity::COUNT }>,
    pub(super) outputs: ArrayVec<Member, MOST_OUTPUTS>,
    /// With those that the call only tolerates.
    given: Quantities,
    pub present: Quantities,
    /// Read, and not the same for every particle.
    pub(super) varying: Quantities,
    /// The outputs in single precision.
    pub(super) single: Quantities,
}

impl Layout {
    #[inline(always)]
    pub(super) fn new() -> Self {
        let none = Quantities::NONE;
        Self {
            inputs: ArrayVec::new(),
            outputs: ArrayVec::new(),
            given: none,
            present: none,
            varying: none,
            single: none,
        }
    }

    /// Adds `member`, if `view`, which is the same field, can hold `count` particles.
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        signature: &Signature,
        member: Member,
        view: &View,
        count: usize,
    ) -> Result<()> {
        let quantity = member.quantity;
        if self.given.contains(quantity) {
            return Err(Error::Field(format!("field {quantity} is given twice")));
        }
        let (read, written) =
            (signature.read.contains(quantity), signature.written.contains(quantity));
        view.check(count, written)?;
        self.given.insert(quantity);
        if read {
            self.inputs.push(member);
            self.present.insert(quantity);
            if member.stride != 0 {
                self.varying.insert(quantity);
            }
        }
        if written {
            self.outputs.push(member);
            self.present.insert(quantity);
            if member.element == Element::F32 {
                self.single.insert(quantity);
            }
        }
        Ok(())
    }

    /// Refuses a set of fields that lacks one, or has one too many.
    #[inline(always)]
    pub(super) fn check_complete(&self, signature: &Signature) -> Result<()> {
        signature.check(self.given)
    }

    /// Refuses two outputs that start at the same `place`.
    #[inline(always)]
    pub(super) fn check_outputs_differ<T: PartialEq>(
        &self,
        place: impl Fn(&Member) -> T,
    ) -> Result<()> {
        for (index, one) in self.outputs.iter().enumerate().skip(1) {
            let start = place(one);
            if let Some(other) = self.outputs[..index].iter().find(|other| place(other) == start) {
                return Err(same_place(one.quantity, other.quantity));
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn inputs_of(&self, quantities: Quantities) -> impl Iterator<Item = &Member> {
        self.inputs.iter().filter(move |member| quantities.contains(member.quantity))
    }
}

#[cold]
fn same_place(one: Quantity, other: Quantity) -> Error {
    let (first, second) = if one.index() < other.index() { (one, other) } else { (other, one) };
    Error::Field(format!("fields {first} and {second} are written to the same place"))
}
