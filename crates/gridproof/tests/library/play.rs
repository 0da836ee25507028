//! Play and hints in every family, held against a plain search of all positions.

use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::fmt::Debug;
use std::sync::Arc;

use gridproof::{Answer, Budget, Playable, Verdict, draw, lights, pegs, seki, tape, tiling};
use gridproof_base::Random;

/// The everyday path: written as JSON, read back, verified and drawn.
#[track_caller]
pub(crate) fn proved(answer: Answer) -> bool {
    let json = serde_json::json!(answer);
    assert_eq!(serde_json::from_value::<Answer>(json.clone()).unwrap(), answer);
    let checked = gridproof_core::verify(&answer).unwrap_or_else(|fault| panic!("{fault}\n{json}"));
    assert!(draw::headline(&answer).contains(".  ("), "{json}");
    checked.proved
}

fn after<P: Playable + Clone>(play: &P, step: P::Move) -> P {
    let mut next = play.clone();
    assert_eq!(next.read_move(&next.write_move(&step)).as_ref(), Ok(&step));
    next.play(step).unwrap();
    next
}

/// Makes up to so many random moves.
fn wander<P: Playable + Clone>(mut play: P, most: usize, random: &mut Random) -> P {
    for _ in 0..random.below(most + 1) {
        let mut legal: Vec<_> = play.legal_moves().collect();
        if !legal.is_empty() {
            play = after(&play, legal.swap_remove(random.below(legal.len())));
        }
    }
    play
}

/// The fewest moves to a win, if there is one within `most`, by breadth-first search.
fn distance<P: Playable<Position: Debug> + Clone>(play: &P, most: usize) -> Option<usize> {
    let (mut seen, mut queue) = (HashSet::new(), VecDeque::from([(play.clone(), 0)]));
    while let Some((play, moves)) = queue.pop_front() {
        if play.is_won() {
            return Some(moves);
        }
        for next in play.legal_moves().filter(|_| moves < most).map(|step| after(&play, step)) {
            if seen.insert(format!("{:?}", next.position())) {
                queue.push_back((next, moves + 1));
            }
        }
    }
    None
}

/// Follows hints for as long as there are any, and gives how many that took if it won.
fn follow<P: Playable + Clone>(
    start: &P,
    hint: impl Fn(&P) -> (Option<P::Move>, Answer),
) -> Option<usize> {
    let mut play = start.clone();
    for moves in 0..1000 {
        let (next, answer) = hint(&play);
        let verdict = answer.verdict();
        assert!(proved(answer));
        let Some(step) = next else {
            assert_eq!(verdict, if play.is_won() { Verdict::Solved } else { Verdict::Impossible });
            assert!(play.is_won() || moves == 0, "a hint lost the game");
            return play.is_won().then_some(moves);
        };
        play = after(&play, step);
    }
    panic!("the hints go round in circles");
}

#[test]
fn light_hints_take_the_fewest_presses() {
    use lights::{Button, Game, Goal, Play, Puzzle, Rule, Wiring};
    let (mut random, mut outcomes) = (Random::new(1), HashSet::new());
    for round in 0..90 {
        let names = ["a", "a", "", "b,c", "(1,2)"].into_iter().zip([0, 1, 2, 0, 1]);
        let buttons = names.map(|(name, at)| Button::new(name, vec![(at, 1), (at + 1, 1)]));
        let wiring = Wiring::new(vec![String::new(); 4], buttons.collect());
        let rules = [
            Rule::Plus,
            Rule::RowColumn,
            Rule::Lines,
            Rule::Block(vec![1, 2]),
            Rule::Wiring(Arc::new(wiring)),
        ];
        let (states, columns) = (2 + random.below(2), if round % 5 == 4 { 2 } else { 3 });
        let start: Vec<u16> = (0..2 * columns).map(|_| random.below(states) as u16).collect();
        let mut puzzle =
            Puzzle::new(Game::new(states as u32, [2, columns], rules[round % 5].clone()), start);
        puzzle.goal = [Goal::Off, Goal::On, Goal::Same][random.below(3)].clone();
        let play = wander(Play::new(&puzzle).unwrap(), 4, &mut random);
        assert!(proved(Answer::Lights(lights::apply(&play))));
        let taken = follow(&play, |play| {
            let advice = lights::hint(play, &Default::default(), &Budget::default()).unwrap();
            (advice.next, Answer::Lights(advice.answer))
        });
        assert_eq!(taken, distance(&play, usize::MAX), "{play:?}");
        outcomes.insert(taken.is_some());
    }
    assert_eq!(outcomes.len(), 2);
}

