//! Tries every word of a two-state coset with the Walsh-Hadamard transform.
//!
//! Give each position a *signature*: the set of rows that have a 1 there. Count +1 for a position
//! where the start has 0, and -1 where it has 1. Adding a set c of rows flips the sign of the
//! positions whose signature meets c an odd number of times, so the signed sums for all c are the
//! transform of the counts by signature, and the largest sum is the fewest ones. The lowest bits of
//! c go across vector lanes, the next through a transform that fits the first-level cache, and the
//! rest are enumerated.

use std::ops::RangeInclusive;

use gridproof_algebra::lanes;
use gridproof_base::Budget;
use num_traits::{AsPrimitive, PrimInt};

use super::basis::Row;
use super::exhaust::{Tried, in_batches};
use super::word::Word;

pub(super) const DIMENSIONS: RangeInclusive<usize> = 9..=62;
const LANE_BITS: usize = 5;
const LANES: usize = 1 << LANE_BITS;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes<T>([T; LANES]);

/// A larger table leaves the cache, but spreads the cost of filling it from many positions.
fn table_bits(dimension: usize, length: usize) -> usize {
    (length.ilog2() as usize).saturating_sub(2).clamp(9, 16).min(dimension - LANE_BITS)
}

/// Roughly the nanoseconds that `all` takes.
pub(super) fn effort(dimension: usize, length: usize) -> f64 {
    let bits = table_bits(dimension, length);
    let per_table = (length + (2 << bits)) as f64;
    (length * (dimension + 20)) as f64
        + per_table * 2f64.powi((dimension - LANE_BITS - bits) as i32)
}

/// The word of the result is the set of rows to add.
pub(super) fn all<W: Word>(
    rows: &[Row<W>],
    length: usize,
    start: &W,
    budget: &Budget,
) -> Tried<u64> {
    let mut counts: Vec<(u64, i32)> =
        (0..length).map(|at| (0, 1 - 2 * i32::from(start.get(at)))).collect();
    for (index, row) in rows.iter().enumerate() {
        row.word.support().for_each(|position| counts[position].0 |= 1 << index);
    }
    counts.sort_unstable();
    // Positions with the same signature always flip together, so their counts add up.
    let summed = |alike: &[(u64, i32)]| (alike[0].0, alike.iter().map(|&(_, count)| count).sum());
    let counts: Vec<(u64, i32)> = counts.chunk_by(|a, b| a.0 == b.0).map(summed).collect();
    let bits = table_bits(rows.len(), counts.len());
    let high_bits = rows.len() - LANE_BITS - bits;
    let batch_bits = high_bits.min(16usize.saturating_sub(bits));
    let one = |batch: u64| {
        let highs = batch << batch_bits..(batch + 1) << batch_bits;
        let (sum, word, ties) = match length <= i16::MAX as usize {
            true => largest::<i16>(&counts, bits, highs),
            false => largest::<i32>(&counts, bits, highs),
        };
        Tried { word, cost: (length as i64 - sum) as u64 / 2, ties, is_complete: true }
    };
    in_batches(1 << (high_bits - batch_bits), one, budget)
}

#[inline(always)]
fn butterfly<T: PrimInt + Default>(a: Lanes<T>, b: Lanes<T>) -> (Lanes<T>, Lanes<T>) {
    let sums = lanes(|lane| a.0[lane] + b.0[lane]);
    (Lanes(sums), Lanes(lanes(|lane| a.0[lane] - b.0[lane])))
}

/// Two rounds at a time, which halves the loads and stores.
#[inline(always)]
fn transform<T: PrimInt + Default>(table: &mut [Lanes<T>]) {
    let mut gap = 1;
    if table.len().ilog2() % 2 == 1 {
        for [a, b] in table.as_chunks_mut().0 {
            (*a, *b) = butterfly(*a, *b);
        }
        gap = 2;
    }
    while gap < table.len() {
        for group in table.chunks_exact_mut(4 * gap) {
            let (low, high) = group.split_at_mut(2 * gap);
            let ((a, b), (c, d)) = (low.split_at_mut(gap), high.split_at_mut(gap));
            for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                let ((p, q), (r, s)) = (butterfly(*a, *b), butterfly(*c, *d));
                ((*a, *c), (*b, *d)) = (butterfly(p, r), butterfly(q, s));
            }
        }
        gap *= 4;
    }
}

/// Over the sets whose high bits are in `highs`: the largest sum, the first set with it, and how
/// many have it.
#[cfg_attr(not(debug_assertions), multiversion::multiversion(targets = "simd"))]
fn largest<T>(counts: &[(u64, i32)], bits: usize, highs: std::ops::Range<u64>) -> (i64, u64, u64)
where
    T: PrimInt + Default + Into<i64> + 'static,
    i32: AsPrimitive<T>,
{
    let sign = |common: u64| 1 - 2 * (common.count_ones() % 2) as i32;
    let signs: [Lanes<T>; LANES] =
        std::array::from_fn(|low| Lanes(lanes(|lane| sign((low & lane) as u64).as_())));
    let zero = Lanes([T::zero(); LANES]);
    let mut table = vec![zero; 1 << bits];
    let (mut best, mut first, mut ties) = (T::min_value(), 0, 0);
    for high in highs.map(|high| high << (LANE_BITS + bits)) {
        // The high rows only flip signs, and the lowest are transformed at once across the lanes.
        table.fill(zero);
        for &(signature, count) in counts {
            let count: T = (count * sign(signature & high)).as_();
            let signs = &signs[signature as usize % LANES].0;
            let sums = &mut table[(signature >> LANE_BITS) as usize & ((1 << bits) - 1)].0;
            *sums = lanes(|lane| sums[lane] + count * signs[lane]);
        }
        // After this, lane l of entry e is the signed sum for the set `high | e * LANES + l`.
        transform(&mut table);
        let mut most = [T::min_value(); LANES];
        for sums in &table {
            most = lanes(|lane| most[lane].max(sums.0[lane]));
        }
        let most = most.into_iter().fold(T::min_value(), T::max);
        if most < best {
            continue;
        }
        for (row, sums) in table.iter().enumerate() {
            let equal = sums.0.iter().filter(|&&sum| sum == most).count() as u64;
            if equal > 0 && most > best {
                let lane = sums.0.iter().position(|&sum| sum == most).expect("one is equal");
                (best, first, ties) = (most, high | (row * LANES + lane) as u64, 0);
            }
            ties += equal;
        }
    }
    (best.into(), first, ties)
}
