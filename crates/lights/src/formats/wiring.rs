//! Wirings in TOML. A line of `---` parts one puzzle from the next.

use std::ops::Range;

use gridproof_algebra::modular;
use gridproof_base::Error;
use gridproof_core::Values;
use gridproof_read::Text;
use indexmap::IndexSet;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::snapshots::agreed_states;
use super::wiring_writer::SEPARATOR;
use super::{Named, goal_word, wired};
use crate::{Button, Goal, Puzzle};

const KEYS: [&str; 6] = ["name", "states", "lights", "start", "goal", "buttons"];

pub(super) fn read(text: &Text, states: Option<u32>) -> impl Iterator<Item = Result<Named, Error>> {
    let documents = text.as_str().split(SEPARATOR).filter(|source| !source.trim().is_empty());
    documents.map(move |source| Document { text, source }.puzzle(states))
}

struct Document<'a> {
    text: &'a Text<'a>,
    source: &'a str,
}

/// A light as the file mentions it: its name, its number and where.
type Mention = (String, i64, Range<usize>);

fn integer(value: &DeValue) -> Option<i64> {
    match value {
        DeValue::Integer(number) => i64::from_str_radix(number.as_str(), number.radix()).ok(),
        DeValue::Boolean(is_on) => Some((*is_on).into()),
        _ => None,
    }
}

