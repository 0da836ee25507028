//! The cheapest word of one coset: a race between the methods.
//!
//! Each round doubles the effort that every method may have spent, until one proves the best word
//! cheapest. Effort is estimated and never measured, so the result does not depend on the machine.

use gridproof_base::{Budget, Random, Stop, sort_by_number};
use rustc_hash::FxHashSet;

use super::basis::Basis;
use super::information::InformationSets;
use super::syndromes::SyndromeSearch;
use super::word::Word;
use super::{Cost, Least, Query, exhaust};

/// The effort of the first round, in nanoseconds.
const FIRST_ROUND: f64 = 20_000.0;
/// Trying every word is sure to finish, so it starts when it costs this many rounds or fewer.
const EXHAUSTION_FAVOUR: f64 = 32.0;
const MOST_TIES: usize = 1 << 16;
/// Each position draws a number below 1,000 for its place in an information set, and one where the
/// best word is not 0 adds one of these. On plus 79x79 they reach about 2,855 presses in 1.5 s,
/// against 2,882 with no handicap. With 1,000 alone the result is within 0.1%.
const HANDICAPS: [usize; 4] = [0, 600, 900, 1000];
/// The effort for one subcode, in nanoseconds. The result is flat in it: on plus 61x61 to 123x123,
/// neither 0 nor no cap changes it by 0.4%.
const MOST_SUBCODE_EFFORT: f64 = 5e5;

/// The cheapest word seen so far.
pub(super) struct Best<W> {
    pub(super) word: W,
    pub(super) cost: u64,
    /// All words seen at that cost, while they are wanted and few enough to keep.
    ties: Option<FxHashSet<W>>,
}

impl<W: Word> Best<W> {
    pub(super) fn new(word: W, cost: u64, keeps_ties: bool) -> Self {
        Self { ties: keeps_ties.then(|| [word.clone()].into_iter().collect()), word, cost }
    }

    /// Whether a word of this cost is worth making and offering.
    #[inline(always)]
    pub(super) fn wants(&self, cost: u64) -> bool {
        cost < self.cost
            || (cost == self.cost && self.ties.as_ref().is_some_and(|ties| ties.len() < MOST_TIES))
    }

    pub(super) fn offer(&mut self, word: &W, cost: u64) {
        if cost < self.cost {
            *self = Self::new(word.clone(), cost, self.ties.is_some());
        } else if let (true, Some(ties)) = (self.wants(cost), &mut self.ties) {
            ties.insert(word.clone());
        }
    }
}

pub(super) fn least<W: Word>(
    basis: &Basis<W>,
    start: W,
    query: Query,
    budget: &Budget,
) -> Least<W> {
    let Basis { modulus, length, rows, .. } = basis;
    let exhaustion = exhaust::effort(rows, *length, *modulus);
    let proved = |tried: exhaust::Tried<W>| Least {
        word: tried.word,
        cost: tried.cost,
        lower_bound: tried.cost,
        count: query.count.then(|| tried.ties.into()),
    };
    if exhaustion <= EXHAUSTION_FAVOUR * FIRST_ROUND {
        return proved(exhaust::all(rows, *length, *modulus, start, query.cost, budget));
    }
    if basis.contains(&start) {
        return proved(exhaust::Tried {
            word: W::zero(*length),
            cost: 0,
            ties: 1,
            is_complete: true,
        });
    }
    let best = Best::new(start.clone(), start.cost(query.cost), query.count);
    let mut race = Race { basis, query, budget, best, lower_bound: query.floor, count: None };
    if race.run(&start, exhaustion) == Ok(false) {
        let tried = exhaust::all(rows, *length, *modulus, start, query.cost, budget);
        if tried.is_complete {
            return proved(tried);
        }
        race.best.offer(&tried.word, tried.cost);
    }
    let Race { best: Best { word, cost, .. }, lower_bound, count, .. } = race;
    Least { word, cost, lower_bound: lower_bound.min(cost), count: count.map(Into::into) }
}

struct Race<'a, W> {
    basis: &'a Basis<W>,
    query: Query,
    budget: &'a Budget,
    best: Best<W>,
    lower_bound: u64,
    count: Option<u128>,
}

