//! Sparse elimination, which always takes the pivot that can make the fewest new entries (Markowitz).
//! On a tree that is none at all, so the work is linear however wide the tree is.
//!
//! Each prime power in the modulus is eliminated apart, and the Chinese remainder theorem joins
//! them. Under one prime power the pivots are taken by rising powers of the prime, so each divides
//! all the entries that are left, as in a Smith form.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use gridproof_base::{Budget, Stop};
use rustc_hash::FxHashMap;

use super::modular::{add, divide, prime_factors, subtract};
use super::{Entry, Factored, Vectors};

/// Elimination is given up after so many updates for each entry, and a few more for a small dense end.
const UPDATES_PER_ENTRY: usize = 8;
const SPARE_UPDATES: usize = 1 << 20;
/// A line with no more entries than this has its pivots ranked afresh when it loses one.
const SHORT_LINE: u32 = 3;
const BYTES_PER_ENTRY: u64 = 100;

pub(super) struct Markowitz {
    modulus: u32,
    count: usize,
    /// For each prime power: its elimination, and the number that is 1 under it and 0 under the rest.
    parts: Vec<(Part, u16)>,
}

/// The elimination modulo one prime power.
#[derive(Default)]
struct Part {
    modulus: u32,
    pivots: Vec<Pivot>,
    /// The lists that the pivots point into.
    entries: Vec<Entry>,
    /// Each vector of which some multiple has become 0, with the order of that multiple.
    kernel: Vec<(u32, u32)>,
}

struct Pivot {
    vector: u32,
    position: u32,
    /// The power of the prime in the pivot, and the inverse of the rest.
    scale: u32,
    inverse: u16,
    /// The vector's other entries, at positions that had no pivot yet.
    rest: Range<usize>,
    /// The vectors that it was subtracted from, and how many times.
    subtracted: Range<usize>,
}

fn times(one: u16, other: u16, modulus: u32) -> u16 {
    (u32::from(one) * u32::from(other) % modulus) as u16
}

/// What is left to eliminate. An entry is known by its vector and its position.
struct Matrix {
    values: FxHashMap<[u32; 2], u16>,
    /// For each vector its positions, and for each position its vectors. Some may have gone to 0.
    lines: [Vec<Vec<u32>>; 2],
    lengths: [Vec<u32>; 2],
    /// Possible pivots, each with what it cost when it was put here.
    ranked: BinaryHeap<Reverse<(u64, [u32; 2])>>,
}

impl Matrix {
    fn cost(&self, entry: [u32; 2]) -> u64 {
        [0, 1].map(|side| u64::from(self.lengths[side][entry[side] as usize] - 1)).iter().product()
    }

    fn rank(&mut self, entry: [u32; 2]) {
        self.ranked.push(Reverse((self.cost(entry), entry)));
    }

    fn set(&mut self, entry: [u32; 2], value: u16) {
        let old =
            if value == 0 { self.values.remove(&entry) } else { self.values.insert(entry, value) };
        for side in [0, 1] {
            let line = entry[side] as usize;
            self.lengths[side][line] += u32::from(value != 0);
            self.lengths[side][line] -= u32::from(old.is_some());
            self.lines[side][line].extend((old.is_none() && value != 0).then_some(entry[1 - side]));
        }
    }

    /// The entries of a vector (side 0) or at a position (side 1), which are forgotten if they are 0.
    fn line(&mut self, side: usize, line: u32) -> Vec<[u32; 2]> {
        let entry = |other: u32| if side == 0 { [line, other] } else { [other, line] };
        let others = &mut self.lines[side][line as usize];
        others.retain(|&other| self.values.contains_key(&entry(other)));
        others.sort_unstable();
        others.dedup();
        others.iter().map(|&other| entry(other)).collect()
    }

    /// Takes a line out, and gives what crossed it with the values there.
    fn take(&mut self, side: usize, line: u32, into: &mut Vec<Entry>) -> Range<usize> {
        let start = into.len();
        for entry in self.line(side, line) {
            into.push((entry[1 - side], self.values[&entry]));
            self.set(entry, 0);
        }
        start..into.len()
    }