impl Document<'_> {
    fn place(&self, span: Range<usize>) -> &str {
        &self.source[self.source.floor_char_boundary(span.start)..]
    }

    fn error(&self, span: Range<usize>, message: impl Into<String>) -> Error {
        self.text.error(self.place(span), message)
    }

    /// A list of names, each with 1, or a table of names and numbers.
    fn mentions(&self, value: &Spanned<DeValue>) -> Result<Vec<Mention>, Error> {
        let listed = |item: &Spanned<DeValue>| match item.get_ref() {
            DeValue::String(name) => Ok((name.to_string(), 1, item.span())),
            DeValue::Integer(name) => Ok((name.to_string(), 1, item.span())),
            _ => Err(self.error(item.span(), "expected the name of a light")),
        };
        let mentions: Vec<Mention> = match value.get_ref() {
            DeValue::Array(items) => items.iter().map(listed).collect::<Result<_, _>>()?,
            DeValue::Table(table) => table
                .iter()
                .map(|(name, number)| match integer(number.get_ref()) {
                    Some(number) => Ok((name.get_ref().to_string(), number, name.span())),
                    None => Err(self.error(number.span(), "expected a whole number")),
                })
                .collect::<Result<_, _>>()?,
            _ => {
                return Err(self
                    .error(value.span(), "expected lights")
                    .with_hint(r#"write ["a", "b"] or { a = 1, b = 2 }"#));
            }
        };
        let mut seen = IndexSet::new();
        match mentions.iter().find(|(name, ..)| !seen.insert(name)) {
            Some((name, _, span)) => Err(self
                .error(span.clone(), format!("`{name}` is listed twice"))
                .with_hint(format!("to add 2, write {{ {name} = 2 }}"))),
            None => Ok(mentions),
        }
    }

    fn puzzle(&self, asked_states: Option<u32>) -> Result<Named, Error> {
        let table = DeTable::parse(self.source).map_err(|fault| {
            self.error(
                fault.span().unwrap_or(0..0),
                format!("bad TOML: {}", fault.message().trim()),
            )
        })?;
        let mut fields = [None; KEYS.len()];
        for (key, value) in table.get_ref() {
            let known = KEYS.iter().position(|known| key.get_ref().eq_ignore_ascii_case(known));
            let unknown = || {
                self.error(key.span(), format!("unknown key `{}`", key.get_ref()))
                    .with_hint(format!("the keys are {}", gridproof_base::words::listed(KEYS)))
            };
            fields[known.ok_or_else(unknown)?] = Some(value);
        }
        let [name, states, declared, start, goal, buttons] = fields;
        let states = agreed_states(
            self.text,
            states.map(|value| (self.place(value.span()), integer(value.get_ref()))),
            asked_states,
        )?;
        let Some(DeValue::Table(buttons)) = buttons.map(Spanned::get_ref) else {
            return Err(self
                .error(0..0, "a wiring needs a [buttons] table")
                .with_hint(r#"under it, write each like A = ["left", "middle"]"#));
        };
        if let Some((key, _)) = buttons
            .iter()
            .find(|(key, _)| ["start", "goal", "states"].contains(&key.get_ref().as_ref()))
        {
            return Err(self
                .error(key.span(), format!("here `{}` would be a button", key.get_ref()))
                .with_hint("move this line above [buttons]"));
        }
        let buttons =
            buttons.iter().map(|(name, lights)| Ok((name.get_ref(), self.mentions(lights)?)));
        let buttons: Vec<_> = buttons.collect::<Result<_, Error>>()?;
        let goal_word = goal.and_then(|goal| goal.get_ref().as_str()).and_then(goal_word);
        let [start, picture, declared] = [start, goal.filter(|_| goal_word.is_none()), declared]
            .map(|field| field.map(|value| self.mentions(value)).transpose());
        let (start, picture, declared) = (start?.unwrap_or_default(), picture?, declared?);

        let of_buttons = || buttons.iter().flat_map(|(_, mentions)| mentions);
        let mut lights: IndexSet<&String> = match &declared {
            Some(declared) => declared.iter().map(|(name, ..)| name).collect(),
            None => of_buttons().map(|(name, ..)| name).collect(),
        };
        let mut mentions: Vec<&Mention> =
            start.iter().chain(picture.iter().flatten()).chain(of_buttons()).collect();
        mentions.sort_by_key(|(_, _, span)| span.start);
        if let Some((name, _, span)) = mentions.iter().find(|(name, ..)| !lights.contains(name)) {
            let cause = if declared.is_some() {
                "it is not among the `lights`"
            } else {
                "no button changes it"
            };
            return Err(self
                .error(span.clone(), format!("unknown light `{name}`: {cause}"))
                .with_hint("check the spelling, or name every light in a line `lights = [...]`"));
        }
        if declared.is_none() {
            lights = mentions.iter().map(|(name, ..)| name).collect();
        }
        if lights.is_empty() {
            return Err(self.error(0..0, "this wiring has no lights"));
        }

        let index = |name: &String| lights.get_index_of(name).unwrap_or(0);
        let board = |mentions: &[Mention]| {
            let mut board = vec![0u16; lights.len()];
            for (name, number, span) in mentions {
                let wrong = || {
                    self.error(
                        span.clone(),
                        format!("{name} = {number} is not a state from 0 to {}", states - 1),
                    )
                    .with_hint("if the lights have more states, say how many with `states =`")
                };
                board[index(name)] = u16::try_from(*number)
                    .ok()
                    .filter(|&number| u32::from(number) < states)
                    .ok_or_else(wrong)?;
            }
            Ok::<Values, Error>(board.into())
        };
        let button = |(name, mentions): &(&std::borrow::Cow<str>, Vec<Mention>)| {
            let adds = mentions
                .iter()
                .map(|(light, amount, _)| (index(light) as u32, modular::reduce(*amount, states)));
            Button::new(name.as_ref(), adds.filter(|&(_, amount)| amount != 0).collect())
        };
        let game = wired(
            states,
            lights.iter().map(|&name| name.clone()).collect(),
            buttons.iter().map(button).collect(),
        );
        let mut puzzle = Puzzle::new(game, board(&start)?);
        puzzle.goal = picture
            .as_ref()
            .map(|picture| board(picture).map(Goal::Board))
            .transpose()?
            .or(goal_word)
            .unwrap_or_default();
        Ok(Named {
            name: name.and_then(|name| name.get_ref().as_str()).map(str::to_owned),
            ..puzzle.into()
        })
    }
}