/// The fewest further moves, where a jump by the peg that has just landed is free.
fn fewest_peg_moves(
    play: &pegs::Play,
    known: &mut HashMap<String, Option<usize>>,
) -> Option<usize> {
    let key = format!("{:?} {:?}", play.position(), play.landed());
    if !known.contains_key(&key) {
        let through = |jump: pegs::Jump| {
            let rest = fewest_peg_moves(&after(play, jump), known)?;
            Some(rest + usize::from(Some(jump[0]) != play.landed()))
        };
        let fewest =
            if play.is_won() { Some(0) } else { play.legal_moves().filter_map(through).min() };
        known.insert(key.clone(), fewest);
    }
    known[&key]
}

#[test]
fn peg_hints_take_the_fewest_moves() {
    let (mut random, mut won) = (Random::new(2), 0);
    for round in 0..150 {
        let start: Vec<u16> = (0..12).map(|at| (at == 5 || random.below(4) > 0).into()).collect();
        let mut puzzle = pegs::Puzzle::new(3, 4, start);
        puzzle.lattice =
            [pegs::Lattice::Square, pegs::Lattice::Triangular, pegs::Lattice::Diagonal][round % 3];
        puzzle.finish = (round % 4 == 0).then(|| random.below(12));
        let play = wander(pegs::Play::new(&puzzle).unwrap(), 3, &mut random);
        assert!(proved(Answer::Pegs(pegs::apply(&play))));
        let moves = std::cell::Cell::new(0);
        let jumps = follow(&play, |play| {
            let advice = pegs::hint(play, &Default::default(), &Budget::default()).unwrap();
            moves.update(|moves| {
                moves + usize::from(advice.next.is_some_and(|jump| Some(jump[0]) != play.landed()))
            });
            (advice.next, Answer::Pegs(advice.answer))
        });
        assert_eq!(
            jumps.map(|_| moves.get()),
            fewest_peg_moves(&play, &mut HashMap::new()),
            "{play:?}"
        );
        won += usize::from(jumps.is_some());
    }
    assert!((30..140).contains(&won), "{won}");
}

fn random_tiling(rows: usize, columns: usize, random: &mut Random) -> tiling::Puzzle {
    let shapes: [&[[usize; 2]]; 6] = [
        &[[0, 0]],
        &[[0, 0], [0, 1]],
        &[[0, 0], [0, 1], [0, 2]],
        &[[0, 0], [0, 1], [1, 0]],
        &[[0, 0], [0, 1], [1, 0], [1, 1]],
        &[[0, 0], [0, 1], [0, 2], [1, 1]],
    ];
    let tile = |_| {
        let count = (random.below(3) == 0).then(|| 1 + random.below(2));
        tiling::Tile::new("", shapes[random.below(6)].iter().copied(), count)
    };
    let mut puzzle = tiling::Puzzle::new(rows, columns, (0..3).map(tile).collect());
    puzzle.missing = (1..rows * columns).filter(|_| random.below(8) == 0).collect();
    (puzzle.turn, puzzle.pack) = (random.below(4) > 0, random.below(6) == 0);
    puzzle
}

fn fewest_tiles() -> tiling::Options {
    let mut options = tiling::Options::default();
    options.fewest = true;
    options
}

#[test]
fn tiling_hints_take_the_fewest_tiles() {
    let (mut random, mut won) = (Random::new(3), 0);
    for _ in 0..150 {
        let puzzle = random_tiling(3, 3, &mut random);
        let play = wander(tiling::Play::new(&puzzle).unwrap(), 3, &mut random);
        assert!(proved(Answer::Tiling(tiling::apply(&play))));
        let taken = follow(&play, |play| {
            let advice = tiling::hint(play, &fewest_tiles(), &Budget::default()).unwrap();
            (advice.next, Answer::Tiling(advice.answer))
        });
        assert_eq!(taken, distance(&play, usize::MAX), "{play:?}");
        won += usize::from(taken.is_some());
    }
    assert!((30..140).contains(&won), "{won}");
}

