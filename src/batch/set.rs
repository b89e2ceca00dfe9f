//! A set of quantities, with one bit for each row of the table.

use super::quantity::Quantity;

const BITS: usize = u64::BITS as usize;
const WORDS: usize = Quantity::COUNT.div_ceil(BITS);

// While one word holds the table, the loops below vanish and a set lives in a register.
const _: () = assert!(Quantity::COUNT > BITS || size_of::<Quantities>() == size_of::<u64>());

/// A set of quantities.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Quantities([u64; WORDS]);

/// The set whose words are `$word`, of the words of two sets.
macro_rules! word_by_word {
    ($first:ident, $second:ident, |$left:ident, $right:ident| $word:expr) => {{
        let (mut words, mut index) = ([0; WORDS], 0);
        while index < WORDS {
            let ($left, $right) = ($first.0[index], $second.0[index]);
            words[index] = $word;
            index += 1;
        }
        Quantities(words)
    }};
}

impl Quantities {
    pub const NONE: Self = Self([0; WORDS]);
    pub const ALL: Self = {
        let mut words = [u64::MAX; WORDS];
        words[WORDS - 1] >>= WORDS * BITS - Quantity::COUNT;
        Self(words)
    };

    #[inline(always)]
    pub const fn of(members: &[Quantity]) -> Self {
        let (mut set, mut index) = (Self::NONE, 0);
        while index < members.len() {
            set.insert(members[index]);
            index += 1;
        }
        set
    }

    #[inline(always)]
    pub const fn contains(self, quantity: Quantity) -> bool {
        self.0[quantity.index() / BITS] >> (quantity.index() % BITS) & 1 != 0
    }

    #[inline(always)]
    pub const fn with(self, other: Self) -> Self {
        word_by_word!(self, other, |left, right| left | right)
    }

    #[inline(always)]
    pub const fn among(self, other: Self) -> Self {
        word_by_word!(self, other, |left, right| left & right)
    }

    #[inline(always)]
    pub const fn without(self, other: Self) -> Self {
        word_by_word!(self, other, |left, right| left & !right)
    }

    #[inline(always)]
    pub const fn insert(&mut self, quantity: Quantity) {
        self.0[quantity.index() / BITS] |= 1 << (quantity.index() % BITS);
    }
}

impl Default for Quantities {
    fn default() -> Self {
        Self::NONE
    }
}

impl Iterator for Quantities {
    type Item = Quantity;

    #[inline(always)]
    fn next(&mut self) -> Option<Quantity> {
        for (place, word) in self.0.iter_mut().enumerate() {
            if *word != 0 {
                let index = place * BITS + word.trailing_zeros() as usize;
                *word &= *word - 1;
                return Quantity::from_index(index);
            }
        }
        None
    }
}
