//! Lists of moves, in any family's notation.

use gridproof_base::Error;
use gridproof_base::words::{grouped, listed};
use gridproof_core::{Answer, Playable};
use serde::{Deserialize, Deserializer};

use crate::{Input, Text};

/// So many legal moves are named after an illegal one.
const SUGGESTED: usize = 8;

/// Makes the moves of some lists. `shorthand` writes out an item that stands for several moves.
///
/// # Errors
/// The first move that cannot be read or is illegal, with its place.
pub fn play<P: Playable>(
    play: &mut P,
    lists: &[String],
    shorthand: fn(&str) -> Option<Vec<String>>,
) -> Result<(), Error> {
    let list = lists.join(",");
    // Names of buttons are kept as they were typed, and only then tidied.
    let verbatim = Input::file("--moves", list.clone().into_bytes());
    let is_named = |item| play.read_move(item).is_ok();
    let text = match !list.is_ascii() && items(&list).all(is_named) {
        true => Text::verbatim(&verbatim)?,
        false => Text::option("--moves", &list),
    };
    for item in items(text.as_str()) {
        let is_whole = play.read_move(item).is_ok() || shorthand(item).is_some();
        let first = item.split_whitespace().next().unwrap_or(item);
        let is_spaced = !is_whole && (play.read_move(first).is_ok() || shorthand(first).is_some());
        for word in item.split(|c: char| is_spaced && c.is_whitespace()).filter(|w| !w.is_empty()) {
            let names = play.read_move(word).err().and_then(|_| shorthand(word));
            for name in names.unwrap_or_else(|| vec![word.to_owned()]) {
                if let Err(fault) = play.read_move(&name).and_then(|step| play.play(step)) {
                    let number = grouped(play.played().len() + 1);
                    let message = format!("move {number} is illegal: {}", fault.detail);
                    return Err(text.error(word, message).with_hint(alternatives(play)));
                }
            }
        }
    }
    Ok(())
}

/// Cuts at commas and line ends, but not within the brackets of a button such as `(1,3)`.
fn items(list: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let is_gap = move |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth <= 0 && ",;\n".contains(c)
    };
    list.split(is_gap).map(str::trim).filter(|item| !item.is_empty())
}

fn alternatives(play: &impl Playable) -> String {
    let names = play.legal_moves().take(SUGGESTED + 1).map(|step| play.write_move(&step));
    match &names.collect::<Vec<_>>()[..] {
        [] => "no move is legal there".to_owned(),
        [only] => format!("the only legal move there is {only}"),
        few if few.len() <= SUGGESTED => format!("the legal moves there are {}", listed(few)),
        many => format!("the legal moves there include {}", listed(&many[..SUGGESTED / 2])),
    }
}

/// The proof in a saved answer, which `pick` takes out if the answer is of its family.
///
/// # Errors
/// The input is not one such answer with a proof.
pub fn proof<P>(input: &Input, pick: impl Fn(Answer) -> Option<P>) -> Result<P, Error> {
    let mut answers = Vec::new();
    crate::answers(&input.cited_as("--proof"), |answer| answers.push(answer))?;
    answers.pop().filter(|_| answers.is_empty()).transpose()?.and_then(pick).ok_or_else(|| {
        Error::bad_input("`--proof` takes one saved answer of this family that has a proof")
            .with_hint("save what solve or hint says of an impossible position, as JSON")
    })
}

/// The fault in a proof whose weights do not suit the puzzle.
pub fn foreign_proof(fault: gridproof_core::Rejection) -> Error {
    Error::bad_input(format!("`--proof` is not about this puzzle: {}", fault.detail))
}

/// An option that can be repeated is a string or a list of them.
pub fn one_or_many<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<String>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "expected a string or a list of strings")]
    enum Strings {
        One(String),
        Many(Vec<String>),
    }
    Ok(match Option::deserialize(from)? {
        None => Vec::new(),
        Some(Strings::One(one)) => vec![one],
        Some(Strings::Many(many)) => many,
    })
}
