//! A borrowed view of one quantity in a host's memory.

use std::marker::PhantomData;

use super::quantity::Quantity;
use crate::error::{Error, Result};
use crate::simd::{Element, Strided};

mod sealed {
    pub trait Sealed {}
}

/// A type of number that a field can hold. An unsigned one is read as the signed one with its bits.
pub trait Number: Stored {}

/// One particle's value: a [`Number`], or an array of them.
pub trait Stored: sealed::Sealed + Copy {
    #[doc(hidden)]
    const ELEMENT: Element;
}

macro_rules! numbers {
    ($($number:ty => $element:ident),*) => {$(
        impl sealed::Sealed for $number {}
        impl Number for $number {}
        impl Stored for $number {
            const ELEMENT: Element = Element::$element;
        }
    )*};
}

numbers!(f64 => F64, f32 => F32, i64 => I64, u64 => I64, i32 => I32, u32 => I32);

impl<T: Number, const N: usize> sealed::Sealed for [T; N] {}
impl<T: Number, const N: usize> Stored for [T; N] {
    const ELEMENT: Element = T::ELEMENT;
}

/// One quantity of many particles, where it already lies.
///
/// A slice holds the particles one after another: `&[[f64; 3]]` and a flat `&[f64]` of three
/// times the length both give a vector. For all x, then all y, then all z, see [`Field::planar`].
#[derive(Debug)]
pub struct Field<'a> {
    pub(super) view: View,
    borrow: PhantomData<&'a mut [u8]>,
}

/// A field without its borrow, for the length of one call.
#[derive(Debug, Clone, Copy)]
pub(super) struct View {
    pub quantity: Quantity,
    pub first_component: Strided,
    pub component_stride: isize,
    pub writable: bool,
    /// How many numbers were borrowed, where that is known.
    numbers: Option<usize>,
}

impl<'a> Field<'a> {
    /// Values that the call reads, one for each particle.
    pub fn input<T: Stored>(quantity: Quantity, values: &'a [T]) -> Self {
        Self::borrowed(quantity, values.as_ptr().cast_mut(), values.len(), false)
    }

    /// Values that the call writes, or reads and writes, one for each particle.
    pub fn output<T: Stored>(quantity: Quantity, values: &'a mut [T]) -> Self {
        Self::borrowed(quantity, values.as_mut_ptr(), values.len(), true)
    }

    /// One value that every particle shares.
    pub fn uniform<T: Stored>(quantity: Quantity, value: &'a T) -> Self {
        let mut field = Self::input(quantity, std::slice::from_ref(value));
        field.view.first_component.stride = 0;
        field
    }

    /// Reads the same slice as one component of every particle, then the next component.
    #[must_use]
    pub fn planar(mut self) -> Self {
        let view = &mut self.view;
        if let Some(numbers) = view.numbers.filter(|_| view.first_component.stride != 0) {
            let bytes = view.first_component.element.bytes();
            view.first_component.stride = bytes as isize;
            view.component_stride = (numbers / view.quantity.components() * bytes) as isize;
        }
        self
    }

    /// Component `c` of particle `i` lies `i·stride + c·component_stride` bytes after `data`, at
    /// any alignment. This reaches into an array of structs.
    ///
    /// # Safety
    /// For every particle of a call that takes this field, those addresses hold an `element`,
    /// and are writable if the call writes the quantity. During the call nothing else writes
    /// them, or reads those that the call writes. What the call writes for one particle is no
    /// part of another particle in any field.
    #[inline]
    pub unsafe fn from_raw_parts(
        quantity: Quantity,
        element: Element,
        data: *mut u8,
        stride: isize,
        component_stride: isize,
    ) -> Self {
        let first_component = Strided { start: data, stride, element };
        Self { view: View::raw(quantity, first_component, component_stride), borrow: PhantomData }
    }

    fn borrowed<T: Stored>(
        quantity: Quantity,
        start: *mut T,
        length: usize,
        writable: bool,
    ) -> Self {
        let bytes = T::ELEMENT.bytes();
        let stride = (bytes * quantity.components()) as isize;
        let view = View {
            quantity,
            first_component: Strided { start: start.cast(), stride, element: T::ELEMENT },
            component_stride: bytes as isize,
            writable,
            numbers: Some(length * size_of::<T>() / bytes),
        };
        Self { view, borrow: PhantomData }
    }
}

