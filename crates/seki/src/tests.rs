use std::collections::HashMap;

use gridproof_base::Budget;
use gridproof_draw::Style;
use proptest::prelude::*;

use super::search::Oracles;
use super::{
    Choice, Matrix, Move, Options, Player, Position, Puzzle, Value, Variant, solve, structure,
};

/// Search with no cut-offs and no symmetry, straight from the rules.
pub(super) struct Plain<'a> {
    puzzle: &'a Puzzle,
    known: HashMap<(Position, Player, bool), Value>,
}

impl<'a> Plain<'a> {
    pub(super) fn new(puzzle: &'a Puzzle) -> Self {
        Self { puzzle, known: HashMap::new() }
    }

    /// The value of a move, which may follow a pass.
    pub(super) fn value(
        &mut self,
        position: &[u16],
        player: Player,
        play: Move,
        passed: bool,
    ) -> Value {
        let next = self.puzzle.after(position, player, play);
        match self.puzzle.result(&next, player) {
            Some(value) => value,
            None if passed && play == Move::Pass => Value::Draw,
            None => self.best(next, player.other(), play == Move::Pass).opposite(),
        }
    }

    fn best(&mut self, position: Position, player: Player, passed: bool) -> Value {
        let key = (position, player, passed);
        if !self.known.contains_key(&key) {
            let moves = self.puzzle.moves(&key.0, player);
            let best = moves.into_iter().map(|play| self.value(&key.0, player, play, passed)).max();
            self.known.insert(key.clone(), best.unwrap());
        }
        self.known[&key]
    }
}

fn config(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(5);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

fn matrices(rows: usize, columns: usize, height: u16) -> impl Strategy<Value = Matrix> {
    prop::collection::vec(prop::collection::vec(0..=height, columns), rows)
}

fn puzzles(most_eyes: u16) -> impl Strategy<Value = Puzzle> {
    let sizes = vec![
        (1, 1, 5),
        (1, 3, 3),
        (2, 2, 6),
        (2, 3, 3),
        (3, 2, 3),
        (3, 3, 2),
        (2, 5, 1),
        (4, 4, 1),
        (9, 1, 1),
    ];
    let parts = prop::sample::select(sizes).prop_flat_map(move |(rows, columns, height)| {
        let eyes = |lines| prop::collection::vec(0..=most_eyes.min(6 / lines as u16), lines);
        (matrices(rows, columns, height), eyes(rows), eyes(columns), any::<bool>())
    });
    let puzzles = parts.prop_map(|(matrix, row_eyes, column_eyes, is_seki)| {
        let mut puzzle = Puzzle::new(if is_seki { Variant::Seki } else { Variant::SekiI }, matrix);
        (puzzle.row_eyes, puzzle.column_eyes) = (row_eyes, column_eyes);
        puzzle
    });
    puzzles.prop_filter("a dead line", |puzzle| puzzle.validate().is_ok())
}

fn agrees_with_plain_search(puzzle: &Puzzle) {
    let options = Options { full_proof: true, ..Options::default() };
    let answer = solve(puzzle, &options, &Budget::default()).unwrap();
    let mut plain = Plain::new(puzzle);
    for starter in Player::BOTH {
        for &Choice { play, value, .. } in &answer.options.as_ref().unwrap()[starter as usize] {
            assert_eq!(value, plain.value(&puzzle.start(), starter, play, false), "{play:?}");
        }
        let (mut position, mut player, mut passed) = (puzzle.start(), starter, false);
        for &play in &answer.lines.as_ref().unwrap()[starter as usize] {
            let best = plain.best(position.clone(), player, passed);
            assert_eq!(plain.value(&position, player, play, passed), best, "{play:?} in a line");
            position = puzzle.after(&position, player, play);
            (player, passed) = (player.other(), play == Move::Pass);
        }
    }
    let mut style = Style::default();
    style.steps = true;
    gridproof_draw::text(&crate::page(&answer, &style), &Default::default());
    let answer = gridproof_core::Answer::Seki(answer);
    assert!(gridproof_core::verify(&answer).unwrap().proved);
}

fn orders(size: usize) -> Vec<Vec<usize>> {
    let all = (0..size.pow(size as u32))
        .map(|code| (0..size as u32).map(|at| code / size.pow(at) % size).collect());
    all.filter(|order: &Vec<usize>| (0..size).all(|item| order.contains(&item))).collect()
}

/// Every matrix that reordering lines makes of this one.
pub(super) fn reorderings(matrix: &Matrix) -> Vec<Matrix> {
    let of_columns = orders(matrix[0].len());
    let reordered = |rows: &[usize], columns: &[usize]| -> Matrix {
        rows.iter()
            .map(|&row| columns.iter().map(|&column| matrix[row][column]).collect())
            .collect()
    };
    orders(matrix.len())
        .iter()
        .flat_map(|rows| of_columns.iter().map(|columns| reordered(rows, columns)))
        .collect()
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn pruning_changes_no_value(puzzle in puzzles(0)) {
        agrees_with_plain_search(&puzzle);
    }

    #[test]
    fn pruning_changes_no_value_with_eyes(puzzle in puzzles(2)) {
        agrees_with_plain_search(&puzzle);
    }

    #[test]
    fn the_tablebase_agrees_with_plain_search(puzzle in puzzles(0)) {
        let (mut plain, start) = (Plain::new(&puzzle), puzzle.start());
        let mut oracles = Oracles::tabled(&puzzle, &Budget::default()).unwrap();
        for (player, goal) in Player::BOTH.into_iter().flat_map(|p| [(p, Value::Win), (p, Value::Draw)]) {
            let expected = plain.best(start.clone(), player, false) >= goal;
            prop_assert_eq!(oracles.of(player, goal).succeeds(&start, player).unwrap(), expected);
            let chosen = oracles.of(player, goal).choose(&start, player).unwrap();
            prop_assert_eq!(chosen.is_some(), expected);
            prop_assert!(chosen.is_none_or(|play| plain.value(&start, player, play, false) >= goal));
        }
    }

    #[test]
    fn symmetrizable_agrees_with_trying_every_order(matrix in matrices(4, 4, 1)) {
        let expected = reorderings(&matrix).iter().any(|m| *m == structure::transposed(m));
        prop_assert_eq!(structure::of(&matrix).symmetrizable, Some(expected));
    }
}

#[test]
fn a_very_long_game_does_not_overflow_the_stack() {
    let budget = Budget::default().with_memory(1 << 20);
    let puzzle = Puzzle::new(Variant::Seki, vec![vec![Puzzle::MAX_ENTRY; 9]; 9]);
    let answer = solve(&puzzle, &Options::default(), &budget).unwrap();
    assert_eq!(
        answer.reason.as_deref(),
        Some("the game is too long for the search's stack of 1 MiB")
    );
}
