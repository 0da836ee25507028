//! The one reader of boards typed as rows of cells.
//!
//! `blocks` cuts a text into named groups of rows, `drawn` does the same for gridproof's own output,
//! and `cells` turns one group into a rectangle of numbers.

mod blocks;
mod cells;
mod drawn;
mod names;
#[cfg(test)]
mod tests;

pub use drawn::is_answer;
pub use names::is_clearly_words;

use gridproof_base::{Error, Settings};

use super::Text;

/// Symbols that every family reads as it reads `#`.
const FILLED: &str = "■▪◼◾█●⬛⚫🟨🟩🟦🟥🟧🟪";
/// Symbols that every family reads as it reads `.`.
const HOLLOW: &str = "□▫◻◽░○⬜⚪·";

/// How a family spells its cells. Letters match in either case.
#[derive(Clone, Debug)]
pub struct Alphabet<'a> {
    /// Symbols that mean 0.
    pub zero: &'a str,
    /// Symbols that mean 1.
    pub one: &'a str,
    /// Symbols for a place with no cell. If a space is among them, cells are read by their column
    /// on the line, and short rows end in missing cells.
    pub missing: &'a str,
    /// The largest number that a cell may hold.
    pub largest: u16,
    /// Whether `22/22` is four cells even where 22 is a legal number.
    pub runs_are_digits: bool,
    /// The hint after a stray character: what a cell may be.
    pub expected: &'a str,
    /// The hint after a number above the largest.
    pub too_large: &'a str,
}

/// What a symbol stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Symbol {
    Zero,
    One,
    Missing,
}

impl Alphabet<'_> {
    fn symbol(&self, c: char) -> Option<Symbol> {
        let c = match c.to_ascii_lowercase() {
            '–' | '—' => '-',
            '×' => 'x',
            c => c,
        };
        if self.zero.contains(c) || (!self.zero.is_empty() && HOLLOW.contains(c)) {
            Some(Symbol::Zero)
        } else if self.one.contains(c) || (!self.one.is_empty() && FILLED.contains(c)) {
            Some(Symbol::One)
        } else {
            self.missing.contains(c).then_some(Symbol::Missing)
        }
    }

    fn is_positional(&self) -> bool {
        self.missing.contains(' ')
    }
}

/// One board as it was typed.
#[derive(Clone, Debug, Default)]
pub struct Grid<'a> {
    pub name: Option<String>,
    pub rows: usize,
    pub columns: usize,
    /// Row by row, with 0 at a missing cell.
    pub cells: Vec<u16>,
    /// In rising order.
    pub missing: Vec<usize>,
    /// Each row was typed half a cell left of the one above. Positional alphabets only.
    pub triangular: bool,
    /// The text of each row, for [`Text::error`].
    pub row_texts: Vec<&'a str>,
}

/// The rows of one board, not yet read.
#[derive(Debug, Default)]
struct Block<'a> {
    name: Option<&'a str>,
    rows: Vec<&'a str>,
    /// How many column letters stand above the rows.
    columns: Option<usize>,
}

/// Every board of a text, or what is wrong with it. There is at least one item.
pub fn all<'a>(
    text: &'a Text,
    alphabet: &'a Alphabet,
    settings: &'a Settings,
) -> impl Iterator<Item = Result<Grid<'a>, Error>> {
    let blocks: Box<dyn Iterator<Item = _>> = match drawn::blocks(text, alphabet) {
        Some(blocks) => Box::new(blocks.into_iter()),
        None => Box::new(blocks::Blocks::new(text, alphabet, settings)),
    };
    let reader = cells::Reader::new(text, alphabet, settings);
    let mut grids = blocks.map(move |block| reader.read(block?)).peekable();
    let nothing = grids
        .peek()
        .is_none()
        .then(|| Err(text.error_at(0, "there is no board here").with_hint(alphabet.expected)));
    grids.chain(nothing)
}

/// The only board of a text.
pub fn one<'a>(
    text: &'a Text,
    alphabet: &'a Alphabet,
    settings: &'a Settings,
) -> Result<Grid<'a>, Error> {
    let mut grids = all(text, alphabet, settings);
    let first = grids.next().unwrap_or_else(|| Err(text.error_at(0, "there is no board here")))?;
    match grids.next().transpose()? {
        Some(second) => Err(text.error(second.row_texts[0], "only one board is wanted here")),
        None => Ok(first),
    }
}

/// The board that is written in `part`, a slice of the text, with `/` or a line end between rows.
pub fn within<'a>(
    text: &'a Text,
    part: &'a str,
    alphabet: &'a Alphabet,
    settings: &'a Settings,
) -> Result<Grid<'a>, Error> {
    let rows = part.trim().trim_end_matches(['/', '|']).split(['/', '|', '\n']).collect();
    cells::Reader::new(text, alphabet, settings).read(Block { rows, ..Block::default() })
}

/// The figures that gridproof drew under a caption which starts with this word, as one board.
pub fn captioned<'a>(
    text: &'a Text,
    caption: &str,
    alphabet: &'a Alphabet,
    settings: &'a Settings,
) -> Option<Result<Grid<'a>, Error>> {
    let rows = drawn::captioned(text, caption)?;
    Some(cells::Reader::new(text, alphabet, settings).read(Block { rows, ..Block::default() }))
}
