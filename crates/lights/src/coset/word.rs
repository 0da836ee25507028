//! Words over two states and over more, behind one interface for the searches.

use std::hash::Hash;

use gridproof_algebra::{bits, lanes, modular};
use gridproof_core::Values;

use super::Cost;

/// The hot methods are always inlined, so that they take the vector instructions of their caller.
pub(super) trait Word: Clone + Eq + Hash + Send + Sync {
    fn from_entries(entries: impl ExactSizeIterator<Item = u16>) -> Self;

    fn from_values(values: &Values, modulus: u32) -> Self;

    fn get(&self, position: usize) -> u16;

    fn is_zero(&self) -> bool;

    /// The positions whose entries are not 0.
    fn support(&self) -> impl Iterator<Item = usize>;

    /// Adds `other`, and returns the new cost.
    fn add(&mut self, other: &Self, modulus: u32, cost: Cost) -> u64;

    /// The cost that adding `other` would give.
    fn cost_with(&self, other: &Self, modulus: u32, cost: Cost) -> u64;

    fn add_multiple(&mut self, other: &Self, times: u16, modulus: u32);

    fn cost(&self, cost: Cost) -> u64;

    /// Roughly the nanoseconds that one addition takes.
    fn effort(length: usize) -> f64;

    fn zero(length: usize) -> Self {
        Self::from_entries(std::iter::repeat_n(0, length))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bits(Vec<u64>);

impl Word for Bits {
    fn from_entries(entries: impl ExactSizeIterator<Item = u16>) -> Self {
        Self(bits::pack(entries.map(|entry| entry == 1)))
    }

    fn from_values(values: &Values, _: u32) -> Self {
        Self(crate::board::words(values).into_owned())
    }

    #[inline(always)]
    fn get(&self, position: usize) -> u16 {
        bits::get(&self.0, position).into()
    }

    fn is_zero(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    fn support(&self) -> impl Iterator<Item = usize> {
        bits::all_ones(&self.0)
    }

    #[inline(always)]
    fn add(&mut self, other: &Self, _: u32, cost: Cost) -> u64 {
        bits::xor(&mut self.0, &other.0);
        self.cost(cost)
    }

    #[inline(always)]
    fn cost_with(&self, other: &Self, _: u32, _: Cost) -> u64 {
        bits::distance(&self.0, &other.0)
    }

    #[inline(always)]
    fn add_multiple(&mut self, other: &Self, times: u16, _: u32) {
        if times % 2 == 1 {
            bits::xor(&mut self.0, &other.0);
        }
    }

    #[inline(always)]
    fn cost(&self, _: Cost) -> u64 {
        self.0.iter().map(|word| u64::from(word.count_ones())).sum()
    }

    fn effort(length: usize) -> f64 {
        3.0 + length as f64 / 256.0
    }
}

const RUN: usize = 32;

/// Padded with zeros to whole runs, so that no loop has a remainder.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Digits(Vec<[u16; RUN]>);

#[inline(always)]
fn run_cost(run: [u16; RUN], cost: Cost) -> u64 {
    let most = cost.of(u16::MAX);
    run.iter().map(|&entry| u32::from(entry.min(most))).sum::<u32>().into()
}

#[inline(always)]
fn run_sum(one: &[u16; RUN], other: &[u16; RUN], modulus: u32) -> [u16; RUN] {
    lanes(|lane| modular::add(one[lane], other[lane], modulus))
}

impl Word for Digits {
    fn from_entries(entries: impl ExactSizeIterator<Item = u16>) -> Self {
        let mut runs = vec![[0; RUN]; entries.len().div_ceil(RUN)];
        runs.as_flattened_mut().iter_mut().zip(entries).for_each(|(slot, entry)| *slot = entry);
        Self(runs)
    }

    fn from_values(values: &Values, modulus: u32) -> Self {
        Self::from_entries(values.residues(modulus).iter().copied())
    }

    #[inline(always)]
    fn get(&self, position: usize) -> u16 {
        self.0.as_flattened()[position]
    }

    fn is_zero(&self) -> bool {
        self.0.iter().all(|run| *run == [0; RUN])
    }

    fn support(&self) -> impl Iterator<Item = usize> {
        self.0.as_flattened().iter().enumerate().filter(|(_, entry)| **entry != 0).map(|(at, _)| at)
    }

    #[inline(always)]
    fn add(&mut self, other: &Self, modulus: u32, cost: Cost) -> u64 {
        let mut total = 0;
        for (run, other) in self.0.iter_mut().zip(&other.0) {
            *run = run_sum(run, other, modulus);
            total += run_cost(*run, cost);
        }
        total
    }

    #[inline(always)]
    fn cost_with(&self, other: &Self, modulus: u32, cost: Cost) -> u64 {
        let mut total = 0;
        for (run, other) in self.0.iter().zip(&other.0) {
            total += run_cost(run_sum(run, other, modulus), cost);
        }
        total
    }

    /// By doubling and adding, which needs no division.
    #[inline(always)]
    fn add_multiple(&mut self, other: &Self, times: u16, modulus: u32) {
        for (run, other) in self.0.iter_mut().zip(&other.0) {
            let (mut power, mut left) = (*other, times);
            while left != 0 {
                if left % 2 == 1 {
                    *run = run_sum(run, &power, modulus);
                }
                (power, left) = (run_sum(&power, &power, modulus), left / 2);
            }
        }
    }

    #[inline(always)]
    fn cost(&self, cost: Cost) -> u64 {
        self.0.iter().map(|&run| run_cost(run, cost)).sum()
    }

    fn effort(length: usize) -> f64 {
        3.0 + length as f64 / 16.0
    }
}
