//! A quick descent for the row-column rule with more than two states.
//!
//! Adding a number to a whole row of presses changes every cell by that number, and the row itself
//! by n - 1 times as much again. So shifts that n - 1 kills, and that sum to 0, are quiet. Each line
//! takes its best shift, and the line that minds least makes up the sum.

use gridproof_algebra::modular;
use gridproof_base::Budget;
use gridproof_core::Values;
use num_integer::Integer;

/// With more shifts than this to try for each line, the descent is left to the general search.
const MOST_SHIFTS: u32 = 64;

/// Presses that do the same, and are no more.
pub(super) fn descend(presses: &Values, columns: usize, states: u32, budget: &Budget) -> Values {
    let mut presses = presses.residues(states).into_owned();
    let rows = presses.len() / columns;
    while budget.check().is_ok()
        && shift_lines(&mut presses, (rows, columns), (columns, 1), states)
            | shift_lines(&mut presses, (columns, rows), (1, columns), states)
    {}
    presses.into()
}

/// Shifts so many lines of this length, if that saves presses. `strides` are the distances from
/// line to line and from cell to cell.
fn shift_lines(
    presses: &mut [u16],
    (lines, length): (usize, usize),
    strides: (usize, usize),
    states: u32,
) -> bool {
    let shifts = states.gcd(&((length - 1) as u32));
    if !(2..=MOST_SHIFTS).contains(&shifts) {
        return false;
    }
    let cells = |line: usize| (0..length).map(move |along| line * strides.0 + along * strides.1);
    let shifted =
        |times: u16, shift: u32| modular::add(times, (shift * (states / shifts)) as u16, states);
    let cost = |line: usize, shift: u32| {
        cells(line).map(|cell| u64::from(shifted(presses[cell], shift))).sum::<u64>()
    };
    let costs: Vec<Vec<u64>> =
        (0..lines).map(|line| (0..shifts).map(|shift| cost(line, shift)).collect()).collect();
    let mut chosen: Vec<u32> = costs
        .iter()
        .map(|costs| (0..shifts).min_by_key(|&shift| costs[shift as usize]).unwrap_or(0))
        .collect();
    let excess = chosen.iter().fold(0, |sum, shift| (sum + shift) % shifts);
    let making_up = |line: usize| (chosen[line] + shifts - excess) % shifts;
    let loss =
        |&line: &usize| costs[line][making_up(line) as usize] - costs[line][chosen[line] as usize];
    let line = (0..lines).min_by_key(loss).unwrap_or(0);
    chosen[line] = making_up(line);
    let after: u64 = costs.iter().zip(&chosen).map(|(costs, &shift)| costs[shift as usize]).sum();
    let saves = after < costs.iter().map(|costs| costs[0]).sum();
    for (line, &shift) in chosen.iter().enumerate().filter(|_| saves) {
        cells(line).for_each(|cell| presses[cell] = shifted(presses[cell], shift));
    }
    saves
}
