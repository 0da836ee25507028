//! Lower bounds from information sets, after Brouwer and Zimmermann.
//!
//! A word of the coset is fixed by its entries on an information set. Once all words that cost at
//! most w there have been seen, any other costs more than w there. Over disjoint sets these costs
//! add up, and when the sum reaches the best word seen, that word is proved cheapest.

use gridproof_base::{Budget, Stop, sort_by_number};

use super::Cost;
use super::basis::{self, Basis, Row};
use super::search::Best;
use super::word::Word;

const MOST_SETS: usize = 1024;
/// The rows that are 0 on the information set are tried in full with each word, so must be few.
const MOST_HIDDEN: f64 = 4096.0;

struct Set<W> {
    basis: Basis<W>,
    /// The most that its positions which earlier sets also have can cost.
    shared: u64,
    /// Every word that costs less than this on the set has been seen.
    seen_below: u64,
}

pub(super) struct InformationSets<'a, W> {
    basis: &'a Basis<W>,
    start: &'a W,
    cost: Cost,
    sets: Vec<Set<W>>,
    is_used: Vec<bool>,
    may_add_sets: bool,
    spent: f64,
}

impl<'a, W: Word> InformationSets<'a, W> {
    pub(super) fn new(basis: &'a Basis<W>, start: &'a W, cost: Cost) -> Self {
        let is_used = vec![false; basis.length];
        Self { basis, start, cost, sets: Vec::new(), is_used, may_add_sets: true, spent: 0.0 }
    }

    /// No word that has not been seen costs less.
    pub(super) fn bound(&self) -> u64 {
        let most = self.cost.most(self.basis.modulus);
        match self.sets.iter().any(|set| set.seen_below > set.basis.free as u64 * most) {
            // One set has been through every cost that it can have, so no word is unseen.
            true => u64::MAX,
            // An unseen word costs `seen_below` on each set, less what an earlier set counted.
            false => self.sets.iter().map(|set| set.seen_below.saturating_sub(set.shared)).sum(),
        }
    }

    /// Takes the cheapest step that raises the bound, unless that brings the effort past `allowance`.
    pub(super) fn step(
        &mut self,
        allowance: f64,
        best: &mut Best<W>,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let level = |set: &Set<W>| set.seen_below.max(set.shared);
        let efforts = self.sets.iter().map(|set| effort(&set.basis, self.cost, level(set)));
        let deepen = efforts.enumerate().min_by(|one, other| one.1.total_cmp(&other.1));
        let widen = if self.may_add_sets { self.basis.reorder_effort() } else { f64::INFINITY };
        let deepen = deepen.filter(|&(_, effort)| effort <= widen);
        let effort = deepen.map_or(widen, |(_, effort)| effort);
        if self.spent + effort > allowance || effort.is_infinite() {
            return Ok(false);
        }
        self.spent += effort;
        match deepen {
            Some((index, _)) => {
                let set = &mut self.sets[index];
                visit(&set.basis, self.start, self.cost, level(set), best, budget)?;
                set.seen_below = level(set) + 1;
            }
            None => self.add_set(budget)?,
        }
        Ok(true)
    }

    fn add_set(&mut self, budget: &Budget) -> Result<(), Stop> {
        let mut order: Vec<usize> = (0..self.basis.length).collect();
        gridproof_base::Random::new(self.sets.len() as u64).shuffle(&mut order);
        sort_by_number(&mut order, |&position| self.is_used[position].into());
        let basis = self.basis.reordered(&order, budget)?;
        let pivots = basis.rows[..basis.free].iter().map(|row| row.pivot);
        let shared =
            pivots.filter(|&pivot| std::mem::replace(&mut self.is_used[pivot], true)).count();
        let is_useful =
            2 * shared < basis.free && basis::size(&basis.rows[basis.free..]) <= MOST_HIDDEN;
        let bytes =
            (basis.rows.len() * (basis.length / if basis.modulus == 2 { 8 } else { 1 }) * 2) as u64;
        let has_room = budget.fits(4 * bytes * (self.sets.len() as u64 + 2)).is_ok();
        self.may_add_sets = is_useful && has_room && self.sets.len() < MOST_SETS;
        if is_useful {
            let shared = shared as u64 * self.cost.most(basis.modulus);
            self.sets.push(Set { basis, shared, seen_below: 0 });
        }
        Ok(())
    }
}

/// Roughly the nanoseconds to visit the words that cost at most `level` on the information set.
fn effort<W: Word>(basis: &Basis<W>, cost: Cost, level: u64) -> f64 {
    let (free, values) = (basis.free as f64, f64::from(basis.modulus - 1));
    let (mut words, mut at_level) = (1.0, 1.0);
    for step in (1..=level.min(1 << 20)).map(|step| step as f64) {
        at_level *= match cost {
            Cost::Presses if basis.modulus > 2 => (free + step - 1.0) / step,
            _ => values * (free - step + 1.0).max(0.0) / step,
        };
        words += at_level;
    }
    (words * basis::size(&basis.rows[basis.free..])).min(basis.size()) * W::effort(basis.length)
}

