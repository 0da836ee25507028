//! The quickest win against the longest defence, by deepening one move at a time.
//!
//! A defender can always pass, so the attacker needs at least as many moves as its shortest line has
//! life. Where that line also wins the race, no more are needed, and the search stops there.

use gridproof_base::{Budget, Stop};
use rustc_hash::FxHashMap;

use super::{Move, Player, Position, Puzzle, Value};

/// The search recurses this deep at most, which fits a small thread's stack.
const MOST_DEPTH: u32 = 500;

/// The first move of a quickest win for the player on turn, and how many moves they make in it.
/// They must have a win.
pub(super) fn win(puzzle: &Puzzle, attacker: Player, budget: &Budget) -> Result<(Move, u32), Stop> {
    let mut search = Deepening { puzzle, attacker, known: FxHashMap::default(), budget };
    let start = puzzle.start();
    let mut moves = search.race(&start).0;
    loop {
        budget.report("ruling out quicker wins", moves.into(), None);
        if let Some(first) = search.winning_move(&start, moves, 0)? {
            return Ok((first, moves));
        }
        moves += 1;
    }
}

struct Deepening<'a> {
    puzzle: &'a Puzzle,
    attacker: Player,
    /// For positions with the attacker on turn: the most moves that fail, and the fewest that do.
    known: FxHashMap<Position, (u32, u32)>,
    budget: &'a Budget,
}

impl Deepening<'_> {
    /// The least life of the attacker's lines, and the least among those that win the race: see
    /// [`Puzzle::lead`].
    fn race(&self, position: &[u16]) -> (u32, u32) {
        let [rows, columns] = Player::BOTH.map(|player| self.puzzle.lines(player));
        let entry = |player, line: usize, across: usize| match player {
            Player::R => u32::from(position[line * columns + across]),
            Player::C => u32::from(position[across * columns + line]),
        };
        let lives = |player: Player| -> Vec<u32> {
            let eyes = &position[rows * columns + if player == Player::R { 0 } else { rows }..];
            let entries = |line| {
                (0..self.puzzle.lines(player.other())).map(move |at| entry(player, line, at))
            };
            (0..self.puzzle.lines(player))
                .map(|line| entries(line).sum::<u32>() + u32::from(eyes[line]))
                .collect()
        };
        let (ours, theirs) = (lives(self.attacker), lives(self.attacker.other()));
        let wins_race = |&line: &usize| {
            (0..theirs.len()).all(|at| theirs[at] - entry(self.attacker, line, at) >= ours[line])
        };
        let racing = (0..ours.len()).filter(wins_race).map(|line| ours[line]);
        (ours.iter().copied().fold(u32::MAX, u32::min), racing.fold(u32::MAX, u32::min))
    }

    /// Whether the attacker, on turn, wins within so many moves of its own.
    fn wins(&mut self, position: Position, moves: u32, depth: u32) -> Result<bool, Stop> {
        let (fails, does) = self.known.get(&position).copied().unwrap_or_else(|| {
            let (least, racing) = self.race(&position);
            (least - 1, racing)
        });
        if moves <= fails || moves >= does {
            return Ok(moves >= does);
        }
        self.budget.check()?;
        self.budget.fits((self.known.len() * (96 + 2 * position.len())) as u64)?;
        if depth == MOST_DEPTH {
            return Err(Stop::Limit("the quickest win is searched for to a depth of 500 moves"));
        }
        let wins = self.winning_move(&position, moves, depth + 1)?.is_some();
        self.known.insert(position, if wins { (fails, moves) } else { (moves, does) });
        Ok(wins)
    }

    fn winning_move(
        &mut self,
        position: &[u16],
        moves: u32,
        depth: u32,
    ) -> Result<Option<Move>, Stop> {
        let (puzzle, attacker, defender) = (self.puzzle, self.attacker, self.attacker.other());
        // A pass never wins, since the defender can pass too.
        'tries: for step in
            puzzle.moves(position, attacker).into_iter().filter(|&m| m != Move::Pass)
        {
            let next = puzzle.after(position, attacker, step);
            match puzzle.result(&next, attacker) {
                Some(Value::Win) => return Ok(Some(step)),
                Some(_) => continue,
                None => {}
            }
            // The pass comes first: it is the reply that most often outlasts the moves left.
            for reply in puzzle.moves(&next, defender).into_iter().rev() {
                let then = puzzle.after(&next, defender, reply);
                let is_beaten = match puzzle.result(&then, defender) {
                    Some(value) => value == Value::Loss,
                    None => self.wins(then, moves - 1, depth)?,
                };
                if !is_beaten {
                    continue 'tries;
                }
            }
            return Ok(Some(step));
        }
        Ok(None)
    }
}
