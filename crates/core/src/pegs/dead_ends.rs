//! Checks a set of positions that holds the start, and that play can leave only for a position
//! which weights rule out.
//!
//! Follow any game from the start. While it stays in the set it is not at the goal, which is not
//! listed. When it leaves, it weighs less than the goal under a pagoda, and no later jump makes that
//! up. So no game reaches the goal.

use std::collections::HashSet;

use super::rules::Rules;
use super::{Army, golden};
use crate::check::{rejection, require};
use crate::weights::{Pagoda, total};
use crate::{Meter, Rejection, Values};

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

/// A position as hexadecimal digits: bit `i % 4` of digit `i / 4` is a peg in the `i`-th hole.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Position(Vec<u8>);

impl Position {
    fn read(text: &str, holes: &[usize]) -> Option<Self> {
        let digits: Option<Vec<u8>> = text.chars().map(|c| Some(c.to_digit(16)? as u8)).collect();
        digits.filter(|digits| digits.len() == holes.len().div_ceil(4)).map(Self)
    }

    fn of(pegs: &Values, holes: &[usize]) -> Self {
        let mut position = Self(vec![0; holes.len().div_ceil(4)]);
        (0..holes.len()).filter(|&at| pegs.get(holes[at]) == 1).for_each(|at| position.flip(at));
        position
    }

    fn has(&self, hole: usize) -> bool {
        self.0[hole / 4] >> (hole % 4) & 1 == 1
    }

    fn flip(&mut self, hole: usize) {
        self.0[hole / 4] ^= 1 << (hole % 4);
    }

    /// The cells with a peg.
    fn pegs(&self, holes: &[usize]) -> Vec<usize> {
        (0..holes.len()).filter(|&at| self.has(at)).map(|at| holes[at]).collect()
    }
}

pub(super) fn check(
    rules: &Rules,
    start: &Values,
    target: Target,
    positions: &[String],
    pagodas: &[Pagoda],
    meter: &Meter,
) -> Result<(), Rejection> {
    let holes: &[usize] = &rules.puzzle.holes().collect::<Vec<_>>();
    meter.hold(&[positions.len(), 48 + holes.len() / 4])?;
    meter.spend(&[positions.len(), 32 + holes.len()])?;
    rules.pay(pagodas.len(), meter)?;
    let is_army = matches!(target, Target::Row(_));
    require!(!is_army || pagodas.is_empty(), "proof-kind", "an army takes no pagodas");
    let weighings = if is_army { rules.puzzle.columns } else { 1 + pagodas.len() };
    let read = |(at, text): (usize, &String)| {
        Position::read(text, holes)
            .ok_or_else(|| rejection!("position", "position {at} does not fit the board"))
    };
    let states: Vec<Position> = positions.iter().enumerate().map(read).collect::<Result<_, _>>()?;
    let listed: HashSet<&Position> = states.iter().collect();
    let is_listed = |pegs| listed.contains(&Position::of(pegs, holes));

    // Every game begins in the set, and cannot be won inside it. An army has many goals, so that is
    // checked for each position below.
    require!(is_listed(start), "start-listed", "the start is not a dead end");
    let mut needs = Vec::new();
    if let Target::Position(goal) = target {
        require!(!is_listed(goal), "goal-listed", "the goal is a dead end");
        pagodas.iter().try_for_each(|pagoda| pagoda.check_moves(rules))?;
        needs.extend(pagodas.iter().map(|Pagoda { weights }| (weights, total(weights, goal))));
    }
    // No jump raises these totals, so a position below the goal's stays below it.
    let is_ruled_out = |pegs: Vec<usize>| match target {
        Target::Row(army) => golden::stops(army, &pegs, rules.puzzle.columns),
        Target::Position(_) => needs.iter().any(|&(weights, need)| {
            pegs.iter().map(|&peg| i128::from(weights.get(peg))).sum::<i128>() < need
        }),
    };

    let index = |cell: usize| holes.partition_point(|&hole| hole < cell);
    let lines = rules.jumps.iter().map(|(&[from, to], &over)| [from, over, to].map(index));
    let lines: Vec<[usize; 3]> = lines.collect();
    for (at, state) in states.iter().enumerate() {
        meter.spend(&[lines.len()])?;
        // An army's board has no edge, so `lines` has all its jumps only while it keeps clear.
        if let Target::Row(army) = target {
            let is_contained = is_contained(rules, army, &state.pegs(holes));
            require!(is_contained, "army-contained", "position {at} reaches the row or the edge");
        }
        // Each legal jump stays in the set, or leaves for a position that is lost by weight.
        for line in lines.iter().filter(|line| line.map(|at| state.has(at)) == [true, true, false])
        {
            let mut next = state.clone();
            line.iter().for_each(|&at| next.flip(at));
            if listed.contains(&next) {
                continue;
            }
            meter.spend(&[weighings, holes.len()])?;
            require!(
                is_ruled_out(next.pegs(holes)),
                "dead-ends-closed",
                "in position {at}, {} leads out of the dead ends",
                rules.name([holes[line[0]], holes[line[2]]])
            );
        }
    }
    Ok(())
}