/// Bounds on the fewest entries of a codeword that is not zero.
pub(super) fn min_distance<W: Word>(basis: &Basis<W>, budget: &Budget) -> (u64, u64) {
    let zero = W::zero(basis.length);
    let lightest = basis.rows.iter().map(|row| row.word.cost(Cost::Lights)).min().unwrap_or(0);
    let mut best = Best::new(zero.clone(), lightest, false);
    if basis::size(&basis.rows[basis.free..]) > MOST_HIDDEN || basis.free == 0 {
        return by_cosets(basis, budget);
    }
    let mut sets = InformationSets::new(basis, &zero, Cost::Lights);
    while sets.bound() < best.cost && sets.step(f64::INFINITY, &mut best, budget) == Ok(true) {}
    (sets.bound().clamp(1, best.cost), best.cost)
}

/// A word that is not zero has a first row in its sum, so it lies in a coset of the later rows.
fn by_cosets<W: Word>(basis: &Basis<W>, budget: &Budget) -> (u64, u64) {
    let mut bounds = (u64::MAX, u64::MAX);
    for (index, row) in basis.rows.iter().enumerate().rev() {
        let later = Basis {
            rows: basis.rows[index + 1..].to_vec(),
            free: basis.free.saturating_sub(index + 1),
            ..*basis
        };
        // Multiplying by a unit keeps a word's support, so the divisors of the order suffice.
        for times in (1..row.order).filter(|&times| row.order.is_multiple_of(times)) {
            let mut start = W::zero(basis.length);
            start.add_multiple(&row.word, times as u16, basis.modulus);
            let query = super::Query { cost: Cost::Lights, count: false, floor: 1 };
            let least = super::search::least(&later, start, query, budget);
            bounds = (bounds.0.min(least.lower_bound), bounds.1.min(least.cost));
        }
    }
    bounds
}

struct Visitor<'a, W> {
    hidden: Vec<W>,
    modulus: u32,
    cost: Cost,
    best: &'a mut Best<W>,
    budget: &'a Budget,
    /// The effort since the budget was last checked, and that of one word.
    unchecked: f64,
    effort: f64,
}

fn visit<W: Word>(
    basis: &Basis<W>,
    start: &W,
    cost: Cost,
    level: u64,
    best: &mut Best<W>,
    budget: &Budget,
) -> Result<(), Stop> {
    let (free, hidden) = basis.rows.split_at(basis.free);
    let hidden = basis::span(hidden, basis.length, basis.modulus);
    let effort = W::effort(basis.length) * hidden.len() as f64;
    let mut visitor =
        Visitor { hidden, modulus: basis.modulus, cost, best, budget, unchecked: 0.0, effort };
    let mut word = basis.cleared(start.clone());
    visitor.see(&word, word.cost(cost));
    extend(&mut visitor, free, &mut word, level)
}

impl<W: Word> Visitor<'_, W> {
    /// The zero word is passed over. It is in the coset only when that is the code itself, where
    /// either the minimum distance is wanted or a search never starts.
    #[inline(always)]
    fn see(&mut self, word: &W, cost: u64) {
        if cost > 0 && self.best.wants(cost) {
            self.best.offer(word, cost);
        }
        for hidden in &self.hidden[1..] {
            if self.best.wants(word.cost_with(hidden, self.modulus, self.cost)) {
                let mut sum = word.clone();
                let cost = sum.add(hidden, self.modulus, self.cost);
                if cost > 0 {
                    self.best.offer(&sum, cost);
                }
            }
        }
    }
}

/// Visits `word` plus each sum of `rows` that costs 1 to `level` on their pivots.
#[cfg_attr(not(debug_assertions), multiversion::multiversion(targets = "simd"))]
fn extend<W: Word>(
    visitor: &mut Visitor<W>,
    rows: &[Row<W>],
    word: &mut W,
    level: u64,
) -> Result<(), Stop> {
    let (modulus, cost) = (visitor.modulus, visitor.cost);
    let largest = if cost == Cost::Presses { level } else { level * u64::from(modulus) };
    let largest = largest.min(u64::from(modulus) - 1) as u16;
    visitor.unchecked += visitor.effort * rows.len() as f64 * f64::from(largest);
    if visitor.unchecked > 1e5 {
        visitor.unchecked = 0.0;
        visitor.budget.check()?;
    }
    let is_last_step = level == 1 && largest == 1 && visitor.hidden.len() == 1;
    for (index, row) in rows.iter().enumerate().filter(|_| level > 0) {
        if is_last_step && !visitor.best.wants(word.cost_with(&row.word, modulus, cost)) {
            continue;
        }
        for value in 1..=largest {
            let found = word.add(&row.word, modulus, cost);
            visitor.see(word, found);
            let left = level - u64::from(cost.of(value));
            if left > 0 {
                extend(visitor, &rows[index + 1..], word, left)?;
            }
        }
        word.add_multiple(&row.word, (modulus - u32::from(largest)) as u16, modulus);
    }
    Ok(())
}
