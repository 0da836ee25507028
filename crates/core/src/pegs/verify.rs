//! Checks an answer about pegs.

use std::collections::HashSet;

use super::dead_ends::{self, Target};
use super::rules::Rules;
use super::{Answer, Army, Case, Jump, Pair, Parity, Proof, golden};
use crate::check::{rejection, require};
use crate::weights::{Colouring, total};
use crate::{Checked, Meter, Rejection, Values, Verdict, claims};

pub(super) fn verify(answer: &Answer, meter: &Meter) -> Result<Checked, Rejection> {
    let puzzle = &answer.puzzle;
    puzzle.validate()?;
    let rules = Rules::new(puzzle);
    let goal = puzzle.goal.clone().or(puzzle.finish.map(|at| rules.position(|hole| hole == at)));
    let target = goal.as_ref().map(Target::Position).or(puzzle.army.map(Target::Row));
    check_figures(&rules, answer)?;
    let checked = match (&answer.last_holes, &answer.pairs, target) {
        (None, None, _) => check_claim(
            &rules,
            &puzzle.start,
            target,
            answer.verdict,
            &answer.jumps,
            &answer.proof,
            meter,
        )?,
        (Some(last_holes), None, None) => check_analysis(&rules, answer, last_holes, meter)?,
        (None, Some(pairs), None) => check_pairs(&rules, answer, pairs, meter)?,
        _ => return Err(rejection!("evidence", "an analysis has one form, and no goal")),
    };
    for parity in answer.class.iter().flatten() {
        rules.pay(1, meter)?;
        check_parity(&rules, parity)?;
    }
    let is_solved = answer.verdict == Verdict::Solved;
    Ok(checked
        .and_if(answer.length.is_some(), "the number of moves (`length`)")
        .and_if(answer.count.is_some() && !is_solved, "the count is 0 (`count`)")
        .and_if(
            answer.fewest_pegs.is_some(),
            "the best jumps leave so many pegs (`best_jumps`, `fewest_pegs`)",
        )
        .and_if(answer.class.is_some(), "no jump changes a parity of the class")
        .but_not(answer.class.is_some(), "that the parities generate all others (`class`)")
        .with_bound(answer.optimal, answer.lower_bound.map(|bound| bound as u64))
        .but_not(answer.count.is_some() && is_solved, claims::COUNT)
        .but_not(answer.positions.is_some() || !answer.levels.is_empty(), claims::POSITIONS)
        .but_not(answer.smallest == Some(true), "that no smaller army will do (`smallest`)")
        .but_not(answer.game_id.is_some(), claims::GAME_ID))
}

/// Checks that the numbers in an answer agree with the rest of it.
fn check_figures(rules: &Rules, answer: &Answer) -> Result<(), Rejection> {
    let moves = answer.jumps.as_ref().map(|jumps| jumps.chunk_by(|a, b| a[1] == b[0]).count());
    require!(
        answer.length.is_none_or(|length| Some(length) == moves),
        "length",
        "the length is not the number of moves"
    );
    let is_tight = answer.lower_bound.is_none_or(|bound| Some(bound) == moves);
    require!(
        answer.lower_bound <= moves
            && (answer.optimal != Some(true) || (moves.is_some() && is_tight)),
        "lower-bound",
        "the lower bound does not agree with the solution"
    );
    let agrees = answer.count.as_ref().is_none_or(|count| match answer.verdict {
        Verdict::Solved => {
            count.starts_with(|c| c != '0') && count.bytes().all(|b| b.is_ascii_digit())
        }
        Verdict::Impossible => count == "0",
        Verdict::Unknown => false,
    });
    require!(agrees, "count", "the count is not a decimal number that agrees with the verdict");
    let left = rules.play(&rules.puzzle.start, &answer.best_jumps)?.sum();
    let agrees = answer.fewest_pegs.is_none_or(|pegs| pegs as i128 == left);
    require!(agrees, "fewest-pegs", "the best jumps leave {left} pegs");
    Ok(())
}

