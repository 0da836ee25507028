//! What an answer claims, in words: its verdict, and the figures that carry no proof.
//!
//! The constants are entries of [`Checked::unchecked`](crate::Checked::unchecked), by which a second
//! method knows what is left to confirm.
#![allow(missing_docs, reason = "each says what it is")]

use crate::{Answer, Snapshot, Verdict, lights, pegs, seki, tape, tiling};

pub const FEWEST: &str = "that it is optimal: nothing takes fewer (`optimal`, `lower_bound`)";
pub const BOUND: &str = "the lower bound (`lower_bound`)";
pub const COUNT: &str = "the count (`count`)";
pub const SEARCH: &str = "the exhaustive search, whose proof --full-proof includes (`proof`)";
pub const GAME_ID: &str = "the game ID (`game_id`)";

pub const LEADERS: &str = "the number of leaders (`count`)";
pub const SHORTEST: &str = "the number of shortest solutions, 1 if it is unique (`count`)";
pub const MESSAGE: &str = "the message (`message`)";
pub const BOARDS: &str = "the counts of boards and patterns (`solvable_boards`, `quiet_patterns`)";
pub const GENERATORS: &str =
    "that the patterns generate all others (`quiet_basis`, `parity_checks`)";
pub const EASY: &str = "whether pressing the lit lights solves a board (`easy`, `doubly_easy`)";
pub const WORST_CASE: &str = "the worst case (`worst_case`, `worst_board`, `by_length`)";
pub const DISTANCE: &str = "the distance and size of the code (`min_distance`, `code`)";
pub const RADIUS: &str = "the covering radius (`covering_radius`)";

pub const POSITIONS: &str = "the numbers of positions (`positions`, `levels`)";
pub const WHOLE_TABLE: &str = "that the table has every pair that the class allows (`pairs`)";

pub const SYMMETRIES: &str = "the count up to symmetry (`count`, `symmetries`)";

pub const LEAST_SHIFT: &str = "which other shifts can be won (`least_shift`)";
pub const FACTORS: &str = "the factors and the obstacle (`analysis`)";

pub const VALUES: &str = "the values of the moves, which a search found (`options`, `proof`)";
pub const EXTENSIONS: &str = "the types of the extensions, which a search found (`extensions`)";
pub const BEST_PLAY: &str = "that the lines, which are legal, are best play throughout (`lines`)";
pub const STRUCTURE: &str = "the structure (`structure`)";
pub const CENSUS: &str = "the census (`classes`, `by_type`, `by_height`, `list`, `list_types`, `greatest_height`, `proof`)";

/// Such an answer may be malformed, so it is not safe to draw.
pub const EVIDENCE: &str = "the evidence, whose check is past the limits on time and memory";

pub(crate) const UNKNOWN: &str = "the verdict, which is unknown";

impl Answer {
    /// What the verdict says, in one sentence. The answer need not be true.
    pub fn claim(&self) -> String {
        match self {
            _ if self.verdict() == Verdict::Unknown => "the question is left open".into(),
            Self::Lights(answer) => in_play(&answer.play, of_lights(answer)),
            Self::Pegs(answer) => in_play(&answer.play, of_pegs(answer).into()),
            Self::Tiling(answer) => in_play(&answer.play, of_tiling(answer).into()),
            Self::Tape(answer) => in_play(&answer.play, of_tape(answer)),
            Self::Seki(answer) => in_play(&answer.play, of_seki(answer)),
        }
    }
}

fn in_play<Position>(play: &Snapshot<Position>, claim: String) -> String {
    match (&play.played, &play.hint) {
        (None, _) => claim,
        (Some(_), None) => "the moves played are legal, and give this position".into(),
        (Some(_), Some(_)) => format!("after the moves played, {claim}"),
    }
}

fn of_lights(answer: &lights::Answer) -> String {
    use lights::Verb;
    match (answer.verb, answer.reaches_goal) {
        _ if answer.verdict == Verdict::Impossible => {
            "no presses turn this board into the goal".into()
        }
        (Verb::Solve | Verb::Generate | Verb::Encode | Verb::Hint, _) => {
            "these presses turn the board into the goal".into()
        }
        (Verb::Apply, Some(true)) => "applying these presses gives the goal".into(),
        (Verb::Apply, _) => "applying these presses gives this board, which is not the goal".into(),
        (Verb::Nearest | Verb::Decode, _) => format!(
            "changing {} of the lights gives a solvable board",
            answer.distance.unwrap_or(0)
        ),
        (Verb::Analyze, _) => "these are the figures for all the boards of this game".into(),
    }
}

fn of_pegs(answer: &pegs::Answer) -> &'static str {
    let puzzle = &answer.puzzle;
    let has_goal = puzzle.finish.is_some() || puzzle.goal.is_some();
    match answer.verdict == Verdict::Solved {
        _ if answer.pairs.is_some() => {
            "each listed pair of a vacancy and a finish has the result that is given"
        }
        true if answer.last_holes.is_some() => {
            "the last peg can end in these holes, and in no other"
        }
        true if puzzle.army.is_some() => "these jumps bring a peg of the army to the row",
        true if has_goal => "these jumps reach the goal",
        true => "these jumps leave one peg",
        false if puzzle.army.is_some() => "no jumps bring a peg of this army to the row",
        false if has_goal => "no jumps reach the goal",
        false => "no jumps leave one peg",
    }
}

fn of_tiling(answer: &tiling::Answer) -> &'static str {
    match (answer.verdict == Verdict::Solved, answer.spare_cells.is_some(), answer.puzzle.pack) {
        (true, true, _) => "these cells, and no others, can be the spare one",
        (false, true, _) => "no cell can be the spare one",
        (true, _, true) => "these tiles fit into the region",
        (false, _, true) => "the tiles do not fit into this region",
        (true, ..) => "these tiles cover the region",
        (false, ..) => "no tiling of this region exists",
    }
}

fn of_tape(answer: &tape::Answer) -> String {
    let moves = match answer.verdict {
        Verdict::Solved if answer.moves.is_some() => "these",
        Verdict::Solved => "some",
        _ => "no",
    };
    format!("{moves} moves leave one checker, on square {}", answer.puzzle.shift)
}

fn of_seki(answer: &seki::Answer) -> String {
    let gets = |value: seki::Value| ["loses", "draws", "wins"][value as usize];
    match (answer.value, answer.outcome) {
        _ if matches!(answer.puzzle, seki::Subject::Range(_)) => {
            "so many matrices of this range have each type".into()
        }
        (Some(value), _) => format!("the player on turn {}", gets(value)),
        (None, Some(_)) if answer.extensions.is_some() => {
            "the matrix and each of its extensions have these types".into()
        }
        (None, Some([r, c])) => format!("by starting, R {} and C {}", gets(r), gets(c)),
        (None, None) => "the game is over".into(),
    }
}
