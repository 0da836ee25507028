//! Generators of a code in echelon form, under any order of the positions.

use gridproof_algebra::modular::{divide, negate};
use gridproof_base::{Budget, Stop};
use num_integer::Integer;

use super::word::Word;

/// Each codeword is, in exactly one way, a sum of `c * row.word` with `c` below `row.order`.
#[derive(Clone)]
pub(super) struct Basis<W> {
    pub(super) modulus: u32,
    pub(super) length: usize,
    pub(super) rows: Vec<Row<W>>,
    /// The first so many rows have a 1 at their pivot, where every other row has 0. Their pivots are
    /// an *information set*. The other rows exist only under a composite modulus.
    pub(super) free: usize,
}

#[derive(Clone)]
pub(super) struct Row<W> {
    pub(super) word: W,
    pub(super) pivot: usize,
    pub(super) order: u32,
}

#[cfg_attr(not(debug_assertions), multiversion::multiversion(targets = "simd"))]
fn subtract_multiple<W: Word>(word: &mut W, other: &W, times: u16, modulus: u32) {
    word.add_multiple(other, negate(times, modulus), modulus);
}

/// Takes a word out of the pool such that all that are left are 0 at `position`.
fn isolate<W: Word>(pool: &mut Vec<W>, position: usize, modulus: u32) -> Option<W> {
    let mut chosen = pool.swap_remove(pool.iter().position(|word| word.get(position) != 0)?);
    pool.retain_mut(|word| {
        let is_changed = word.get(position) != 0;
        // Euclid's algorithm on the two entries.
        while word.get(position) != 0 {
            subtract_multiple(word, &chosen, word.get(position) / chosen.get(position), modulus);
            if word.get(position) != 0 {
                std::mem::swap(word, &mut chosen);
            }
        }
        !is_changed || !word.is_zero()
    });
    Some(chosen)
}

impl<W: Word> Basis<W> {
    /// Pivots are taken as early in `order` as they can be.
    pub(super) fn new(
        mut pool: Vec<W>,
        length: usize,
        modulus: u32,
        order: impl Iterator<Item = usize> + Clone,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let mut basis = Self { modulus, length, rows: Vec::new(), free: 0 };
        let multiple = |word: &W, times: u16| {
            let mut multiple = W::zero(length);
            multiple.add_multiple(word, times, modulus);
            multiple
        };
        pool.retain(|word| !word.is_zero());
        for wants_units in [true, false] {
            for pivot in order.clone() {
                if pool.is_empty() {
                    break;
                }
                let Some(mut word) = isolate(&mut pool, pivot, modulus) else { continue };
                budget.check()?;
                let entry = word.get(pivot);
                let order = modulus / modulus.gcd(&entry.into());
                match divide(1, entry.into(), modulus) {
                    Some(1) => {}
                    Some(inverse) => word = multiple(&word, inverse),
                    None if wants_units => {
                        pool.push(word);
                        continue;
                    }
                    None => pool
                        .extend(Some(multiple(&word, order as u16)).filter(|rest| !rest.is_zero())),
                }
                for row in &mut basis.rows {
                    let times = row.word.get(pivot) / word.get(pivot);
                    if times != 0 {
                        subtract_multiple(&mut row.word, &word, times, modulus);
                    }
                }
                basis.rows.push(Row { word, pivot, order });
                basis.free += usize::from(wants_units);
            }
        }
        Ok(basis)
    }

    /// The same code with its pivots as early in `order` as they can be.
    pub(super) fn reordered(&self, order: &[usize], budget: &Budget) -> Result<Self, Stop> {
        let words = self.rows.iter().map(|row| row.word.clone()).collect();
        Self::new(words, self.length, self.modulus, order.iter().copied(), budget)
    }

    /// Roughly the nanoseconds that `reordered` takes.
    pub(super) fn reorder_effort(&self) -> f64 {
        (self.rows.len() as f64).powi(2) * W::effort(self.length) + 20.0 * self.length as f64
    }

    /// The number of codewords.
    pub(super) fn size(&self) -> f64 {
        size(&self.rows)
    }

    /// The word of the same coset that is 0 on the information set.
    pub(super) fn cleared(&self, mut word: W) -> W {
        for row in &self.rows[..self.free] {
            let times = word.get(row.pivot);
            subtract_multiple(&mut word, &row.word, times, self.modulus);
        }
        word
    }

    pub(super) fn contains(&self, word: &W) -> bool {
        let mut rest = self.cleared(word.clone());
        for row in &self.rows[self.free..] {
            let times =
                divide(rest.get(row.pivot).into(), row.word.get(row.pivot).into(), self.modulus);
            subtract_multiple(&mut rest, &row.word, times.unwrap_or(0), self.modulus);
        }
        rest.is_zero()
    }

    /// The positions outside the information set.
    pub(super) fn checked_positions(&self) -> Vec<usize> {
        let mut is_pivot = vec![false; self.length];
        self.rows[..self.free].iter().for_each(|row| is_pivot[row.pivot] = true);
        (0..self.length).filter(|&position| !is_pivot[position]).collect()
    }

    /// Each group of rows that overlap, as a code of its own on the positions that they touch.
    pub(super) fn split(self, budget: &Budget) -> Result<Vec<(Vec<u32>, Self)>, Stop> {
        fn root(parents: &mut [usize], mut row: usize) -> usize {
            while parents[row] != row {
                parents[row] = parents[parents[row]];
                row = parents[row];
            }
            row
        }
        let mut parents: Vec<usize> = (0..self.rows.len()).collect();
        let mut owners = vec![None; self.length];
        for (index, row) in self.rows.iter().enumerate() {
            budget.check()?;
            for position in row.word.support() {
                let earlier =
                    root(&mut parents, *owners[position].get_or_insert(index as u32) as usize);
                parents[earlier] = index;
            }
        }
        let empty = Self { rows: Vec::new(), free: 0, ..self };
        let mut parts = vec![(Vec::new(), empty); self.rows.len()];
        for (position, owner) in owners.into_iter().enumerate() {
            owner.into_iter().for_each(|owner| {
                parts[root(&mut parents, owner as usize)].0.push(position as u32)
            });
        }
        for (index, row) in self.rows.into_iter().enumerate() {
            budget.check()?;
            let (positions, part) = &mut parts[root(&mut parents, index)];
            let word = W::from_entries(positions.iter().map(|&at| row.word.get(at as usize)));
            let pivot = positions.partition_point(|&at| (at as usize) < row.pivot);
            part.rows.push(Row { word, pivot, order: row.order });
            part.free += usize::from(index < self.free);
            part.length = positions.len();
        }
        parts.retain(|(positions, _)| !positions.is_empty());
        Ok(parts)
    }
}

/// The number of sums of these rows.
pub(super) fn size<W>(rows: &[Row<W>]) -> f64 {
    rows.iter().map(|row| f64::from(row.order)).product()
}

/// Every sum of these rows, zero first.
pub(super) fn span<W: Word>(rows: &[Row<W>], length: usize, modulus: u32) -> Vec<W> {
    let mut words = vec![W::zero(length)];
    for row in rows {
        for index in 0..words.len() * (row.order as usize - 1) {
            let mut next = words[index].clone();
            next.add_multiple(&row.word, 1, modulus);
            words.push(next);
        }
    }
    words
}