/// Checks a verdict about reaching a target, where `None` is one peg anywhere.
fn check_claim(
    rules: &Rules,
    start: &Values,
    target: Option<Target>,
    verdict: Verdict,
    jumps: &Option<Vec<Jump>>,
    proof: &Option<Proof>,
    meter: &Meter,
) -> Result<Checked, Rejection> {
    rules.pay(1, meter)?;
    match (verdict, jumps, proof, target) {
        (Verdict::Solved, Some(jumps), None, _) => {
            check_solution(rules, start, target, jumps)?;
            Ok(Checked::proved("each jump is legal, and they reach the goal (`jumps`)"))
        }
        (Verdict::Impossible, None, Some(proof), Some(target)) => {
            check_proof(rules, start, target, proof, meter)
        }
        (Verdict::Impossible, None, Some(Proof::Cases { cases }), None) => {
            check_cases(rules, cases, &[], meter)
        }
        (Verdict::Impossible, None, Some(Proof::Search), None) => {
            Ok(Checked::unproved(claims::SEARCH))
        }
        (Verdict::Unknown, None, None, _) => Ok(Checked::unproved(claims::UNKNOWN)),
        _ => Err(rejection!(
            "evidence",
            "solved takes jumps, and impossible a proof, by cases if there is no one goal"
        )),
    }
}

fn check_solution(
    rules: &Rules,
    start: &Values,
    target: Option<Target>,
    jumps: &[Jump],
) -> Result<(), Rejection> {
    let end = rules.play(start, jumps)?;
    let is_reached = match target {
        None => end.sum() == 1,
        Some(Target::Position(goal)) => end == *goal,
        Some(Target::Row(Army { line, row })) => end
            .iter()
            .take((line + 1).saturating_sub(row) * rules.puzzle.columns)
            .any(|peg| peg == 1),
    };
    require!(is_reached, "goal-reached", "the jumps do not end at the goal");
    Ok(())
}

fn check_proof(
    rules: &Rules,
    start: &Values,
    target: Target,
    proof: &Proof,
    meter: &Meter,
) -> Result<Checked, Rejection> {
    rules.pay(1, meter)?;
    Ok(match (proof, target) {
        (Proof::Colouring(colouring), Target::Position(goal)) => {
            colouring.check(rules, start, goal)?;
            Checked::proved(
                "no jump changes the colouring's total, and the goal's differs (`proof`)",
            )
        }
        (Proof::Pagoda(pagoda), Target::Position(goal)) => {
            pagoda.check(rules, start, goal)?;
            Checked::proved("no jump raises the pagoda's total, and the goal's is higher (`proof`)")
        }
        (Proof::DeadEnds { positions, pagodas }, _) => {
            dead_ends::check(rules, start, target, positions, pagodas, meter)?;
            Checked::proved(
                "the start is a dead end, and no jump leads from one towards the goal (`proof`)",
            )
        }
        (Proof::Golden, Target::Row(army)) if golden::stops_every_army(army) => Checked::proved(
            "the whole half-plane weighs no more than one peg in that row (`proof`)",
        ),
        (Proof::Golden, Target::Row(army)) => {
            let pegs: Vec<usize> = (0..start.len()).filter(|&cell| start.get(cell) == 1).collect();
            let is_light = golden::stops(army, &pegs, rules.puzzle.columns);
            require!(is_light, "golden", "the army weighs as much as a peg in that row");
            Checked::proved("the army weighs less than one peg anywhere in that row (`proof`)")
        }
        (Proof::Search, _) => Checked::unproved(claims::SEARCH),
        _ => return Err(rejection!("proof-kind", "this kind of proof does not suit the goal")),
    })
}