/// The fewest tiles, by trying each way to cover the first open cell.
fn tiles_by_first_cell(
    play: &tiling::Play,
    known: &mut HashMap<String, Option<usize>>,
) -> Option<usize> {
    let key = format!("{:?}", play.position());
    if !known.contains_key(&key) {
        let first = play.position().iter().position(|open| open == 1);
        let covering = play.legal_moves().filter(|placement| Some(placement.cells[0]) == first);
        let rests =
            covering.filter_map(|placement| tiles_by_first_cell(&after(play, placement), known));
        let fewest = if play.is_won() { Some(0) } else { rests.min().map(|rest| rest + 1) };
        known.insert(key.clone(), fewest);
    }
    known[&key]
}

#[test]
fn the_fewest_tiles_agree_with_a_plain_search() {
    let mut random = Random::new(4);
    for _ in 0..40 {
        let mut puzzle = random_tiling(6, 4, &mut random);
        puzzle.pack = false;
        let answer = tiling::solve(&puzzle, &fewest_tiles(), &Budget::default()).unwrap();
        let plain = tiles_by_first_cell(&tiling::Play::new(&puzzle).unwrap(), &mut HashMap::new());
        assert_eq!((answer.length, answer.lower_bound), (plain, plain), "{puzzle:?}");
    }
    // Mrs. Perkins's quilt (Dudeney, Amusements in Mathematics, 173), and bars that need a pagoda.
    let block = |rows: usize, columns: usize| {
        tiling::Tile::new("", (0..rows * columns).map(|at| [at / columns, at % columns]), None)
    };
    let quilt = tiling::Puzzle::new(13, 13, (1..13).map(|side| block(side, side)).collect());
    let bars = tiling::Puzzle::new(18, 18, vec![block(1, 4), block(1, 1)]);
    for (puzzle, fewest) in [(quilt, 11), (bars, 84)] {
        let answer = tiling::solve(&puzzle, &fewest_tiles(), &Budget::default()).unwrap();
        assert_eq!((answer.length, answer.optimal), (Some(fewest), Some(true)));
        assert!(proved(Answer::Tiling(answer)));
    }
}

fn tape_hint(play: &tape::Play) -> (Option<tape::Move>, Answer) {
    let advice = tape::hint(play, &Default::default(), &Budget::default()).unwrap();
    (advice.next, Answer::Tape(advice.answer))
}

/// The same as `distance`, but searching from the goal too, since moves can be undone.
fn tape_distance(puzzle: &tape::Puzzle, start: &tape::Tape) -> usize {
    let goal = vec![(puzzle.shift, 1)];
    let mut seen =
        [start.piles().collect(), goal].map(|piles: Vec<(i64, u64)>| HashSet::from([piles]));
    let mut rings = seen.clone();
    for moves in 0.. {
        if !rings[0].is_disjoint(&rings[1]) {
            return moves;
        }
        let side = moves % 2;
        for piles in std::mem::take(&mut rings[side]) {
            let one = [(0, 1)].to_vec();
            let set: Vec<(i64, u64)> =
                puzzle.set.iter().map(|e| (e.offset.into(), e.count.into())).collect();
            for (taken, put) in [(&one, &set), (&set, &one)] {
                for square in piles.iter().map(|pile| pile.0 - taken[0].0) {
                    let mut next: std::collections::BTreeMap<_, _> =
                        piles.iter().copied().collect();
                    if taken.iter().all(|(at, count)| next.get(&(square + at)) >= Some(count)) {
                        taken.iter().for_each(|(at, count)| {
                            *next.get_mut(&(square + at)).unwrap() -= count
                        });
                        put.iter()
                            .for_each(|(at, count)| *next.entry(square + at).or_default() += count);
                        let next: Vec<_> = next.into_iter().filter(|pile| pile.1 > 0).collect();
                        if seen[side].insert(next.clone()) {
                            rings[side].insert(next);
                        }
                    }
                }
            }
        }
    }
    unreachable!()
}

