//! Tells a board's name from a row, and above all from a mistyped row.

use super::Alphabet;

/// Letters that some family uses for cells.
const CELL_LETTERS: &str = "xo";

fn words(line: &str) -> impl Iterator<Item = &str> {
    let is_cell = |word: &str| ["true", "false"].iter().any(|cell| word.eq_ignore_ascii_case(cell));
    line.split(|c: char| !c.is_alphabetic()).filter(move |word| !word.is_empty() && !is_cell(word))
}

fn is_foreign(letter: char) -> bool {
    letter.is_alphabetic() && !CELL_LETTERS.contains(letter.to_ascii_lowercase())
}

/// Whether no slip of the finger could make a row look like this line.
pub fn is_clearly_words(line: &str) -> bool {
    let is_word = |word: &str| {
        let mut foreign = word.chars().filter(|&letter| is_foreign(letter));
        let varied = foreign.next().is_some_and(|first| foreign.any(|other| other != first));
        // Ideographs are letters, and two of them make a word.
        varied
            && word.len() >= 3
            && 2 * word.chars().filter(|&c| is_foreign(c)).count() >= word.chars().count()
    };
    let is_null =
        |word: &str| ["nan", "null", "none", "err"].contains(&&*word.to_ascii_lowercase());
    line.trim_end().ends_with(':') || words(line).any(|word| is_word(word) && !is_null(word))
}

const DELIMITERS: [char; 3] = [',', ';', '\t'];

/// The cells that a line would have as one row: its fields, its words, or else its characters.
fn cells(line: &str) -> Vec<&str> {
    let line = cleaned(line);
    match line {
        _ if line.contains(DELIMITERS) => line.split(DELIMITERS).collect(),
        _ if line.contains(' ') => line.split_whitespace().collect(),
        _ => line.trim_end_matches(['/', '|']).split_inclusive(|_| true).collect(),
    }
}

fn width(row: &str) -> usize {
    cells(row.split(['/', '|']).next().unwrap_or(row)).len()
}

/// Whether a line with a word in it is more likely a spoilt row, such as `1,n/a,0`, of the board that
/// has `row` beside it.
pub(super) fn is_spoilt_row(line: &str, row: &str) -> bool {
    let own = cells(line);
    let sound = own.iter().filter(|cell| !cell.contains(is_foreign)).count();
    let is_delimited = cleaned(line).contains(DELIMITERS);
    !line.trim_end().ends_with(':')
        && own.len() == width(row)
        && 2 * sound + usize::from(is_delimited) > own.len()
}

/// Whether a line with few letters, such as `L1` or `Box 3`, is the name of the board that starts
/// with `row`. It is not if a slip or two would turn a row of that board into it.
pub(super) fn is_short_name(line: &str, row: &str, alphabet: &Alphabet) -> bool {
    let line = cleaned(line);
    let has_letters = row.contains(char::is_alphabetic);
    let is_stray = |c: char| c.is_alphabetic() && !(has_letters && alphabet.symbol(c).is_some());
    let strays = line.chars().filter(|&c| is_stray(c)).count();
    let length = line.chars().filter(|c| !" \t,;".contains(*c)).count();
    let gap = cells(line).len().abs_diff(width(row));
    let is_mostly_letters = 2 * strays > length || (2 * strays == length && gap > 0);
    line.starts_with(is_foreign) && words(line).next().is_some() && (is_mostly_letters || gap > 1)
}

/// A name without the marks of a comment, a heading or a spreadsheet's row.
pub(super) fn cleaned(line: &str) -> &str {
    let line = line.trim_matches([' ', '\t', ',', ';']);
    let line = line.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(line);
    let line = line.strip_prefix("//").unwrap_or(line);
    let line = line.trim_start_matches('#').strip_prefix(' ').unwrap_or(line);
    line.trim_end_matches(':').trim()
}
