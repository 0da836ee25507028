//! TOML as a tree.

use gridproof_base::Error;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Field, Node, Value};
use crate::Text;

/// The parts between lines of `---`, but for those that hold only comments.
fn parts(text: &str) -> Vec<&str> {
    let (mut parts, mut start, mut end) = (Vec::new(), 0, 0);
    for line in text.split_inclusive('\n') {
        if line.trim().len() >= 3 && line.trim().bytes().all(|byte| byte == b'-') {
            parts.push(&text[start..end]);
            start = end + line.len();
        }
        end += line.len();
    }
    parts.push(&text[start..]);
    let is_blank = |line: &str| line.trim().is_empty() || line.trim().starts_with('#');
    parts.retain(|part| !part.lines().all(is_blank));
    parts
}

pub(crate) fn is_toml(text: &str) -> bool {
    parts(text).into_iter().all(|part| DeTable::parse(part).is_ok())
}

pub(super) fn documents<'a>(text: &'a Text) -> Vec<Result<Node<'a>, Error>> {
    let parse = |part: &'a str| {
        let start = text.offset(part).unwrap_or(0);
        match DeTable::parse(part) {
            Ok(table) => Ok(Node { at: start, value: record(table.into_inner(), start) }),
            Err(fault) => Err(text.error_at(
                start + fault.span().map_or(0, |span| span.start),
                format!("bad TOML: {}", fault.message().trim()),
            )),
        }
    };
    let documents: Vec<_> = parts(text.as_str()).into_iter().map(parse).collect();
    match documents.is_empty() {
        true => vec![Err(text.error_at(0, "there is no puzzle here"))],
        false => documents,
    }
}

fn record(table: DeTable<'_>, start: usize) -> Value<'_> {
    let fields = table.into_iter().map(|(key, value)| Field {
        at: start + key.span().start,
        key: key.into_inner(),
        node: node(value, start),
    });
    Value::Record(fields.collect())
}

fn node(value: Spanned<DeValue<'_>>, start: usize) -> Node<'_> {
    let at = start + value.span().start;
    let value = match value.into_inner() {
        DeValue::String(text) => Value::Text(text),
        DeValue::Integer(number) => Value::Word(number.to_string().into()),
        DeValue::Float(number) => Value::Word(number.to_string().into()),
        DeValue::Boolean(truth) => Value::Word(truth.to_string().into()),
        DeValue::Datetime(time) => Value::Word(time.to_string().into()),
        DeValue::Array(items) => {
            Value::List(items.into_iter().map(|item| node(item, start)).collect())
        }
        DeValue::Table(table) => record(table, start),
    };
    Node { at, value }
}