/// Second handles on the same borrows, as a call takes them: one at a time.
pub fn reborrowed<'a>(fields: &'a mut [Field<'_>]) -> impl Iterator<Item = Result<Field<'a>>> {
    fields.iter().map(|field| Ok(Field { view: field.view, borrow: PhantomData }))
}

impl View {
    #[inline(always)]
    pub fn raw(quantity: Quantity, first_component: Strided, component_stride: isize) -> Self {
        Self { quantity, first_component, component_stride, writable: true, numbers: None }
    }

    /// Refuses a field that cannot hold `count` particles, or cannot take what is `written`.
    #[inline(always)]
    pub fn check(&self, count: usize, written: bool) -> Result<()> {
        if count == 1 && self.is_plainly_one(written) {
            return Ok(());
        }
        { *self }.check_fully(count, written)
    }

    /// Whether one particle's field passes [`Self::check_fully`], by a test that is quicker.
    #[inline(always)]
    fn is_plainly_one(&self, written: bool) -> bool {
        let Strided { start, stride, element } = self.first_component;
        let (components, room) = (self.quantity.components(), element.bytes() as isize..1 << 30);
        element.is_integer() == self.quantity.is_integer()
            && self.numbers.is_none_or(|numbers| numbers == components)
            && !start.is_null()
            && (self.writable || !written)
            && (room.contains(&stride) || stride == 0 && !written)
            && (components == 1 || room.contains(&self.component_stride))
    }

    #[inline(never)]
    fn check_fully(&self, count: usize, written: bool) -> Result<()> {
        let Strided { start, stride, element } = self.first_component;
        let components = self.quantity.components();
        let refuse = |cause: String| Err(Error::Field(format!("field {}: {cause}", self.quantity)));

        if element.is_integer() != self.quantity.is_integer() {
            let valid = if self.quantity.is_integer() { "I64 or I32" } else { "F64 or F32" };
            return refuse(format!("its type is {element:?}, but must be {valid}"));
        }
        let needed = components * if stride == 0 { 1 } else { count };
        if let Some(numbers) = self.numbers.filter(|&numbers| numbers != needed) {
            return refuse(format!("it holds {numbers} numbers, but must hold {needed}"));
        }
        if written && !self.writable {
            return refuse("the call writes it, but it was given as an input".into());
        }
        if count == 0 {
            return Ok(());
        }
        if start.is_null() {
            return refuse("its data pointer is null".into());
        }
        let reach =
            |stride: isize, count: usize| stride.unsigned_abs() as u128 * (count as u128 - 1);
        if reach(stride, count) + reach(self.component_stride, components) > isize::MAX as u128 {
            let component_stride = self.component_stride;
            return refuse(format!(
                "strides of {stride} and {component_stride} bytes reach beyond any memory"
            ));
        }
        if written && stride == 0 {
            return refuse("it is written, so its stride cannot be 0".into());
        }
        if written && self.overlaps_itself(count) {
            return refuse(format!(
                "it is written, but its {}-byte numbers overlap with stride {stride} and \
                 component_stride {} (strides are in bytes)",
                element.bytes(),
                self.component_stride
            ));
        }
        if self.quantity == Quantity::Id && stride == 0 && count > 1 {
            return refuse(
                "its stride is 0, but particles with one id would all feel the same noise".into(),
            );
        }
        if components > 1 && stride != 0 && self.component_stride == 0 {
            return refuse(format!(
                "it has {components} components, but its component_stride is 0"
            ));
        }
        // Almost always a stride given in elements.
        let too_short = |stride: isize| (1..element.bytes()).contains(&stride.unsigned_abs());
        if too_short(stride) || components > 1 && too_short(self.component_stride) {
            return refuse(format!(
                "stride {stride} or component_stride {} is less than one {}-byte number \
                 (strides are in bytes)",
                self.component_stride,
                element.bytes()
            ));
        }
        Ok(())
    }

    fn overlaps_itself(&self, count: usize) -> bool {
        let bytes = self.first_component.element.bytes();
        let stride = self.first_component.stride.unsigned_abs();
        let components_meet = |apart: usize| {
            let offset = apart * self.component_stride.unsigned_abs();
            // The two particles whose first components lie on either side of that offset.
            let below = (offset / stride).min(count - 1);
            let above = (below + 1).min(count - 1);
            offset.abs_diff(below * stride) < bytes || offset.abs_diff(above * stride) < bytes
        };
        count > 1 && stride < bytes || (1..self.quantity.components()).any(components_meet)
    }
}
