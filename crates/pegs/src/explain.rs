//! A proof as pictures and a few sentences that a class can follow.

use gridproof_base::words::{listed, plural};
use gridproof_core::Values;
use gridproof_draw::{Cell, Figure, Page, Tone};

use super::page::{board, names};
use super::{Answer, Army, Case, Parity, Proof, Puzzle};

/// The most sets of weights that are drawn.
const MOST_FIGURES: usize = 8;

fn weights_figure(caption: impl Into<String>, puzzle: &Puzzle, weights: &Values) -> Figure {
    let mut figure = Figure::weights(caption, puzzle.rows, puzzle.columns, weights, |cell| {
        puzzle.contains(cell)
    });
    figure.triangular = puzzle.lattice.is_staggered();
    figure
}

/// The weights of a proof on the board, if it has one set of them.
pub(super) fn figure(caption: impl Into<String>, puzzle: &Puzzle, proof: &Proof) -> Option<Figure> {
    match (proof, puzzle.army) {
        (Proof::Colouring(colouring), _) => {
            Some(weights_figure(caption, puzzle, &colouring.weights))
        }
        (Proof::Pagoda(pagoda), _) => Some(weights_figure(caption, puzzle, &pagoda.weights)),
        (Proof::Golden, Some(army)) => {
            let (target, _) = heaviest(puzzle, army);
            Some(board("Steps to the target", puzzle, |cell| {
                match steps(puzzle, army, cell, target) {
                    0 => Cell::label(0, Tone::Accent),
                    steps => Cell::label(
                        steps,
                        if puzzle.start.get(cell) == 1 { Tone::Colour(0) } else { Tone::Plain },
                    ),
                }
            }))
        }
        _ => None,
    }
}

fn steps(puzzle: &Puzzle, army: Army, cell: usize, target: usize) -> u128 {
    let down = (cell / puzzle.columns) as u128 + army.row as u128;
    down.abs_diff(army.line as u128) + (cell % puzzle.columns).abs_diff(target) as u128
}

/// The column of the target for which an army weighs most, and about how much.
fn heaviest(puzzle: &Puzzle, army: Army) -> (usize, f64) {
    let (s, army) = ((5f64.sqrt() - 1.0) / 2.0, Army { row: army.row.min(8), ..army });
    let weight = |target| {
        let pegs = puzzle.holes().filter(|&cell| puzzle.start.get(cell) == 1);
        (target, pegs.map(|cell| s.powi(steps(puzzle, army, cell, target) as i32)).sum::<f64>())
    };
    (0..puzzle.columns).map(weight).max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
}

fn total(weights: &Values, pegs: &Values) -> i128 {
    weights.iter().zip(pegs.iter()).map(|(weight, peg)| i128::from(weight * peg)).sum()
}

fn is_marks(weights: &Values, modulus: u64) -> bool {
    modulus == 2 && weights.first_outside(2).is_none()
}

fn parity(number: i128) -> &'static str {
    if number % 2 == 0 { "even" } else { "odd" }
}

fn golden(puzzle: &Puzzle, army: Army) -> String {
    let why = match army.row {
        5 => "The whole half-plane behind the line weighs exactly 1, so every finite army weighs less.".into(),
        6.. => "The whole half-plane behind the line weighs less than 1, and so does every army.".into(),
        _ => format!(
            "Wherever the target is in its row, this army weighs less: about {:.4} at most.",
            (heaviest(puzzle, army).1 * 1e4).floor().min(9999.0) / 1e4
        ),
    };
    format!(
        "Let s = 0.618..., one over the golden ratio, so that s^2 + s = 1. Give a cell that is d \
         steps from the target the weight s^d. A jump towards the target keeps the pegs' total, and \
         any other lowers it. A peg on the target weighs 1. {why}"
    )
}

/// Why the puzzle's one goal is out of reach.
fn against_goal(puzzle: &Puzzle, proof: &Proof) -> String {
    let totals = |weights: &Values| {
        let at_finish = || puzzle.finish.map_or(0, |finish| weights.get(finish).into());
        (
            total(weights, &puzzle.start),
            puzzle.goal.as_ref().map_or_else(at_finish, |goal| total(weights, goal)),
        )
    };
    match (proof, puzzle.army) {
        (Proof::Colouring(colouring), _) if is_marks(&colouring.weights, colouring.modulus) => {
            let (start, goal) = totals(&colouring.weights);
            format!(
                "The start and the goal are in different classes. Every jump changes an even number \
                 of the marked holes. The start has {} on them, so there will always be an {} \
                 number. The goal has {goal}.",
                plural(start, "peg"),
                parity(start)
            )
        }
        (Proof::Colouring(colouring), _) => {
            let ((start, goal), modulus) =
                (totals(&colouring.weights), i128::from(colouring.modulus));
            format!(
                "No jump changes the total weight of the pegs mod {modulus}. The start weighs {}, and the goal {}.",
                start.rem_euclid(modulus),
                goal.rem_euclid(modulus)
            )
        }
        (Proof::Pagoda(pagoda), _) => {
            let (start, goal) = totals(&pagoda.weights);
            format!(
                "These weights are a pagoda: no hole outweighs the two from which a peg can jump \
                 into it, so no jump raises the total weight of the pegs. The start weighs {start}, \
                 and the goal weighs {goal}."
            )
        }
        (Proof::Golden, Some(army)) => golden(puzzle, army),
        (Proof::DeadEnds { positions, .. }, _) => format!(
            "Every way to play runs into a dead end. The proof lists {}.",
            plural(positions.len(), "position")
        ),
        _ => "An exhaustive search found no way. Add --full-proof for its dead ends, which \
              `gridproof verify` checks."
            .into(),
    }
}

