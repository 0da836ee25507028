//! Random numbers that are the same for a seed on every platform and in every version.
//!
//! Only the raw PCG stream is taken from the crate. Its seeding helpers and samplers may change, so
//! the few that are needed are fixed here.

use rand_pcg::Pcg64;
use rand_pcg::rand_core::Rng;

/// A seeded generator.
pub struct Random(Pcg64);

impl Random {
    /// The first sequence of a seed.
    pub fn new(seed: u64) -> Self {
        Self::stream(seed, 0)
    }

    /// One of many sequences for the same seed, for work that is split among threads.
    pub fn stream(seed: u64, stream: u64) -> Self {
        const ODD_MIXER: u128 = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;
        let state = (u128::from(stream) << 64 | u128::from(seed)).wrapping_mul(ODD_MIXER);
        Self(Pcg64::new(state, stream.into()))
    }

    /// The next 64 bits.
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number in `0..bound`, with a bias below `bound` in 2^64.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.word()) * bound as u128) >> 64) as usize
    }

    /// Puts the items in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
