//! Colourings: weights under which every move weighs 0 and the change does not, modulo some number.
//!
//! One exists modulo a number exactly when one exists modulo one of its prime powers. So a few
//! eliminations modulo large composite numbers test many moduli at once.

use gridproof_base::{Budget, Stop};
use gridproof_core::weights::Colouring;

use super::{Moves, READABLE, clutter};
use crate::modular::{add, dot, prime_factors, reduce};
use crate::{Sparse, factor};

/// Their prime powers are all those up to 32, and 64.
const COMPOSITES: [u32; 4] = [16 * 9 * 5 * 7 * 11, 64 * 27 * 25, 13 * 17 * 19, 23 * 29 * 31];

/// Up to so many colourings are all compared.
const FEW: u64 = 2048;

fn residues(moves: &Moves, modulus: u32) -> Sparse {
    let mut sparse = Sparse::new(moves.dimension);
    for entries in moves.iter() {
        // A colouring of the negated moves is the same thing, and entries of 1 are the fast case.
        sparse.push(entries.iter().map(|&(at, by)| (at, reduce(-i64::from(by), modulus))));
    }
    sparse
}

fn reduced(change: &[i64], modulus: u32) -> Vec<u16> {
    change.iter().map(|&entry| reduce(entry, modulus)).collect()
}

fn any_colouring(
    moves: &Moves,
    change: &[i64],
    modulus: u32,
    budget: &Budget,
) -> Result<Option<Vec<u16>>, Stop> {
    budget.check()?;
    Ok(factor(residues(moves, modulus), modulus, budget)?.solve(&reduced(change, modulus)).err())
}

/// The least modulus below `bound` that has a colouring, among the prime powers that are tried.
pub fn least_modulus(
    moves: &Moves,
    change: &[i64],
    mut bound: u32,
    budget: &Budget,
) -> Result<Option<u32>, Stop> {
    let (mut least, mut tested) = (None, Vec::new());
    for composite in COMPOSITES {
        let mut powers: Vec<u32> = (prime_factors(composite).into_iter())
            .flat_map(|(prime, most)| (1..=most).map(move |exponent| prime.pow(exponent)))
            .filter(|power| *power < bound && !tested.contains(power))
            .collect();
        powers.sort_unstable();
        tested.extend(&powers);
        if powers.len() > 2 && any_colouring(moves, change, composite, budget)?.is_none() {
            continue;
        }
        for power in powers {
            if any_colouring(moves, change, power, budget)?.is_some() {
                (least, bound) = (Some(power), power);
                break;
            }
        }
    }
    Ok(least)
}

/// Weights that no move changes, each with its order. All others are sums of their multiples.
pub fn all_colourings(
    moves: &Moves,
    modulus: u32,
    budget: &Budget,
) -> Result<Vec<(Vec<u16>, u32)>, Stop> {
    let factored = factor(Sparse::transposed(&residues(moves, modulus)), modulus, budget)?;
    let orders = factored.kernel_orders().into_iter().enumerate();
    Ok(orders.map(|(index, order)| (factored.kernel_vector(index), order)).collect())
}

/// A colouring with this modulus if there is one, with as few different weights as could be found.
pub fn colouring(
    moves: &Moves,
    change: &[i64],
    modulus: u32,
    budget: &Budget,
) -> Result<Option<Colouring>, Stop> {
    let Some(mut weights) = any_colouring(moves, change, modulus, budget)? else { return Ok(None) };
    if moves.dimension <= READABLE {
        let generators = all_colourings(moves, modulus, budget)?;
        let target = reduced(change, modulus);
        let score = |weights: &[u16]| match dot(weights, &target, modulus) {
            0 => (usize::MAX, 0),
            _ => clutter(weights[..moves.cells].iter().map(|&weight| weight.into())),
        };
        weights = tidiest(weights, &generators, modulus, score);
    }
    Ok(Some(Colouring { modulus: modulus.into(), weights: weights.into() }))
}

/// Adds multiples of the generators while that lowers the score: in every way if the ways are few,
/// and otherwise one generator at a time.
fn tidiest(
    mut best: Vec<u16>,
    generators: &[(Vec<u16>, u32)],
    modulus: u32,
    score: impl Fn(&[u16]) -> (usize, u64),
) -> Vec<u16> {
    let ways =
        generators.iter().fold(1u64, |ways, (_, order)| ways.saturating_mul((*order).into()));
    let at_once = if ways <= FEW { generators.len().max(1) } else { 1 };
    loop {
        let before = score(&best);
        for group in generators.chunks(at_once) {
            let mut tried = vec![best];
            for (generator, order) in group {
                for earlier in 0..tried.len() * (*order as usize - 1) {
                    let sum = tried[earlier].iter().zip(generator);
                    tried.push(sum.map(|(&a, &b)| add(a, b, modulus)).collect());
                }
            }
            best = tried.into_iter().min_by_key(|weights| score(weights)).unwrap_or_default();
        }
        if at_once > 1 || score(&best) == before {
            return best;
        }
    }
}
