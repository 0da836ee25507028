//! Counts the cosets of a small code by cost, however long the code is.
//!
//! A word's *profile* is its cost after adding each codeword, and the least of those is the cost of
//! its coset. Positions that every codeword treats alike can be permuted without changing the
//! profile, so there are few profiles. Those of two halves of the positions are listed, each with
//! its number of words, and every pair is added.

use std::collections::BTreeMap;

use gridproof_algebra::{lanes, modular};
use gridproof_base::{Budget, Stop, sort_by_number};
use num_bigint::BigUint;
use rayon::prelude::*;

use super::Cost;
use super::basis::{self, Basis};
use super::deepest::Deepest;
use super::word::Word;

const LANES: usize = 32;
const MOST_CODEWORDS: f64 = 1024.0;
const MOST_ENTRIES: f64 = 3e7;

type Profile = Vec<[u16; LANES]>;

/// The positions outside the information set in two halves, each with about how many profiles it has.
fn halves<W: Word>(basis: &Basis<W>) -> [(Vec<usize>, f64); 2] {
    let mut groups: BTreeMap<Vec<u16>, Vec<usize>> = BTreeMap::new();
    for position in basis.checked_positions() {
        groups
            .entry(basis.rows.iter().map(|row| row.word.get(position)).collect())
            .or_default()
            .push(position);
    }
    let mut groups: Vec<Vec<usize>> = groups.into_values().collect();
    sort_by_number(&mut groups, |group| !(group.len() as u64));
    let mut halves = [(Vec::new(), 1.0), (Vec::new(), 1.0)];
    for group in groups {
        let half = &mut halves[usize::from(halves[1].1 < halves[0].1)];
        half.1 *= (1..=group.len())
            .map(|n| (f64::from(basis.modulus - 1) + n as f64) / n as f64)
            .product::<f64>();
        half.0.extend(group);
    }
    halves
}

/// Roughly the nanoseconds that `count` takes.
pub(super) fn effort<W: Word>(basis: &Basis<W>, cost: Cost) -> f64 {
    if basis.size() > MOST_CODEWORDS
        || basis.length as u64 * cost.most(basis.modulus) >= i16::MAX as u64
    {
        return f64::INFINITY;
    }
    let halves = halves(basis);
    let runs = (basis.size() / LANES as f64).ceil();
    let listing = |(positions, profiles): &(Vec<usize>, f64)| match profiles
        * (runs * LANES as f64 + positions.len() as f64)
    {
        entries if entries > MOST_ENTRIES => f64::INFINITY,
        entries => entries * f64::from(basis.modulus) * positions.len() as f64 / 2.0,
    };
    listing(&halves[0]) + listing(&halves[1]) + halves[0].1 * halves[1].1 * (1.0 + runs)
}

/// Each profile over some positions, with its number of words and one of them, by that number.
fn profiles<W: Word>(
    basis: &Basis<W>,
    codewords: &[W],
    first: Profile,
    positions: &[usize],
    cost: Cost,
    budget: &Budget,
) -> Result<Vec<(BigUint, Profile, Vec<u16>)>, Stop> {
    let mut listed = BTreeMap::from([(first, (BigUint::from(1u8), Vec::new()))]);
    for &position in positions {
        let mut longer = BTreeMap::new();
        for (profile, (words, example)) in listed {
            budget.check()?;
            for value in (0..basis.modulus).map(|value| value as u16) {
                let mut profile = profile.clone();
                for (sum, codeword) in profile.as_flattened_mut().iter_mut().zip(codewords) {
                    *sum += cost.of(modular::add(value, codeword.get(position), basis.modulus));
                }
                longer
                    .entry(profile)
                    .or_insert_with(|| (BigUint::ZERO, [&example[..], &[value]].concat()))
                    .0 += &words;
            }
        }
        listed = longer;
    }
    let mut listed: Vec<_> =
        listed.into_iter().map(|(profile, (words, example))| (words, profile, example)).collect();
    listed.sort_unstable();
    Ok(listed)
}

