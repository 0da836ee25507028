//! Pegs: counts, the fewest moves and failed searches, from the list of all positions.

mod levels;

use gridproof_core::grid::cell_name;
use gridproof_core::pegs::{Answer, Pair, Play, Proof, Puzzle, Tally};
use gridproof_core::{Meter, Rejection, Values, claims, require};
use rustc_hash::FxHashSet;

use crate::subgroup::Subgroup;
use crate::{Open, agree, check_floor, check_search, floor};
use levels::{Board, Game};

pub(crate) fn confirm(answer: &Answer, open: &mut Open) -> Result<(), Rejection> {
    open.attempt(&[claims::GAME_ID], |_| {
        agree("game_id", answer.game_id.as_deref(), &game_id(&answer.puzzle))
    })?;
    open.attempt(&[claims::WHOLE_TABLE], |meter| {
        check_table(&answer.puzzle, answer.pairs.as_deref().unwrap_or_default(), meter)
    })?;
    // An army's board has no end.
    if answer.puzzle.army.is_some() {
        return Ok(());
    }
    let remaining =
        || Ok::<_, Rejection>(answer.play.resume(Play::new(&answer.puzzle)?)?.remaining());
    open.attempt(&[claims::SEARCH], |meter| check_searches(answer, &remaining()?, meter))?;
    open.attempt(&[claims::FEWEST, claims::BOUND, claims::COUNT, claims::POSITIONS], |meter| {
        let (puzzle, wide) = (remaining()?, |number: usize| number as u64);
        let board = Board::new(&puzzle);
        let (onward, levels) = game_of(&board, &puzzle)?.solve(meter)?;
        let (onward, length) = (
            onward.unwrap_or_default(),
            answer.jumps.as_ref().map(|jumps| jumps.chunk_by(|a, b| a[1] == b[0]).count()),
        );
        check_floor(
            floor(answer.optimal, length.map(wide), answer.lower_bound.map(wide)),
            onward.moves,
        )?;
        agree("count", answer.count.clone(), onward.ways.to_string())?;
        let sum = |part: fn(&Tally) -> u64| levels.iter().map(part).sum();
        let all = Tally {
            reachable: sum(|level| level.reachable),
            winning: sum(|level| level.winning),
            reachable_up_to_symmetry: sum(|level| level.reachable_up_to_symmetry),
            winning_up_to_symmetry: sum(|level| level.winning_up_to_symmetry),
        };
        agree("positions", answer.positions, all)?;
        agree(
            "levels",
            Some(&answer.levels).filter(|own| !own.is_empty() || answer.positions.is_some()),
            &levels,
        )
    })
}

fn game_of<'a>(board: &'a Board, puzzle: &Puzzle) -> Result<Game<'a>, Rejection> {
    let pegs = |values: &Values| board.pegs(|cell| values.get(cell) == 1);
    let goals = match &puzzle.goal {
        Some(goal) => vec![pegs(goal)?],
        None => board.finishes(|cell| puzzle.finish.is_none_or(|finish| finish == cell))?,
    };
    Ok(Game::new(board, pegs(&puzzle.start)?, goals))
}

fn check_searches(answer: &Answer, puzzle: &Puzzle, meter: &Meter) -> Result<(), Rejection> {
    let board = Board::new(puzzle);
    for pair in answer.pairs.iter().flatten().filter(|pair| pair.proof == Some(Proof::Search)) {
        let (start, goals) =
            (board.pegs(|cell| cell != pair.vacancy)?, board.finishes(|cell| cell == pair.finish)?);
        check_search(Game::new(&board, start, goals).can_be_won(meter)?)?;
    }
    let game = match &answer.proof {
        Some(Proof::Cases { cases }) => {
            let is_searched = |cell| {
                cases.iter().any(|case| case.proof == Proof::Search && case.cells.contains(&cell))
            };
            Game::new(&board, game_of(&board, puzzle)?.start, board.finishes(is_searched)?)
        }
        Some(_) => game_of(&board, puzzle)?,
        None => return Ok(()),
    };
    check_search(game.can_be_won(meter)?)
}

/// Start and finish are of one class when they differ, modulo 2, by a sum of jumps.
fn check_table(puzzle: &Puzzle, pairs: &[Pair], meter: &Meter) -> Result<(), Rejection> {
    let board = &Board::new(puzzle);
    let name = |hole: usize| cell_name(board.cells[hole], puzzle.columns);
    let holes = board.cells.len();
    let mut sums = Subgroup::new(holes, 2);
    for jump in &board.jumps {
        sums.include((0..holes).map(|hole| jump.contains(&hole).into()).collect(), meter)?;
    }
    let class = |hole: usize, is_vacancy: bool| {
        let mut word: Vec<u16> =
            (0..holes).map(|other| ((other == hole) != is_vacancy).into()).collect();
        sums.reduce(&mut word, holes);
        word
    };
    let finishes: Vec<Vec<u16>> = (0..holes).map(|hole| class(hole, false)).collect();
    let listed: FxHashSet<[usize; 2]> =
        pairs.iter().map(|pair| [pair.vacancy, pair.finish]).collect();
    for (vacancy, start) in (0..holes).map(|hole| (hole, class(hole, true))) {
        for finish in (0..holes).filter(|&finish| finishes[finish] == start) {
            let is_listed = board.symmetries.iter().any(|symmetry| {
                listed.contains(&[vacancy, finish].map(|hole| board.cells[symmetry[hole]]))
            });
            require!(
                is_listed,
                "table",
                "the table lacks the vacancy {} with the finish {}",
                name(vacancy),
                name(finish)
            );
        }
    }
    Ok(())
}

/// Simon Tatham's Pegs wants at least four rows and columns.
fn game_id(puzzle: &Puzzle) -> String {
    let (rows, columns) = (puzzle.rows.max(4), puzzle.columns.max(4));
    let mut letters = vec!['O'; rows * columns];
    for hole in puzzle.holes() {
        letters[hole / puzzle.columns * columns + hole % puzzle.columns] =
            if puzzle.start.get(hole) == 1 { 'P' } else { 'H' };
    }
    format!("{columns}x{rows}:{}", String::from_iter(letters))
}