/// Why the last peg can end in none of a case's holes. The proof is weights.
fn against_holes(puzzle: &Puzzle, Case { cells, proof }: &Case, letter: char) -> Option<String> {
    let rule = match proof {
        Proof::Colouring(colouring) if is_marks(&colouring.weights, colouring.modulus) => {
            let start = total(&colouring.weights, &puzzle.start);
            let hole = if start % 2 == 0 { "an unmarked" } else { "a marked" };
            format!("{letter} starts with {start}, so the last peg is in {hole} hole")
        }
        Proof::Colouring(colouring) => {
            let (start, modulus) =
                (total(&colouring.weights, &puzzle.start), i128::from(colouring.modulus));
            format!(
                "No jump changes the total of {letter} mod {modulus}, so the last peg weighs {}",
                start.rem_euclid(modulus)
            )
        }
        Proof::Pagoda(pagoda) => format!(
            "No jump raises the total of the pagoda {letter}, so the last peg weighs {} at most",
            total(&pagoda.weights, &puzzle.start)
        ),
        _ => return None,
    };
    Some(format!("{rule}. That rules out {}.", names(puzzle, cells)))
}

pub(super) fn push(page: &mut Page, answer: &Answer, proof: &Proof) {
    let puzzle = &answer.puzzle;
    let Proof::Cases { cases } = proof else { return page.paragraph(against_goal(puzzle, proof)) };
    let is_weighed = |case: &&Case| matches!(case.proof, Proof::Colouring(_) | Proof::Pagoda(_));
    let is_class = |case: &&Case| matches!(&case.proof, Proof::Colouring(c) if is_marks(&c.weights, c.modulus));
    // An analysis has already drawn the class.
    let is_drawn = |case: &&Case| answer.class.is_none() || !is_class(case);
    let cases = || cases.iter().filter(|case| !case.cells.is_empty());
    let cells_of = |cases: &mut dyn Iterator<Item = &Case>| {
        let mut cells: Vec<usize> = cases.flat_map(|case| &case.cells).copied().collect();
        cells.sort_unstable();
        (!cells.is_empty()).then(|| names(puzzle, &cells))
    };
    if let Some(holes) = cells_of(&mut cases().filter(|case| !is_drawn(case))) {
        page.paragraph(format!("The class rules out {holes} for the last peg."));
    }
    let weighed = || cases().filter(is_weighed).filter(is_drawn);
    let shown = || weighed().take(MOST_FIGURES).zip('A'..);
    if shown().next().is_some() {
        page.figures(shown().filter_map(|(case, letter)| figure(letter, puzzle, &case.proof)));
    }
    if shown().any(|(case, _)| is_class(&case)) {
        page.paragraph(
            "Every jump changes an even number of the holes marked x. So the number of pegs on them \
             stays even or stays odd, which is the position's class.",
        );
    }
    shown()
        .filter_map(|(case, letter)| against_holes(puzzle, case, letter))
        .for_each(|text| page.paragraph(text));
    if let Some(holes) = cells_of(&mut weighed().skip(MOST_FIGURES)) {
        page.paragraph(format!("More weights, which --json lists, rule out {holes}."));
    }
    if let Some(holes) = cells_of(&mut cases().filter(|case| !is_weighed(case))) {
        page.paragraph(format!("An exhaustive search rules out {holes}."));
    }
    if answer.last_holes.is_none() {
        page.paragraph("No hole is left for the last peg.");
    }
}

pub(super) fn push_class(page: &mut Page, puzzle: &Puzzle, class: &[Parity]) {
    if class.is_empty() {
        return page.paragraph("On this board all positions are in one class.");
    }
    let drawn = |parities: &Parity| {
        weights_figure(
            format!("Always {}", parity(parities.total.into())),
            puzzle,
            &parities.weights,
        )
    };
    page.figures(class.iter().take(MOST_FIGURES).map(drawn));
    page.paragraph(format!(
        "Every jump changes an even number of the marked holes in each pattern, so the number of \
         pegs on them stays even or stays odd. The position's class, one of {}, is {}.",
        if class.len() < 20 {
            (1 << class.len()).to_string()
        } else {
            format!("2^{}", class.len())
        },
        listed(
            class
                .iter()
                .take(MOST_FIGURES)
                .map(|each| parity(each.total.into()))
                .chain((class.len() > MOST_FIGURES).then_some("so on"))
        )
    ));
}
