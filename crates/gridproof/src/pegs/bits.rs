//! A set of holes, one bit each.

use std::ops::{BitAnd, BitOr, BitXor, Not, Shr};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bits<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Bits<WORDS> {
    pub(super) const EMPTY: Self = Self([0; WORDS]);

    pub(super) fn of(holes: impl IntoIterator<Item = usize>) -> Self {
        let mut bits = Self::EMPTY;
        holes.into_iter().for_each(|hole| bits.0[hole / 64] |= 1 << (hole % 64));
        bits
    }

    #[inline(always)]
    pub(super) fn has(self, hole: usize) -> bool {
        self.0[hole / 64 % WORDS] >> (hole % 64) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn count(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    pub(super) fn byte(self, at: usize) -> usize {
        usize::from((self.0[at / 8 % WORDS] >> (at % 8 * 8)) as u8)
    }

    /// The holes in rising order.
    #[inline(always)]
    pub(super) fn holes(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let at = self.0.iter().position(|&word| word != 0)?;
            let bit = self.0[at].trailing_zeros() as usize;
            self.0[at] &= self.0[at] - 1;
            Some(64 * at + bit)
        })
    }

    /// A hash whose high bits depend on every hole.
    #[inline(always)]
    pub(super) fn mixed(self, salt: u64) -> u64 {
        let mix = |hash: u64, word: &u64| {
            (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        self.0.iter().fold(salt, mix)
    }
}

impl<const WORDS: usize> std::hash::Hash for Bits<WORDS> {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        self.0.iter().for_each(|&word| hasher.write_u64(word));
    }
}

macro_rules! word_by_word {
    ($($operation:ident $method:ident),*) => {$(
        impl<const WORDS: usize> $operation for Bits<WORDS> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(std::array::from_fn(|at| self.0[at].$method(other.0[at])))
            }
        }
    )*};
}

word_by_word!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl<const WORDS: usize> Not for Bits<WORDS> {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}

impl<const WORDS: usize> Shr<usize> for Bits<WORDS> {
    type Output = Self;
    #[inline(always)]
    fn shr(self, by: usize) -> Self {
        let skipped = if WORDS == 1 { 0 } else { by / 64 };
        let word = |at: usize| self.0.get(at + skipped).copied().unwrap_or(0);
        Self(std::array::from_fn(|at| word(at) >> (by % 64) | word(at + 1) << 1 << (63 - by % 64)))
    }
}

/// Calls a function with the fewest words, as its constant, that hold so many holes.
macro_rules! with_bits {
    ($holes:expr, $function:ident($($argument:expr),*)) => {
        match $holes {
            0..=64 => $function::<1>($($argument),*),
            65..=128 => $function::<2>($($argument),*),
            _ => $function::<4>($($argument),*),
        }
    };
}

pub(super) use with_bits;
