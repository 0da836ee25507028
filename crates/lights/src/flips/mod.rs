//! The fewest ones in a two-state board whose rows and columns may be complemented.
//!
//! This is the Gale-Berlekamp game. It is also the fewest presses under the row-column rule, whose
//! quiet patterns complement an even number of lines of odd length. Once the columns are chosen,
//! each row is decided alone, so only the shorter side is searched.

mod columns;
mod radius;

use gridproof_algebra::bits;
use gridproof_base::{Budget, Random};
use gridproof_core::Values;
use num_bigint::BigUint;

use super::board::{self, Lines};
use super::coset::Least;

pub(super) use radius::covering_radius;

/// A board as packed rows, perhaps transposed.
struct Matrix {
    words: Vec<u64>,
    width: usize,
    height: usize,
    is_transposed: bool,
    /// Whether an even number of lines must be complemented.
    is_even: bool,
}

impl Matrix {
    fn new(board: &Values, columns: usize, is_transposed: bool, is_even: bool) -> Self {
        let (source, rows) = (board::words(board), board.len() / columns);
        let (width, height) = if is_transposed { (rows, columns) } else { (columns, rows) };
        let stride = width.div_ceil(64);
        let mut words = vec![0; stride * height];
        let mut line = vec![0; columns.div_ceil(64)];
        for row in 0..rows {
            bits::read(&source, row * columns, columns, &mut line);
            match is_transposed {
                true => bits::all_ones(&line)
                    .for_each(|column| bits::flip(&mut words[column * stride..], row)),
                false => words[row * stride..][..stride].copy_from_slice(&line),
            }
        }
        Self { words, width, height, is_transposed, is_even }
    }

    fn rows(&self) -> impl Iterator<Item = &[u64]> {
        self.words.chunks(self.width.div_ceil(64))
    }

    /// The fewest ones when these columns are complemented, and the rows to complement for that.
    fn settle_rows(&self, columns: &[u64]) -> (u64, Vec<u16>) {
        let ones: Vec<usize> =
            self.rows().map(|row| bits::distance(row, columns) as usize).collect();
        let mut flips: Vec<u16> = ones.iter().map(|&ones| (2 * ones > self.width).into()).collect();
        let flipped = flips.iter().filter(|&&flip| flip == 1).count() as u64 + bits::count(columns);
        if self.is_even && flipped % 2 == 1 {
            let cheapest = (0..self.height).min_by_key(|&row| self.width.abs_diff(2 * ones[row]));
            flips[cheapest.unwrap_or(0)] ^= 1;
        }
        let left = ones
            .iter()
            .zip(&flips)
            .map(|(&ones, &flip)| if flip == 1 { self.width - ones } else { ones });
        (left.sum::<usize>() as u64, flips)
    }

    /// Settles rows and columns in turn until neither helps.
    fn descend(&self, mut columns: Vec<u64>, budget: &Budget) -> (u64, Vec<u64>) {
        let (mut cost, mut flips) = self.settle_rows(&columns);
        while budget.check().is_ok() {
            let mut ones = vec![0; self.width];
            for (row, &flip) in self.rows().zip(&flips) {
                bits::all_ones(row).for_each(|column| ones[column] += 1 - 2 * i64::from(flip));
            }
            let flipped: i64 = flips.iter().map(|&flip| i64::from(flip)).sum();
            let next =
                bits::pack(ones.iter().map(|ones| 2 * (ones + flipped) > self.height as i64));
            let settled = self.settle_rows(&next);
            if settled.0 >= cost {
                break;
            }
            (columns, (cost, flips)) = (next, settled);
        }
        (cost, columns)
    }

    fn complemented(
        &self,
        board: &Values,
        columns: &[u64],
        lower_bound: u64,
        count: Option<BigUint>,
    ) -> Least {
        let (cost, rows) = self.settle_rows(columns);
        let columns = (0..self.width).map(|column| bits::get(columns, column).into()).collect();
        let lines = if self.is_transposed {
            Lines { rows: columns, columns: rows }
        } else {
            Lines { rows, columns }
        };
        Least {
            word: lines.crossed(Some(board), 2),
            cost,
            lower_bound: lower_bound.min(cost),
            count,
        }
    }
}

