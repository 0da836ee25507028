//! The last lines after a file of many boards: which ones need attention.

use std::fmt::Write;

use gridproof::draw::printable;
use gridproof::{Answer, Verdict};

#[derive(Default)]
pub(crate) struct Summary {
    boards: usize,
    impossible: Vec<String>,
    undecided: Vec<String>,
    faulty: Vec<String>,
}

impl Summary {
    pub(crate) fn add(&mut self, answer: &Result<Answer, gridproof::Error>) {
        self.boards += 1;
        let by_position = || format!("board {}", self.boards);
        match answer {
            Ok(answer) if answer.verdict() == Verdict::Solved => {}
            Ok(answer) => {
                let name = answer.name().map_or_else(by_position, |name| printable(name).into());
                match answer.verdict() {
                    Verdict::Impossible => self.impossible.push(name),
                    _ => self.undecided.push(name),
                }
            }
            Err(error) => {
                let line = error.place().map(|place| format!("line {}", place.line));
                self.faulty.push(line.unwrap_or_else(by_position));
            }
        }
    }

    /// Nothing for a single board.
    pub(crate) fn text(&self) -> Option<String> {
        let groups = [
            ("Impossible", &self.impossible),
            ("Undecided", &self.undecided),
            ("Not answered", &self.faulty),
        ];
        let groups = groups.iter().filter(|(_, names)| !names.is_empty());
        let solved = self.boards - groups.clone().map(|(_, names)| names.len()).sum::<usize>();
        let mut text = format!("\n{} boards: {solved} solved", self.boards);
        for (label, names) in groups.clone() {
            let _ = write!(text, ", {} {}", names.len(), label.to_lowercase());
        }
        text.push_str(".\n");
        for (label, names) in groups {
            let _ = writeln!(text, "{label}: {}", names.join(", "));
        }
        (self.boards > 1).then_some(text)
    }
}
