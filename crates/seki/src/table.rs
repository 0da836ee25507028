//! The transposition table: exact keys of any length in one flat array, with a few flags each.

use gridproof_base::{Budget, Stop};

/// The low bits of a key's first word, which hold its flags. A slot with none is empty.
pub(super) const FLAG_BITS: u32 = 2;
const FLAGS: u64 = (1 << FLAG_BITS) - 1;

pub(super) struct Table {
    /// The words in a key.
    pub(super) words: usize,
    /// There are `2^order` slots.
    order: u32,
    slots: Vec<u64>,
    used: usize,
}

impl Table {
    pub(super) fn new(words: usize) -> Self {
        Self { words, order: 6, slots: vec![0; words << 6], used: 0 }
    }

    pub(super) fn bytes(&self) -> u64 {
        8 * self.slots.len() as u64
    }

    /// Where a key is, or would go. Its own flags are ignored.
    #[inline(always)]
    fn place(&self, key: &[u64]) -> usize {
        let mix =
            |hash: u64, word: &u64| (hash ^ hash >> 29 ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let first = key[0] & !FLAGS;
        let mut slot =
            (mix(key[1..].iter().fold(mix(0, &first), mix), &0) >> (64 - self.order)) as usize;
        loop {
            let held = &self.slots[slot * self.words..][..self.words];
            if held[0] == 0 || (held[0] & !FLAGS == first && held[1..].iter().eq(&key[1..])) {
                return slot * self.words;
            }
            slot = (slot + 1) & ((1 << self.order) - 1);
        }
    }

    #[inline(always)]
    pub(super) fn flags(&self, key: &[u64]) -> u64 {
        self.slots[self.place(key)] & FLAGS
    }

    pub(super) fn set(&mut self, key: &[u64], flags: u64, budget: &Budget) -> Result<(), Stop> {
        if 3 * self.used >= 2 << self.order {
            budget.fits(3 * self.bytes())?;
            let doubled = vec![0; 2 * self.slots.len()];
            let old = std::mem::replace(&mut self.slots, doubled);
            (self.order, self.used) = (self.order + 1, 0);
            for held in old.chunks_exact(self.words).filter(|held| held[0] != 0) {
                self.put(held, 0);
            }
        }
        self.put(key, flags);
        Ok(())
    }

    fn put(&mut self, key: &[u64], flags: u64) {
        let place = self.place(key);
        let before = self.slots[place];
        self.used += usize::from(before == 0);
        self.slots[place..][..self.words].copy_from_slice(key);
        self.slots[place] |= before | flags;
    }
}