#[inline(always)]
fn least_sum(one: &[[u16; LANES]], other: &[[u16; LANES]]) -> usize {
    let mut least = [u16::MAX; LANES];
    for (one, other) in one.iter().zip(other) {
        least = lanes(|lane| least[lane].min(one[lane].wrapping_add(other[lane])));
    }
    least.into_iter().fold(u16::MAX, u16::min).into()
}

/// Counts the pairs of `one` and each of `others` by their least sum.
#[cfg_attr(not(debug_assertions), multiversion::multiversion(targets = "simd"))]
fn tally(one: &[[u16; LANES]], others: &[[u16; LANES]], pairs: &mut [u64]) {
    for other in others.chunks_exact(one.len()) {
        pairs[least_sum(one, other)] += 1;
    }
}

pub(super) fn count<W: Word>(
    basis: &Basis<W>,
    cost: Cost,
    budget: &Budget,
) -> Result<Deepest, Stop> {
    let codewords = basis::span(&basis.rows, basis.length, basis.modulus);
    let zero: Profile = vec![[0; LANES]; codewords.len().div_ceil(LANES)];
    // Words are 0 on the information set. Lanes with no codeword are never the least.
    let mut of_pivots: Profile = vec![[i16::MAX as u16; LANES]; zero.len()];
    for (sum, codeword) in of_pivots.as_flattened_mut().iter_mut().zip(&codewords) {
        *sum = basis.rows[..basis.free].iter().map(|row| cost.of(codeword.get(row.pivot))).sum();
    }
    let [(one_half, _), (other_half, _)] = halves(basis);
    let ones = profiles(basis, &codewords, of_pivots, &one_half, cost, budget)?;
    let others = profiles(basis, &codewords, zero, &other_half, cost, budget)?;

    // Profiles with the same number of words are tallied together, to spare the big integers.
    let costs = basis.length * cost.most(basis.modulus) as usize + 1;
    let alike = others.chunk_by(|a, b| a.0 == b.0);
    let alike: Vec<(&BigUint, Profile)> = alike
        .map(|run| (&run[0].0, run.iter().flat_map(|entry| entry.1.clone()).collect()))
        .collect();
    let tasks: Vec<_> = ones.chunk_by(|a, b| a.0 == b.0).flat_map(|run| run.chunks(256)).collect();
    let task = |run: &&[(BigUint, Profile, Vec<u16>)]| {
        let mut by_cost = vec![BigUint::ZERO; costs];
        for (words, profiles) in &alike {
            budget.check()?;
            let mut pairs = vec![0; costs];
            run.iter().for_each(|(_, profile, _)| tally(profile, profiles, &mut pairs));
            let words = *words * &run[0].0;
            by_cost
                .iter_mut()
                .zip(pairs)
                .filter(|(_, pairs)| *pairs > 0)
                .for_each(|(sum, pairs)| *sum += &words * pairs);
        }
        Ok(by_cost)
    };
    let counts: Vec<Vec<BigUint>> = match ones.len() * others.len() {
        ..1_000_000 => tasks.iter().map(task).collect::<Result<_, Stop>>()?,
        _ => tasks.par_iter().map(task).collect::<Result<_, Stop>>()?,
    };
    // Rows that are 0 on the information set make each coset appear several times.
    let copies = basis::size(&basis.rows[basis.free..]) as u64;
    let by_cost =
        (0..costs).map(|cost| counts.iter().map(|counts| &counts[cost]).sum::<BigUint>() / copies);
    let mut deepest = Deepest::counted(by_cost.collect(), vec![0; basis.length]);

    let largest = deepest.bounds.0 as usize;
    let holders = tasks.iter().zip(&counts).filter(|(_, counts)| counts[largest] != BigUint::ZERO);
    let mut pairs = holders
        .flat_map(|(run, _)| run.iter())
        .flat_map(|one| others.iter().map(move |other| (one, other)));
    if let Some((one, other)) = pairs.find(|(one, other)| least_sum(&one.1, &other.1) == largest) {
        let entries = one_half.iter().zip(&one.2).chain(other_half.iter().zip(&other.2));
        entries.for_each(|(&position, &entry)| deepest.word[position] = entry);
    }
    Ok(deepest)
}
