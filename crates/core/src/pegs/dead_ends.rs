//! Checks a set of positions that holds the start, and that play can leave only for a position
//! which weights rule out.

use std::collections::HashSet;

use super::rules::Rules;
use super::{Army, golden};
use crate::check::{rejection, require};
use crate::weights::{Pagoda, total};
use crate::{Rejection, Values};

/// What the positions must not reach.
#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    Position(&'a Values),
    Row(Army),
}

/// Whether an army is short of its row, and so far from the edge that no jump leaves the rectangle.
fn is_contained(rules: &Rules, army: Army, pegs: &[usize]) -> bool {
    let (rows, columns) = (rules.puzzle.rows, rules.puzzle.columns);
    let allowed_rows = army.line.saturating_sub(army.row) + 1..rows - 1;
    let is_inside = |peg: &usize| (1..columns - 1).contains(&(peg % columns));
    pegs.iter().all(|peg| allowed_rows.contains(&(peg / columns)) && is_inside(peg))
}

pub(super) fn check(
    rules: &Rules,
    start: &Values,
    target: Target,
    positions: &[String],
    pagodas: &[Pagoda],
) -> Result<(), Rejection> {
    let holes: Vec<usize> = rules.puzzle.holes().collect();
    let index = |cell: usize| holes.partition_point(|&hole| hole < cell);
    let has = |digits: &[u8], at: usize| digits[at / 4] >> (at % 4) & 1 == 1;
    let flip = |digits: &mut [u8], at: usize| digits[at / 4] ^= 1 << (at % 4);
    let pegs_of = |digits: &[u8]| -> Vec<usize> {
        (0..holes.len()).filter(|&at| has(digits, at)).map(|at| holes[at]).collect()
    };
    let digits_of = |pegs: &Values| {
        let mut digits = vec![0; holes.len().div_ceil(4)];
        (0..holes.len())
            .filter(|&at| pegs.get(holes[at]) == 1)
            .for_each(|at| flip(&mut digits, at));
        digits
    };
    let read = |(at, text): (usize, &String)| {
        let digits: Option<Vec<u8>> = text.chars().map(|c| Some(c.to_digit(16)? as u8)).collect();
        (digits.filter(|digits| digits.len() == holes.len().div_ceil(4)))
            .ok_or_else(|| rejection!("position", "position {at} does not fit the board"))
    };
    let states: Vec<Vec<u8>> = positions.iter().enumerate().map(read).collect::<Result<_, _>>()?;
    let listed: HashSet<&Vec<u8>> = states.iter().collect();
    require!(listed.contains(&digits_of(start)), "start-listed", "the start is not a dead end");
    let mut needs = Vec::new();
    if let Target::Position(goal) = target {
        require!(!listed.contains(&digits_of(goal)), "goal-listed", "the goal is a dead end");
        pagodas.iter().try_for_each(|pagoda| pagoda.check_moves(rules))?;
        needs.extend(pagodas.iter().map(|Pagoda { weights }| (weights, total(weights, goal))));
    }
    let is_ruled_out = |pegs: Vec<usize>| match target {
        Target::Row(army) => golden::stops(army, &pegs, rules.puzzle.columns),
        Target::Position(_) => needs.iter().any(|&(weights, need)| {
            pegs.iter().map(|&peg| i128::from(weights.get(peg))).sum::<i128>() < need
        }),
    };
    let lines = rules.jumps.iter().map(|(&[from, to], &over)| [from, over, to].map(index));
    let lines: Vec<[usize; 3]> = lines.collect();
    for (at, state) in states.iter().enumerate() {
        if let Target::Row(army) = target {
            let is_contained = is_contained(rules, army, &pegs_of(state));
            require!(is_contained, "army-contained", "position {at} reaches the row or the edge");
        }
        for line in lines.iter().filter(|line| line.map(|at| has(state, at)) == [true, true, false])
        {
            let mut next = state.clone();
            line.iter().for_each(|&at| flip(&mut next, at));
            require!(
                listed.contains(&next) || is_ruled_out(pegs_of(&next)),
                "dead-ends-closed",
                "in position {at}, {} leads out of the dead ends",
                rules.name([holes[line[0]], holes[line[2]]])
            );
        }
    }
    Ok(())
}
