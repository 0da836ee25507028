//! An answer as a person reads it.

mod census;
mod go;
mod play;
mod position;

use gridproof_draw::{Page, Style};

use super::{Answer, Matrix, Variant};

/// What an answer shows.
pub fn page(answer: &Answer, style: &Style) -> Page {
    let mut page = match answer.puzzle.position_or_range() {
        Ok(puzzle) if answer.play.played.is_some() => play::page(answer, puzzle),
        Ok(puzzle) => position::page(answer, puzzle, style),
        Err(range) => census::page(&answer.census, range),
    };
    if let Some(reason) = &answer.reason {
        let more = if answer.value.is_some() { " more" } else { "" };
        page.paragraph(format!("Nothing{more} is claimed: {reason}."));
    }
    page
}

const UNDECIDED: &str = "Undecided.";

fn variant_name(variant: Variant) -> &'static str {
    if variant == Variant::Seki { "Seki" } else { "Seki-I" }
}

/// A matrix on one line, as it would be typed.
fn typed(matrix: &Matrix) -> String {
    let comma = if matrix.iter().flatten().any(|&entry| entry > 9) { "," } else { "" };
    let row = |row: &Vec<u16>| row.iter().map(u16::to_string).collect::<Vec<_>>().join(comma);
    matrix.iter().map(row).collect::<Vec<_>>().join("/")
}

fn strings<const N: usize>(words: [&str; N]) -> Vec<String> {
    words.map(str::to_owned).into()
}
