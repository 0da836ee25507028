//! Elimination modulo any number, by Euclid's algorithm on whole rows.

use std::ops::Range;

use gridproof_core::{Meter, Rejection};

/// Adds a multiple of a row to a word.
#[inline]
pub(crate) fn add(word: &mut [u16], row: &[u16], times: u32, modulus: u32) {
    match if times < modulus { times } else { times % modulus } {
        0 => {}
        // In 16 bits and with no division, which is most of the work of weighing solutions.
        1 => word.iter_mut().zip(row).for_each(|(entry, &term)| {
            let room = (modulus as u16).wrapping_sub(term);
            *entry = if *entry >= room { *entry - room } else { *entry + term };
        }),
        times => word.iter_mut().zip(row).for_each(|(entry, &term)| {
            *entry = ((u32::from(*entry) + times * u32::from(term)) % modulus) as u16
        }),
    }
}

/// Rows, each with the number of its multiples that are taken.
pub(crate) type Basis = Vec<(u32, Vec<u16>)>;

/// How many sums a basis has.
pub(crate) fn size(basis: &[(u32, Vec<u16>)]) -> f64 {
    basis.iter().map(|&(order, _)| f64::from(order)).product()
}

/// Visits `word` plus each sum of a basis, and leaves `word` as it was.
pub(crate) fn each_sum(
    basis: &[(u32, Vec<u16>)],
    word: &mut [u16],
    modulus: u32,
    visit: &mut impl FnMut(&mut [u16]) -> Result<(), Rejection>,
) -> Result<(), Rejection> {
    let Some(((order, row), rest)) = basis.split_first() else { return visit(word) };
    for _ in 0..*order {
        each_sum(rest, word, modulus, visit)?;
        add(word, row, 1, modulus);
    }
    add(word, row, modulus - order, modulus);
    Ok(())
}

/// The sums of some words, in Hermite's form.
///
/// Row `i` is 0 before place `i`, where it has `leads[i]`, a divisor of the modulus. A lead that is
/// the modulus itself stands for no row. Each member is, in exactly one way, a sum that takes row `i`
/// fewer than `modulus / leads[i]` times.
#[derive(Debug)]
pub(crate) struct Subgroup {
    modulus: u32,
    pub(crate) leads: Vec<u32>,
    rows: Vec<Vec<u16>>,
}

impl Subgroup {
    pub(crate) fn new(length: usize, modulus: u32) -> Self {
        Self { modulus, leads: vec![modulus; length], rows: vec![Vec::new(); length] }
    }

    pub(crate) fn include(&mut self, mut word: Vec<u16>, meter: &Meter) -> Result<(), Rejection> {
        // At each place, the word is 0 before it, and the rows with the word generate the whole.
        for place in 0..word.len() {
            let (lead, row, mut entry) =
                (&mut self.leads[place], &mut self.rows[place], u32::from(word[place]));
            while entry != 0 {
                meter.spend(&[word.len() - place])?;
                row.resize(word.len(), 0);
                let times = entry / *lead;
                add(&mut word[place..], &row[place..], self.modulus - times, self.modulus);
                entry %= *lead;
                if entry != 0 {
                    std::mem::swap(row, &mut word);
                    std::mem::swap(lead, &mut entry);
                }
            }
        }
        Ok(())
    }

    /// Takes rows from a word until each of its first places is below its lead. Two words then agree
    /// there just when they differ by a member.
    pub(crate) fn reduce(&self, word: &mut [u16], places: usize) {
        for place in 0..places {
            let times = u32::from(word[place]) / self.leads[place];
            if times > 0 {
                add(
                    &mut word[place..],
                    &self.rows[place][place..],
                    self.modulus - times,
                    self.modulus,
                );
            }
        }
    }

    /// The rows that start at some places, cut to those places.
    pub(crate) fn basis(&self, places: Range<usize>) -> Basis {
        let used = places.clone().filter(|&place| self.leads[place] < self.modulus);
        used.map(|place| {
            (self.modulus / self.leads[place], self.rows[place][places.clone()].to_vec())
        })
        .collect()
    }
}
