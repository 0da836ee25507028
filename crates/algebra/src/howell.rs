//! Elimination modulo any number, keeping to the band of a banded matrix.
//!
//! Each column has a slot for a row whose first entry lies there and divides the modulus; an empty
//! slot counts as the modulus itself. A new row is reduced from the left. Where its entry is no
//! multiple of the slot's, the two rows are replaced by an invertible mix of both whose first row
//! has their gcd, and the second row goes on. For an empty slot that second row is the multiple
//! which kills the pivot. So the slots are a Howell form: those from any column on span every
//! combination that is zero before that column. That is what lets greedy reduction decide a target
//! under a composite modulus.
//!
//! The steps are logged. Run backwards, the log turns a combination of slots into a combination of
//! the original vectors.

use std::ops::Range;

use gridproof_base::{Budget, Stop};
use num_integer::Integer;

use super::modular::{dot, negate, reduce};
use super::{Factored, Vectors, lanes};

/// Rows are stored in aligned runs of this many columns, so that no loop has a remainder.
const RUN: usize = 32;

pub(super) struct Howell {
    modulus: u32,
    count: usize,
    /// For each column, its row from the start of that column's run.
    slots: Vec<Vec<[u16; RUN]>>,
    log: Vec<Step>,
    multipliers: Vec<u16>,
    /// For each kernel vector: the length of the log when its row became zero, and its order.
    kernel: Vec<(usize, u32)>,
}

enum Step {
    /// The current row is this vector.
    Load(usize),
    /// Multiples of the slots from `column` on are subtracted from it.
    Subtract { column: usize, multipliers: Range<usize> },
    /// (slot, row) becomes (a slot + b row, c slot + d row).
    Mix { column: usize, by: [u16; 4] },
}

/// A word in which products of residues add up before they are reduced.
trait Lane: Copy + Default + From<u16> + Into<u64> {
    const MAX: u64;
    fn plus_product(self, a: u16, b: u16) -> Self;
    fn residue(self, modulus: u32) -> u16;
}

macro_rules! lane {
    ($($word:ty),*) => {$(
        impl Lane for $word {
            const MAX: u64 = <$word>::MAX as u64;
            #[inline(always)]
            fn plus_product(self, a: u16, b: u16) -> Self {
                self.wrapping_add(Self::from(a).wrapping_mul(Self::from(b)))
            }
            #[inline(always)]
            fn residue(self, modulus: u32) -> u16 {
                (self % modulus as Self) as u16
            }
        }
    )*};
}
lane!(u16, u32, u64);

/// The row being reduced. It is zero from run `end` on.
struct Row<L> {
    runs: Vec<[L; RUN]>,
    end: usize,
    /// How many more products fit before the lanes must be reduced.
    room: u64,
}

impl<L: Lane> Row<L> {
    fn new(dimension: usize) -> Self {
        Self { runs: vec![[L::default(); RUN]; dimension.div_ceil(RUN)], end: 0, room: 0 }
    }

    fn capacity(modulus: u32) -> u64 {
        (L::MAX - u64::from(modulus)) / u64::from(modulus - 1).pow(2)
    }
}

/// Subtracts slots from `row`, from column `from` on, and records the multipliers. Returns the first
/// column whose entry is no multiple of its slot's, with that entry.
#[cfg_attr(not(debug_assertions), multiversion::multiversion(targets = "simd"))]
fn reduce_row<L: Lane>(
    slots: &[Vec<[u16; RUN]>],
    modulus: u32,
    row: &mut Row<L>,
    from: usize,
    multipliers: &mut Vec<u16>,
) -> Option<(usize, u16)> {
    let mut column = from;
    // The row is 0 before `column` modulo the modulus. Its lanes hold unreduced sums, with `room`
    // for so many more products before one could overflow.
    while column < slots.len().min(row.end * RUN) {
        let (run, lane) = (column / RUN, column % RUN);
        let entry = row.runs[run][lane].residue(modulus);
        let mut multiplier = 0;
        if entry != 0 {
            let slot = &slots[column];
            multiplier = match slot.first().map(|first| first[lane]) {
                Some(1) => entry,
                Some(pivot) if entry.is_multiple_of(pivot) => entry / pivot,
                _ => return Some((column, entry)),
            };
            if row.room == 0 {
                let live = row.runs[run..row.end].as_flattened_mut();
                live.iter_mut().for_each(|entry| *entry = entry.residue(modulus).into());
                row.room = Row::<L>::capacity(modulus);
            }
            row.room -= 1;
            row.end = row.end.max(run + slot.len());
            let negated = negate(multiplier, modulus);
            for (sums, entries) in row.runs[run..].iter_mut().zip(slot) {
                *sums = lanes(|lane| sums[lane].plus_product(negated, entries[lane]));
            }
        }
        multipliers.push(multiplier);
        column += 1;
    }
    None
}

