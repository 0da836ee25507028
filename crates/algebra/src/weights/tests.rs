//! The finders against trying every small set of weights.

use gridproof_base::{Budget, Random};

use super::{Moves, colouring, least_modulus, pagoda};

const ENTRIES: usize = 4;

/// Moves that each take more than they add, and a change.
fn random_game(random: &mut Random) -> (Moves, Vec<i64>) {
    let mut moves = Moves::new(ENTRIES, 0);
    for _ in 0..2 + random.below(4) {
        let mut amounts = vec![-1; 2 + random.below(3)];
        amounts.extend((random.below(2) == 0).then_some(1));
        moves.push(amounts.into_iter().map(|amount| (random.below(ENTRIES), amount)));
    }
    (moves, (0..ENTRIES).map(|_| random.below(5) as i64 - 3).collect())
}

fn all_weights(low: i64, kinds: i64) -> impl Iterator<Item = Vec<i64>> {
    let digits = move |code: i64| (0..ENTRIES as u32).map(move |at| code / kinds.pow(at) % kinds);
    (0..kinds.pow(ENTRIES as u32)).map(move |code| digits(code).map(|d| d + low).collect())
}

/// The weight of each move, and of the change.
fn weighed(moves: &Moves, change: &[i64], weights: &[i64]) -> (Vec<i64>, i64) {
    let of = |entries: &[(u32, i32)]| {
        entries.iter().map(|&(at, by)| i64::from(by) * weights[at as usize]).sum()
    };
    (moves.iter().map(of).collect(), change.iter().zip(weights).map(|(a, b)| a * b).sum())
}

#[test]
fn the_modulus_is_the_least_that_has_a_colouring() {
    let (mut random, budget) = (Random::new(1), Budget::default());
    let mut moduli = std::collections::BTreeSet::new();
    for _ in 0..150 {
        let (moves, change) = random_game(&mut random);
        let holds = |weights: &[i64], modulus: i64| {
            let (of_moves, of_change) = weighed(&moves, &change, weights);
            of_moves.iter().all(|weight| weight % modulus == 0) && of_change % modulus != 0
        };
        let least = (2..8).find(|&q| all_weights(0, q).any(|weights| holds(&weights, q)));
        assert_eq!(least_modulus(&moves, &change, 8, &budget).unwrap().map(i64::from), least);
        if let Some(modulus) = least {
            let found = colouring(&moves, &change, modulus as u32, &budget).unwrap().unwrap();
            assert!(holds(&found.weights.iter().collect::<Vec<_>>(), modulus));
        }
        moduli.insert(least);
    }
    assert!(moduli.contains(&None) && moduli.len() >= 4, "{moduli:?}");
}

#[test]
fn a_pagoda_is_exact_and_is_found_when_a_small_one_exists() {
    let (mut random, budget) = (Random::new(2), Budget::default());
    let mut found = 0;
    for _ in 0..150 {
        let (moves, change) = random_game(&mut random);
        let holds = |weights: &[i64]| {
            let (of_moves, of_change) = weighed(&moves, &change, weights);
            of_moves.iter().all(|&weight| weight <= 0) && of_change > 0
        };
        match pagoda(&moves, &change, &budget).unwrap() {
            Some(pagoda) => {
                assert!(holds(&pagoda.weights.iter().collect::<Vec<_>>()));
                found += 1;
            }
            None => assert!(!all_weights(-3, 7).any(|weights| holds(&weights))),
        }
    }
    assert!((20..150).contains(&found), "{found}");
}
