//! The dearest coset of a small two-state code, as an integer program.
//!
//! A word is cheapest in its coset exactly when it covers at most half of each codeword. Only the
//! number of ones in each group of like positions matters, so the task is to maximise the sum of
//! those numbers under one limit for each codeword. Each group lies in half of the codewords, which
//! makes the sum of all the limits a bound that is close to tight.

use std::collections::BTreeMap;

use gridproof_base::{Budget, Random, sort_by_number};

use super::basis::Basis;
use super::deepest::Deepest;
use super::word::Word;

const MOST_ROWS: usize = 10;

pub(super) fn suits<W>(basis: &Basis<W>) -> bool {
    basis.modulus == 2 && basis.rows.len() <= MOST_ROWS
}

struct Group {
    positions: Vec<usize>,
    /// The codewords that cover it.
    covers: Vec<usize>,
}

struct Program<'a> {
    groups: &'a [Group],
    /// For each codeword, how many more of its positions may be 1.
    room: Vec<i64>,
    /// For each codeword, how many of its positions are in groups not yet decided.
    undecided: Vec<i64>,
    ones: Vec<i64>,
    best: Vec<i64>,
    steps_left: u64,
    budget: &'a Budget,
}

fn total(ones: &[i64]) -> i64 {
    ones.iter().sum()
}

impl Program<'_> {
    fn change(&mut self, group: usize, by: i64) {
        self.ones[group] += by;
        self.groups[group].covers.iter().for_each(|&codeword| self.room[codeword] -= by);
    }

    /// How many more ones fit in a group.
    fn fitting(&self, group: usize) -> i64 {
        let Group { positions, covers } = &self.groups[group];
        covers
            .iter()
            .map(|&codeword| self.room[codeword])
            .fold(positions.len() as i64 - self.ones[group], i64::min)
    }

    fn ceiling(&self) -> i64 {
        let usable: i64 =
            self.room.iter().zip(&self.undecided).map(|(&room, &left)| room.min(left)).sum();
        total(&self.ones) + usable / (self.room.len() as i64 / 2)
    }

    /// Searches for a word with `target` ones. `None` if it runs out of steps.
    fn reach(&mut self, group: usize, target: i64) -> Option<bool> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        if self.steps_left.is_multiple_of(256) {
            self.budget.check().ok()?;
        }
        if self.ceiling() < target {
            return Some(false);
        }
        let Some(Group { positions, covers }) = self.groups.get(group) else {
            self.best = self.ones.clone();
            return Some(true);
        };
        let size = positions.len() as i64;
        // Inverting the Walsh transform of the limits shows that no group strays further from half.
        let stray =
            self.groups.iter().map(|group| group.positions.len() as i64).sum::<i64>() - 2 * target;
        let mut choices: Vec<i64> =
            (0..=self.fitting(group)).filter(|ones| (size - 2 * ones).abs() <= stray).collect();
        sort_by_number(&mut choices, |ones| size.abs_diff(2 * ones));
        covers.iter().for_each(|&codeword| self.undecided[codeword] -= size);
        let mut outcome = Some(false);
        for ones in choices {
            self.change(group, ones);
            outcome = self.reach(group + 1, target);
            self.change(group, -ones);
            if outcome != Some(false) {
                break;
            }
        }
        covers.iter().for_each(|&codeword| self.undecided[codeword] += size);
        outcome
    }

    /// Tabu search for a word with one more 1 than the best: moves ones between groups so as to
    /// shrink the amount by which the limits are passed.
    fn climb(&mut self, random: &mut Random, moves: u64) {
        let count = self.groups.len();
        (0..count).for_each(|group| self.change(group, self.best[group]));
        let mut frozen_until = vec![0; count];
        for turn in 1..=moves {
            let must_grow = self.room.iter().all(|&room| room >= 0);
            if must_grow && total(&self.ones) > total(&self.best) {
                self.best = self.ones.clone();
            }
            for by in if must_grow { &[1][..] } else { &[-1, 1] } {
                let harm = |group: usize| {
                    let full = self.groups[group]
                        .covers
                        .iter()
                        .filter(|&&codeword| self.room[codeword] < *by.max(&0));
                    by * full.count() as i64
                };
                let allowed = |&group: &usize| {
                    frozen_until[group] < turn
                        && (0..=self.groups[group].positions.len() as i64)
                            .contains(&(self.ones[group] + by))
                };
                let Some(group) =
                    (0..count).filter(allowed).min_by_key(|&group| (harm(group), random.word()))
                else {
                    continue;
                };
                self.change(group, *by);
                frozen_until[group] = turn + random.below(count / 8 + 1) as u64;
            }
            if total(&self.ones) <= total(&self.best) || self.budget.check().is_err() {
                break;
            }
        }
        (0..count).for_each(|group| self.change(group, -self.ones[group]));
    }
}

pub(super) fn deepest<W: Word>(basis: &Basis<W>, budget: &Budget) -> Deepest {
    let codewords = 1usize << basis.rows.len();
    let mut by_signature: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for position in 0..basis.length {
        let signature =
            basis.rows.iter().fold(0, |bits, row| 2 * bits + usize::from(row.word.get(position)));
        by_signature.entry(signature).or_default().push(position);
    }
    let covering = |signature: usize| {
        (0..codewords).filter(|codeword| (codeword & signature).count_ones() % 2 == 1).collect()
    };
    let groups: Vec<Group> = by_signature
        .into_iter()
        .map(|(signature, positions)| Group { positions, covers: covering(signature) })
        .collect();
    let mut weights = vec![0; codewords];
    for group in &groups {
        group.covers.iter().for_each(|&codeword| weights[codeword] += group.positions.len() as i64);
    }
    let mut program = Program {
        groups: &groups,
        room: weights.iter().map(|weight| weight / 2).collect(),
        undecided: weights,
        ones: vec![0; groups.len()],
        best: groups.iter().map(|group| group.positions.len() as i64 / 2).collect(),
        steps_left: 0,
        budget,
    };
    let mut ceiling = program.ceiling();
    let mut random = Random::new(0);
    let mut steps = 64;
    while total(&program.best) < ceiling && budget.check().is_ok() {
        program.climb(&mut random, steps / 16);
        program.steps_left = steps;
        while total(&program.best) < ceiling && program.reach(0, ceiling) == Some(false) {
            ceiling -= 1;
        }
        steps *= 2;
    }
    let mut word = vec![0; basis.length];
    for (group, &ones) in groups.iter().zip(&program.best) {
        group.positions[..ones as usize].iter().for_each(|&position| word[position] = 1);
    }
    Deepest { bounds: (total(&program.best) as u64, ceiling as u64), word, by_cost: None }
}