/// Checks that the last peg can end in no hole but the `others`.
fn check_cases(
    rules: &Rules,
    cases: &[Case],
    others: &[usize],
    meter: &Meter,
) -> Result<Checked, Rejection> {
    let mut seen = HashSet::new();
    let mut named = others.iter().chain(cases.iter().flat_map(|case| &case.cells));
    require!(
        named.all(|&cell| rules.puzzle.contains(cell) && seen.insert(cell))
            && seen.len() == rules.puzzle.holes().count(),
        "cases-cover",
        "each hole must be accounted for, and only once"
    );
    require!(
        cases.iter().all(|case| !case.cells.is_empty()),
        "cases-cover",
        "a case is about no hole"
    );
    let mut is_proved = true;
    for Case { cells, proof } in cases {
        for &cell in cells {
            let goal = rules.position(|hole| hole == cell);
            is_proved &=
                check_proof(rules, &rules.puzzle.start, Target::Position(&goal), proof, meter)?
                    .proved;
        }
    }
    Ok(Checked::proved("the weights or dead ends that rule out each last hole (`proof`)")
        .given(!is_proved, claims::SEARCH))
}

fn check_analysis(
    rules: &Rules,
    answer: &Answer,
    last_holes: &[usize],
    meter: &Meter,
) -> Result<Checked, Rejection> {
    let verdict = match (answer.undecided.is_empty(), last_holes.is_empty()) {
        (false, _) => Verdict::Unknown,
        (_, true) => Verdict::Impossible,
        (_, false) => Verdict::Solved,
    };
    let (Some(Proof::Cases { cases }), None) = (&answer.proof, &answer.jumps) else {
        return Err(rejection!("evidence", "an analysis takes a proof by cases, and no jumps"));
    };
    require!(
        answer.verdict == verdict && answer.solutions.len() == last_holes.len(),
        "evidence",
        "the verdict, the last holes and their solutions do not agree"
    );
    let checked = check_cases(rules, cases, &[last_holes, &answer.undecided].concat(), meter)?;
    for (&last, jumps) in last_holes.iter().zip(&answer.solutions) {
        let goal = rules.position(|hole| hole == last);
        check_solution(rules, &rules.puzzle.start, Some(Target::Position(&goal)), jumps)?;
    }
    Ok(checked
        .and("a solution for each last hole (`last_holes`, `solutions`)")
        .given(verdict == Verdict::Unknown, "the undecided holes (`undecided`)"))
}

fn check_pairs(
    rules: &Rules,
    answer: &Answer,
    pairs: &[Pair],
    meter: &Meter,
) -> Result<Checked, Rejection> {
    let is_bare = rules.puzzle.start == rules.position(|_| true);
    require!(is_bare, "table", "a table is of a bare board, with a peg in every hole");
    let is_open = pairs.iter().any(|pair| pair.verdict == Verdict::Unknown);
    let verdict = if is_open { Verdict::Unknown } else { Verdict::Solved };
    require!(
        answer.verdict == verdict && answer.jumps.is_none() && answer.proof.is_none(),
        "evidence",
        "a table is solved if each of its pairs is settled, and has no other evidence"
    );
    let mut seen = HashSet::new();
    for Pair { vacancy, finish, verdict, jumps, proof } in pairs {
        let is_new = seen.insert([vacancy, finish]);
        let are_holes = rules.puzzle.contains(*vacancy) && rules.puzzle.contains(*finish);
        require!(is_new && are_holes, "pair", "a pair is repeated, or is not two holes");
        let start = rules.position(|hole| hole != *vacancy);
        let goal = rules.position(|hole| hole == *finish);
        check_claim(rules, &start, Some(Target::Position(&goal)), *verdict, jumps, proof, meter)?;
    }
    Ok(Checked::proved("the jumps, weights or dead ends of each pair (`pairs`)")
        .given(pairs.iter().any(|pair| pair.proof == Some(Proof::Search)), claims::SEARCH)
        .given(is_open, "the undecided pairs")
        .but_not(true, claims::WHOLE_TABLE))
}

fn check_parity(
    rules: &Rules,
    Parity { weights, total: claimed }: &Parity,
) -> Result<(), Rejection> {
    Colouring { modulus: 2, weights: weights.clone() }.check_moves(rules)?;
    let found = total(weights, &rules.puzzle.start).rem_euclid(2);
    require!(
        found == i128::from(*claimed),
        "class",
        "a parity of the start is {found}, not {claimed}"
    );
    Ok(())
}
