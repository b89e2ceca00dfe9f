//! A host's array with three indices, in any layout that the header allows.

use std::ffi::c_void;

use proptest::prelude::*;
use turbforce::capi::{TBF_F32, TBF_F64, TBF_I32, TBF_I64};

/// Every type reads these bytes as NaN, or as −1.
const BLANK: u8 = 0xFF;

#[derive(Debug, Clone, Copy)]
pub struct Layout {
    pub is_narrow: bool,
    /// From the fastest index to the slowest.
    order: [usize; 3],
    /// Spare bytes after each value of an index. An odd count spoils the alignment.
    gaps: [u8; 3],
    is_reversed: [bool; 3],
}

impl Layout {
    pub const PLAIN: Self =
        Self { is_narrow: false, order: [0, 1, 2], gaps: [0; 3], is_reversed: [false; 3] };
}

pub fn layout() -> impl Strategy<Value = Layout> + Clone {
    let gaps = prop_oneof![Just([0; 3]), [0..10u8, 0..10u8, 0..10u8]];
    let order = Just([0, 1, 2]).prop_shuffle();
    (prop::bool::weighted(0.3), order, gaps, any::<[bool; 3]>()).prop_map(
        |(is_narrow, order, gaps, is_reversed)| Layout { is_narrow, order, gaps, is_reversed },
    )
}

#[derive(Debug, Clone, PartialEq)]
pub struct Buffer {
    pub r#type: i32,
    pub extents: [usize; 3],
    pub strides: [i64; 3],
    first: usize,
    bytes: Vec<u8>,
}

impl Buffer {
    pub fn new(extents: [usize; 3], is_integer: bool, layout: Layout) -> Self {
        let types = if is_integer { [TBF_I64, TBF_I32] } else { [TBF_F64, TBF_F32] };
        let (r#type, mut span) = if layout.is_narrow { (types[1], 4) } else { (types[0], 8) };
        let margin = 16 + usize::from(layout.gaps[0]);
        let (mut first, mut strides) = (margin, [0; 3]);
        for axis in layout.order {
            let stride = span + usize::from(layout.gaps[axis]);
            strides[axis] = stride as i64;
            if layout.is_reversed[axis] {
                strides[axis] *= -1;
                first += stride * extents[axis].saturating_sub(1);
            }
            span = stride * extents[axis].max(1);
        }
        Self { r#type, extents, strides, first, bytes: vec![BLANK; span + 2 * margin] }
    }

    pub fn data(&mut self) -> *mut c_void {
        self.bytes.as_mut_ptr().wrapping_add(self.first).cast()
    }

    fn indices(&self) -> impl Iterator<Item = [usize; 3]> + use<> {
        let [first, second, third] = self.extents;
        (0..first * second * third)
            .map(move |at| [at % first, at / first % second, at / first / second])
    }

    fn place(&self, index: [usize; 3]) -> std::ops::Range<usize> {
        let offset: i64 = (0..3).map(|axis| index[axis] as i64 * self.strides[axis]).sum();
        let start = (self.first as i64 + offset) as usize;
        start..start + if matches!(self.r#type, TBF_F32 | TBF_I32) { 4 } else { 8 }
    }

    pub fn filled(mut self, value: impl Fn([usize; 3]) -> f64) -> Self {
        for index in self.indices() {
            let (place, value) = (self.place(index), value(index));
            match self.r#type {
                TBF_F64 => self.bytes[place].copy_from_slice(&value.to_ne_bytes()),
                TBF_F32 => self.bytes[place].copy_from_slice(&(value as f32).to_ne_bytes()),
                TBF_I64 => self.bytes[place].copy_from_slice(&(value as i64).to_ne_bytes()),
                _ => self.bytes[place].copy_from_slice(&(value as i32).to_ne_bytes()),
            }
        }
        self
    }

    pub fn get(&self, index: [usize; 3]) -> f64 {
        let bytes = &self.bytes[self.place(index)];
        match self.r#type {
            TBF_F64 => f64::from_ne_bytes(bytes.try_into().unwrap()),
            TBF_F32 => f32::from_ne_bytes(bytes.try_into().unwrap()).into(),
            TBF_I64 => i64::from_ne_bytes(bytes.try_into().unwrap()) as f64,
            _ => i32::from_ne_bytes(bytes.try_into().unwrap()).into(),
        }
    }

    pub fn values(&self) -> Vec<f64> {
        self.indices().map(|index| self.get(index)).collect()
    }

    /// The same numbers, side by side and eight bytes wide.
    pub fn plain(&self) -> Self {
        let is_integer = matches!(self.r#type, TBF_I64 | TBF_I32);
        Self::new(self.extents, is_integer, Layout::PLAIN).filled(|index| self.get(index))
    }

    /// Every number is finite, and no byte between them has changed.
    pub fn holds_a_result(&self) -> bool {
        let mut rest = self.bytes.clone();
        self.indices().for_each(|index| rest[self.place(index)].fill(BLANK));
        rest.iter().all(|&byte| byte == BLANK)
            && self.values().iter().all(|value| value.is_finite())
    }

    /// It has the numbers of the other, rounded. Beside a float, a double saturates as that does.
    pub fn agrees_with(&self, plain: &Self) -> bool {
        let is_same = |(own, full): (f64, f64)| {
            let rounded = if self.r#type == TBF_F32 { f64::from(full as f32) } else { full };
            let saturated = full.clamp(f32::MIN.into(), f32::MAX.into());
            own == rounded || own == saturated || own.is_nan() && full.is_nan()
        };
        self.values().into_iter().zip(plain.values()).all(is_same)
    }
}
