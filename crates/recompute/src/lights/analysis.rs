//! The figures of an analysis. Those about all boards weigh every set of presses, or every board.

use std::collections::BTreeMap;

use gridproof_core::lights::{Answer, Game, Goal};
use gridproof_core::{Meter, Rejection, Values, claims, require};
use num_bigint::BigUint;

use super::{Elimination, Eliminations, effect, plain, steps, unit};
use crate::subgroup::{self, Basis, Subgroup, add, each_sum};
use crate::{Open, agree};

/// A list this long may be only the first of its kind.
const LONGEST_LIST: usize = 64;

/// A product as the exponent of each prime.
fn exponents(factors: impl IntoIterator<Item = u32>) -> BTreeMap<u32, u64> {
    let mut exponents = BTreeMap::new();
    for mut rest in factors {
        while let Some(prime) = (2..=rest).find(|&prime| rest.is_multiple_of(prime)) {
            *exponents.entry(prime).or_default() += 1;
            rest /= prime;
        }
    }
    exponents
}

fn count(basis: &Basis) -> BTreeMap<u32, u64> {
    exponents(basis.iter().map(|&(order, _)| order))
}

pub(super) fn confirm(
    answer: &Answer,
    known: &mut Eliminations,
    open: &mut Open,
) -> Result<(), Rejection> {
    let (game, is_any_colour) = (&answer.puzzle.game, answer.puzzle.goal == Goal::Same);
    let lights = || (0..game.cells()).map(|cell| !game.is_missing(cell)).collect::<Vec<bool>>();
    open.attempt(&[claims::BOARDS], |meter| {
        agree(
            "quiet_patterns",
            answer.quiet_patterns.clone(),
            count(&known.of(game, false, meter)?.quiet),
        )?;
        agree(
            "solvable_boards",
            answer.solvable_boards.clone(),
            count(&known.of(game, is_any_colour, meter)?.changes),
        )
    })?;
    open.attempt(&[claims::GENERATORS], |meter| {
        check_generators(
            game,
            &answer.quiet_basis,
            count(&known.of(game, false, meter)?.quiet),
            meter,
        )?;
        let leads = &known.of(game, is_any_colour, meter)?.rows.leads;
        let classes = lights()
            .into_iter()
            .zip(leads)
            .filter(|(is_light, _)| *is_light)
            .map(|(_, &lead)| lead);
        check_generators(game, &answer.parity_checks, exponents(classes), meter)
    })?;
    open.attempt(&[claims::EASY], |meter| check_easiness(answer, meter))?;
    open.attempt(&[claims::WORST_CASE], |meter| {
        check_worst_case(answer, &*known.of(game, is_any_colour, meter)?, meter)
    })?;
    open.attempt(&[claims::DISTANCE], |meter| {
        check_code(answer, &*known.of(game, is_any_colour, meter)?, meter)
    })?;
    open.attempt(&[claims::RADIUS], |meter| {
        let own = known.of(game, is_any_colour, meter)?;
        let by_cost =
            own.by_cost(&own.changes, &own.rows.leads, &lights(), |light| light.min(1), meter)?;
        agree("covering_radius", answer.covering_radius, by_cost.len() as u64 - 1)
    })
}

/// Each of the patterns is known to be one, so they generate all if they generate as many.
fn check_generators(
    game: &Game,
    listed: &Option<Vec<Values>>,
    all: BTreeMap<u32, u64>,
    meter: &Meter,
) -> Result<(), Rejection> {
    let Some(listed) = listed else { return Ok(()) };
    let length = listed.first().map_or(0, Values::len);
    let mut sums = Subgroup::new(length, game.states);
    listed
        .iter()
        .try_for_each(|pattern| sums.include(pattern.residues(game.states).into(), meter))?;
    let are_all = count(&sums.basis(0..length)) == all;
    require!(
        are_all || listed.len() == LONGEST_LIST,
        "recomputed",
        "the listed patterns do not generate all others"
    );
    if are_all { Ok(()) } else { Err(Meter::spent()) }
}

/// Pressing the lit lights is linear, so the boards of single presses decide.
fn check_easiness(answer: &Answer, meter: &Meter) -> Result<(), Rejection> {
    let game = &answer.puzzle.game;
    meter.expect(game.cells() as f64 * game.buttons() as f64)?;
    let (mut is_easy, mut is_doubly_easy) = (true, true);
    for button in (0..game.buttons()).filter(|&button| game.is_button(button)) {
        let board = effect(game, button, meter)?;
        let once = game.apply(&board, &board)?;
        is_easy &= once.sum() == 0;
        is_doubly_easy &= game.apply(&once, &once)?.sum() == 0;
        if !is_doubly_easy {
            break;
        }
    }
    agree("easy", answer.easy, is_easy)?;
    agree("doubly_easy", answer.doubly_easy, is_doubly_easy)
}

