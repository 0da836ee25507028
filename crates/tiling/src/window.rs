//! The items just ahead of a sweep, one bit each.

/// Bit `i` is set if the item `i` places after the current one is covered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Window<const WORDS: usize>(pub(super) [u64; WORDS]);

impl<const WORDS: usize> std::hash::Hash for Window<WORDS> {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        self.0.iter().for_each(|&word| hasher.write_u64(word));
    }
}

impl<const WORDS: usize> Window<WORDS> {
    pub(super) const EMPTY: Self = Self([0; WORDS]);

    /// Some items in rising order, seen from the first.
    pub(super) fn of(items: &[u32]) -> Self {
        let mut window = Self::EMPTY;
        for ahead in items.iter().map(|item| (item - items[0]) as usize) {
            window.0[ahead / 64] |= 1 << (ahead % 64);
        }
        window
    }

    #[inline(always)]
    pub(super) fn meets(self, other: Self) -> bool {
        self.0.iter().zip(other.0).any(|(ours, theirs)| ours & theirs != 0)
    }

    #[inline(always)]
    pub(super) fn with(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] | other.0[at]))
    }

    #[inline(always)]
    pub(super) fn byte(&self, at: usize) -> usize {
        usize::from((self.0[at / 8 % WORDS] >> (at % 8 * 8)) as u8)
    }

    /// The window once the sweep has moved on by 1 to 63 items.
    #[inline(always)]
    pub(super) fn advanced(self, by: u32) -> Self {
        let carried = |at: usize| self.0.get(at + 1).map_or(0, |next| next << (64 - by));
        Self(std::array::from_fn(|at| self.0[at] >> by | carried(at)))
    }
}

/// Calls a function with the fewest words, as its constant, that hold a span of items.
macro_rules! with_window {
    ($span:expr, $function:ident($($argument:expr),*)) => {
        match $span {
            0..=64 => $function::<1>($($argument),*),
            65..=128 => $function::<2>($($argument),*),
            129..=512 => $function::<8>($($argument),*),
            513..=8192 => $function::<128>($($argument),*),
            _ => Err(gridproof_base::Stop::Limit("a count takes tiles that span up to 8,192 cells of the sweep")),
        }
    };
}

pub(super) use with_window;
