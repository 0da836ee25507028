//! The shape of a matrix: its sums, its direct summands, and whether it can be made symmetric.

use super::{Matrix, Structure, Summand};

/// The rows tried in looking for a symmetric order. It is as hard as graph isomorphism in general.
const MAX_TRIES: u32 = 2_000_000;

pub(super) fn of(matrix: &Matrix) -> Structure {
    let mut structure = Structure::default();
    (structure.row_sums, structure.column_sums) = (sums(matrix), sums(&transposed(matrix)));
    (structure.magic, structure.summands) = (magic_sum(matrix).is_some(), summands(matrix));
    structure.symmetrizable = is_symmetrizable(matrix);
    structure
}

pub(super) fn transposed(matrix: &Matrix) -> Matrix {
    let columns = matrix.first().map_or(0, Vec::len);
    (0..columns).map(|column| matrix.iter().map(|row| row[column]).collect()).collect()
}

/// The largest entry.
pub(super) fn height(matrix: &Matrix) -> u16 {
    matrix.iter().flatten().copied().max().unwrap_or(0)
}

pub(super) fn sums(matrix: &Matrix) -> Vec<u32> {
    matrix.iter().map(|row| row.iter().map(|&entry| u32::from(entry)).sum()).collect()
}

/// The sum of every line, if the matrix is a magic square.
pub(super) fn magic_sum(matrix: &Matrix) -> Option<u32> {
    let (rows, columns) = (sums(matrix), sums(&transposed(matrix)));
    rows.first().copied().filter(|&sum| rows == columns && rows.iter().all(|&other| other == sum))
}

/// The components of the graph that joins a row and a column where they share a positive entry.
pub(super) fn summands(matrix: &Matrix) -> Vec<Summand> {
    let (rows, columns) = (matrix.len(), matrix[0].len());
    let mut labels: Vec<usize> = (0..rows + columns).collect();
    for (row, entries) in matrix.iter().enumerate() {
        for column in (0..columns).filter(|&column| entries[column] > 0) {
            let (kept, lost) = (labels[row], labels[rows + column]);
            let (kept, lost) = (kept.min(lost), kept.max(lost));
            labels.iter_mut().filter(|label| **label == lost).for_each(|label| *label = kept);
        }
    }
    let summand = |label| Summand {
        rows: (0..rows).filter(|&row| labels[row] == label).collect(),
        columns: (0..columns).filter(|&column| labels[rows + column] == label).collect(),
    };
    (0..rows + columns).filter(|&line| labels[line] == line).map(summand).collect()
}

/// The entries of one summand.
pub(super) fn part(matrix: &Matrix, summand: &Summand) -> Matrix {
    let entries = |&row: &usize| summand.columns.iter().map(|&at| matrix[row][at]).collect();
    summand.rows.iter().map(entries).collect()
}

/// Permuting rows and columns alike keeps a matrix symmetric, so it is enough to reorder the rows.
fn is_symmetrizable(matrix: &Matrix) -> Option<bool> {
    let sorted = |mut lines: Matrix| {
        lines.iter_mut().for_each(|line| line.sort_unstable());
        lines
    };
    let (rows, columns) = (sorted(matrix.clone()), sorted(transposed(matrix)));
    let copies = |lines: &Matrix, line| lines.iter().filter(|&other| other == line).count();
    if rows.len() != columns.len() || rows.iter().any(|r| copies(&rows, r) != copies(&columns, r)) {
        return Some(false);
    }
    let like = |column: &Vec<u16>| (0..rows.len()).filter(|&row| rows[row] == *column).collect();
    let candidates: Vec<Vec<usize>> = columns.iter().map(like).collect();
    place_rows(matrix, candidates.into_iter().enumerate().collect(), &mut { MAX_TRIES })
}

/// Fills the open places, each from its candidate rows, the place with the fewest first.
fn place_rows(
    matrix: &Matrix,
    mut open: Vec<(usize, Vec<usize>)>,
    tries: &mut u32,
) -> Option<bool> {
    let Some(tightest) = (0..open.len()).min_by_key(|&index| open[index].1.len()) else {
        return Some(true);
    };
    let (place, rows) = open.swap_remove(tightest);
    for (index, &row) in rows.iter().enumerate() {
        if rows[..index].iter().any(|&tried| matrix[tried] == matrix[row]) {
            continue;
        }
        *tries = tries.checked_sub(1 + open.len() as u32)?;
        let narrowed = open.iter().map(|(other, rows)| {
            let mirrors = |&next: &usize| next != row && matrix[next][place] == matrix[row][*other];
            (*other, rows.iter().copied().filter(mirrors).collect())
        });
        if place_rows(matrix, narrowed.collect(), tries)? {
            return Some(true);
        }
    }
    Some(false)
}
