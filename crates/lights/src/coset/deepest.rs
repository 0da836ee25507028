//! The coset whose cheapest word is dearest, and how many cosets there are at each cost.

use gridproof_base::{Budget, Random};
use num_bigint::BigUint;
use num_integer::Integer;

use super::basis::Basis;
use super::word::Word;
use super::{Cost, Parts, Query, grouped, integer_program, search, table};

/// A distribution with more entries than this is not worth printing.
const LONGEST_DISTRIBUTION: u64 = 2048;

pub(crate) struct Deepest {
    /// The least and the most that the largest cost can be.
    pub(crate) bounds: (u64, u64),
    /// A word whose whole coset costs at least the lower bound.
    pub(crate) word: Vec<u16>,
    /// The number of cosets whose cheapest word costs 0, 1, 2, ...
    pub(crate) by_cost: Option<Vec<BigUint>>,
}

impl Deepest {
    pub(super) fn counted(mut by_cost: Vec<BigUint>, word: Vec<u16>) -> Self {
        by_cost.truncate(
            by_cost.iter().rposition(|count| *count != BigUint::ZERO).map_or(0, |last| last + 1),
        );
        let cost = by_cost.len() as u64 - 1;
        Self { bounds: (cost, cost), word, by_cost: Some(by_cost) }
    }
}

fn convolve(one: &[BigUint], other: &[BigUint]) -> Vec<BigUint> {
    let mut product = vec![BigUint::ZERO; one.len() + other.len() - 1];
    for (shift, factor) in other.iter().enumerate() {
        product[shift..].iter_mut().zip(one).for_each(|(sum, count)| *sum += count * factor);
    }
    product
}

pub(super) fn of_parts<W: Word>(
    code: &Parts<W>,
    cost: Cost,
    is_used: impl Fn(usize) -> bool,
    budget: &Budget,
) -> Deepest {
    let (modulus, most) = (code.modulus, cost.most(code.modulus));
    // A position that no codeword touches is dearest at its largest value.
    let mut word: Vec<u16> =
        (0..code.length).map(|at| if is_used(at) { (modulus - 1) as u16 } else { 0 }).collect();
    let touched: usize = code.parts.iter().map(|part| part.positions.len()).sum();
    let untouched = (word.iter().filter(|&&entry| entry != 0).count() - touched) as u64;
    let mut bounds = (untouched * most, untouched * most);
    let mut by_cost = (bounds.0 <= LONGEST_DISTRIBUTION).then(|| {
        let mut of_one = vec![BigUint::ZERO; most as usize + 1];
        (0..modulus).for_each(|value| of_one[usize::from(cost.of(value as u16))] += 1u8);
        (0..untouched).fold(vec![1u8.into()], |so_far, _| convolve(&so_far, &of_one))
    });
    for (index, part) in code.parts.iter().enumerate() {
        let deepest = of_basis(&part.basis, cost, &budget.share((code.parts.len() - index).min(2)));
        bounds = (bounds.0 + deepest.bounds.0, bounds.1 + deepest.bounds.1);
        part.positions.iter().zip(deepest.word).for_each(|(&at, entry)| word[at as usize] = entry);
        let both = by_cost.zip(deepest.by_cost).filter(|_| bounds.1 <= LONGEST_DISTRIBUTION);
        by_cost = both.map(|(so_far, here)| convolve(&so_far, &here));
    }
    Deepest { bounds, word, by_cost }
}

/// The most nanoseconds of counting that are attempted. Estimates are rough, so it is generous.
fn affordable(budget: &Budget) -> f64 {
    budget.time_left().map_or(1e13, |left| 4e9 * left.as_secs_f64().ceil())
}

fn of_basis<W: Word>(basis: &Basis<W>, cost: Cost, budget: &Budget) -> Deepest {
    let (by_table, by_groups) = (table::effort(basis, cost, budget), grouped::effort(basis, cost));
    if by_table.min(by_groups) > affordable(budget) {
        return bounded(basis, cost, budget);
    }
    let counted = match by_table < by_groups {
        true => table::count(basis, cost, budget),
        false => grouped::count(basis, cost, budget),
    };
    counted.unwrap_or_else(|_| bounded(basis, cost, &budget.renewed()))
}

/// Bounds without a count. They may still meet.
fn bounded<W: Word>(basis: &Basis<W>, cost: Cost, budget: &Budget) -> Deepest {
    if integer_program::suits(basis) {
        return integer_program::deepest(basis, budget);
    }
    let mut deepest =
        Deepest { bounds: (0, ceiling(basis, cost)), word: vec![0; basis.length], by_cost: None };
    let mut random = Random::new(0);
    let mut word: Vec<u16> =
        (0..basis.length).map(|_| random.below(basis.modulus as usize) as u16).collect();
    // A climb: change one entry of the cheapest word, and keep the change unless the coset gets cheaper.
    for _ in 0..1000 * basis.length {
        let query = Query { cost, count: false, floor: 0 };
        let least = search::least(basis, W::from_entries(word.into_iter()), query, budget);
        if least.lower_bound >= deepest.bounds.0 {
            deepest.bounds.0 = least.lower_bound;
            deepest.word = (0..basis.length).map(|at| least.word.get(at)).collect();
        }
        if deepest.bounds.0 == deepest.bounds.1 || budget.check().is_err() {
            break;
        }
        word = deepest.word.clone();
        word[random.below(basis.length)] = random.below(basis.modulus as usize) as u16;
    }
    deepest
}

/// The cheapest word of a coset costs no more than the average word, nor than one that is 0 on an
/// information set.
fn ceiling<W: Word>(basis: &Basis<W>, cost: Cost) -> u64 {
    let modulus = u64::from(basis.modulus);
    let scaled_average = |position: usize| {
        let step =
            basis.rows.iter().fold(modulus, |step, row| step.gcd(&row.word.get(position).into()));
        match cost {
            Cost::Presses => modulus * (2 * (step - 1) + modulus - step),
            Cost::Lights => 2 * (modulus - u64::from(step == 1)),
        }
    };
    let average = (0..basis.length).map(scaled_average).sum::<u64>() / (2 * modulus);
    average.min((basis.length - basis.free) as u64 * cost.most(basis.modulus))
}
