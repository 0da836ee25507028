//! Tries every word of a coset.

use gridproof_base::Budget;
use rayon::prelude::*;

use super::basis::{Row, size};
use super::word::Word;
use super::{Cost, walsh};

/// The cheapest word tried, which is the first such in a fixed order, and how many tie with it.
pub(super) struct Tried<W> {
    pub(super) word: W,
    pub(super) cost: u64,
    pub(super) ties: u64,
    pub(super) is_complete: bool,
}

/// Work is handed to threads, and the budget checked, in batches of about so many nanoseconds.
const BATCH_EFFORT: f64 = 1e6;

fn suits_walsh<W>(rows: &[Row<W>], modulus: u32) -> bool {
    modulus == 2 && walsh::DIMENSIONS.contains(&rows.len())
}

/// Roughly the nanoseconds that `all` takes.
pub(super) fn effort<W: Word>(rows: &[Row<W>], length: usize, modulus: u32) -> f64 {
    match size(rows) {
        size if size > 2f64.powi(62) => f64::INFINITY,
        _ if suits_walsh(rows, modulus) => walsh::effort(rows.len(), length),
        size => size * W::effort(length),
    }
}

/// Tries `start` plus each sum of `rows`.
pub(super) fn all<W: Word>(
    rows: &[Row<W>],
    length: usize,
    modulus: u32,
    start: W,
    cost: Cost,
    budget: &Budget,
) -> Tried<W> {
    let with_sum = |mut word: W, rows: &[Row<W>], mut index: u64| {
        for row in rows {
            word.add_multiple(&row.word, (index % u64::from(row.order)) as u16, modulus);
            index /= u64::from(row.order);
        }
        word
    };
    if suits_walsh(rows, modulus) {
        let Tried { word: index, cost, ties, is_complete } =
            walsh::all(rows, length, &start, budget);
        return Tried { word: with_sum(start, rows, index), cost, ties, is_complete };
    }
    // The last rows of an echelon form generate a subgroup, so they make the batch.
    let fits = |&outer: &usize| size(&rows[outer..]) * W::effort(length) <= BATCH_EFFORT;
    let (outer, inner) =
        rows.split_at((0..rows.len()).find(fits).unwrap_or(rows.len().saturating_sub(1)));
    if outer.is_empty() {
        return batch(inner, modulus, start, cost);
    }
    let one = |index| batch(inner, modulus, with_sum(start.clone(), outer, index), cost);
    in_batches(size(outer) as u64, one, budget)
}

/// Runs batches on all threads until the budget ends. The first is always run.
pub(super) fn in_batches<W: Send>(
    batches: u64,
    one: impl Fn(u64) -> Tried<W> + Sync,
    budget: &Budget,
) -> Tried<W> {
    let merge = |first: Tried<W>, later: Tried<W>| match first.cost.cmp(&later.cost) {
        std::cmp::Ordering::Equal => Tried { ties: first.ties + later.ties, ..first },
        std::cmp::Ordering::Less => first,
        std::cmp::Ordering::Greater => later,
    };
    let first = one(0);
    if batches == 1 {
        return first;
    }
    let done = std::sync::atomic::AtomicU64::new(1);
    let tried = (1..batches).into_par_iter().map(|index| {
        budget.check().ok()?;
        let before = done.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        budget.report("trying every solution", before, Some(batches));
        Some(one(index))
    });
    let best = tried.while_some().reduce_with(merge).into_iter().fold(first, merge);
    Tried { is_complete: done.into_inner() == batches, ..best }
}

/// Steps through the sums in a Gray code: each step adds one row. A row that is added `order` times
/// may leave a sum of later rows behind, which only shifts the order in which those are visited.
#[cfg_attr(not(debug_assertions), multiversion::multiversion(targets = "simd"))]
fn batch<W: Word>(rows: &[Row<W>], modulus: u32, mut word: W, cost: Cost) -> Tried<W> {
    let mut best = Tried { cost: word.cost(cost), word: word.clone(), ties: 1, is_complete: true };
    let mut digits = [0; 64];
    loop {
        let mut place = rows.len();
        while place > 0 && digits[place - 1] + 1 == rows[place - 1].order {
            place -= 1;
            digits[place] = 0;
        }
        let Some(place) = place.checked_sub(1) else { return best };
        digits[place] += 1;
        let found = word.add(&rows[place].word, modulus, cost);
        if found < best.cost {
            (best.word, best.cost, best.ties) = (word.clone(), found, 0);
        }
        best.ties += u64::from(found == best.cost);
    }
}
