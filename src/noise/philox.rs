//! The Philox4x32-10 generator of Salmon, Moraes, Dror & Shaw (2011), on lanes.

use crate::simd::Bits;

const MULTIPLIERS: [u32; 2] = [0xd251_1f53, 0xcd9e_8d57];
const KEY_INCREMENTS: [u32; 2] = [0x9e37_79b9, 0xbb67_ae85];

/// 128 random bits for a counter and a key.
///
/// Each word is the low half of a 64-bit lane, where a full product costs one instruction. The
/// high halves are ignored on the way in, and hold nothing of use on the way out.
#[inline(always)]
pub fn block<B: Bits>(counter: [B; 4], key: u64) -> [B; 4] {
    // Ten rounds, spelled out: as a loop, wide lanes pass through memory in every round.
    let key = [key as u32, (key >> 32) as u32];
    five_rounds(five_rounds(counter, key, 0), key, 5)
}

#[inline(always)]
fn five_rounds<B: Bits>(words: [B; 4], key: [u32; 2], done: u32) -> [B; 4] {
    let words = round(round(words, key, done), key, done + 1);
    round(round(round(words, key, done + 2), key, done + 3), key, done + 4)
}

#[inline(always)]
fn round<B: Bits>(words: [B; 4], key: [u32; 2], done: u32) -> [B; 4] {
    let first = words[0].mul_low_half(MULTIPLIERS[0]);
    let second = words[2].mul_low_half(MULTIPLIERS[1]);
    let low_key = key[0].wrapping_add(KEY_INCREMENTS[0].wrapping_mul(done));
    let high_key = key[1].wrapping_add(KEY_INCREMENTS[1].wrapping_mul(done));
    [
        second.shift_right(32) ^ (words[1] ^ B::splat(low_key.into())),
        second,
        first.shift_right(32) ^ (words[3] ^ B::splat(high_key.into())),
        first,
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::{InstructionSet, Real, Task};

    struct PhiloxTask([u32; 4], u64);

    impl Task for PhiloxTask {
        type Output = [u32; 4];
        #[inline(always)]
        fn run<R: Real, const BLOCK: usize>(self) -> [u32; 4] {
            let junk = 0xdead_beef << 32;
            let counter = self.0.map(|word| R::Bits::splat(junk | u64::from(word)));
            block(counter, self.1).map(|word| {
                let mut lanes = [0.0; BLOCK];
                R::from_bits(word).store(&mut lanes);
                lanes[R::LANES - 1].to_bits() as u32
            })
        }
    }

    #[test]
    fn every_instruction_set_matches_an_independent_philox() {
        let mut counter = [0; 4];
        let mut key = [0; 2];
        for _ in 0..200 {
            let expected = rand_philox::philox4x32_10(counter, key);
            let joined = u64::from(key[0]) | u64::from(key[1]) << 32;
            for set in InstructionSet::available() {
                assert_eq!(set.run(PhiloxTask(counter, joined)), expected, "{set:?}");
            }
            (counter, key) = (expected, [counter[3], counter[1]]);
        }
    }
}