/// The fewest presses under the row-column rule that do what `presses` do. A side must be odd.
pub(super) fn shortest_presses(presses: &Values, columns: usize, budget: &Budget) -> Least {
    let rows = presses.len() / columns;
    if rows % 2 == 1 && columns % 2 == 1 {
        return search(presses, &Matrix::new(presses, columns, columns > rows, true), budget);
    }
    let matrix = Matrix::new(presses, columns, rows % 2 == 1, true);
    matrix.complemented(presses, &vec![0; matrix.width.div_ceil(64)], u64::MAX, None)
}

/// The fewest lights that switching whole lines can leave on, and in how many ways.
pub(super) fn fewest_lights(board: &Values, columns: usize, budget: &Budget) -> Least {
    search(board, &Matrix::new(board, columns, columns > board.len() / columns, false), budget)
}

/// Local search from above and exact strips from below, with growing effort, until they meet or all
/// sets of columns can be tried.
fn search(board: &Values, matrix: &Matrix, budget: &Budget) -> Least {
    let Matrix { width, height, is_even, .. } = *matrix;
    let mut random = Random::new(0);
    let mut best = matrix.descend(vec![0; width.div_ceil(64)], budget);
    let mut lower_bound = 0;
    let mut effort = 1e5;
    loop {
        // Two boards that lines turn into each other differ in at least a whole line.
        let is_unique = 2 * best.0 < width as u64;
        if is_unique || (is_even && lower_bound >= best.0) {
            return matrix.complemented(board, &best.1, best.0, (!is_even).then(|| 1u8.into()));
        }
        if columns::effort(width, height, budget) <= 32.0 * effort {
            let found = columns::try_all(matrix, best.0, budget);
            let (columns, count) =
                (found.columns.map_or(best.1, |columns| vec![columns]), found.count);
            let lower_bound = if count.is_some() { u64::MAX } else { lower_bound };
            return matrix.complemented(board, &columns, lower_bound, count.filter(|_| !is_even));
        }
        if budget.check().is_err() {
            return matrix.complemented(board, &best.1, lower_bound, None);
        }
        let restarts = (effort / (4 * width * height) as f64) as u64 + 1;
        for restart in (0..restarts).take_while(|_| budget.check().is_ok()) {
            let mut columns = best.1.clone();
            match restart % 4 {
                0 => columns
                    .copy_from_slice(matrix.rows().nth(random.below(height)).unwrap_or(&best.1)),
                _ => (0..=random.below(width / 3 + 1))
                    .for_each(|_| bits::flip(&mut columns, random.below(width))),
            }
            let found = matrix.descend(columns, budget);
            best = if found.0 <= best.0 { found } else { best };
            budget.report("looking for a shorter answer; the best so far", best.0, None);
        }
        lower_bound = lower_bound.max(strip_bound(matrix, effort, budget));
        effort *= 2.0;
    }
}

/// Cuts the board into strips of columns, and lets each complement its rows as it likes.
fn strip_bound(matrix: &Matrix, effort: f64, budget: &Budget) -> u64 {
    let Matrix { width, height, .. } = *matrix;
    let fits = |&strips: &usize| {
        strips as f64 * columns::effort(width.div_ceil(strips), height, budget) <= effort
    };
    let Some(strips) = (2..=width / 2).find(fits) else { return 0 };
    let least = |strip: usize| {
        let (first, end) = (strip * width / strips, (strip + 1) * width / strips);
        let cut = |row: &[u64]| {
            let mut word = [0];
            bits::read(row, first, end - first, &mut word);
            word[0]
        };
        let strip = Matrix {
            words: matrix.rows().map(cut).collect(),
            width: end - first,
            is_even: false,
            ..*matrix
        };
        let found = columns::try_all(&strip, strip.descend(vec![0], budget).0, budget);
        found.count.map_or(0, |_| found.cost)
    };
    (0..strips).take_while(|_| budget.check().is_ok()).map(least).sum()
}