#[test]
fn tape_hints_take_the_fewest_moves() {
    let mut random = Random::new(5);
    let games: [(&[(i32, u32)], i64); 9] = [
        (&[(-1, 1), (1, 1)], 6),
        (&[(-2, 1), (2, 1)], -12),
        (&[(-1, 1), (0, 2), (1, 1)], 3),
        (&[(-1, 1), (0, 1), (1, 1)], -4),
        (&[(-1, 1), (2, 3)], 0),
        (&[(0, 1), (1, 1)], 0),
        (&[(1, 1), (2, 1)], 0),
        (&[(0, 3)], 0),
        (&[(2, 1)], -4),
    ];
    for (set, shift) in games.into_iter().cycle().take(108) {
        let puzzle = tape::Puzzle::new(set.iter().copied(), shift);
        let play = wander(tape::Play::new(&puzzle).unwrap(), 7, &mut random);
        assert!(proved(Answer::Tape(tape::apply(&play))));
        assert_eq!(follow(&play, tape_hint), Some(tape_distance(&puzzle, play.tape())), "{play:?}");
    }
    let vanishing = wander(tape::Play::new(&tape::Puzzle::new([], 3)).unwrap(), 1, &mut random);
    assert_eq!(follow(&vanishing, tape_hint), distance(&vanishing, 2));
}

#[test]
fn a_lost_tape_keeps_its_total() {
    let (mut random, mut weighed) = (Random::new(6), 0);
    for _ in 0..200 {
        let set: Vec<_> =
            (0..3).map(|_| (random.below(7) as i32 - 3, 1 + random.below(2) as u32)).collect();
        let start = tape::Play::new(&tape::Puzzle::new(set, random.below(11) as i64 - 5)).unwrap();
        let Some(proof) = tape::analyze(start.puzzle(), &Budget::default()).unwrap().proof else {
            continue;
        };
        let Some(before) = start.totals(&proof).unwrap().pop() else { continue };
        let play = wander(start, 6, &mut random);
        let now = play.totals(&proof).unwrap().remove(0);
        assert!(now.total == before.total && Some(now.total) != now.goal, "{play:?}");
        assert_eq!(follow(&play, tape_hint), None);
        weighed += 1;
    }
    assert!(weighed > 100);
}

/// What the player on turn gets, and the turns that a win or a loss then takes, by plain minimax.
fn minimax(
    play: &seki::Play,
    known: &mut HashMap<String, (seki::Value, i32)>,
) -> (seki::Value, i32) {
    use seki::Value::{Draw, Loss, Win};
    let passed = play.played().last().is_some_and(|last| last == "pass");
    let key = format!("{:?} {:?} {passed}", play.position(), play.player());
    if !known.contains_key(&key) {
        let worth = |step| {
            let next = after(play, step);
            let (value, turns) = match (next.player(), next.winner()) {
                (Some(_), _) => minimax(&next, known),
                (None, None) => (Draw, 0),
                (None, winner) => (if winner == play.player() { Loss } else { Win }, 0),
            };
            (value.opposite(), turns + 1)
        };
        let best = play
            .legal_moves()
            .map(worth)
            .max_by_key(|&(value, turns)| (value, if value == Win { -turns } else { turns }));
        known.insert(key.clone(), best.unwrap());
    }
    known[&key]
}

#[test]
fn seki_hints_keep_the_value_and_win_soonest() {
    let (mut random, mut values) = (Random::new(7), HashSet::new());
    for round in 0..200 {
        let matrix = (0..2).map(|_| (0..2 + round % 2).map(|_| random.below(3) as u16).collect());
        let mut puzzle = seki::Puzzle::new(
            [seki::Variant::Seki, seki::Variant::SekiI][round / 2 % 2],
            matrix.collect(),
        );
        (puzzle.row_eyes[0], puzzle.column_eyes[1]) =
            (random.below(2) as u16, random.below(2) as u16);
        let Ok(start) = seki::Play::started_by(&puzzle, seki::Player::BOTH[random.below(2)]) else {
            continue;
        };
        let play = wander(start, 2, &mut random);
        assert!(proved(Answer::Seki(seki::apply(&play))));
        let mut options = seki::Options::default();
        options.fewest = round % 3 > 0;
        let advice = seki::hint(&play, &options, &Budget::default()).unwrap();
        let (answer, mut known) = (advice.answer, HashMap::new());
        let best = play.player().map(|_| minimax(&play, &mut known));
        assert_eq!(answer.value, best.map(|best| best.0), "{play:?}");
        if let (Some(step), Some((value, turns))) = (advice.next, best) {
            let next = after(&play, step);
            let then = next.player().map(|_| minimax(&next, &mut known));
            assert!(then.is_none_or(|then| then.0 == value.opposite()), "{play:?}");
            if options.fewest && value == seki::Value::Win {
                assert_eq!(
                    (answer.length, then.map_or(1, |then| then.1 + 1)),
                    (Some(turns as u32), turns)
                );
            }
        }
        values.insert(answer.value);
        let is_lost = answer.verdict == Verdict::Impossible;
        assert!(proved(Answer::Seki(answer)) || !is_lost, "a lost game has its strategy");
    }
    assert_eq!(values.len(), 4);
}