impl Elimination {
    /// How many classes of words, modulo a basis with these leads, have each least cost.
    fn by_cost(
        &self,
        basis: &Basis,
        leads: &[u32],
        is_used: &[bool],
        cost: impl Fn(u16) -> u16 + Copy,
        meter: &Meter,
    ) -> Result<Vec<BigUint>, Rejection> {
        let (states, length) = (self.game.states, is_used.len());
        // A place that no row touches costs the same in every word of a class.
        let (bound, free): (Vec<usize>, Vec<usize>) = (0..length)
            .filter(|&place| is_used[place])
            .partition(|&place| basis.iter().any(|(_, row)| row[place] != 0));
        meter.expect(f64::from(states).powf(bound.len() as f64) * steps(length) as f64)?;
        let classes: Basis = bound
            .iter()
            .filter(|&&place| leads[place] > 1)
            .map(|&place| (leads[place], unit(length, place)))
            .collect();
        let mut counts: Vec<u64> = Vec::new();
        each_sum(&classes, &mut vec![0; length], states, &mut |word| {
            let least = self.least(word, basis, cost, meter)?.0 as usize;
            counts.resize(counts.len().max(least + 1), 0);
            counts[least] += 1;
            Ok(())
        })?;
        let mut counts: Vec<BigUint> = counts.into_iter().map(BigUint::from).collect();
        for _ in free {
            meter.spend(&[counts.len(), states as usize, 16])?;
            let mut longer =
                vec![BigUint::ZERO; counts.len() + usize::from(cost((states - 1) as u16))];
            for state in 0..states {
                longer[cost(state as u16).into()..]
                    .iter_mut()
                    .zip(&counts)
                    .for_each(|(sum, count)| *sum += count);
            }
            counts = longer;
        }
        Ok(counts)
    }
}

fn check_worst_case(answer: &Answer, own: &Elimination, meter: &Meter) -> Result<(), Rejection> {
    let (game, cells) = (&own.game, own.game.cells());
    if let Some(board) = &answer.worst_board {
        let mut word = match &answer.puzzle.goal {
            Goal::Board(picture) => picture.residues(game.states).into_owned(),
            goal => plain(game, (*goal == Goal::On).into()),
        };
        add(&mut word, &board.residues(game.states), game.states - 1, game.states);
        // Taking rows from the change that is wanted leaves minus the presses that make it.
        word.resize(cells + game.buttons(), 0);
        own.rows.reduce(&mut word, cells);
        require!(
            word[..cells].iter().all(|&light| light == 0),
            "recomputed",
            "`worst_board` cannot be solved"
        );
        let mut presses = vec![0; game.buttons()];
        add(&mut presses, &word[cells..], game.states - 1, game.states);
        let (needed, least) = (
            own.fewest(&mut presses, meter)?.0,
            answer.bounds.get("worst_case").map(|bounds| bounds.0),
        );
        require!(
            answer.worst_case.or(least) <= Some(needed),
            "recomputed",
            "`worst_board` needs only {needed} presses"
        );
    }
    if answer.worst_case.is_none() && answer.by_length.is_none() {
        return Ok(());
    }
    let buttons: Vec<bool> = (0..game.buttons()).map(|place| game.is_button(place)).collect();
    let by_length =
        own.by_cost(&own.quiet, &own.rows.leads[cells..], &buttons, |times| times, meter)?;
    agree("worst_case", answer.worst_case, by_length.len() as u64 - 1)?;
    // The same presses solve one board for each colour that it may end in.
    let colours = if own.is_any_colour { game.states } else { 1 };
    agree(
        "by_length",
        answer.by_length.clone(),
        by_length.iter().map(|count| (count * colours).to_string()).collect(),
    )
}

fn check_code(answer: &Answer, own: &Elimination, meter: &Meter) -> Result<(), Rejection> {
    let (game, cells) = (&own.game, own.game.cells());
    let length = (cells - game.missing.len()) as u64;
    let is_one_light =
        |(_, row): &(u32, Vec<u16>)| row.iter().filter(|&&light| light != 0).count() == 1;
    let mut distance = length + 1;
    if own.changes.iter().any(is_one_light) {
        distance = 1;
    } else {
        meter.expect(subgroup::size(&own.changes) * steps(cells) as f64)?;
        each_sum(&own.changes, &mut vec![0; cells], game.states, &mut |word| {
            let lit = word.iter().filter(|&&light| light != 0).count() as u64;
            distance = if lit > 0 { distance.min(lit) } else { distance };
            meter.spend(&[steps(cells)])
        })?;
    }
    agree("min_distance", answer.min_distance, distance)?;
    let Some(code) = &answer.code else { return Ok(()) };
    let dimension: f64 =
        own.changes.iter().map(|&(order, _)| f64::from(order).log(game.states.into())).sum();
    let is_exact = code.detects == distance - 1
        || code.detects < distance && answer.bounds.contains_key("min_distance");
    let agrees = code.length == length
        && (code.dimension - dimension).abs() < 1e-4
        && is_exact
        && code.corrects == code.detects / 2;
    require!(
        agrees,
        "recomputed",
        "`code` should have length {length}, dimension {dimension:.4} and distance {distance}"
    );
    Ok(())
}
