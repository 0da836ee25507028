//! The most lights that a board can force to stay on in the Gale-Berlekamp game.
//!
//! Rows count only up to complement and order, and the first can be made dark, so a board is a
//! multiset of patterns. A search adds rows one at a time and keeps, for each set of columns, the
//! lights left so far.

use gridproof_base::{Budget, Stop};

const WIDEST: usize = 12;
const TALLEST: usize = 40;

struct RowSearch<'a> {
    /// For each pattern, then each set of columns, the lights that the row keeps.
    kept: Vec<Vec<u8>>,
    most_kept: usize,
    best: usize,
    ceiling: usize,
    budget: &'a Budget,
    steps: u32,
}

/// Writes the sum of two lists, and returns its least entry.
#[cfg_attr(not(debug_assertions), multiversion::multiversion(targets = "simd"))]
fn add(one: &[u8], other: &[u8], sum: &mut [u8]) -> usize {
    let mut least = u8::MAX;
    for ((sum, one), other) in sum.iter_mut().zip(one).zip(other) {
        *sum = one.wrapping_add(*other);
        least = least.min(*sum);
    }
    least.into()
}

impl RowSearch<'_> {
    /// Adds `rows_left` rows, of patterns from `first` on. `sums` has room for each of them.
    fn extend(
        &mut self,
        so_far: &[u8],
        sums: &mut [u8],
        first: usize,
        rows_left: usize,
    ) -> Result<(), Stop> {
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(1024) {
            self.budget.check()?;
        }
        let (sum, later) = sums.split_at_mut(so_far.len());
        for pattern in first..self.kept.len() {
            let least = add(so_far, &self.kept[pattern], sum);
            if self.best == self.ceiling {
                break;
            } else if rows_left == 1 {
                self.best = self.best.max(least);
            } else if least + (rows_left - 1) * self.most_kept > self.best {
                self.extend(sum, later, pattern, rows_left - 1)?;
            }
        }
        Ok(())
    }
}

/// The least and the most that it can be, or `None` if the board is too large to search.
pub(crate) fn covering_radius(rows: usize, columns: usize, budget: &Budget) -> Option<(u64, u64)> {
    let (width, height) = (rows.min(columns), rows.max(columns));
    if !(2..=WIDEST).contains(&width) || height > TALLEST {
        return None;
    }
    let patterns = 1usize << (width - 1);
    let lit = |pattern: usize| pattern.count_ones().min(width as u32 - pattern.count_ones()) as u8;
    let kept: Vec<Vec<u8>> =
        (0..patterns).map(|row| (0..patterns).map(|set| lit(row ^ set)).collect()).collect();
    // The best set of columns does no worse than the average one.
    let ceiling =
        height * kept[0].iter().map(|&lights| usize::from(lights)).sum::<usize>() / patterns;
    let (dark_row, mut sums) = (kept[0].clone(), vec![0; height * patterns]);
    let best = greedy(&kept, height);
    let mut search = RowSearch { kept, most_kept: width / 2, best, ceiling, budget, steps: 0 };
    let is_complete = search.extend(&dark_row, &mut sums, 0, height - 1).is_ok();
    Some((search.best as u64, if is_complete { search.best } else { ceiling } as u64))
}

/// A good first board: each row in turn is the one that best lifts the darkest outcomes.
fn greedy(kept: &[Vec<u8>], height: usize) -> usize {
    let mut so_far = kept[0].clone();
    for _ in 1..height {
        let with = |row: &Vec<u8>| so_far.iter().zip(row).map(|(a, b)| a + b).collect::<Vec<u8>>();
        let darkness =
            |sum: &Vec<u8>| sum.iter().map(|&lights| 0.5f64.powi(lights.into())).sum::<f64>();
        so_far = kept
            .iter()
            .map(with)
            .min_by(|a, b| darkness(a).total_cmp(&darkness(b)))
            .unwrap_or_default();
    }
    so_far.into_iter().min().map_or(0, usize::from)
}