    /// The cheapest entry that `coarser` does not divide.
    fn next_pivot(&mut self, coarser: u32) -> Option<[u32; 2]> {
        while let Some(Reverse((cost, entry))) = self.ranked.pop() {
            match self.values.get(&entry) {
                Some(&value) if u32::from(value).is_multiple_of(coarser) => {}
                Some(_) if self.cost(entry) > cost => self.rank(entry),
                Some(_) => return Some(entry),
                None => {}
            }
        }
        None
    }
}

impl Part {
    /// `None` if too many new entries arise.
    fn new(
        vectors: &dyn Vectors,
        prime: u32,
        modulus: u32,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        let sizes = [vectors.count(), vectors.dimension()];
        budget.fits(BYTES_PER_ENTRY * (vectors.entries() + sizes[0] + sizes[1]) as u64)?;
        let (lines, lengths) =
            (sizes.map(|size| vec![Vec::new(); size]), sizes.map(|size| vec![0; size]));
        let mut matrix =
            Matrix { values: FxHashMap::default(), lines, lengths, ranked: BinaryHeap::new() };
        let mut scratch = Vec::new();
        for vector in 0..sizes[0] {
            for &(position, value) in vectors.get(vector, &mut scratch) {
                matrix.set([vector as u32, position], (u32::from(value) % modulus) as u16);
            }
        }
        let mut part = Self { modulus, ..Self::default() };
        let mut updates_left = UPDATES_PER_ENTRY * vectors.entries() + SPARE_UPDATES;
        let mut orders = vec![modulus; sizes[0]];
        let mut scale = 1;
        // Every entry that is left is a multiple of `scale`.
        while scale < modulus {
            let left = matrix.values.keys().map(|&entry| Reverse((matrix.cost(entry), entry)));
            matrix.ranked = left.collect();
            while let Some(entry) = matrix.next_pivot(scale * prime) {
                let Some(left) = updates_left.checked_sub(matrix.cost(entry) as usize) else {
                    return Ok(None);
                };
                updates_left = left;
                if part.pivots.len().is_multiple_of(256) {
                    budget.check()?;
                    budget.fits(
                        BYTES_PER_ENTRY * matrix.values.len() as u64
                            + 16 * matrix.ranked.len() as u64,
                    )?;
                }
                part.eliminate(&mut matrix, entry, scale);
                orders[entry[0] as usize] = scale;
            }
            scale *= prime;
        }
        part.kernel = (0..).zip(orders).filter(|&(_, order)| order > 1).collect();
        Ok(Some(part))
    }

    /// Clears a position in every other vector, and takes the pivot's own vector out.
    fn eliminate(&mut self, matrix: &mut Matrix, entry @ [vector, position]: [u32; 2], scale: u32) {
        let (modulus, unit) = (self.modulus, u32::from(matrix.values[&entry]) / scale);
        let inverse = divide(1, unit.into(), modulus).expect("the prime does not divide it");
        matrix.set(entry, 0);
        let rest = matrix.take(0, vector, &mut self.entries);
        let subtracted = matrix.take(1, position, &mut self.entries);
        let pivot = Pivot { vector, position, scale, inverse, rest, subtracted };
        for at in pivot.subtracted.clone() {
            let (other, multiple) = (self.entries[at].0, self.over(&pivot, self.entries[at].1));
            self.entries[at].1 = multiple;
            for &(position, value) in &self.entries[pivot.rest.clone()] {
                let old = matrix.values.get(&[other, position]).copied().unwrap_or(0);
                let new = subtract(old, times(multiple, value, modulus), modulus);
                matrix.set([other, position], new);
                if new != 0 {
                    matrix.rank([other, position]);
                }
            }
        }
        for (side, crossed) in [(0, &pivot.subtracted), (1, &pivot.rest)] {
            for &(line, _) in &self.entries[crossed.clone()] {
                if matrix.lengths[side][line as usize] <= SHORT_LINE {
                    matrix.line(side, line).into_iter().for_each(|entry| matrix.rank(entry));
                }
            }
        }
        self.pivots.push(pivot);
    }

    /// A multiple of the pivot's scale, divided by the pivot.
    fn over(&self, pivot: &Pivot, value: u16) -> u16 {
        times((u32::from(value) / pivot.scale) as u16, pivot.inverse, self.modulus)
    }

    fn weighed(&self, list: &Range<usize>, weights: &[u16]) -> u16 {
        let terms = self.entries[list.clone()].iter();
        let sum: u64 = terms.map(|&(at, by)| u64::from(by) * u64::from(weights[at as usize])).sum();
        (sum % u64::from(self.modulus)) as u16
    }