impl Howell {
    pub(super) fn new(vectors: &dyn Vectors, modulus: u32, budget: &Budget) -> Result<Self, Stop> {
        budget.fits(64 * (vectors.dimension() + vectors.count()) as u64)?;
        let mut howell = Self {
            modulus,
            count: vectors.count(),
            slots: vec![Vec::new(); vectors.dimension()],
            log: Vec::new(),
            multipliers: Vec::new(),
            kernel: Vec::new(),
        };
        match modulus {
            ..=8 => howell.insert_all::<u16>(vectors, budget),
            9..=1024 => howell.insert_all::<u32>(vectors, budget),
            _ => howell.insert_all::<u64>(vectors, budget),
        }?;
        Ok(howell)
    }

    fn insert_all<L: Lane>(&mut self, vectors: &dyn Vectors, budget: &Budget) -> Result<(), Stop> {
        let mut row = Row::<L>::new(self.slots.len());
        let mut scratch = Vec::new();
        let mut slot_bytes = 0;
        for index in 0..self.count {
            if index % 16 == 0 {
                budget.check()?;
                let log_bytes = size_of_val(&self.log[..]) + 2 * self.multipliers.capacity();
                budget.fits((slot_bytes + log_bytes) as u64)?;
                budget.report("eliminating", index as u64, Some(self.count as u64));
            }
            let mut first = self.slots.len();
            (row.end, row.room) = (0, Row::<L>::capacity(self.modulus));
            for &(at, residue) in vectors.get(index, &mut scratch) {
                let at = at as usize;
                row.runs[at / RUN][at % RUN] = residue.into();
                (first, row.end) = (first.min(at), row.end.max(at / RUN + 1));
            }
            self.log.push(Step::Load(index));
            slot_bytes += self.insert(&mut row, first);
            row.runs[(first / RUN).min(row.end)..row.end].fill([L::default(); RUN]);
        }
        Ok(())
    }

    /// Reduces a row to zero, and returns the bytes by which the slots grew.
    fn insert<L: Lane>(&mut self, row: &mut Row<L>, mut from: usize) -> usize {
        let mut grown = 0;
        // What is left of the row holds this many copies of the vector that it began as.
        let mut copies = 1;
        while copies < self.modulus {
            let start = self.multipliers.len();
            let stuck = reduce_row(&self.slots, self.modulus, row, from, &mut self.multipliers);
            self.log
                .push(Step::Subtract { column: from, multipliers: start..self.multipliers.len() });
            // A row that reduces to 0 was a combination of the slots: a vector of the kernel.
            let Some((column, entry)) = stuck else {
                self.kernel.push((self.log.len(), self.modulus / copies));
                break;
            };
            let before = size_of_val(&self.slots[column][..]);
            copies *= self.mix(row, column, entry);
            grown += size_of_val(&self.slots[column][..]).saturating_sub(before);
            from = column + 1;
        }
        grown
    }

    fn pivot(&self, column: usize) -> u32 {
        self.slots[column].first().map_or(self.modulus, |run| run[column % RUN].into())
    }

