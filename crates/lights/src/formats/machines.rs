//! Machine lines such as `[.##.] (3) (1,3) (2) {3,5,4,7}`: the goal, then the lights of each button,
//! counted from 0. The lights start off. The braces belong to another puzzle.

use gridproof_base::Error;
use gridproof_read::Text;

use super::rules::TwoStates;
use super::{Named, detect, wired};
use crate::{Button, Goal, Puzzle};

pub(super) fn is_machine(line: &str) -> bool {
    let parts =
        line.trim_start_matches('"').strip_prefix('[').and_then(|rest| rest.split_once(']'));
    parts.is_some_and(|(goal, rest)| !goal.contains('[') && rest.trim_start().starts_with('('))
}

pub(super) fn read(text: &Text, _: TwoStates) -> impl Iterator<Item = Result<Named, Error>> {
    detect::lines(text).map(|line| {
        machine(text, line.trim_matches('"'))
            .map_err(|error| error.with_hint("a machine is written like [.##.] (3) (1,3) (2)"))
    })
}

/// What is between `open` and `close` at the start of `rest`, and what follows.
fn bracketed<'a>(
    text: &Text,
    rest: &'a str,
    open: char,
    close: char,
) -> Result<(&'a str, &'a str), Error> {
    let inside =
        rest.strip_prefix(open).ok_or_else(|| text.error(rest, format!("expected `{open}`")))?;
    let (inside, after) = inside
        .split_once(close)
        .ok_or_else(|| text.error(rest, format!("this `{open}` is never closed")))?;
    Ok((inside, after.trim_start()))
}

fn machine(text: &Text, line: &str) -> Result<Named, Error> {
    let (picture, mut rest) = bracketed(text, line, '[', ']')?;
    if let Some(at) = picture.find(|c| !".#".contains(c)).or(picture.is_empty().then_some(0)) {
        return Err(text.error(&picture[at..], "a light of the goal is . or #"));
    }
    let lights = picture.len();
    let mut buttons = Vec::new();
    while !rest.is_empty() && !rest.starts_with('{') {
        let inside;
        (inside, rest) = bracketed(text, rest, '(', ')')?;
        let light = |number: &str| match number.trim().parse::<u32>() {
            Ok(light) if (light as usize) < lights => Ok((light, 1)),
            _ => Err(text.error(number, format!("expected a light from 0 to {}", lights - 1))),
        };
        let button = Button::new(
            format!("({})", inside.replace(' ', "")),
            inside.split(',').map(light).collect::<Result<_, _>>()?,
        );
        if button.adds.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(text.error(inside, "this button lists a light twice"));
        }
        buttons.push(button);
    }
    let has_braces = !rest.is_empty();
    if has_braces
        && let (_, after) = bracketed(text, rest, '{', '}')?
        && !after.is_empty()
    {
        return Err(text.error(after, "nothing may follow the braces"));
    }
    let mut puzzle = Puzzle::new(
        wired(2, (0..lights).map(|light| light.to_string()).collect(), buttons),
        vec![0u16; lights],
    );
    puzzle.goal = Goal::Board(
        picture.chars().map(|light| (light == '#').into()).collect::<Vec<u16>>().into(),
    );
    Ok(Named {
        note: has_braces.then(|| "The numbers in braces are ignored.".into()),
        ..puzzle.into()
    })
}
