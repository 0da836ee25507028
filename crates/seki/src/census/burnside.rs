//! Counting matrices up to the order of rows and of columns, without making them.
//!
//! By Burnside's lemma the count is the average, over all pairs of orders, of the matrices that the
//! pair leaves unchanged. A cycle of `a` rows and one of `b` columns move their cells in
//! `gcd(a, b)` cycles of length `lcm(a, b)`, and each such cycle must hold a single number.

use num_integer::Integer;

/// How many classes with entries up to `height` have each total. Zero lines are allowed.
pub(super) fn by_total(rows: usize, columns: usize, height: u16) -> Vec<f64> {
    let height = usize::from(height);
    let mut counts = vec![0.0; rows * columns * height + 1];
    let of_columns = cycle_types(columns, columns);
    for (row_cycles, row_share) in cycle_types(rows, rows) {
        for (column_cycles, column_share) in &of_columns {
            let mut fixed = vec![0.0; counts.len()];
            fixed[0] = row_share * column_share;
            for (a, b) in row_cycles.iter().flat_map(|a| column_cycles.iter().map(move |b| (a, b)))
            {
                (0..a.gcd(b)).for_each(|_| add_cycle(&mut fixed, a.lcm(b), height));
            }
            counts.iter_mut().zip(fixed).for_each(|(count, fixed)| *count += fixed);
        }
    }
    counts
}

/// Multiplies by `1 + x^length + ... + x^(height * length)`.
fn add_cycle(series: &mut [f64], length: usize, height: usize) {
    for total in (length..series.len()).rev() {
        let lower = series[..=total - length].iter().rev().step_by(length).take(height);
        series[total] += lower.sum::<f64>();
    }
}

/// The falling lists of cycle lengths, none above `longest`, that permutations of `size` things
/// have, each with its share of all the permutations.
fn cycle_types(size: usize, longest: usize) -> Vec<(Vec<usize>, f64)> {
    if size == 0 {
        return vec![(Vec::new(), 1.0)];
    }
    let led_by = |first: usize| {
        cycle_types(size - first, first).into_iter().map(move |(mut cycles, share)| {
            cycles.insert(0, first);
            let copies = cycles.iter().filter(|&&length| length == first).count();
            (cycles, share / (first * copies) as f64)
        })
    };
    (1..=longest.min(size)).flat_map(led_by).collect()
}