    /// Gives the slot the gcd of its pivot and the row's entry, and clears that entry. Returns the
    /// factor by which the pivot shrank.
    fn mix<L: Lane>(&mut self, row: &mut Row<L>, column: usize, entry: u16) -> u32 {
        let (pivot, entry, modulus) =
            (i64::from(self.pivot(column)), i64::from(entry), self.modulus);
        let found = pivot.extended_gcd(&entry);
        let by =
            [found.x, found.y, -entry / found.gcd, pivot / found.gcd].map(|x| reduce(x, modulus));
        let (slot, run) = (&mut self.slots[column], column / RUN);
        row.end = row.end.max(run + slot.len());
        slot.resize(row.end - run, [0; RUN]);
        let live = row.runs[run..row.end].as_flattened_mut();
        for (kept, going) in slot.as_flattened_mut().iter_mut().zip(live) {
            let pair = [*kept, going.residue(modulus)];
            if pair != [0, 0] {
                *kept = dot(&by[..2], &pair, modulus);
                *going = if by[2..] == [0, 0] { 0 } else { dot(&by[2..], &pair, modulus) }.into();
            }
        }
        while slot.last() == Some(&[0; RUN]) {
            slot.pop();
        }
        self.log.push(Step::Mix { column, by });
        (pivot / found.gcd) as u32
    }

    /// The combination of original vectors that equals `of_slots` times the slots plus `of_row`
    /// times the current row, as they stood after `steps` steps.
    fn unwind(&self, steps: usize, mut of_slots: Vec<u64>, mut of_row: u16) -> Vec<u16> {
        let modulus = self.modulus;
        let mut combination = vec![0; self.count];
        // Each step is replaced by its transpose, so `combination` plus `of_slots` times the slots
        // plus `of_row` times the row, as they stood before it, stays the same vector.
        for step in self.log[..steps].iter().rev() {
            match step {
                Step::Load(index) => combination[*index] = std::mem::take(&mut of_row),
                Step::Subtract { .. } if of_row == 0 => {}
                Step::Subtract { column, multipliers } => {
                    let negated = negate(of_row, modulus);
                    let multipliers = &self.multipliers[multipliers.clone()];
                    for (sum, &multiplier) in of_slots[*column..].iter_mut().zip(multipliers) {
                        *sum = sum.plus_product(negated, multiplier);
                    }
                }
                &Step::Mix { column, by: [a, b, c, d] } => {
                    let pair = [of_slots[column].residue(modulus), of_row];
                    of_slots[column] = dot(&[a, c], &pair, modulus).into();
                    of_row = dot(&[b, d], &pair, modulus);
                }
            }
        }
        combination
    }

    /// Weights that are orthogonal to every slot and end at `stuck`, where no slot can cancel them.
    fn witness(&self, stuck: usize) -> Vec<u16> {
        let mut weights = vec![0; self.slots.len()];
        weights[stuck] = (self.modulus / self.pivot(stuck)) as u16;
        // The slots after `column` already weigh 0, and this weight makes its own do so too.
        for column in (0..stuck).rev() {
            let from_run = &weights[column - column % RUN..];
            let rest = dot(self.slots[column].as_flattened(), from_run, self.modulus);
            // The Howell property makes this division exact.
            weights[column] = (u32::from(negate(rest, self.modulus)) / self.pivot(column)) as u16;
        }
        weights
    }
}

impl Factored for Howell {
    fn solve(&self, target: &[u16]) -> Result<Vec<u16>, Vec<u16>> {
        let mut row = Row::<u64>::new(self.slots.len());
        row.end = row.runs.len();
        row.runs.as_flattened_mut().iter_mut().zip(target).for_each(|(lane, &t)| *lane = t.into());
        let mut multipliers = Vec::with_capacity(target.len());
        match reduce_row(&self.slots, self.modulus, &mut row, 0, &mut multipliers) {
            Some((stuck, _)) => Err(self.witness(stuck)),
            None => {
                Ok(self.unwind(self.log.len(), multipliers.into_iter().map(u64::from).collect(), 0))
            }
        }
    }

    fn kernel_orders(&self) -> Vec<u32> {
        self.kernel.iter().map(|&(_, order)| order).collect()
    }

    fn kernel_vector(&self, index: usize) -> Vec<u16> {
        self.unwind(self.kernel[index].0, vec![0; self.slots.len()], 1)
    }
}