    /// Turns a combination of the eliminated vectors into one of the given ones.
    fn unwound(&self, mut combination: Vec<u16>) -> Vec<u16> {
        for pivot in self.pivots.iter().rev() {
            let lent = self.weighed(&pivot.subtracted, &combination);
            let own = &mut combination[pivot.vector as usize];
            *own = subtract(*own, lent, self.modulus);
        }
        combination
    }

    fn solve(&self, target: &[u16], count: usize) -> Result<Vec<u16>, Vec<u16>> {
        let modulus = self.modulus;
        let mut wanted: Vec<u16> =
            target.iter().map(|&t| (u32::from(t) % modulus) as u16).collect();
        let mut combination = vec![0; count];
        // No later vector touches a pivot's position, so what is wanted there decides its vector.
        for (done, pivot) in self.pivots.iter().enumerate() {
            let value = std::mem::take(&mut wanted[pivot.position as usize]);
            if !u32::from(value).is_multiple_of(pivot.scale) {
                return Err(self.witness(
                    done,
                    pivot.position as usize,
                    modulus / pivot.scale,
                    target.len(),
                ));
            }
            let multiple = self.over(pivot, value);
            combination[pivot.vector as usize] = multiple;
            for &(at, by) in &self.entries[pivot.rest.clone()] {
                wanted[at as usize] =
                    subtract(wanted[at as usize], times(multiple, by, modulus), modulus);
            }
        }
        match wanted.iter().position(|&value| value != 0) {
            Some(stuck) => Err(self.witness(self.pivots.len(), stuck, 1, target.len())),
            None => Ok(self.unwound(combination)),
        }
    }

    /// Extends one weight, under which the later vectors weigh 0, so that the first `done` do too.
    fn witness(&self, done: usize, stuck: usize, weight: u32, dimension: usize) -> Vec<u16> {
        let mut weights = vec![0; dimension];
        weights[stuck] = weight as u16;
        for pivot in self.pivots[..done].iter().rev() {
            let lacking = subtract(0, self.weighed(&pivot.rest, &weights), self.modulus);
            weights[pivot.position as usize] = self.over(pivot, lacking);
        }
        weights
    }
}

impl Markowitz {
    /// `None` if elimination makes too many new entries, so that another method is better.
    pub(super) fn new(
        vectors: &dyn Vectors,
        modulus: u32,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        let mut parts = Vec::new();
        for (prime, exponent) in prime_factors(modulus) {
            let (power, others) = (prime.pow(exponent), modulus / prime.pow(exponent));
            let Some(part) = Part::new(vectors, prime, power, budget)? else { return Ok(None) };
            let inverse = divide(1, others.into(), power).expect("the parts are coprime");
            parts.push((part, times(others as u16, inverse, modulus)));
        }
        Ok(Some(Self { modulus, count: vectors.count(), parts }))
    }

    fn lifted(&self, mut residues: Vec<u16>, unit: u16) -> Vec<u16> {
        residues.iter_mut().for_each(|residue| *residue = times(*residue, unit, self.modulus));
        residues
    }
}

impl Factored for Markowitz {
    fn solve(&self, target: &[u16]) -> Result<Vec<u16>, Vec<u16>> {
        let mut sum = vec![0; self.count];
        for (part, unit) in &self.parts {
            let combination =
                part.solve(target, self.count).map_err(|weights| self.lifted(weights, *unit))?;
            let terms = sum.iter_mut().zip(self.lifted(combination, *unit));
            terms.for_each(|(sum, term)| *sum = add(*sum, term, self.modulus));
        }
        Ok(sum)
    }

    fn kernel_orders(&self) -> Vec<u32> {
        self.parts.iter().flat_map(|(part, _)| &part.kernel).map(|&(_, order)| order).collect()
    }

    fn kernel_vector(&self, mut index: usize) -> Vec<u16> {
        for (part, unit) in &self.parts {
            if let Some(&(vector, order)) = part.kernel.get(index) {
                let mut combination = vec![0; self.count];
                combination[vector as usize] = (part.modulus / order) as u16;
                return self.lifted(part.unwound(combination), *unit);
            }
            index -= part.kernel.len();
        }
        panic!("the kernel has fewer vectors")
    }
}