#[test]
fn an_illegal_move_changes_nothing() {
    let mut play = tape::Play::new(&tape::Puzzle::new([(-1, 1), (1, 1)], 6)).unwrap();
    play.play(tape::Move::Expand(0)).unwrap();
    let before = play.position();
    for step in
        [tape::Move::Contract(2), tape::Move::Expand(i64::MAX), tape::Move::Contract(i64::MIN)]
    {
        assert_eq!(play.play(step).unwrap_err().rule, "move");
    }
    assert_eq!((play.position(), play.played().len()), (before, 1));
}

/// Every tiling as its sets of cells. Play lays one tile for each shape, so none comes twice.
fn tilings(play: &tiling::Play) -> Vec<Vec<Vec<usize>>> {
    if play.is_won() {
        return vec![play.laid().iter().map(|placement| placement.cells.clone()).collect()];
    }
    let first = play.position().iter().position(|open| open == 1);
    let covering = play.legal_moves().filter(|placement| Some(placement.cells[0]) == first);
    covering.flat_map(|placement| tilings(&after(play, placement))).collect()
}

#[test]
fn tiles_of_one_shape_are_not_told_apart_in_a_count() {
    let mut random = Random::new(8);
    let shapes: [&[[usize; 2]]; 5] = [
        &[[0, 0]],
        &[[0, 0], [0, 1]],
        &[[0, 0], [1, 0]],
        &[[0, 0], [0, 1], [1, 0]],
        &[[0, 0], [0, 1], [1, 1]],
    ];
    for round in 0..120 {
        let tile = |_| {
            tiling::Tile::new(
                "",
                shapes[random.below(5)].iter().copied(),
                [None, Some(1), None, Some(2)][random.below(4)],
            )
        };
        let mut puzzle = tiling::Puzzle::new(3, 3, (0..4).map(tile).collect());
        // Without turning, a transposition may swap the two dominoes.
        puzzle.turn = round % 2 == 0;
        let all = tilings(&tiling::Play::new(&puzzle).unwrap());
        let mut options = tiling::CountOptions::default();
        options.list = usize::MAX;
        let plain = tiling::count(&puzzle, &options, &Budget::default()).unwrap();
        assert_eq!(
            (plain.count, plain.tilings.len()),
            (Some(all.len().to_string()), all.len()),
            "{puzzle:?}"
        );

        options.up_to_symmetry = true;
        let answer = tiling::count(&puzzle, &options, &Budget::default()).unwrap();
        assert_eq!(answer.count, Some(answer.tilings.len().to_string()));
        if answer.symmetries == Some(8) {
            let image = |tiling: &Vec<Vec<usize>>, motion: usize| {
                let moved = |&cell: &usize| {
                    let [row, column] = [(cell / 3, 1), (cell % 3, 2)]
                        .map(|(at, bit)| if motion & bit > 0 { 2 - at } else { at });
                    if motion & 4 > 0 { 3 * column + row } else { 3 * row + column }
                };
                tiling
                    .iter()
                    .map(|cells| cells.iter().map(moved).collect())
                    .collect::<BTreeSet<BTreeSet<_>>>()
            };
            let classes: BTreeSet<_> =
                all.iter().map(|tiling| (0..8).map(|motion| image(tiling, motion)).min()).collect();
            assert_eq!(answer.tilings.len(), classes.len(), "{puzzle:?}");
        }
        assert!(proved(Answer::Tiling(answer)));
    }
}
