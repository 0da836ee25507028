//! What a file says about a puzzle, apart from the puzzle itself.

use gridproof_core::Answer;

/// It goes with a puzzle from the reader to the answer.
#[derive(Clone, Debug, Default)]
pub struct Label {
    /// The puzzle's name in its file.
    pub name: Option<String>,
    /// The fewest moves, as the file states them.
    pub par: Option<u64>,
    /// What was skipped or assumed, with options marked as for [`Spelling`](crate::Spelling).
    pub warnings: Vec<String>,
}

impl Label {
    /// Only a name, if there is one.
    pub fn named(name: Option<String>) -> Self {
        Self { name, ..Self::default() }
    }

    /// The answer with this name and these warnings.
    pub fn on(self, mut answer: Answer) -> Answer {
        let (name, warnings) = answer.label_mut();
        *name = self.name.or(name.take());
        warnings.extend(self.warnings);
        answer
    }
}