impl<W: Word> Race<'_, W> {
    fn is_settled(&self) -> bool {
        self.lower_bound >= self.best.cost && (self.count.is_some() || !self.query.count)
    }

    /// Whether it settled the question before trying every word became the better course.
    fn run(&mut self, start: &W, exhaustion: f64) -> Result<bool, Stop> {
        let (basis, cost, budget) = (self.basis, self.query.cost, self.budget);
        let mut sets = InformationSets::new(basis, start, cost);
        let mut by_syndromes = None;
        let mut wants_syndromes = SyndromeSearch::suits(basis);
        let mut random = Random::new(0);
        let (mut effort, mut improving) = (FIRST_ROUND, 0.0);
        self.descend(basis)?;
        // The cheapest word costs from `lower_bound` to `best.cost`. Each method moves one end.
        while exhaustion > EXHAUSTION_FAVOUR * effort && !self.is_settled() {
            budget.check()?;
            budget.report("looking for a shorter answer; the best so far", self.best.cost, None);
            // To count the cheapest words, all of that cost must be seen.
            let beyond = u64::from(self.query.count);
            while sets.bound() < self.best.cost + beyond
                && sets.step(effort, &mut self.best, budget)?
            {
                self.lower_bound = self.lower_bound.max(sets.bound());
            }
            // Every word as cheap as the best has now been offered, so the ties are complete.
            if sets.bound() > self.best.cost {
                let ties = self.best.ties.as_ref().map(FxHashSet::len);
                self.count = ties.filter(|&ties| ties < MOST_TIES).map(|ties| ties as u128);
            }
            if wants_syndromes && effort >= 4.0 * basis.reorder_effort() && !self.is_settled() {
                (by_syndromes, wants_syndromes) =
                    (SyndromeSearch::around(basis, start, cost, budget)?, false);
            }
            while let Some(growing) = by_syndromes
                .as_mut()
                .filter(|by_syndromes| by_syndromes.next_effort() <= effort && !self.is_settled())
            {
                match growing.step(budget) {
                    Ok(None) => self.lower_bound = self.lower_bound.max(growing.bound()),
                    Ok(Some((entries, count))) => {
                        let word = W::from_entries(entries.into_iter());
                        self.lower_bound = word.cost(cost);
                        self.best.offer(&word, self.lower_bound);
                        self.count = self.count.or(count.filter(|_| self.query.count));
                        by_syndromes = None;
                    }
                    Err(Stop::Memory | Stop::Limit(_)) => by_syndromes = None,
                    Err(stop) => return Err(stop),
                }
            }
            while improving < effort && self.lower_bound < self.best.cost {
                improving += self.improve(&mut random, effort)?;
            }
            effort *= 2.0;
        }
        Ok(self.is_settled())
    }

    /// Adds single rows for as long as one helps.
    fn descend(&mut self, basis: &Basis<W>) -> Result<(), Stop> {
        loop {
            let before = self.best.cost;
            for row in &basis.rows {
                self.budget.check()?;
                let (word, rows) = (self.best.word.clone(), std::slice::from_ref(row));
                let tried = exhaust::all(
                    rows,
                    basis.length,
                    basis.modulus,
                    word,
                    self.query.cost,
                    self.budget,
                );
                self.best.offer(&tried.word, tried.cost);
            }
            if self.best.cost == before {
                return Ok(());
            }
        }
    }

    /// One try at a cheaper word: a fresh information set, most of it where the best word is 0, then
    /// its single rows, then a whole subcode around the best. Returns its effort.
    fn improve(&mut self, random: &mut Random, round: f64) -> Result<f64, Stop> {
        let (&Basis { length, modulus, .. }, cost) = (self.basis, self.query.cost);
        let handicap = HANDICAPS[random.below(HANDICAPS.len())];
        let mut order: Vec<usize> = (0..length).collect();
        sort_by_number(&mut order, |&at| {
            (random.below(1000) + handicap * usize::from(Cost::Lights.of(self.best.word.get(at))))
                as u64
        });
        let mut basis = self.basis.reordered(&order, self.budget)?;
        let spent = basis.reorder_effort();
        let allowance = (4.0 * spent).max((round / 4.0).min(MOST_SUBCODE_EFFORT));
        self.descend(&basis)?;
        random.shuffle(&mut basis.rows);
        let fits =
            |&count: &usize| exhaust::effort(&basis.rows[..count], length, modulus) <= allowance;
        let rows = &basis.rows[..(1..=basis.rows.len().min(62)).rev().find(fits).unwrap_or(0)];
        let tried = exhaust::all(rows, length, modulus, self.best.word.clone(), cost, self.budget);
        self.best.offer(&tried.word, tried.cost);
        Ok(spent + exhaust::effort(rows, length, modulus))
    }
}
