//! XML and plists as a tree.
//!
//! An element with only text is that text. Any other is a record of its attributes and children, in
//! which children of one name make a list. A plist's `array` and `dict` are a list and a record.

use std::borrow::Cow;

use gridproof_base::Error;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, escape};

use super::{Field, MOST_DEPTH, Node, Value};
use crate::Text;

#[derive(Default)]
struct Element<'a> {
    name: String,
    at: usize,
    attributes: Vec<(String, String)>,
    children: Vec<Field<'a>>,
    text: Cow<'a, str>,
}

/// An element's attributes by their local names, without the declarations of namespaces.
pub(crate) fn attributes(tag: &BytesStart) -> Result<Vec<(String, String)>, String> {
    let mut found = Vec::new();
    // The check for repeated attributes takes quadratic time.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|cause| cause.to_string())?;
        let value = escape::unescape(&attribute.value).map_err(|cause| cause.to_string())?;
        if !attribute.key.0.starts_with("xmlns") {
            found.push((attribute.key.local_name().into_inner().to_owned(), value.into_owned()));
        }
    }
    Ok(found)
}

/// The text that an event stands for. Entities that a document defines are not expanded.
pub(crate) fn characters(event: Event<'_>) -> Result<Option<Cow<'_, str>>, String> {
    Ok(match event {
        Event::Text(text) => Some(text.into_inner()),
        Event::CData(text) => Some(text.into_inner()),
        Event::GeneralRef(name) => {
            let entity = format!("&{};", &*name);
            Some(escape::unescape(&entity).map_err(|cause| cause.to_string())?.into_owned().into())
        }
        _ => None,
    })
}

pub(super) fn parse<'a>(text: &'a Text) -> Result<Node<'a>, Error> {
    let mut reader = Reader::from_str(text.as_str());
    reader.config_mut().expand_empty_elements = true;
    let mut open = Vec::new();
    let mut element = Element::default();
    loop {
        let at = reader.buffer_position() as usize;
        let broken = |at, cause: String| text.error_at(at, format!("bad XML: {cause}"));
        let event = reader.read_event();
        match event.map_err(|cause| broken(reader.error_position() as usize, cause.to_string()))? {
            Event::Start(_) if open.len() == MOST_DEPTH => {
                return Err(text.error_at(at, "these elements are nested too deeply"));
            }
            Event::Start(tag) => {
                let name = tag.local_name().into_inner().to_owned();
                let attributes = attributes(&tag).map_err(|cause| broken(at, cause))?;
                let child = Element { name, at, attributes, ..Element::default() };
                open.push(std::mem::replace(&mut element, child));
            }
            Event::End(_) => {
                let parent = open.pop().ok_or_else(|| broken(at, "this closes nothing".into()))?;
                let child = std::mem::replace(&mut element, parent);
                element.children.push(child.into_field(text)?);
            }
            Event::Eof if open.is_empty() => {
                // The name of the outermost element says little, and names no board.
                return Ok(match element.children.pop() {
                    Some(root) if element.children.is_empty() && root.node.fields().is_some() => {
                        root.node
                    }
                    last => {
                        element.children.extend(last);
                        element.into_field(text)?.node
                    }
                });
            }
            Event::Eof => return Err(broken(element.at, "this element is never closed".into())),
            event => match characters(event).map_err(|cause| broken(at, cause))? {
                Some(more) if element.text.trim().is_empty() && !element.children.is_empty() => {
                    element.text = more
                }
                Some(more) => element.text += more,
                None => {}
            },
        }
    }
}

impl<'a> Element<'a> {
    fn into_field(self, source: &Text) -> Result<Field<'a>, Error> {
        let Self { name, at, attributes, children, text } = self;
        let is_bare = attributes.is_empty() && children.is_empty();
        let value = match name.as_str() {
            "true" | "false" if is_bare => Value::Word(name.clone().into()),
            "integer" | "real" if is_bare => Value::Word(text.trim().to_owned().into()),
            "array" if attributes.is_empty() && text.trim().is_empty() => {
                Value::List(children.into_iter().map(|child| child.node).collect())
            }
            "dict" if attributes.is_empty() => Value::Record(paired(children, source)?),
            "plist" => Value::Record(
                children.into_iter().map(|child| Field::new("", child.node)).collect(),
            ),
            "row" | "r" | "line"
                if children.len() > 1
                    && children.iter().all(|child| child.key == children[0].key) =>
            {
                Value::List(children.into_iter().map(|child| child.node).collect())
            }
            _ if is_bare => Value::Text(text),
            _ => {
                let attribute = |(key, value): (String, String)| {
                    Field::new(key, Node { at, value: Value::Text(value.into()) })
                };
                let mut fields: Vec<Field> = attributes.into_iter().map(attribute).collect();
                fields.extend(gathered(children));
                if !text.trim().is_empty() {
                    fields.push(Field::new("", Node { at, value: Value::Text(text) }));
                }
                Value::Record(fields)
            }
        };
        Ok(Field::new(name, Node { at, value }))
    }
}

/// The fields of a plist's `dict`, where each value follows its `key`.
fn paired<'a>(children: Vec<Field<'a>>, text: &Text) -> Result<Vec<Field<'a>>, Error> {
    let mut fields = Vec::new();
    let mut children = children.into_iter();
    while let Some(first) = children.next() {
        match (first.node.value, children.next()) {
            (Value::Text(key), Some(value)) if first.key == "key" && value.key != "key" => {
                fields.push(Field { key, at: first.at, node: value.node });
            }
            _ => return Err(text.error_at(first.at, "in a plist's dict, each key has one value")),
        }
    }
    Ok(fields)
}

/// Makes one list of all the children that share a name, at the place of the first.
fn gathered(children: Vec<Field<'_>>) -> Vec<Field<'_>> {
    let mut places = std::collections::HashMap::new();
    let mut groups: Vec<(Cow<str>, Vec<Node>)> = Vec::new();
    for Field { key, node, .. } in children {
        let place = *places.entry(key.clone()).or_insert(groups.len());
        if place == groups.len() {
            groups.push((key, Vec::new()));
        }
        groups[place].1.push(node);
    }
    let field = |(key, mut nodes): (_, Vec<_>)| match nodes.len() {
        1 => Field::new(key, nodes.remove(0)),
        _ => Field::new(key, Node::list(nodes)),
    };
    groups.into_iter().map(field).collect()
}
