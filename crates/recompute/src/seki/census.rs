//! A census: look at every matrix of the range, and count those that come first in their class.

use std::collections::{BTreeMap, BTreeSet};

use gridproof_core::seki::{Findings, Letter, Matrix, Puzzle, Range};
use gridproof_core::{Meter, Rejection, require};

use super::table::Table;
use super::{is_magic, orders, transposed};
use crate::agree;

type ByType = BTreeMap<String, u64>;

fn name(refined: [Letter; 2]) -> String {
    refined.map(|letter| ["W", "D'", "L'"][letter as usize]).join(",")
}

/// The least matrix that reordering rows and columns gives. The fewer lines are tried in every order,
/// and the others sorted.
fn least(matrix: &Matrix, orders: &[Vec<usize>]) -> Matrix {
    let tall = if matrix.len() < matrix[0].len() { &transposed(matrix) } else { matrix };
    let reordered = |order: &Vec<usize>| {
        let mut rows: Matrix =
            tall.iter().map(|row| order.iter().map(|&at| row[at]).collect()).collect();
        rows.sort_unstable();
        rows
    };
    orders.iter().map(reordered).min().unwrap_or_default()
}

pub(super) fn check(range: &Range, found: &Findings, meter: &Meter) -> Result<(), Rejection> {
    let Range { variant, rows, columns, height, magic, .. } = *range;
    require!(rows.max(columns) <= Puzzle::MAX_SIDE, "shape", "the range is too large");
    let top = Puzzle::new(variant, vec![vec![height; columns]; rows]);
    top.validate()?;
    let (table, orders) = (Table::new(&top, meter)?, orders(rows.min(columns)));
    let is_counted = |matrix: &Matrix| {
        let has_zero_line = matrix
            .iter()
            .chain(&transposed(matrix))
            .any(|line| line.iter().all(|&entry| entry == 0));
        !has_zero_line && (!magic || is_magic(matrix))
    };
    let (mut by_height, mut greatest) = (vec![ByType::new(); height.into()], None);
    let mut tall: Matrix = vec![vec![0; rows.min(columns)]; rows.max(columns)];
    loop {
        meter.spend(&[rows, columns])?;
        if tall.is_sorted()
            && meter
                .spend(&[orders.len(), tall.len(), 32])
                .map(|()| least(&tall, &orders) == tall)?
        {
            let matrix = if rows < columns { transposed(&tall) } else { tall.clone() };
            let (entries, refined) = (matrix.concat(), table.refined(&matrix.concat()));
            let own = entries.into_iter().max().unwrap_or(0);
            if is_counted(&matrix) {
                *by_height[usize::from(own) - 1].entry(name(refined)).or_default() += 1;
                greatest = greatest.max(Some(own).filter(|_| refined == [Letter::Loses; 2]));
            }
        }
        // The entries count up like the digits of a number.
        let mut carries = tall.iter_mut().flatten().map(|entry| {
            *entry = if *entry < height { *entry + 1 } else { 0 };
            *entry == 0
        });
        if carries.all(|is_carried| is_carried) {
            break;
        }
    }
    let mut by_type = ByType::new();
    by_height
        .iter()
        .flatten()
        .for_each(|(name, count)| *by_type.entry(name.clone()).or_default() += count);
    let without_zeros = |counts: &ByType| {
        counts.clone().into_iter().filter(|&(_, count)| count > 0).collect::<ByType>()
    };
    agree("by_type", Some(&without_zeros(&found.by_type)), &by_type)?;
    agree("by_height", Some(found.by_height.iter().map(without_zeros).collect()), by_height)?;
    agree("greatest_height", found.greatest_height, greatest.unwrap_or(0))?;

    let list = found.list.as_deref().unwrap_or_default();
    let fits = |matrix: &Matrix| {
        matrix.len() == rows
            && matrix
                .iter()
                .all(|row| row.len() == columns && row.iter().all(|&entry| entry <= height))
            && is_counted(matrix)
    };
    meter.spend(&[list.len(), orders.len(), tall.len(), 32])?;
    let are_classes = list.iter().all(fits)
        && list.iter().map(|matrix| least(matrix, &orders)).collect::<BTreeSet<_>>().len()
            == list.len();
    require!(
        are_classes,
        "recomputed",
        "`list` has a matrix twice, or one that is not in the range"
    );
    let types: Vec<String> =
        list.iter().map(|matrix| name(table.refined(&matrix.concat()))).collect();
    let is_whole = |(name, &count): (&String, &u64)| {
        [0, count].contains(&(types.iter().filter(|own| *own == name).count() as u64))
    };
    require!(
        by_type.iter().all(is_whole),
        "recomputed",
        "`list` has only some of the matrices of a type"
    );
    agree("list_types", Some(&found.list_types), &types)
}
