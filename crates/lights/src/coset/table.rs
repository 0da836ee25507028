//! The cheapest word of every coset, in one table.
//!
//! Each coset has a word that is 0 on the information set, and its other entries, read as digits,
//! are its index. The table starts with the costs of those words. Then one pass for each row lets
//! every entry try adding that row, at the price of its pivot.

use gridproof_algebra::modular;
use gridproof_base::{Budget, Stop};
use num_bigint::BigUint;

use super::Cost;
use super::basis::{self, Basis};
use super::deepest::Deepest;
use super::word::Word;

/// The multiples of a row that are tried, and their prices. Sums of them give all the others.
fn moves<W>(basis: &Basis<W>, cost: Cost) -> impl Iterator<Item = (usize, u16, u16)> {
    basis.rows.iter().enumerate().flat_map(move |(index, row)| {
        let is_free = index < basis.free;
        let multiples = (1..row.order)
            .filter(move |times| times.is_power_of_two() || (is_free && cost == Cost::Lights));
        multiples.map(move |times| {
            (index, times as u16, if is_free { cost.of(times as u16) } else { 0 })
        })
    })
}

/// Roughly the nanoseconds that `count` takes.
pub(super) fn effort<W>(basis: &Basis<W>, cost: Cost, budget: &Budget) -> f64 {
    let digits = basis.length - basis.free;
    let entries = f64::from(basis.modulus).powf(digits as f64);
    let fits = digits as u64 * cost.most(basis.modulus) < u16::MAX.into()
        && budget.fits(2 * entries.min(1e18) as u64).is_ok();
    if fits { entries * (3 + moves(basis, cost).count()) as f64 } else { f64::INFINITY }
}

/// For each number with these digits, lowest first, what `term` makes of its digits, summed.
fn sums(digits: usize, modulus: u32, term: impl Fn(usize, u16) -> usize) -> Vec<usize> {
    (0..digits).fold(vec![0], |lower, digit| {
        let terms = (0..modulus).map(|value| term(digit, value as u16));
        terms.flat_map(|term| lower.iter().map(move |sum| sum + term)).collect()
    })
}

pub(super) fn count<W: Word>(
    basis: &Basis<W>,
    cost: Cost,
    budget: &Budget,
) -> Result<Deepest, Stop> {
    let (modulus, positions) = (basis.modulus, basis.checked_positions());
    let (low, high) = positions.split_at(positions.len().div_ceil(2));
    let costs = |part: &[usize]| sums(part.len(), modulus, |_, value| cost.of(value).into());
    let (of_low, of_high) = (costs(low), costs(high));
    let mut table: Vec<u16> = Vec::with_capacity(of_low.len() * of_high.len());
    of_high
        .iter()
        .for_each(|upper| table.extend(of_low.iter().map(|lower| (upper + lower) as u16)));

    let mut source = vec![0; of_low.len()];
    let passes = moves(basis, cost).count() as u64;
    // Each entry is the cost of the cheapest word of its coset that uses only the moves so far. The
    // update is in place, so it may use a move twice, which is still a word at no lower price.
    for ((index, times, price), pass) in moves(basis, cost).zip(0..) {
        budget.report("tabulating every board", pass, Some(passes));
        let mut step = W::zero(basis.length);
        step.add_multiple(&basis.rows[index].word, times, modulus);
        let moved = |part: &[usize]| {
            sums(part.len(), modulus, |digit, value| {
                usize::from(modular::add(value, step.get(part[digit]), modulus))
                    * (modulus as usize).pow(digit as u32)
            })
        };
        let (low_moved, width) = (moved(low), of_low.len());
        for (upper, upper_moved) in moved(high).into_iter().enumerate() {
            budget.check()?;
            source.copy_from_slice(&table[upper_moved * width..][..width]);
            for (entry, &lower) in table[upper * width..][..width].iter_mut().zip(&low_moved) {
                *entry = source[lower].saturating_add(price).min(*entry);
            }
        }
    }

    let largest = table.iter().copied().max().expect("there is a coset");
    let mut by_cost = vec![0u64; usize::from(largest) + 1];
    table.iter().for_each(|&entry| by_cost[usize::from(entry)] += 1);
    let mut word = vec![0; basis.length];
    let mut index = table.iter().position(|&entry| entry == largest).expect("it was there");
    for position in positions {
        (word[position], index) = ((index % modulus as usize) as u16, index / modulus as usize);
    }
    // Rows that are 0 on the information set make each coset appear several times.
    let copies = basis::size(&basis.rows[basis.free..]) as u64;
    Ok(Deepest::counted(
        by_cost.into_iter().map(|count| BigUint::from(count / copies)).collect(),
        word,
    ))
}
