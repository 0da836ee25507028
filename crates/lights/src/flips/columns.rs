//! Tries every set of columns of a narrow matrix.
//!
//! The last column stays as it is, since complementing all lines changes nothing. The ones of each
//! row under each choice of the first few columns are tabulated as bytes, so that one vector
//! instruction serves 64 sets.

use std::collections::BTreeMap;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use gridproof_base::Budget;
use num_bigint::BigUint;
use rayon::prelude::*;

use super::Matrix;

/// So many rows add up within a byte, as each keeps at most 31 ones.
const GROUP: usize = 8;
const WIDEST: usize = 63;
const TABLE_BITS: usize = 10;

pub(super) struct Found {
    pub(super) cost: u64,
    /// The first best set of columns, if any reached the ceiling.
    pub(super) columns: Option<u64>,
    /// How many boards have that cost, if every set was tried.
    pub(super) count: Option<BigUint>,
}

/// The best sets of a batch: their cost, the first, and how many have so many half-lit rows.
type Best = (u64, u64, BTreeMap<usize, u64>);

/// Roughly the nanoseconds that `try_all` takes.
pub(super) fn effort(width: usize, height: usize, budget: &Budget) -> f64 {
    if width > WIDEST || budget.fits((height as u64) << TABLE_BITS.min(width)).is_err() {
        return f64::INFINITY;
    }
    let sets = 2f64.powi(width as i32 - 1);
    (height + GROUP) as f64 * (sets / 32.0 + sets.min(f64::from(1 << TABLE_BITS)) + 20.0)
}

/// For each set of the low columns, the ones that are left if each row may do as it likes.
#[cfg_attr(not(debug_assertions), multiversion::multiversion(targets = "simd"))]
fn totals(rows: &[u64], width: u8, table: &[u8], high: u64, totals: &mut [u32]) -> u32 {
    let sets = totals.len();
    totals.fill(0);
    for (rows, table) in rows.chunks(GROUP).zip(table.chunks_exact(GROUP * sets)) {
        let of_high: [u8; GROUP] = std::array::from_fn(|at| {
            rows.get(at).map_or(0, |row| ((row ^ high) >> sets.ilog2()).count_ones() as u8)
        });
        let of_low: [&[u8]; GROUP] = std::array::from_fn(|at| &table[at * sets..][..sets]);
        for set in 0..sets {
            let mut sum = 0u8;
            for at in 0..GROUP {
                let ones = of_low[at][set].wrapping_add(of_high[at]);
                sum = sum.wrapping_add(ones.min(width.wrapping_sub(ones)));
            }
            totals[set] = totals[set].wrapping_add(sum.into());
        }
    }
    totals.iter().copied().fold(u32::MAX, u32::min)
}

fn merge(mut first: Best, later: Best) -> Best {
    if later.0 < first.0 {
        return later;
    }
    if later.0 == first.0 {
        later
            .2
            .into_iter()
            .for_each(|(half_lit, sets)| *first.2.entry(half_lit).or_default() += sets);
    }
    first
}

/// Looks for sets that leave at most `ceiling` ones.
pub(super) fn try_all(matrix: &Matrix, ceiling: u64, budget: &Budget) -> Found {
    let Matrix { words: rows, width, height, .. } = matrix;
    let low_bits = TABLE_BITS.min(width - 1);
    let sets = 1u64 << low_bits;
    let of_row = |row: &u64| {
        let low = row % sets;
        (0..sets).map(move |set| (low ^ set).count_ones() as u8)
    };
    let mut table: Vec<u8> = rows.iter().flat_map(of_row).collect();
    table.resize(height.next_multiple_of(GROUP) << low_bits, 0);

    let batch_bits = (width - 1 - low_bits).min(15usize.saturating_sub(height.ilog2() as usize));
    let batches = 1u64 << (width - 1 - low_bits - batch_bits);
    let (ceiling, done) = (AtomicU64::new(ceiling), AtomicU64::new(0));
    let none = || (u64::MAX, 0, BTreeMap::new());
    let batch = |batch: u64| {
        let mut best = none();
        let mut sums = vec![0; sets as usize];
        for high in (batch << batch_bits..(batch + 1) << batch_bits).map(|high| high << low_bits) {
            let least = totals(rows, *width as u8, &table, high, &mut sums);
            if u64::from(least) > ceiling.load(Relaxed) {
                continue;
            }
            for (&sum, columns) in sums.iter().zip(high..) {
                if u64::from(sum) <= ceiling.load(Relaxed) {
                    let cost =
                        if matrix.is_even { matrix.settle_rows(&[columns]).0 } else { sum.into() };
                    let half_lit = rows
                        .iter()
                        .filter(|&row| 2 * (row ^ columns).count_ones() as usize == *width);
                    if cost <= ceiling.fetch_min(cost, Relaxed) {
                        best = merge(best, (cost, columns, [(half_lit.count(), 1)].into()));
                    }
                }
            }
        }
        budget.report("trying every set of lines", done.fetch_add(1, Relaxed), Some(batches));
        best
    };
    let (cost, columns, ties) = match batches {
        1 => batch(0),
        _ => (0..batches)
            .into_par_iter()
            .map(|index| budget.check().ok().map(|()| batch(index)))
            .while_some()
            .reduce(none, merge),
    };
    // A half-lit row gives another board when it is complemented.
    let count = ties.into_iter().map(|(half_lit, sets)| BigUint::from(sets) << half_lit).sum();
    Found {
        cost,
        columns: (cost < u64::MAX).then_some(columns),
        count: (done.into_inner() == batches).then_some(count),
    }
}
