//! Saved answers, as `--json` prints them.

use gridproof_base::Error;
use gridproof_core::{Answer, FORMATS};
use serde::de::{self, IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use super::Text;
use crate::Input;

/// In a larger answer, only the outermost unknown fields are looked for.
const MOST_COMPARED: usize = 16 << 20;

/// The `format` and `family` of an answer, and the names of its other fields.
#[derive(Default)]
struct Envelope {
    format: String,
    family: String,
    fields: Vec<String>,
}

impl<'de> Deserialize<'de> for Envelope {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Envelope {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("an answer: a JSON object with `format` and `family`")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        while let Some(field) = entries.next_key::<String>()? {
            match &*field {
                "format" if self.format.is_empty() => self.format = entries.next_value()?,
                "family" if self.family.is_empty() => self.family = entries.next_value()?,
                "format" | "family" => {
                    return Err(de::Error::custom(format!("duplicate field `{field}`")));
                }
                _ => entries.next_value().map(|IgnoredAny| self.fields.push(field))?,
            }
        }
        match (self.format.is_empty(), self.family.is_empty()) {
            (true, _) => Err(de::Error::missing_field("format")),
            (_, true) => Err(de::Error::missing_field("family")),
            _ => Ok(self),
        }
    }
}

/// Reads each answer of a file and hands it, or what is wrong with it, to `visit`. The answers are
/// not verified.
///
/// # Errors
/// The file is empty, or stops being JSON.
pub fn answers(input: &Input, mut visit: impl FnMut(Result<Answer, Error>)) -> Result<(), Error> {
    each_answer(input, |saved| visit(saved.map(|(answer, ..)| answer)))
}

/// The same, with each answer's length in bytes, and the fields of it that this version does not know.
pub fn saved_answers(
    input: &Input,
    mut visit: impl FnMut(Result<(Answer, usize, Vec<String>), Error>),
) -> Result<(), Error> {
    each_answer(input, |saved| {
        visit(saved.map(|(answer, object, fields)| {
            let mut unknown = answer.unknown_among(fields);
            // Beside the answer itself and its puzzle, most answers have no object.
            if object.len() <= MOST_COMPARED
                && object.matches('{').nth(2).is_some()
                && let Ok(Value::Object(saved)) = serde_json::from_str(object)
            {
                let known = serde_json::json!(answer);
                saved.iter().for_each(|(field, value)| {
                    unknown_within(field, value, &known[field], &mut unknown)
                });
            }
            (answer, object.len(), unknown)
        }));
    })
}

/// Visits each answer with its text, and the names of its fields.
fn each_answer(
    input: &Input,
    mut visit: impl FnMut(Result<(Answer, &str, Vec<String>), Error>),
) -> Result<(), Error> {
    let text = Text::verbatim(input)
        .map_err(|error| error.with_hint("give a file that `--json` wrote"))?;
    let json = text.as_str();
    // The envelope is read first, so that large arrays go straight into their own types.
    let mut envelopes = serde_json::Deserializer::from_str(json).into_iter::<Envelope>();
    let mut start = 0;
    while let Some(envelope) = envelopes.next() {
        let envelope = envelope.map_err(|cause| located(&text, json, &cause))?;
        let object = json[start..envelopes.byte_offset()].trim_start();
        start = envelopes.byte_offset();
        visit(read_one(&text, object, &envelope).map(|answer| (answer, object, envelope.fields)));
    }
    Ok(())
}

/// Adds the path of each field inside a saved value that was lost in reading it.
fn unknown_within(path: &str, saved: &Value, known: &Value, unknown: &mut Vec<String>) {
    match (saved, known) {
        (Value::Array(items), Value::Array(own)) => {
            items.iter().zip(own).for_each(|(item, own)| unknown_within(path, item, own, unknown))
        }
        (Value::Object(fields), Value::Object(own)) => {
            for (field, value) in fields.iter().filter(|(_, value)| {
                !value.is_null() && value.as_array().is_none_or(|items| !items.is_empty())
            }) {
                let path = format!("{path}.{field}");
                match own.get(field) {
                    Some(own) => unknown_within(&path, value, own, unknown),
                    None if unknown.len() < 64 && !unknown.contains(&path) => unknown.push(path),
                    None => {}
                }
            }
        }
        _ => {}
    }
}

fn read_one(text: &Text, object: &str, envelope: &Envelope) -> Result<Answer, Error> {
    let Envelope { format, family, .. } = envelope;
    if !FORMATS.contains(&format.as_str()) {
        let known = FORMATS.join("` and `");
        return Err(text
            .error(object, format!("the format is `{format}`, and this version reads `{known}`"))
            .with_hint("a later gridproof may read it"));
    }
    let answer = match family.as_str() {
        "lights" => serde_json::from_str(object).map(Answer::Lights),
        "pegs" => serde_json::from_str(object).map(Answer::Pegs),
        "tiling" => serde_json::from_str(object).map(Answer::Tiling),
        "tape" => serde_json::from_str(object).map(Answer::Tape),
        "seki" => serde_json::from_str(object).map(Answer::Seki),
        _ => return Err(text.error(object, format!("there is no family `{family}`"))),
    };
    let answer = answer.map_err(|cause| located(text, object, &cause))?;
    answer.check_format(format).map_err(|cause| text.error(object, cause))?;
    Ok(answer)
}

/// An error of the JSON parser, which read `part`, at its place in the whole text.
fn located(text: &Text, part: &str, cause: &serde_json::Error) -> Error {
    let line = part.split('\n').nth(cause.line().saturating_sub(1)).unwrap_or(part);
    let at = &line[line.floor_char_boundary(cause.column().saturating_sub(1))..];
    let message = cause.to_string();
    let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
    text.error(at, format!("not a gridproof answer: {message}"))
}
