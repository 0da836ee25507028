//! A set of holes, one bit each.

use std::cmp::Ordering;
use std::ops::{BitAnd, BitOr, BitXor, Shr};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

    #[inline(always)]
    pub(super) fn lowest_word(self) -> u64 {
        self.0[0]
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

/// The derived order compares slices, which is several times slower in a sort.
impl<const WORDS: usize> Ord for Bits<WORDS> {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        let mut at = WORDS - 1;
        while at > 0 && self.0[at] == other.0[at] {
            at -= 1;
        }
        self.0[at].cmp(&other.0[at])
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        if WORDS == 1 {
            Self([self.0[0].min(other.0[0]); WORDS])
        } else if other < self {
            other
        } else {
            self
        }
    }
}

impl<const WORDS: usize> PartialOrd for Bits<WORDS> {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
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
            fn $method(mut self, other: Self) -> Self {
                for at in 0..WORDS {
                    self.0[at] = self.0[at].$method(other.0[at]);
                }
                self
            }
        }
    )*};
}

word_by_word!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl<const WORDS: usize> Shr<usize> for Bits<WORDS> {
    type Output = Self;
    #[inline(always)]
    fn shr(self, by: usize) -> Self {
        let skipped = if WORDS == 1 { 0 } else { by / 64 };
        let word = |at: usize| self.0.get(at + skipped).copied().unwrap_or(0);
        let mut shifted = Self::EMPTY;
        for at in 0..WORDS {
            shifted.0[at] = word(at) >> (by % 64) | word(at + 1) << 1 << (63 - by % 64);
        }
        shifted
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
